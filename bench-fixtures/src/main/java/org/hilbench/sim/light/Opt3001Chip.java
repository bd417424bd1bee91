package org.hilbench.sim.light;

import java.time.Duration;
import java.util.Arrays;
import org.hilbench.instrument.SimulatedRig;
import org.hilbench.light.Opt3001Type;
import org.hilbench.port.Clock;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;

/**
 * The registers of an OPT3001, on a bus of its own. It has the single-shot mode, and no limits or interrupt. A conversion
 * takes the mean of the light at its start and when its result is first asked for.
 */
final class Opt3001Chip implements I2cBus {
    private static final int WRITABLE = 0xFE1F;
    private static final int MODE = 0x0600;
    private static final int SINGLE_SHOT = 0x0200;
    private static final int LONG_CONVERSION = 0x0800;
    private static final int OVF = 0x0100;
    private static final int CRF = 0x0080;
    private static final int HIGHEST_RANGE = 11;
    private static final int FULL_COUNT = 0x0FFF;

    /** In automatic mode the chip first looks for 10 ms to pick its range, and a result takes 3 ms to appear. */
    private static final long EXTRA_NANOS = 13_000_000;

    private final Opt3001Type.Settings settings;
    private final SimulatedRig rig;
    private final Clock clock;
    private final double gain;
    private final double pace;
    private int pointer;
    private int configuration = 0xC810;
    private int result;
    private double luxAtStart;
    private long doneAt = Long.MAX_VALUE;

    Opt3001Chip(Opt3001Type.Settings settings, SimulatedRig rig) {
        this.settings = settings;
        this.rig = rig;
        clock = rig.board().clock();
        gain = rig.tolerances().nextDouble(0.9, 1.1);
        pace = rig.tolerances().nextDouble(0.9, 1.1);
    }

    @Override
    public void write(int address, byte... data) {
        transfer(address, data.length);
        pointer = data[0] & 0xFF;
        if (pointer == 0x01 && data.length == 3) {
            configuration = (((data[1] & 0xFF) << 8) | (data[2] & 0xFF)) & WRITABLE;
            long nanos = (configuration & LONG_CONVERSION) == 0 ? 100_000_000 : 800_000_000;
            doneAt = (configuration & MODE) == SINGLE_SHOT
                    ? clock.nanos() + Math.round(nanos * pace) + EXTRA_NANOS
                    : Long.MAX_VALUE;
            luxAtStart = lux();
        }
    }

    @Override
    public byte[] read(int address, int length) {
        transfer(address, length);
        int value = switch (pointer) {
            case 0x00 -> result;
            case 0x01 -> configuration;
            case 0x7E -> 0x5449;
            case 0x7F -> 0x3001;
            default -> 0;
        };
        if (pointer == 0x01) {
            configuration &= ~CRF;
        }
        return Arrays.copyOf(new byte[] {(byte) (value >> 8), (byte) value}, length);
    }

    @Override
    public byte[] readRegister(int address, int register, int length) {
        write(address, (byte) register);
        return read(address, length);
    }

    private void transfer(int address, int bytes) {
        clock.sleep(
                Duration.ofNanos(9_000_000_000L * (bytes + 1) / settings.i2c().hertz()));
        if (address != settings.address()) {
            throw new I2cNack(address);
        }
        if (clock.nanos() >= doneAt) {
            finish();
        }
    }

    private void finish() {
        long counts =
                Math.round(100 * gain * (luxAtStart + lux()) / 2 * rig.noise().nextDouble(0.999, 1.001));
        int range = configuration >> 12;
        if (range > HIGHEST_RANGE) {
            range = 0;
            while (range < HIGHEST_RANGE && counts >> range > FULL_COUNT) {
                range++;
            }
        }
        int lostBits = (configuration & LONG_CONVERSION) == 0 ? 7 : 0;
        result = (range << 12) | ((int) Math.min(FULL_COUNT, counts >> range) & ~lostBits);
        configuration = (configuration & ~MODE) | CRF | (counts >> range > FULL_COUNT ? OVF : 0);
        doneAt = Long.MAX_VALUE;
    }

    private double lux() {
        return Math.max(0, rig.testPoints().read(settings.testPoint()));
    }
}
