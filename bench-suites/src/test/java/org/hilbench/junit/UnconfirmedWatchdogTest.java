package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hilbench.measure.Outcome;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Results;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;

/** On hardware, a guess at what the TLC59208F's watchdog does scraps no part until the rig file cites a discovery run. */
class UnconfirmedWatchdogTest {
    @TempDir
    Path folder;

    @AfterEach
    void resetTheBench() {
        BenchTop.reset();
    }

    @ParameterizedTest
    @CsvSource({"'', PASS, NOT_VERIFIED", "'\"watchdogDiscovery\": \"run-17\",', FAIL, FAIL"})
    void aWatchdogThatNeverFires(String citation, Verdict verdict, Outcome outcome) throws IOException {
        BenchTop.reset();
        BenchTop.defects = List.of("watchdog-dead");
        Path rig = Rigs.copy(
                "tlc59208f",
                folder,
                "reference",
                "top-" + ProcessHandle.current().pid(),
                "\"a2\"",
                citation + "\"a2\"");

        BenchTop.run(
                folder,
                Map.of("bench.rig", rig.toString(), "bench.plan", "watchdog"),
                DiscoverySelectors.selectClass("org.hilbench.suite.tlc59208f.Tlc59208fSuite"));

        UnitRecord record = Results.record(folder.resolve("out"));
        assertThat(record.simulated()).isFalse();
        assertThat(record.verdict()).isEqualTo(verdict);
        assertThat(Results.measurements(record, "watchdog", "fired").subList(0, 4))
                .allMatch(each -> each.value() == 0 && each.verdict() == outcome);
    }
}
