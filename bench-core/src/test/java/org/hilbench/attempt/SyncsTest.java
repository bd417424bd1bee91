package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import jdk.jfr.Event;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.hilbench.junit.LampRig;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Results;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is on disk when. Flight Recorder lists the real syncs, in order with what the attempt shows. */
class SyncsTest {
    private static final String TIMER = "timer syncs the journal";
    private static final String JOURNAL = "sync journal";

    @TempDir
    Path scratch;

    private final Recording recording = new Recording();

    static class Shown extends Event {
        String what;
    }

    @BeforeEach
    void record() {
        recording.enable("jdk.FileForce").withThreshold(Duration.ZERO).withoutStackTrace();
        recording.start();
    }

    @AfterEach
    void stop() {
        recording.close();
    }

    private UnitRecord test(Class<?> suite, Consumer<StepRecord> afterStep) throws IOException {
        return LampRig.launch(scratch, suite, new Progress() {
            @Override
            public void stepEnded(StepRecord step) {
                show("step " + step.verdict());
                afterStep.accept(step);
            }

            @Override
            public void finished(UnitRecord record) {
                show("unit " + record.verdict());
            }
        });
    }

    private Publisher publisher(String folder) {
        return new Publisher(new ResultsFolder(scratch.resolve(folder)), warning -> {});
    }

    private static void show(String what) {
        Shown event = new Shown();
        event.what = what;
        event.commit();
    }

    /** Returns the syncs and what was shown, in the order in which they ended. */
    private List<String> events() throws IOException {
        Path file = scratch.resolve("events.jfr");
        recording.dump(file);
        return RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.hasField("what")
                        || String.valueOf(event.getString("path")).startsWith(scratch.toString()))
                .sorted(Comparator.comparing(RecordedEvent::getEndTime))
                .map(SyncsTest::describe)
                .toList();
    }

    private static String describe(RecordedEvent event) {
        if (event.hasField("what")) {
            return event.getString("what");
        }
        String name = Path.of(event.getString("path")).getFileName().toString();
        if (name.endsWith(".new")) {
            return event.getThread().getJavaName().equals("bench-journal") ? TIMER : JOURNAL;
        }
        return name.endsWith(".tmp") ? "sync record" : "sync folder " + name;
    }

    @Test
    void stepsThatPassWaitForNoSyncAndAPassIsOnDiskBeforeItIsShown() throws IOException {
        test(TwoSteps.Good.class, step -> {});

        assertThat(events())
                .filteredOn(event -> !event.equals(TIMER))
                .endsWith(
                        "sync folder SN",
                        "sync folder out",
                        JOURNAL,
                        "sync folder journals",
                        "step PASS",
                        "step PASS",
                        "sync record",
                        "sync folder 001",
                        "unit PASS");
    }

    @Test
    void aFailedStepIsOnDiskBeforeItIsShown() throws IOException {
        test(TwoSteps.Bad.class, step -> {});

        assertThat(events().stream().map(event -> event.equals(TIMER) ? JOURNAL : event))
                .containsSequence("sync folder journals", JOURNAL, "step FAIL", JOURNAL, "step FAIL");
    }

    @Test
    void aPassedStepIsSyncedThoughNothingFollowsIt() throws IOException {
        List<StepRecord> ended = new ArrayList<>();
        UnitRecord record = test(TwoSteps.Good.class, step -> {
            ended.add(step);
            await().atMost(LampRig.PATIENCE)
                    .until(() -> events().stream().filter(TIMER::equals).count() == ended.size());
        });

        assertThat(ended).hasSize(2);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
    }

    /** SIGKILL leaves what the system has been handed, which is what another reader of the file sees. */
    @Test
    void aStepThatWasShownSurvivesAKill() throws IOException {
        List<StepRecord> ended = new ArrayList<>();
        test(TwoSteps.Good.class, step -> {
            ended.add(step);
            try {
                Path journal =
                        ResultsFolder.children(scratch.resolve("out/journals")).get(0);
                Files.copy(
                        journal,
                        Files.createDirectories(scratch.resolve(ended.size() + "/journals"))
                                .resolve(journal.getFileName()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });

        assertThat(ended).hasSize(2);
        for (int steps = 1; steps <= ended.size(); steps++) {
            publisher(String.valueOf(steps)).recover();
            assertThat(Results.record(scratch.resolve(String.valueOf(steps))).steps())
                    .isEqualTo(ended.subList(0, steps));
        }
    }
}
