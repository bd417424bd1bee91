package org.hilbench.rig.setup;

import java.util.List;
import java.util.ServiceLoader;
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

    static List<UnitSuites> all() {
        return Services.providers(UnitSuites.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
