package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.hilbench.junit.LampRig;
import org.hilbench.port.RigFault;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trouble with the results folder, at the worst moments. */
class FilingTest {
    @TempDir
    Path scratch;

    private UnitRecord test(Progress progress) throws IOException {
        return LampRig.launch(scratch, TwoSteps.Good.class, progress);
    }

    private Path folder() {
        return scratch.resolve("out/units/SN/001");
    }

    /** Makes a folder, with something in it, where the attempt will want a file. */
    private Progress obstructing(String name) {
        return new Progress() {
            @Override
            public void stepEnded(StepRecord step) {
                folder().resolve(name).resolve("x").toFile().mkdirs();
            }
        };
    }

    @Test
    void theRecordIsOnDiskBeforeTheVerdictIsTold() throws IOException {
        List<UnitRecord> onDisk = new ArrayList<>();
        UnitRecord told = test(new Progress() {
            @Override
            public void finished(UnitRecord record) {
                onDisk.addAll(Results.records(scratch.resolve("out")));
            }
        });
        assertThat(told.verdict()).isEqualTo(Verdict.PASS);
        assertThat(onDisk).containsExactly(told);
    }

    @Test
    void aFolderThatCannotBeWrittenIsTheRigsFaultAndNothingIsPowered() throws IOException {
        Files.createFile(scratch.resolve("out"));
        LampRig.reset();
        assertThatThrownBy(() -> test(Progress.NONE))
                .isInstanceOf(RigFault.class)
                .hasMessageContainingAll("Cannot save results", "a file is in the way");
        assertThat(LampRig.board).isNull();
    }

    @Test
    void aGoodPartWhoseRecordCannotBeSavedIsAnErrorThenAndLater() throws IOException {
        UnitRecord told = test(obstructing("record.json"));
        assertThat(told.steps()).hasSize(2).allMatch(step -> step.verdict() == Verdict.PASS);
        assertThat(told.verdict()).isEqualTo(Verdict.ERROR);

        Files.delete(folder().resolve("record.json/x"));
        Files.delete(folder().resolve("record.json"));
        new Publisher(new ResultsFolder(scratch.resolve("out")), warning -> {}).recover();
        UnitRecord recovered = Results.record(scratch.resolve("out"));
        assertThat(recovered.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(recovered.steps()).isEqualTo(told.steps());
    }

    @Test
    void aReportThatFailsCostsNeitherTheVerdictNorTheOthers() throws IOException {
        assertThat(test(obstructing("junit.xml")).verdict()).isEqualTo(Verdict.PASS);
        assertThat(LampRig.WARNINGS).singleElement().asString().startsWith("junit.xml was not written");
        assertThat(List.of("record.json", "report.html", "measurements.csv", "unit.stdf"))
                .allSatisfy(name -> assertThat(folder().resolve(name)).isNotEmptyFile());
    }

    @Test
    void anAbortMakesTheRigSafeWhileTheAttemptIsHeldUp() throws Exception {
        AtomicReference<Attempt> attempt = new AtomicReference<>();
        AtomicBoolean safeWhileHeld = new AtomicBoolean();
        UnitRecord record = test(new Progress() {
            @Override
            public void started(Attempt begun, UnitRecord start) {
                attempt.set(begun);
            }

            /** The attempt holds its lock while it tells this, as it would on a stalled disk. */
            @Override
            public void stepEnded(StepRecord step) {
                Thread aborter = new Thread(() -> attempt.get().abort("Stop."));
                aborter.start();
                await().atMost(LampRig.PATIENCE).until(() -> aborter.getState() == Thread.State.BLOCKED);
                safeWhileHeld.set(LampRig.board.safe());
            }
        });
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.steps()).hasSize(1);
        assertThat(safeWhileHeld).isTrue();
    }
}
