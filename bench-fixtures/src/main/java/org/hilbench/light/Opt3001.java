package org.hilbench.light;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.LightSensor;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;

/** Drives an OPT3001 by its datasheet, SBOS681C. Each reading is one conversion of 100 ms, in the range that the chip picks. */
record Opt3001(I2cBus bus, int address, Clock clock) implements LightSensor {
    private static final int RESULT = 0x00;
    private static final int CONFIGURATION = 0x01;
    private static final int MANUFACTURER_ID = 0x7E;
    private static final int DEVICE_ID = 0x7F;

    /** Automatic range, 100 ms, single shot. Writing it ends any conversion under way and clears the ready flag. */
    private static final int CONVERT_ONCE = 0xC210;

    private static final int OVERFLOW = 0x0100;
    private static final int READY = 0x0080;
    private static final Duration CONVERSION = Duration.ofMillis(100);
    private static final Duration POLL = Duration.ofMillis(4);

    /** The chip starts again whenever the light outgrows its range. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** A conversion of 100 ms loses up to three bits of the result. */
    private static final int COUNTS_PER_STEP = 8;

    private static final double RANGE_MISMATCH = 0.002;
    private static final double GAIN_ERROR = 0.1;

    @Override
    public Identity identity() {
        return Identity.of("Texas Instruments OPT3001");
    }

    @Override
    public void selfTest() {
        int maker = read(MANUFACTURER_ID);
        int device = read(DEVICE_ID);
        if (maker != 0x5449 || device != 0x3001) {
            throw fault(String.format(
                    Locale.ROOT,
                    "has the IDs %04Xh and %04Xh, so it is no OPT3001. Check its address.",
                    maker,
                    device));
        }
    }

    /** It drives nothing, and shuts down by itself after each conversion. */
    @Override
    public void makeSafe() {}

    @Override
    public Reading lux() {
        try {
            bus.write(address, (byte) CONFIGURATION, (byte) (CONVERT_ONCE >> 8), (byte) CONVERT_ONCE);
        } catch (I2cNack e) {
            throw absent();
        }
        clock.sleep(CONVERSION);
        // Reading the flags clears them, so they are kept from the last look.
        AtomicInteger flags = new AtomicInteger();
        if (!clock.await(PATIENCE, POLL, () -> {
            flags.set(read(CONFIGURATION));
            return (flags.get() & READY) != 0;
        })) {
            throw fault("never finishes a conversion. Check its supply, and shield it from flashing light.");
        }
        if ((flags.get() & OVERFLOW) != 0) {
            throw fault("is overloaded. Move it away from the LEDs, or shield it from the sun.");
        }
        int result = read(RESULT);
        double luxPerCount = 0.01 * (1 << (result >> 12));
        double lux = luxPerCount * (result & 0x0FFF);
        return new Reading(lux, Unit.LUX, 0, 0, GAIN_ERROR / Math.sqrt(3), false)
                .withErrorUpTo(luxPerCount * COUNTS_PER_STEP / 2)
                .withErrorUpTo(RANGE_MISMATCH * lux);
    }

    private int read(int register) {
        try {
            byte[] bytes = bus.readRegister(address, register, 2);
            return ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
        } catch (I2cNack e) {
            throw absent();
        }
    }

    private RigFault absent() {
        return fault("does not answer. Check its supply, SCL, SDA and its ADDR pin.");
    }

    private RigFault fault(String what) {
        return new RigFault(String.format(Locale.ROOT, "The light sensor at 0x%02X %s", address, what));
    }
}
