package org.hilbench.testing;

import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.PwmOut;
import org.hilbench.port.SpiBus;

/** A board that passes everything on, for a test to override the ports that it wants to watch or break. */
public class ForwardingBoard implements Board {
    private final Board inner;

    public ForwardingBoard(Board inner) {
        this.inner = inner;
    }

    @Override
    public DigitalOut output(int gpio, boolean initiallyHigh) {
        return inner.output(gpio, initiallyHigh);
    }

    @Override
    public DigitalIn input(int gpio) {
        return inner.input(gpio);
    }

    @Override
    public SpiBus spi(int bus, int chipSelect, int hertz) {
        return inner.spi(bus, chipSelect, hertz);
    }

    @Override
    public I2cBus i2c(int bus) {
        return inner.i2c(bus);
    }

    @Override
    public PwmOut pwm(int chip, int channel) {
        return inner.pwm(chip, channel);
    }

    @Override
    public Clock clock() {
        return inner.clock();
    }

    @Override
    public void close() {
        inner.close();
    }
}
