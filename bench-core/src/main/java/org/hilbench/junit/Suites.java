package org.hilbench.junit;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.rig.Part;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.hilbench.rig.setup.UnitSuites;
import org.junit.platform.commons.support.AnnotationSupport;

/** Finds all the suites that test a unit, and the components that each runs on. */
final class Suites {
    private Suites() {}

    /** Returns the suites in the order in which they run. */
    static List<Class<?>> of(RigSetup rig) {
        Set<Class<?>> suites = new LinkedHashSet<>();
        List<UnitSuites> more = rig.isAssembly() ? UnitSuites.all() : List.of();
        more.forEach(each -> suites.addAll(each.first(rig.file())));
        for (Component component : rig.components()) {
            suites.addAll(component.part().suites());
            suites.addAll(added(component.part().name(), rig));
        }
        for (UnitSuites each : more) {
            rig.components().forEach(component -> suites.addAll(each.of(component)));
            suites.addAll(each.last(rig.file()));
        }
        suites.addAll(added(rig.partName(), rig));
        return List.copyOf(suites);
    }

    /** Returns the added suites by name, so that the class path's order changes nothing. */
    private static List<Class<?>> added(String part, RigSetup rig) {
        return Services.providers(AddedSuite.class).stream()
                .<Class<?>>map(ServiceLoader.Provider::type)
                .filter(suite -> partOf(suite, rig).equalsIgnoreCase(part))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    /** Returns the components that a suite runs on. There are none if it tests a unit of several as a whole. */
    static List<Component> componentsOf(Class<?> suite, RigSetup rig) {
        if (!rig.isAssembly()) {
            return rig.components();
        }
        String part = AnnotationSupport.findAnnotation(suite, BenchSuite.class)
                .map(BenchSuite::part)
                .orElse("");
        return rig.components().stream()
                .filter(each -> each.part().name().equalsIgnoreCase(part)
                        || each.part().suites().contains(suite)
                        || UnitSuites.all().stream()
                                .anyMatch(more -> more.of(each).contains(suite)))
                .toList();
    }

    /** Returns the suites that run when an IDE or Maven starts this one: all of the unit's for an added suite, else only itself. */
    static List<Class<?>> runWith(Class<?> suite, RigSetup rig) {
        if (!AddedSuite.class.isAssignableFrom(suite)) {
            return List.of(suite);
        }
        List<Class<?>> all = of(rig);
        if (!all.contains(suite)) {
            throw new InputException("bench run would not find " + suite.getName()
                    + ". Add that name as a line of META-INF/services/" + AddedSuite.class.getName() + ".");
        }
        return all;
    }

    /** Refuses a part that does not exist, since a misspelt name would leave the steps out without a word. */
    private static String partOf(Class<?> added, RigSetup rig) {
        String part = AnnotationSupport.findAnnotation(added, BenchSuite.class)
                .map(BenchSuite::part)
                .orElseThrow(() -> new InputException(
                        added.getName() + " is an AddedSuite that names no part. Give it @BenchSuite(part = ...)."));
        Set<String> known =
                new TreeSet<>(Services.byName(Part.class, Part::name).keySet());
        known.add(rig.partName());
        return Names.match(part, known)
                .orElseThrow(() -> new InputException(added.getName() + " adds steps to the part \"" + part
                        + "\", which is unknown. " + Names.suggest(part, known)));
    }
}
