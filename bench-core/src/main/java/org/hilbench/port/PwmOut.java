package org.hilbench.port;

/** A hardware PWM. It is low while stopped, may glitch when restarted, and has no fixed phase to any other. */
public interface PwmOut {
    /**
     * Starts the output, or restarts it.
     *
     * @param duty the fraction of each period that is high
     */
    void start(int hertz, double duty);

    void stop();
}
