package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hilbench.check.Checks;
import org.hilbench.check.Programs;
import org.hilbench.check.UnitUnderTest;
import org.hilbench.junit.AddedSuite;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Sleepers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A step's program under {@code bench run}. */
@EnabledOnOs(OS.LINUX)
public class ProgramsIT {
    @TempDir
    Path folder;

    /** The lot names the folder in which the program leaves its traces. */
    @BenchSuite(part = "TLC5922")
    public static class Hanging implements AddedSuite {
        @Step(id = "flash", name = "The flasher hangs")
        void flash(Programs programs, UnitUnderTest unit, Checks checks) {
            checks.equal("said", programs.run(new Sleepers(Path.of(unit.lot())).command()), "");
        }
    }

    @Test
    void aSimulationRunsNoProgramThatTheRigFileDoesNotList() throws IOException {
        Ran ran = Ran.bench(arguments("openocd"));

        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.out()).contains("A simulation does not run sh", "add \"sh\" to programsInSimulation");
        assertThat(folder.resolve("pids")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "TERM"})
    void aProgramDoesNotOutliveTheBench(String signal) throws Exception {
        Sleepers sleepers = new Sleepers(folder);
        try (BenchProcess bench = BenchProcess.start(folder, arguments("sh"))) {
            sleepers.awaitStart();
            bench.signal(signal);
            sleepers.awaitEnd();
        }
    }

    private Object[] arguments(String allowed) throws IOException {
        Path rig = Rigs.copy(
                "tlc5922", folder, "\"format\": 1,", "\"format\": 1, \"programsInSimulation\": [\"" + allowed + "\"],");
        Path classes = Extras.offer(folder, AddedSuite.class, Hanging.class);
        Path out = folder.resolve("out");
        return new Object[] {
            "run", "--sim", "--rig", rig, "--classpath", classes, "--plan", "flash", "--lot", folder, "--out", out
        };
    }
}
