package org.hilbench.junit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.rig.Part;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.junit.platform.commons.support.AnnotationSupport;

/** Works out which steps each step waits for, from {@link Step#after}. */
final class StepOrder {
    private final RigSetup rig;
    private final List<Declared> steps;
    private final Predicate<Declared> runnable;

    /**
     * Makes the order of these steps.
     *
     * @param steps every step of the suites, in the order in which they run
     * @param runnable tells whether the rig can run a step
     */
    StepOrder(RigSetup rig, Collection<Declared> steps, Predicate<Declared> runnable) {
        this.rig = rig;
        this.steps = List.copyOf(steps);
        this.runnable = runnable;
    }

    /** Returns the steps with these ids and all that they wait for, in the order in which they run. */
    List<Declared> complete(Collection<String> ids) {
        Set<String> wanted = new HashSet<>(ids);
        for (int place = steps.size() - 1; place >= 0; place--) {
            Declared step = steps.get(place);
            if (wanted.contains(step.id()) && runnable.test(step)) {
                wanted.addAll(before(step));
            }
        }
        return steps.stream().filter(each -> wanted.contains(each.id())).toList();
    }

    /**
     * Returns the ids of the steps that this one waits for on this rig.
     *
     * @throws InputException if it names a step that is unknown, or does not come before it
     */
    List<String> before(Declared step) {
        List<String> ids = new ArrayList<>();
        for (String name : step.step().after()) {
            requireKnown(step, name);
            for (Declared other : steps) {
                if (!means(step, name, other)) {
                    continue;
                }
                if (steps.indexOf(other) >= steps.indexOf(step)) {
                    throw new InputException("The step " + step.id() + " must run after " + other.id()
                            + ", which does not come before it. Give the two steps an @Order that puts it first.");
                }
                if (runnable.test(other)) {
                    ids.add(other.id());
                }
            }
        }
        return ids;
    }

    private static boolean means(Declared step, String name, Declared other) {
        Component own = step.component();
        return other.id().equals(name)
                || (own == null ? other.step().id().equals(name) : other.id().equals(own.idOf(name)));
    }

    private void requireKnown(Declared step, String name) {
        Set<String> known = new TreeSet<>();
        steps.forEach(each -> known.addAll(List.of(each.id(), each.step().id())));
        if (known.contains(name)) {
            return;
        }
        boolean elsewhere = idsIn(Suites.of(rig).stream()).anyMatch(name.substring(name.indexOf('.') + 1)::equals);
        if (elsewhere && name.indexOf('.') < 0) {
            throw new InputException("The step " + step.id() + " must run after " + name
                    + ", which is in another suite. Use bench run, or let this suite implement AddedSuite.");
        }
        // A suite that serves any component may name the steps of a part that this unit does not have.
        if (!rig.isAssembly()
                || idsIn(Services.byName(Part.class, Part::name).values().stream()
                                .flatMap(part -> part.suites().stream()))
                        .noneMatch(name::equals)) {
            throw new InputException("The step " + step.id() + " must run after \"" + name + "\", which is unknown. "
                    + Names.suggest(name, known));
        }
    }

    private static Stream<String> idsIn(Stream<Class<?>> suites) {
        return suites.flatMap(Declared::stepMethods)
                .flatMap(method -> AnnotationSupport.findAnnotation(method, Step.class).stream())
                .map(Step::id);
    }
}
