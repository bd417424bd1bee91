package org.hilbench.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a CI job shows of a night that a signal ends, after a night that passed. */
@EnabledOnOs(OS.LINUX)
@OnlyInCi
class StoppedNightIT {
    @TempDir
    Path scratch;

    private Path rig;
    private Path out;
    private List<String> testNames;

    @BeforeEach
    void lastNightPassed() throws IOException {
        rig = Rigs.copy("tlc5922", scratch);
        out = scratch.resolve("out");
        for (String job : List.of("holder", "waiter")) {
            assertThat(Ran.bench(arguments(job).toArray()).status()).isZero();
        }
        testNames = testNames("holder");
        assertThat(testNames).contains("classname=\"TLC5922.GOLDEN (SIMULATED)\" name=\"full-scale [spi]\"");
    }

    private Stream<Object> arguments(String job) {
        return Stream.concat(
                Stream.of("run", "--sim", "--rig", rig, "--serial", "GOLDEN", "--out", out, "--baseline", out),
                Stream.of("--wait", "--publish", scratch.resolve(job), "--summary", scratch.resolve(job + ".md")));
    }

    /** Starts a night that hangs after its first steps. A shell may have started this JVM with SIGINT ignored. */
    private BenchProcess night(String job) {
        return BenchProcess.startUnder(
                List.of("env", "--default-signal=INT"),
                scratch,
                Stream.concat(arguments(job), Stream.of("--realtime", "--inject", "host-stall:ms=600000"))
                        .toArray());
    }

    private List<String> testNames(String job) throws IOException {
        return Pattern.compile("classname=\".*?\" name=\".*?\"")
                .matcher(Files.readString(scratch.resolve(job).resolve("junit.xml")))
                .results()
                .map(MatchResult::group)
                .filter(name -> !name.contains("NOT_VERIFIED") && !name.contains("unit verdict"))
                .toList();
    }

    private void shows(String job, String heading, String cause) throws IOException {
        assertThat(scratch.resolve(job).resolve("summary.md")).content().contains(heading, cause);
        assertThat(scratch.resolve(job).resolve("junit.xml")).content().contains("<error type=\"ABORTED\"", cause);
        assertThat(testNames(job)).containsExactlyInAnyOrderElementsOf(testNames);
        assertThat(Files.readAllLines(scratch.resolve(job + ".md")))
                .filteredOn(line -> line.startsWith("## "))
                .containsExactly("## PASS: `TLC5922 GOLDEN` (SIMULATED)", heading);
    }

    @Test
    void aSignalIsToldWhetherTheNightWasTestingOrWaitingForTheRig() throws Exception {
        try (BenchProcess holder = night("holder")) {
            holder.awaitOutput("PASS +off-state \\[gpio]");
            try (BenchProcess waiter = night("waiter")) {
                waiter.awaitOutput("Waiting for it");
                waiter.signal("INT");
                assertThat(waiter.status()).isEqualTo(130);
            }
            holder.signal("TERM");
            assertThat(holder.status()).isEqualTo(143);
        }
        shows("holder", "## ABORTED: `TLC5922 GOLDEN` (SIMULATED)", "Stopped by a signal");
        assertThat(scratch.resolve("holder").toFile().list())
                .containsExactlyInAnyOrder("junit.xml", "summary.md", "report.html", "measurements.csv", "trend.html");
        shows("waiter", "## ABORTED: nothing was tested", "before the test began");
    }

    @Test
    void aKilledNightLeavesNothingThatReadsAsAPass() throws IOException {
        try (BenchProcess bench = night("holder")) {
            bench.awaitOutput("PASS +off-state \\[gpio]");
            bench.kill();
        }
        shows("holder", "## ABORTED: no verdict", "was killed");
        assertThat(scratch.resolve("holder").toFile().list()).containsExactlyInAnyOrder("junit.xml", "summary.md");
    }
}
