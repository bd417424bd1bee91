package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reading is left out on one transport only where the same outputs have passed it on the other. */
class SecondTransportTest {
    @TempDir
    Path folder;

    private List<StepRecord> run(int status, String rig, Object... more) {
        Ran ran = Ran.simulate(Rigs.copy(rig, folder), folder.resolve("out"), more);
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
        return Ran.record(folder.resolve("out")).steps();
    }

    private Path file(String keys) throws IOException {
        return Files.writeString(folder.resolve("file.json"), ("{'format': 1, " + keys + "}").replace('\'', '"'));
    }

    private static boolean counted(StepRecord blanking) {
        return blanking.measurements().stream()
                .anyMatch(each -> each.conditions().containsKey("clocks"));
    }

    @Test
    void theRecordSaysWhatWasLeftOut() {
        List<StepRecord> steps = run(0, "tlc5941", "--plan", "blanking");

        assertThat(steps).map(SecondTransportTest::counted).containsExactly(true, false);
        assertThat(steps.get(1).notes())
                .containsExactly("Checked on spi alone, as the transport plays no part: the count.");
    }

    @Test
    void aPlanWithOneTransportLeavesNothingOut() throws IOException {
        assertThat(run(0, "tlc5941", "--plan", file("'steps': ['blanking'], 'transports': ['gpio']")))
                .map(SecondTransportTest::counted)
                .containsExactly(true);
    }

    @Test
    void aStepThatFailedIsRepeatedInFull() {
        assertThat(run(1, "tlc5941", "--plan", "blanking", "--inject", "open:channel=3"))
                .map(SecondTransportTest::counted)
                .containsExactly(true, true);
    }

    @Test
    void eachBankOfAChainIsCheckedInFullOnce() {
        List<StepRecord> steps = run(0, "tlc5941-chain", "--plan", "blanking");

        assertThat(steps)
                .hasSizeGreaterThan(2)
                .allMatch(step -> counted(step) == step.transport().equals("spi"));
    }

    @ParameterizedTest
    @CsvSource({
        "tlc5941, grayscale, iout, gpio, gs, 8",
        "tlc5941, blanking, iout, gpio, clocks, 4094",
        "tlc59208f, blinking, period, gpio-i2c, grpfreq, 2"
    })
    void anOverrideForOneTransportStillFindsItsReading(
            String rig, String step, String name, String transport, String condition, String value) throws IOException {
        Path limits = file(String.format(
                "'overrides': [{'step': '%s', 'measurement': '%s', 'transport': '%s', 'conditions': {'%s': %s}, 'low': 1, 'high': 2}]",
                step, name, transport, condition, value));

        List<StepRecord> steps = run(1, rig, "--plan", step, "--limits", limits);

        assertThat(steps.get(0).rejects()).isEmpty();
        assertThat(steps.get(1).rejects()).isNotEmpty().map(Measurement::low).containsOnly(1.0);
    }
}
