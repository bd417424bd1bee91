package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.record.Setup;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a station knows of its clock when it has no database to ask. */
class ClocksIT {
    @TempDir
    Path folder;

    private String run(String... wrapper) {
        try (BenchProcess run = BenchProcess.startUnder(
                List.of(wrapper),
                folder,
                "run",
                "--sim",
                "--rig",
                Rigs.copy("tlc5922", folder),
                "--out",
                folder.resolve("out"),
                "--plan",
                "off-state")) {
            assertThat(run.status()).as(run.output()).isZero();
            return run.output();
        }
    }

    /** The script stands in for systemd, which prints a boolean property as yes or no. */
    @ParameterizedTest
    @CsvSource({"echo yes, NTP", "echo no, UNKNOWN", "exit 1, UNKNOWN"})
    void aRecordSaysWhetherNtpHadSetTheClock(String answer, Setup.Clock expected) throws IOException {
        Path script = Files.writeString(folder.resolve("timedatectl"), "#!/bin/sh\n" + answer + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        run("env", "PATH=" + folder);
        assertThat(Ran.record(folder.resolve("out")).setup().clock()).isEqualTo(expected);
    }

    @Test
    void aClockThatLiesBeforeTheUnitsLastAttemptGetsAWarning() {
        Needs.require(Files.isExecutable(Path.of("/usr/bin/faketime")), "Debian's package faketime is not installed.");
        assertThat(run()).doesNotContain("clock is wrong");
        assertThat(run("env", "DONT_FAKE_MONOTONIC=1", "FAKETIME_FORCE_MONOTONIC_FIX=0", "faketime", "-f", "-1d"))
                .contains("clock is wrong");
    }
}
