package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows why a limit file with grades, a graded record and a trim's record can all stay at format 1. */
class ReleasedGradesIT {
    @TempDir
    Path scratch;

    @Test
    void theReleaseRefusesTheFileAndReadsTheRecords() throws Exception {
        Path grades = Rigs.shipped("tlc5922-grades").toAbsolutePath();
        Path out = scratch.resolve("out");
        Ran refused = Release.FIRST.bench(
                scratch,
                Map.of(),
                "run",
                "--sim",
                "--rig",
                Release.FIRST.folder() + "/rigs/tlc5922.json",
                "--limits",
                grades,
                "--out",
                out);
        assertThat(refused.err()).contains("grades");
        assertThat(refused.status()).isEqualTo(2);

        Path rig = Rigs.copy("tlc5922", scratch);
        Ran.simulate(rig, out, "--limits", grades);
        Ran.simulate(rig, out, "--plan", "trim");
        Ran report = Release.FIRST.bench(scratch, Map.of(), "report", "--out", out, "--all");
        assertThat(report.out()).contains("plan end-of-line, SIMULATED: 1 unit, first-pass yield 100.0 %", "plan trim");
        assertThat(report.status()).as(report.err()).isZero();
    }
}
