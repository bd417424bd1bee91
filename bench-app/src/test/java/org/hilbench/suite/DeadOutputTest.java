package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One bad output fails its own checks, and no other output's. */
class DeadOutputTest {
    @TempDir
    Path folder;

    private UnitRecord run(String rig, Object... more) {
        Ran.simulate(Rigs.copy(rig, folder), folder.resolve("out"), more);
        return Ran.record(folder.resolve("out"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"tlc5922|open:channel=3", "tlc5941|open:channel=3", "tlc5922|gain:channel=3,factor=1.5"})
    void healthyOutputsAreNotAccused(String rig, String defect) {
        UnitRecord record = run(rig, "--plan", "full-scale", "--inject", defect);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps().get(0).rejects())
                .filteredOn(each -> each.channel() != null)
                .allMatch(each -> each.channel() == 3)
                .map(Measurement::name)
                .contains("iout", "mismatch");
    }

    /** Deviations from the mean of all sixteen sum to zero, and from the mean of fifteen they would not. */
    @Test
    void aUnitThatCanPassIsJudgedByTheMeanOfAllItsOutputs() throws IOException {
        Path limits = Files.writeString(folder.resolve("limits.json"), """
                {"format": 1, "overrides": [
                  {"step": "full-scale", "measurement": "iout", "low": 0.05},
                  {"step": "full-scale", "measurement": "mismatch", "low": -0.3, "high": 0.3}]}
                """);
        UnitRecord record =
                run("tlc5922", "--plan", "full-scale", "--limits", limits, "--inject", "gain:channel=3,factor=0.8");
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(Ran.measurements(record, "full-scale", "mismatch").stream()
                        .mapToDouble(Measurement::value)
                        .sum())
                .isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"tlc5922, dot-correction, bit-weight", "tlc59208f, on-state, r-on"})
    void aRatioToNoCurrentFails(String rig, String step, String name) {
        List<Measurement> ratios = Ran.measurements(run(rig, "--plan", step, "--inject", "open:channel=3"), step, name);
        assertThat(ratios)
                .isNotEmpty()
                .allSatisfy(each ->
                        assertThat(each.verdict()).isEqualTo(each.channel() == 3 ? Outcome.FAIL : Outcome.PASS));
    }

    @Test
    void aDeadChipLeavesNothingUnverified() {
        assertThat(run("tlc5922", "--plan", "full-scale", "--inject", "dead").steps())
                .flatMap(StepRecord::measurements)
                .isNotEmpty()
                .allMatch(each -> each.verdict() == Outcome.FAIL);
    }
}
