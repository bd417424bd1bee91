package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StopOnFailTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFirstFailedStepIsTheLastAndTheOthersAreListed(boolean byPlanFile) throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.json"), "{\"format\": 1, \"stopOnFail\": true}");
        Path out = folder.resolve("out");
        Ran ran = Ran.simulate(
                Rigs.copy("tlc5922", folder),
                out,
                "--inject",
                "open:channel=3",
                byPlanFile ? "--plan=" + plan : "--stop-on-fail");

        UnitRecord record = Ran.record(out);
        List<Verdict> steps = record.steps().stream().map(StepRecord::verdict).toList();
        assertThat(ran.status()).isEqualTo(1);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(steps).containsOnlyOnce(Verdict.FAIL).endsWith(Verdict.FAIL);
        assertThat(record.notRun())
                .isNotEmpty()
                .allSatisfy(step -> assertThat(ran.out()).contains(step));
    }

    @Test
    void aGoodUnitStillRunsEveryStep() {
        Path out = folder.resolve("out");
        assertThat(Ran.simulate(Rigs.copy("tlc5922", folder), out, "--stop-on-fail")
                        .status())
                .isZero();
        assertThat(Ran.record(out).notRun()).isEmpty();
    }
}
