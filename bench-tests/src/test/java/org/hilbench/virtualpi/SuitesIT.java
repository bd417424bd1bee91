package org.hilbench.virtualpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.hilbench.cli.Main;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.OnlyInCi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each chip's suite, without {@code --sim}, in one long-lived process. */
@ExtendWith(VirtualPi.Shared.class)
class SuitesIT {
    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"tlc5922, spi gpio", "tlc5941, spi gpio", "tlc59208f, i2c gpio-i2c"})
    @OnlyInCi
    void aGoodPartPassesOnEveryTransportOfAPi5(String chip, String transports, VirtualPi pi) throws IOException {
        WiredRig rig = WiredRig.boot(pi, PiModel.PI5, chip, out, text -> text);
        UnitRecord record = pass(pi, rig);
        assertThat(record.steps()).extracting(StepRecord::transport).containsOnly(transports.split(" ", -1));

        // The two processes agree on time: the emulator's slowness shows in no step.
        UnitRecord simulated = onTheSimulator(rig);
        assertThat(record.steps()).zipSatisfy(simulated.steps(), (step, expected) -> {
            assertThat(step.label()).isEqualTo(expected.label());
            assertThat(step.measurements()).hasSameSizeAs(expected.measurements());
            assertThat(step.rigSeconds())
                    .as(step.label())
                    .isCloseTo(expected.rigSeconds(), within(0.002 + 0.15 * expected.rigSeconds()));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "PI4_OLD, tlc5922", "PI4_OLD, tlc5941", "PI4_OLD, tlc59208f",
        "PI4_NEW, tlc5922", "PI4_NEW, tlc5941", "PI4_NEW, tlc59208f"
    })
    @OnlyInCi
    void aGoodPartPassesOnAPi4(PiModel model, String chip, VirtualPi pi) throws IOException {
        pass(pi, WiredRig.boot(pi, model, chip, out, text -> text));
    }

    @ParameterizedTest
    @CsvSource({"PI4_NEW", "PI5"})
    void aGoodPartPassesOnTheDeskRig(PiModel model, VirtualPi pi) throws IOException {
        UnitRecord record = pass(pi, WiredRig.boot(pi, model, "desk", out, text -> text));
        assertThat(record.setup().desk().orElseThrow().describe()).isEqualTo("4 of 16 outputs");
        assertThat(record.setup().certifies()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"PI4_NEW", "PI5"})
    @OnlyInCi
    void aGoodBoardPassesInTime(PiModel model, VirtualPi pi) throws IOException {
        UnitRecord record = pass(pi, WiredRig.boot(pi, model, "led-board", out, text -> text));
        assertThat(record.setup().certifies()).isTrue();
        assertThat(record.steps()).extracting(StepRecord::id).contains("u1.leds", "u3.leds");
        assertThat(record.rigSeconds()).isLessThan(1.5);
    }

    private UnitRecord pass(VirtualPi pi, WiredRig rig) throws IOException {
        Program.Result result = pi.bench(rig.run(out.resolve("pi")));

        assertThat(result.status())
                .as(result.all() + rig.devices().complaints())
                .isZero();
        UnitRecord record = WiredRig.record(out.resolve("pi"));
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.simulated()).isFalse();
        assertThat(record.steps()).flatMap(StepRecord::notes).noneMatch(note -> note.contains("stalled"));
        rig.assertSafeThroughout();
        assertThat(rig.devices().openFiles()).isEmpty();
        return record;
    }

    private UnitRecord onTheSimulator(WiredRig rig) throws IOException {
        PrintWriter discard = new PrintWriter(Writer.nullWriter());
        assertThat(Main.run(discard, discard, rig.run(out.resolve("sim"), "--sim")))
                .isZero();
        return WiredRig.record(out.resolve("sim"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tlc5922 | dc-bit:channel=7,bit=3,stuck=0 | 7",
                "tlc5941 | gs-bit:channel=5,bit=9,stuck=0 | 5",
                "tlc59208f | pwm-bit:channel=2,bit=6,stuck=0 | 2"
            })
    @OnlyInCi
    void aPlantedDefectFailsItsChannel(String chip, String defect, int channel, VirtualPi pi) throws IOException {
        WiredRig rig = WiredRig.boot(pi, chip, defect);
        Program.Result result = pi.bench(rig.run(out));

        assertThat(result.status()).as(result.all()).isEqualTo(1);
        UnitRecord record = WiredRig.record(out);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps())
                .flatMap(StepRecord::rejects)
                .extracting(Measurement::channel)
                .containsOnly(channel);
        rig.assertSafeThroughout();
    }

    /** The same NACK from a meter is an ERROR. */
    @Test
    @OnlyInCi
    void aPartThatGivesNoAckFails(VirtualPi pi) throws IOException {
        WiredRig rig = WiredRig.boot(pi, "tlc59208f", "dead");
        Program.Result result = pi.bench(rig.run(out));

        assertThat(result.status()).as(result.all()).isEqualTo(1);
        assertThat(WiredRig.record(out).cause()).contains("ACK");
        rig.assertSafeThroughout();
    }

    /** The kernel gives EIO for a NACK, and the idle core clocks SPI at 40%. */
    @Test
    @OnlyInCi
    void qualifyingAnIdlePi4FindsItsSlowBusAndItsErrorNumber(VirtualPi pi) throws IOException {
        WiredRig rig = WiredRig.boot(pi, PiModel.PI4_NEW, "tlc5922", out, text -> text.replace(", \"gpio\"]", "]"));
        Program.Result result = pi.bench("qualify", "--rig", rig.path().toString(), "--out", out.toString());
        assertThat(result.status()).as(result.all()).isEqualTo(3);
        assertThat(result.all())
                .contains("The kernel gives EIO (5)", "passed 10 end-of-line tests")
                .containsPattern("NOT SOUND +Clock of SPI bus 0: (39|40)");
        rig.assertSafeThroughout();
    }
}
