package org.hilbench.rig;

import java.util.List;

/** A part that the bench can test: its spec and its suites. Found by {@link java.util.ServiceLoader}. */
public interface Part {
    /** As the rig file's {@code part} gives it. */
    String name();

    /** A public record with every key that the rig file's {@code chip} may have. */
    Class<? extends Record> settings();

    Spec spec(RigFile rig);

    /** The suite classes, in the order in which they run. */
    List<Class<?>> suites();
}
