package org.hilbench.port;

/** An output pin. */
@FunctionalInterface
public interface DigitalOut {
    void set(boolean high);

    /** High, then low. */
    default void pulse() {
        set(true);
        set(false);
    }
}
