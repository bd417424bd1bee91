package org.hilbench.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentsIT {
    @Test
    void aStationMakesThemSafeBeforeItIsReady(@TempDir Path folder) throws IOException {
        try (BenchProcess station = BenchProcess.start(
                folder,
                "station",
                "--classpath",
                Thermostat.install(folder),
                "--sim",
                "--rig",
                Thermostat.rig(folder, InstrumentsTest.TWO),
                "--port",
                0,
                "--out",
                folder.resolve("out"))) {
            station.awaitOutput("http://");
            assertThat(station.output()).containsSubsequence("safe 17", "safe 5", "close 5", "close 17", "http://");
        }
    }

    @Test
    void sigtermMakesThemSafeInReverse(@TempDir Path folder) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        try (BenchProcess bench = BenchProcess.start(
                folder,
                "run",
                "--classpath",
                Thermostat.install(folder),
                "--sim",
                "--rig",
                Thermostat.rig(folder, InstrumentsTest.TWO),
                "--plan",
                "wait",
                "--out",
                out)) {
            bench.awaitOutput("hold 17");
            bench.signal("TERM");
            bench.status();
            assertThat(bench.output()).containsSubsequence("hold 17", "safe 5", "safe 17", "close 17");
        }
        assertThat(Ran.record(out).verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(Ran.record(out).setup().instruments()).hasSize(2);
    }
}
