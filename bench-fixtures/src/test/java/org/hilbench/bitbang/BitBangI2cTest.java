package org.hilbench.bitbang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.VirtualClock;
import org.junit.jupiter.api.Test;

/** The master on pins that take no time, against a device that plays a script. */
class BitBangI2cTest {
    private final VirtualClock clock = new VirtualClock(false);

    /** S for START, P for STOP, and the level of SDA at each rise of SCL. */
    private final StringBuilder seen = new StringBuilder();

    private final Map<String, Long> shortest = new HashMap<>();
    private final Map<String, Long> last = new HashMap<>();
    private boolean scl = true;
    private boolean sda = true;

    /** The device's SDA before the first fall of SCL, and after each. */
    private String script = "";

    private int falls;

    private final BitBangI2c master = new BitBangI2c(
            new BitBangI2c.Line(this::setScl, () -> scl), new BitBangI2c.Line(this::setSda, this::line), clock);

    private void play(String levels) {
        script = levels.replace(" ", "");
    }

    private boolean line() {
        return sda && (falls >= script.length() || script.charAt(falls) != '0');
    }

    private void setScl(boolean high) {
        if (high != scl) {
            scl = high;
            edge(high ? "rise" : "fall");
            if (high) {
                seen.append(line() ? '1' : '0');
            } else {
                falls++;
            }
        }
    }

    private void setSda(boolean high) {
        boolean before = line();
        sda = high;
        if (!scl) {
            edge("data");
        } else if (before != line()) {
            edge(high ? "stop" : "start");
            seen.append(high ? 'P' : 'S');
        }
    }

    private void edge(String kind) {
        last.forEach((earlier, nanos) -> shortest.merge(earlier + "-" + kind, clock.nanos() - nanos, Math::min));
        last.put(kind, clock.nanos());
    }

    private void assertSeen(String expected) {
        assertThat(seen).hasToString(expected.replace(" ", ""));
    }

    @Test
    void writes() {
        play("- --------0 --------0 --------0");

        master.write(0x4B, (byte) 0xA5, (byte) 0x5A);

        assertSeen("S 10010110 0 10100101 0 01011010 0 0P");
    }

    @Test
    void readsAfterARepeatedStartAndKeepsFastModeTiming() {
        play("- --------0 --------0 - --------0 00010001- 10000011- - --------0");

        assertThat(master.readRegister(0x20, 0x80, 2)).containsExactly(0x11, 0x83);
        master.write(0x20);

        assertSeen("S 01000000 0 10000000 0 1S 01000001 0 00010001 0 10000011 1 0P S 01000000 0 0P");
        Map.of(
                        "fall-rise", 1300L,
                        "rise-fall", 600L,
                        "rise-rise", 2500L,
                        "data-rise", 100L,
                        "fall-data", 300L,
                        "start-fall", 600L,
                        "rise-start", 600L,
                        "rise-stop", 600L,
                        "stop-start", 1300L)
                .forEach(
                        (name, least) -> assertThat(shortest.get(name)).as(name).isGreaterThanOrEqualTo(least));
    }

    @Test
    void aNackEndsTheTransfer() {
        play("- --------0");

        assertThatThrownBy(() -> master.write(0x4B, (byte) 0xA4, (byte) 0x5A)).isInstanceOf(I2cNack.class);
        assertSeen("S 10010110 0 10100100 1 0P");
    }

    @Test
    void pausesBeforeStop() {
        play("- --------0 --------0");

        assertThat(master.writeAndPause(0x20, new byte[] {1}, seen::toString)).isEqualTo("S010000000000000010");
        assertThat(seen).endsWith("P");
    }

    @Test
    void stallsWithTheClockLowWhileTheDeviceAcknowledges() {
        play("- --------0");

        String during = master.stallAtAck(0x20, sense -> seen + " " + scl + " " + sense.isHigh());

        assertThat(during).isEqualTo("S01000000 false false");
        assertSeen("S 01000000 0 0P");
    }

    @Test
    void freesABusThatWasLeftInTheMiddleOfAByte() {
        play("000- --------0");

        master.write(0x20);

        assertSeen("000P S 01000000 0 0P");
    }

    @Test
    void givesUpAfterNineClocks() {
        play("0".repeat(50));

        assertThatThrownBy(() -> master.write(0x20))
                .isInstanceOf(RigFault.class)
                .hasMessageContaining("SDA stays low");
        assertThat(falls).isEqualTo(9);
    }

    @Test
    void theLineCheckMakesNoStartAndFindsASensePinThatDoesNotFollow() {
        master.checkLines();
        assertSeen("1");

        BitBangI2c broken = new BitBangI2c(
                new BitBangI2c.Line(this::setScl, () -> scl), new BitBangI2c.Line(this::setSda, () -> true), clock);
        assertThatThrownBy(broken::checkLines).hasMessageContaining("SDA does not go low");
        assertThat(scl && sda).isTrue();
    }
}
