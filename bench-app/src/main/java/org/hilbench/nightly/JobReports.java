package org.hilbench.nightly;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Plan;
import org.hilbench.history.UnitFolder;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.record.Attachment;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.ReportFile;
import org.hilbench.report.junit.JunitXml;
import org.jspecify.annotations.Nullable;

/**
 * What a CI job shows of a run: the trend page, the summary, and a folder with this run's reports alone.
 *
 * <p>A run can be killed at any moment, so the summary and the JUnit XML say from its start that it has no verdict. The
 * record replaces that, or else the reason why there is none. A signal makes shutdown hooks call in beside the run's own
 * thread, and in any order.
 */
public final class JobReports implements AutoCloseable {
    private static final String TREND = "trend.html";
    private static final String SUMMARY = "summary.md";
    private static final List<String> COPIED = List.of(ReportFile.JUNIT, ReportFile.HTML, ReportFile.CSV);
    private static final int NIGHTS_SHOWN = 60;
    private static final String NO_VERDICT = "no verdict";
    private static final String NOT_TESTED = "nothing was tested";

    private final ResultsFolder results;
    private final Consumer<String> warnings;
    private final Thread onSignal = new Thread(this::stop, "bench-job-reports");
    private @Nullable SummaryFile summary;
    private @Nullable Path publish;

    /** The unit that the JUnit XML names. Until the input files have been read, only the command is known. */
    private JunitXml.Subject subject = new JunitXml.Subject("bench", "run", false);

    private List<String> planned = List.of();
    private boolean awaitingRecord;
    private boolean testing;
    private boolean stopping;

    /** A report that cannot be written is a warning, never a verdict. */
    public JobReports(ResultsFolder results, Consumer<String> warnings) {
        this.results = results;
        this.warnings = warnings;
    }

    /**
     * Replaces the last run's reports with word that this run has no verdict yet. Either place may be left out.
     *
     * @throws InputException if a place cannot be written. The other can still be told so by {@link #failed}.
     */
    public synchronized void open(@Nullable Path summaryFile, @Nullable Path publishFolder) {
        try {
            Runtime.getRuntime().addShutdownHook(onSignal);
        } catch (IllegalStateException signalCameFirst) {
            // The word written below stands, as it does after a kill.
        }
        try {
            try {
                publish = publishFolder == null ? null : emptied(publishFolder);
            } finally {
                summary = summaryFile == null ? null : new SummaryFile(summaryFile);
            }
        } catch (IOException e) {
            throw new InputException("Cannot write to --publish or --summary: " + IoErrors.describe(e)
                    + ". Name a place that can be written.");
        } finally {
            awaitRecord();
        }
    }

    private Path emptied(Path folder) throws IOException {
        Files.createDirectories(folder);
        if (Files.exists(folder.resolve(ResultsFolder.RECORD))
                || (Files.exists(results.root()) && Files.isSameFile(folder, results.root()))) {
            throw new InputException("--publish " + folder
                    + " holds results, and its reports would be replaced. Name a folder of its own.");
        }
        for (String name : COPIED) {
            Files.deleteIfExists(folder.resolve(name));
        }
        Files.deleteIfExists(folder.resolve(TREND));
        Files.deleteIfExists(folder.resolve(SUMMARY));
        if (Files.isDirectory(folder.resolve(Attachment.FOLDER))) {
            try (DirectoryStream<Path> old =
                    Files.newDirectoryStream(folder.resolve(Attachment.FOLDER), Attachment.GLOB)) {
                for (Path file : old) {
                    Files.delete(file);
                }
            }
        }
        return folder;
    }

    /** Names the unit that comes next, so that a night without a record has the same test names as any other. */
    public synchronized void expect(Job job, Insertion unit) {
        if (!stopping) {
            subject = new JunitXml.Subject(job.rig().partName(), unit.serial(), unit.simulated() != null);
            planned = job.plan().runs().stream().map(Plan.Run::label).toList();
            testing = false;
            awaitRecord();
        }
    }

    private void awaitRecord() {
        awaitingRecord = true;
        withoutRecord(
                Verdict.ABORTED,
                NO_VERDICT,
                "The run was killed, or is still under way. The results folder keeps the steps that it finished.",
                false);
    }

    /** Notes that the attempt has begun. From here on a signal ends it with a record. */
    public synchronized void started() {
        testing = true;
    }

