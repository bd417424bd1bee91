package org.hilbench.tlc59208f;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.VirtualClock;
import org.hilbench.tlc59208f.Tlc59208f.Increment;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.junit.jupiter.api.Test;

/** The driver's bytes, against literals worked out from the datasheet's tables. */
class Tlc59208fTest {
    private final List<String> sent = new ArrayList<>();
    private final Deque<RuntimeException> failures = new ArrayDeque<>();
    private final VirtualClock clock = new VirtualClock(false);
    private final Tlc59208f chip = new Tlc59208f(new Recorder(), 0x20, high -> sent.add("RESET " + high), clock, "");

    private final class Recorder implements I2cBus {
        @Override
        public void write(int address, byte... data) {
            transfer(address, HexFormat.ofDelimiter(" ").withUpperCase().formatHex(data), 0);
        }

        @Override
        public byte[] read(int address, int length) {
            return transfer(address, "read", length);
        }

        @Override
        public byte[] readRegister(int address, int register, int length) {
            return transfer(address, String.format(Locale.ROOT, "%02X read %d", register, length), length);
        }

        private byte[] transfer(int address, String what, int length) {
            sent.add(String.format(Locale.ROOT, "%02X: %s", address, what));
            if (!failures.isEmpty()) {
                throw failures.remove();
            }
            byte[] answer = new byte[length];
            Arrays.fill(answer, (byte) 0x92);
            return answer;
        }
    }

    @Test
    void restartUsesBothResetsAndWaitsForTheOscillator() {
        chip.restart();

        assertThat(sent).containsExactly("RESET false", "RESET true", "4B: A5 5A", "20: 00 01");
        assertThat(clock.nanos()).isGreaterThanOrEqualTo(500_000);
    }

    @Test
    void eachSettingGoesToItsRegister() {
        chip.setOutputs(channel -> List.of(Ldr.ON, Ldr.OFF, Ldr.PWM, Ldr.GROUP, Ldr.OFF, Ldr.ON, Ldr.OFF, Ldr.PWM)
                .get(channel));
        chip.setPwm(channel -> 1 << channel);
        chip.setGroupPwm(0x40);
        chip.blink(0x80, 23);
        chip.changeOnAck(true);
        chip.setWatchdog(true, 1);
        chip.at(0x48).sleep();

        assertThat(sent)
                .containsExactly(
                        "20: 8C E1 84",
                        "20: A2 01 02 04 08 10 20 40 80",
                        "20: 0A 40",
                        "20: CA 80 17",
                        "20: 01 23",
                        "20: 01 0B",
                        "20: 01 05",
                        "48: 00 11");
    }

    @Test
    void aReadSendsTheControlByteAndIsUnsigned() {
        assertThat(chip.read(Increment.BRIGHTNESS_AND_GLOBAL, 0x0C, 2)).containsExactly(0x92, 0x92);
        assertThat(sent).containsExactly("20: EC read 2");
    }

    @Test
    void whatDoesNotFitIsNotSent() {
        assertThatThrownBy(() -> chip.setGroupPwm(256)).hasMessageContaining("256");
        assertThatThrownBy(() -> chip.write(0x12, 0)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> chip.stallClock(sda -> true)).hasMessageContaining("gpio-i2c");
        assertThat(sent).isEmpty();
    }

    @Test
    void aNackIsThePartsFaultUnlessItWasAQuestion() {
        failures.addAll(List.of(new I2cNack(0x20), new I2cNack(0x21)));

        assertThatThrownBy(chip::wake).isInstanceOf(PartFault.class).hasMessageContaining("0x20");
        assertThat(chip.acknowledges(0x21, 0)).isFalse();
    }

    @Test
    void aPassingFaultIsTheRigsAndALastingOneMayBeTheParts() {
        failures.add(new RigFault("lost arbitration"));
        assertThatThrownBy(chip::wake).isInstanceOf(RigFault.class);

        failures.addAll(List.of(new RigFault("SDA is low"), new RigFault("SDA is low")));
        assertThatThrownBy(chip::wake).isInstanceOf(PartFault.class).hasMessageContaining("holds the bus");
    }
}
