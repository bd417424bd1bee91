package org.hilbench.sim.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.wire.I2cTarget;
import org.hilbench.sim.wire.MeterInputs;
import org.junit.jupiter.api.Test;

/** The models against bytes and times from the datasheets, with no driver between. */
class MeterModelsTest implements MeterInputs {
    private long now;
    private double shuntVolts = 0.02;

    @Override
    public double shuntVolts(int channel, long fromNanos, long toNanos) {
        return shuntVolts * (channel + 1);
    }

    @Override
    public double busVolts(int channel, long fromNanos, long toNanos) {
        return 5;
    }

    private I2cTarget bus(String type, Integer... switches) {
        RigFile.Meters meters = new RigFile.Meters(
                type, new RigFile.I2c(1, 400_000, null), List.of(0x40), List.of(switches), 1, 0, 0, 100, 0);
        return SimulatedMeters.bus(meters, switches.length + 1, this, () -> now, 1, 2, List.of());
    }

    private static void write(I2cTarget bus, int register, int value) {
        assertThat(bus.start(0x40, false)).isTrue();
        IntStream.of(register, value >> 8, value & 0xFF).forEach(bus::write);
        bus.stop();
    }

    private static int read(I2cTarget bus, int register, int bytes) {
        assertThat(bus.start(0x40, false)).isTrue();
        bus.write(register);
        bus.start(0x40, true);
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value * 256 + bus.read();
        }
        bus.stop();
        return value;
    }

    @Test
    void anIna228ConvertsFromPowerOn() {
        I2cTarget bus = bus("INA228");
        assertThat(read(bus, 0x01, 2)).isEqualTo(0xFB68);
        assertThat(read(bus, 0x0B, 2)).isEqualTo(0x0001);
        assertThat(read(bus, 0x04, 3)).isZero();
        now = 3_500_000;
        assertThat(read(bus, 0x04, 3) / 16).isCloseTo(64_000, within(70));
        assertThat(read(bus, 0x05, 3) / 16).isCloseTo(25_600, within(60));
        assertThat(read(bus, 0x07, 3)).isEqualTo(read(bus, 0x04, 3));
        assertThat(read(bus, 0x0B, 2)).isEqualTo(0x0003);
        assertThat(read(bus, 0x0B, 2)).as("not cleared without ALATCH").isEqualTo(0x0003);
    }

    @Test
    void anIna228KeepsItsOldResultUntilTheLastAverage() {
        I2cTarget bus = bus("INA228");
        now = 10_000_000;
        int old = read(bus, 0x04, 3);
        write(bus, 0x0B, 0x8000);
        write(bus, 0x00, 0x0010);
        write(bus, 0x01, 0x3B6A);
        // The cycle takes 33.664 ms ±0.5%.
        now += 33_490_000;
        assertThat(read(bus, 0x0B, 2)).isEqualTo(0x8001);
        assertThat(read(bus, 0x04, 3)).isEqualTo(old);
        now += 350_000;
        assertThat(read(bus, 0x0B, 2)).isEqualTo(0x8003);
        assertThat(read(bus, 0x04, 3) / 16).isCloseTo(256_000, within(170));
        now += 100_000_000;
        assertThat(read(bus, 0x0B, 2)).as("cleared, and shut down").isEqualTo(0x8001);
    }

    @Test
    void anIna226ConvertsAndSaturates() {
        I2cTarget bus = bus("INA226");
        assertThat(read(bus, 0x00, 2)).isEqualTo(0x4127);
        write(bus, 0x05, 2048);
        now = 2_500_000;
        assertThat(read(bus, 0x01, 2)).isCloseTo(8000, within(16));
        assertThat(read(bus, 0x03, 2)).isCloseTo(1600, within(8));
        assertThat(read(bus, 0x06, 2)).isEqualTo(0x0008);
        assertThat(read(bus, 0x06, 2)).isZero();
        shuntVolts = -0.1;
        now += 5_000_000;
        assertThat(read(bus, 0x01, 2)).isEqualTo(0x8000);
    }

    @Test
    void aSwitchActsAtStopAndJoinedSegmentsCollide() {
        I2cTarget bus = bus("INA226", 0x70);
        now = 2_500_000;
        bus.start(0x70, false);
        bus.write(0x01);
        assertThat(bus.start(0x40, false)).isFalse();
        bus.stop();
        int first = read(bus, 0x01, 2);
        select(bus, 0x02);
        int second = read(bus, 0x01, 2);
        select(bus, 0x03);
        assertThat(second).isCloseTo(16_000, within(25));
        assertThat(read(bus, 0x01, 2)).isEqualTo(first & second);
    }

    private static void select(I2cTarget bus, int ports) {
        bus.start(0x70, false);
        bus.write(ports);
        bus.stop();
    }
}
