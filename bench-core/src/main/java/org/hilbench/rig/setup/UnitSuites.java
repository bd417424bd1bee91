package org.hilbench.rig.setup;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.hilbench.input.Faults;
import org.hilbench.rig.RigFile;

/**
 * Adds the suites that test a unit of several components as a whole, or what is soldered to a component. It is found by
 * {@link java.util.ServiceLoader}, and is asked only about rigs that have {@code components}.
 */
public interface UnitSuites {
    /** Returns the suites that run once for the unit, before any component's. */
    List<Class<?>> first(RigFile rig);

    /** Returns the suites that run on this component after the suites of all the parts. */
    List<Class<?>> of(Component component);

    /** Returns the suites that run once for the unit, at the end. */
    List<Class<?>> last(RigFile rig);

    /** Adds what keeps these suites from testing the unit safely and fairly. */
    void validate(RigFile rig, List<Component> components, Faults faults);

    /** Returns a sentence for each thing that a plan with these steps leaves unchecked on this rig. */
    default List<String> untested(RigSetup rig, Set<String> steps) {
        return List.of();
    }

    /** Returns the sentences that {@code bench check} prints about what these suites find on this rig. */
    default List<String> facts(RigSetup rig) {
        return List.of();
    }

    /** Returns why a typical unit may not pass these suites on this rig, with the cure. */
    default Optional<String> shortfall(RigSetup rig) {
        return Optional.empty();
    }

    /** Returns what every provider leaves unchecked in a plan with these steps. */
    static List<String> untestedBy(List<String> steps, RigSetup rig) {
        return rig.isAssembly()
                ? all().stream()
                        .flatMap(each -> each.untested(rig, Set.copyOf(steps)).stream())
                        .toList()
                : List.of();
    }

    static List<UnitSuites> all() {
        return Services.providers(UnitSuites.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
