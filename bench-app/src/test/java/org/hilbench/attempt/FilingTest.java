package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.junit.Bench;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trouble with the results folder, at the worst moments. */
class FilingTest {
    @TempDir
    Path scratch;

    private final List<String> warnings = new ArrayList<>();

    private Publisher publisher() {
        return new Publisher(new ResultsFolder(scratch.resolve("out")), warnings::add);
    }

    private UnitRecord test(Progress progress) {
        Job job = Bench.load(Rigs.copy("tlc5922", scratch), "full-scale", null);
        Insertion unit =
                new Insertion("SN", "here", null, null, new Insertion.Simulated(1, null, List.of(), false, null));
        try (Bench bench = Bench.open(job, true, publisher(), Duration.ZERO, warnings::add)) {
            return bench.test(unit, progress);
        }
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
    void theRecordIsOnDiskBeforeTheVerdictIsTold() {
        List<UnitRecord> onDisk = new ArrayList<>();
        UnitRecord told = test(new Progress() {
            @Override
            public void finished(UnitRecord record) {
                onDisk.addAll(Ran.records(scratch.resolve("out")));
            }
        });
        assertThat(told.verdict()).isEqualTo(Verdict.PASS);
        assertThat(onDisk).containsExactly(told);
    }

    @Test
    void aFolderThatCannotBeWrittenGivesErrorBeforeAnyStep() throws IOException {
        Path file = Files.createFile(scratch.resolve("in-the-way"));
        Ran ran = Ran.simulate(Rigs.copy("tlc5922", scratch), file.resolve("out"));

        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.err()).contains("ERROR: Cannot save results", "a file is in the way");
        assertThat(ran.out()).doesNotContain("PASS");
    }

    @Test
    void aGoodPartWhoseRecordCannotBeSavedIsAnErrorThenAndLater() throws IOException {
        UnitRecord told = test(obstructing("record.json"));
        assertThat(told.steps()).hasSize(2).allMatch(step -> step.verdict() == Verdict.PASS);
        assertThat(told.verdict()).isEqualTo(Verdict.ERROR);

        Files.delete(folder().resolve("record.json/x"));
        Files.delete(folder().resolve("record.json"));
        publisher().recover();
        UnitRecord recovered = Ran.record(scratch.resolve("out"));
        assertThat(recovered.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(recovered.steps()).isEqualTo(told.steps());
    }

    @Test
    void aReportThatFailsCostsNeitherTheVerdictNorTheOthers() {
        assertThat(test(obstructing("junit.xml")).verdict()).isEqualTo(Verdict.PASS);
        assertThat(warnings).singleElement().asString().startsWith("junit.xml was not written");
        assertThat(List.of("record.json", "report.html", "measurements.csv", "unit.stdf"))
                .allSatisfy(name -> assertThat(folder().resolve(name)).isNotEmptyFile());
    }

    @Test
    void anAbortMakesTheRigSafeWhileTheAttemptIsHeldUp() throws Exception {
        Path trace = scratch.resolve("pins.vcd");
        Job job = Bench.load(Rigs.copy("tlc5922", scratch), "full-scale", null);
        Insertion unit =
                new Insertion("SN", "here", null, null, new Insertion.Simulated(1, null, List.of(), false, trace));
        Attempt attempt = Attempt.begin(job, unit, publisher(), Progress.NONE);
        Thread aborter = new Thread(() -> attempt.abort("Stop."));
        long whileHeld;
        // As a stalled disk would hold it. The simulator writes out its trace when the rig has been made safe.
        synchronized (attempt) {
            aborter.start();
            await().atMost(BenchProcess.PATIENCE).until(() -> aborter.getState() == Thread.State.BLOCKED);
            whileHeld = Files.size(trace);
        }
        aborter.join();
        assertThat(attempt.finish().verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(whileHeld).isPositive().isEqualTo(Files.size(trace));
    }
}