    /** Writes the reports of a finished attempt, and returns the trend page if there is one. */
    public synchronized Optional<Path> write(UnitRecord record, @Nullable Baseline baseline) {
        awaitingRecord = false;
        Path folder = results.folderOf(record);
        List<Night> alone =
                summary == null && publish == null ? List.of() : List.of(new Night(record, new HashMap<>()));
        // The verdict goes out before the earlier nights are read: a CI server that stops a job soon kills it.
        summarize(record, alone, false);
        if (!Files.exists(folder.resolve(ReportFile.JUNIT))) {
            junitWithoutRecord(
                    record.verdict().and(Verdict.ERROR),
                    "The attempt ended as " + record.verdict() + ", and its reports were not written. "
                            + Optional.ofNullable(record.cause()).orElse(""));
        }
        COPIED.forEach(name -> copy(folder.resolve(name)));
        record.steps().stream()
                .flatMap(step -> step.attachments().stream())
                .map(Attachment::file)
                .forEach(file -> publish(file, () -> Files.readAllBytes(folder.resolve(file))));
        List<Night> nights = baseline == null ? alone : trend(record, baseline).orElse(alone);
        copy(folder.resolve(TREND));
        summarize(record, nights, true);
        return Optional.of(folder.resolve(TREND)).filter(Files::exists);
    }

    /** Writes the trend page beside the record, and returns the nights that it shows. */
    private Optional<List<Night>> trend(UnitRecord record, Baseline baseline) {
        try {
            Baseline.Compared compared = baseline.compare(record);
            List<Night> nights = compared.earlier().endingWith(record, NIGHTS_SHOWN);
            attempt(
                    TREND,
                    () -> DurableFiles.write(
                            results.folderOf(record).resolve(TREND),
                            TrendHtml.render(record, compared.comparison(), nights)
                                    .getBytes(StandardCharsets.UTF_8)));
            return Optional.of(nights);
        } catch (RuntimeException e) {
            warnings.accept(TREND + " was not written: " + e);
            return Optional.empty();
        }
    }

    /** Says why there is no record, such as a rig that never came free. Does nothing if there is one. */
    public synchronized void failed(String why) {
        if (awaitingRecord && !stopping) {
            awaitingRecord = false;
            withoutRecord(Verdict.ERROR, testing ? NO_VERDICT : NOT_TESTED, why, true);
        }
    }

    /** Answers a signal. The JVM halts once its hooks have returned, so this also waits for a write that is under way. */
    private synchronized void stop() {
        stopping = true;
        if (awaitingRecord && !testing) {
            // An attempt may be entering its journal just now. Its record then replaces this.
            withoutRecord(Verdict.ABORTED, NOT_TESTED, "Stopped by a signal before the test began.", false);
        }
    }

    private void withoutRecord(Verdict verdict, String heading, String why, boolean last) {
        summarize(Summary.withoutRecord(verdict, heading, why), last);
        junitWithoutRecord(verdict, why);
    }

    private void junitWithoutRecord(Verdict verdict, String why) {
        publish(ReportFile.JUNIT, () -> JunitXml.withoutRecord(subject, planned, verdict, why));
    }

    private void summarize(UnitRecord record, List<Night> nights, boolean last) {
        if (summary != null || publish != null) {
            summarize(Summary.of(record, UnitFolder.endingWith(results, record).standing(), nights), last);
        }
    }

    private void summarize(String markdown, boolean last) {
        SummaryFile file = summary;
        if (file != null) {
            attempt("The summary", last ? () -> file.keep(markdown) : () -> file.draft(markdown));
        }
        publish(SUMMARY, () -> markdown.getBytes(StandardCharsets.UTF_8));
    }

    private void copy(Path report) {
        if (Files.exists(report)) {
            publish(report.getFileName().toString(), () -> Files.readAllBytes(report));
        }
    }

    /** Replaces a published file in one move, so that a kill leaves no half of it. */
    private void publish(String name, Content content) {
        Path folder = publish;
        if (folder != null) {
            attempt(name, () -> DurableFiles.write(folder.resolve(name), content.get()));
        }
    }

    private interface Content {
        byte[] get() throws IOException;
    }

    private interface Writing {
        void run() throws IOException;
    }

    private void attempt(String name, Writing writing) {
        try {
            writing.run();
        } catch (IOException e) {
            warnings.accept(name + " was not written: " + IoErrors.describe(e) + ".");
        } catch (RuntimeException e) {
            warnings.accept(name + " was not written: " + e);
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException alreadyRunning) {
            // A signal has come, and the hook tells of it.
        }
    }
}
