package org.hilbench.sim.part;

import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.port.SpiBus;

/** The wiring between the host's ports and a simulated part: the selector, the isolating buffers and their pull resistors. */
public interface Harness {
    /**
     * The rig's switches have changed.
     *
     * @param connected the buffers pass signals
     * @param bitBanged the selector routes the GPIOs, not the host's controller
     */
    void switched(boolean powered, boolean connected, boolean bitBanged);

    /** Whether the part's pins force its outputs off, as they must when the load rail comes on. */
    boolean quiet();

    /** The host's GPIO for this signal, which is named in upper case. */
    DigitalOut output(String signal);

    /** The host's GPIO for this signal, which is named in upper case. */
    DigitalIn input(String signal);

    default SpiBus spi(int hertz) {
        throw new RigFault("Nothing is wired to the SPI controller.");
    }

    default I2cBus i2c(int hertz) {
        throw new RigFault("Nothing is wired to this I2C controller.");
    }

    /** The host's PWM for this signal, which is named in upper case. */
    default PwmOut pwm(String signal) {
        throw new RigFault("Nothing is wired to the PWM of " + signal + ".");
    }
}
