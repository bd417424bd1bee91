package org.hilbench.port;

/** An input pin. */
@FunctionalInterface
public interface DigitalIn {
    boolean isHigh();
}
