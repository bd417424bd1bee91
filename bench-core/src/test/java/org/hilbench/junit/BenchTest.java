package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.testkit.engine.EventConditions.finishedWithFailure;
import static org.junit.platform.testkit.engine.TestExecutionResultConditions.message;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hilbench.attempt.Progress;
import org.hilbench.check.Checks;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A command, JUnit and work without a unit all take the same lock, and all leave the rig safe and free. */
class BenchTest {
    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class Passes {
        @Step(id = "lit", name = "Passes")
        void lit(Checks checks) {
            checks.equal("one", 1, 1);
        }
    }

    private <T> T whilePowered(Function<Rig, T> work) throws IOException {
        Path file = LampRig.rig(folder);
        return LampRig.installed(
                folder, () -> Bench.whilePowered(RigSetup.load(file), null, Duration.ZERO, warning -> {}, work));
    }

    @Test
    void workThatThrowsLeavesTheRigSafeAndFree() throws IOException {
        assertThatThrownBy(() -> whilePowered(rig -> {
                    rig.host().output(4, false).set(true);
                    throw new IllegalStateException("The work broke.");
                }))
                .hasMessage("The work broke.");
        assertThat(LampRig.board.safe()).isTrue();
        assertThat(LampRig.launch(folder, Passes.class, Progress.NONE).verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void junitIsKeptOutOfAPoweredRig() throws IOException {
        whilePowered(rig -> assertDoesNotThrow(() -> LampRig.run(folder, Map.of(), selectClass(Passes.class))))
                .allEvents()
                .assertThatEvents()
                .haveAtLeastOne(finishedWithFailure(message(text -> text.contains("is in use by this process"))));
        assertThat(Results.records(folder.resolve("out"))).isEmpty();
    }

    @Test
    void anAttemptKeepsOtherWorkOut() throws IOException {
        List<Throwable> refusals = new ArrayList<>();
        UnitRecord record = LampRig.launch(
                folder, Passes.class, attempt -> refusals.add(catchThrowable(() -> whilePowered(Rig::seconds))));
        assertThat(refusals.get(0)).hasMessageContaining("is in use by this process");
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
    }
}
