package org.hilbench.rig;

import java.util.List;
import java.util.Optional;

/** A part that the bench can test: its spec and its suites. Found by {@link java.util.ServiceLoader}. */
public interface Part {
    /** As the rig file's {@code part} gives it. */
    String name();

    /** A public record with every key that the rig file's {@code chip} may have. */
    Class<? extends Record> settings();

    Spec spec(RigFile rig);

    /** The suite classes, in the order in which they run. */
    List<Class<?>> suites();

    /** What its steps sweep, and a sweep file may therefore name. */
    default List<Sweep> sweeps(RigFile rig) {
        return List.of();
    }

    /** The voltage at which its leakage is measured, and at which the rig must be zeroed. */
    default Optional<Double> leakageVolts() {
        return Optional.empty();
    }
}
