package org.hilbench.tlc5941;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.serial.Wires;
import org.hilbench.sim.wire.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver's bits against the frames of the application note, and its handling of the clocks. */
class Tlc5941Test {
    private static final int[] DC = {63, 63, 61, 62, 62, 63, 61, 60, 61, 63, 63, 63, 62, 61, 61, 62};
    private static final int[] GS = {
        2815, 3840, 3840, 3072, 3392, 3584, 2816, 3840, 4095, 0, 0, 319, 568, 3736, 69, 2979
    };
    private static final String DC_FRAME = "FBDF7EFFFFFDF3DFFEFBDFFF";
    private static final String GS_FRAME = "BA3045E9823813F000000FFFF00B00E00D40C00F00F00AFF";
    private static final Bank ONE = new Bank(0, 1, 1, 16);

    private final Wires wires = new Wires();
    private final Map<String, Double> duties = new HashMap<>();
    private final GrayscaleClocks clocks = new GrayscaleClocks(
            new VirtualClock(false),
            wires.pin("BLANK"),
            wires.pin("GSCLK"),
            new GrayscaleClocks.Pwms(wires.pin("selector"), pwm("blankPwm"), pwm("gsclkPwm")));

    private PwmOut pwm(String name) {
        DigitalOut running = wires.pin(name);
        return new PwmOut() {
            @Override
            public void start(int hertz, double duty) {
                duties.put(name + " " + hertz, duty);
                running.set(true);
            }

            @Override
            public void stop() {
                running.set(false);
            }
        };
    }

    private Tlc5941 chip(Bank bank) {
        return new Tlc5941(wires, wires.pin("MODE"), wires.pin("XLAT"), () -> true, clocks, bank);
    }

    @Test
    void theNotesTablesGiveItsFramesWithADummyByteBeforeDcAndAfterGs() {
        Tlc5941 chip = chip(ONE);
        chip.setDotCorrection(channel -> DC[channel]);
        assertThat(wires.take()).containsExactly("MODE=1", "00", DC_FRAME, "XLAT=1", "XLAT=0");
        chip.setGrayscale(channel -> GS[channel]);
        assertThat(wires.take()).containsExactly("MODE=0", GS_FRAME, "XLAT=1", "XLAT=0", "00");
    }

    @Test
    void theLastChipOfAChainGoesFirst() {
        chip(new Bank(0, 1, 3, 16)).shiftGrayscale(channel -> GS[channel]);
        assertThat(wires.take()).containsExactly("0".repeat(96) + GS_FRAME);
    }

    /** Chip 1 of three: LOD15 and LOD1, TEF, and the note's DC codes; then the same bits one clock later. */
    @ParameterizedTest
    @CsvSource({"800280FBDF7EFFFFFDF3DFFEFBDFFF00, false", "4001407DEFBF7FFFFEF9EFFF7DEFFF80, true"})
    void theStatusIsReadFromTheBanksPlaceWheneverItStarts(String bits, boolean late) {
        Tlc5941 chip = chip(new Bank(1, 1, 3, 16));
        chip.setDotCorrection(channel -> DC[channel]);
        chip.setGrayscale(0);
        wires.take();
        wires.answer("0".repeat(48) + bits + "0".repeat(16) + "F".repeat(48));

        Status status = chip.readStatus();

        assertThat(wires.take()).containsExactly("0".repeat(144), "XLAT=1", "XLAT=0", "0".repeat(144));
        assertThat(status.oneClockLate()).isEqualTo(late);
        assertThat(IntStream.range(0, 16).filter(status::openLed)).containsExactly(1, 15);
        assertThat(status.thermalError(0)).isTrue();
        assertThat(IntStream.range(0, 16).map(status::dotCorrection).toArray()).isEqualTo(DC);
    }

    @Test
    void thePwmsStartAndStopBehindAForcedBlank() {
        Tlc5941 chip = chip(ONE);
        chip.runPwm(2_000_000, 488);
        assertThat(wires.take()).containsExactly("BLANK=1", "gsclkPwm=1", "blankPwm=1", "selector=1", "BLANK=0");
        // 1 µs of 2049 µs.
        assertThat(duties).isEqualTo(Map.of("gsclkPwm 2000000", 0.5, "blankPwm 488", 0.000488));
        assertThatThrownBy(() -> chip.step(1)).hasMessageContaining("restart()");
        clocks.stop();
        assertThat(wires.take()).containsExactly("BLANK=1", "selector=0", "gsclkPwm=0", "blankPwm=0");
        chip.holdOn();
        assertThat(wires.take()).containsExactly("BLANK=0", "GSCLK=1", "GSCLK=0");
    }

    @Test
    void twoGpiosAreEnoughToLightAnOutput() {
        GrayscaleClocks gpios =
                new GrayscaleClocks(new VirtualClock(false), wires.pin("BLANK"), wires.pin("GSCLK"), null);
        Tlc5941 chip = new Tlc5941(wires, wires.pin("MODE"), wires.pin("XLAT"), null, gpios, ONE);

        chip.light(channel -> channel == 1);

        assertThat(wires.take())
                .containsSubsequence("0".repeat(42) + "FFF000", "XLAT=1", "XLAT=0", "BLANK=0", "GSCLK=1", "GSCLK=0");
        assertThatThrownBy(() -> chip.runPwm(2_000_000, 488)).hasMessageContaining("has no PWMs");
        assertThatThrownBy(chip::xerrLow).hasMessageContaining("has no pins.XERR");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anXerrInputThatIsStuckIsAFaultOfTheRig(boolean level) {
        assertThatThrownBy(() -> clocks.checkLoopback(() -> level))
                .isInstanceOf(RigFault.class)
                .hasMessageContaining("XERR");
    }
}
