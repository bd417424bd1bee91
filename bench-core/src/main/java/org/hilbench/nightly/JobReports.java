package org.hilbench.nightly;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.UnitReports;
import org.jspecify.annotations.Nullable;

/** What a CI job shows of a run: the trend page, the summary, and a folder with this run's reports alone. */
public final class JobReports {
    private static final String TREND = "trend.html";
    private static final String SUMMARY = "summary.md";
    private static final List<String> COPIED = List.of(UnitReports.JUNIT, UnitReports.HTML, UnitReports.CSV, TREND);
    private static final int NIGHTS_SHOWN = 60;

    private final ResultsFolder results;
    private final @Nullable Path summary;
    private final @Nullable Path publish;
    private final Consumer<String> warnings;

    /** Either place may be left out. A report that cannot be written is a warning, never a verdict. */
    public JobReports(
            ResultsFolder results, @Nullable Path summary, @Nullable Path publish, Consumer<String> warnings) {
        this.results = results;
        this.summary = summary;
        this.publish = publish;
        this.warnings = warnings;
    }

    /**
     * Removes the last run's published reports, which a job whose run never starts would otherwise show as tonight's.
     *
     * @throws InputException if a place cannot be written
     */
    public void prepare() {
        try {
            if (publish != null) {
                Files.createDirectories(publish);
                if (Files.exists(publish.resolve(ResultsFolder.RECORD))
                        || (Files.exists(results.root()) && Files.isSameFile(publish, results.root()))) {
                    throw new InputException("--publish " + publish
                            + " holds results, and its reports would be replaced. Name a folder of its own.");
                }
                for (String name : COPIED) {
                    Files.deleteIfExists(publish.resolve(name));
                }
                Files.deleteIfExists(publish.resolve(SUMMARY));
            }
            append("");
        } catch (IOException e) {
            throw new InputException("Cannot write to --publish or --summary: " + IoErrors.describe(e)
                    + ". Name a place that can be written.");
        }
    }

    /** Writes them for a finished run, and returns the trend page if there is one. */
    public Optional<Path> write(UnitRecord record, @Nullable Baseline baseline) {
        Path folder = results.folderOf(record);
        List<Night> nights = new ArrayList<>();
        if (baseline != null) {
            attempt(TREND, () -> {
                Baseline.Compared compared = baseline.compare(record);
                nights.addAll(compared.history().endingWith(record, NIGHTS_SHOWN));
                DurableFiles.write(
                        folder.resolve(TREND),
                        TrendHtml.render(record, compared.drift(), nights).getBytes(StandardCharsets.UTF_8));
            });
        }
        if (summary != null || publish != null) {
            summarize(Summary.of(record, nights.isEmpty() ? List.of(new Night(record, new HashMap<>())) : nights));
        }
        Path target = publish;
        for (String name : COPIED) {
            if (target != null && Files.exists(folder.resolve(name))) {
                attempt(
                        name,
                        () -> Files.copy(
                                folder.resolve(name), target.resolve(name), StandardCopyOption.REPLACE_EXISTING));
            }
        }
        return Optional.of(folder.resolve(TREND)).filter(Files::exists);
    }

    /** Says on the job's page why there is no record, such as a rig that never came free. */
    public void writeNoRun(String why) {
        summarize(Summary.ofNoRun(why));
    }

    private void summarize(String markdown) {
        attempt("The summary", () -> append(markdown));
        Path target = publish;
        if (target != null) {
            attempt(SUMMARY, () -> Files.writeString(target.resolve(SUMMARY), markdown));
        }
    }

    private void append(String markdown) throws IOException {
        if (summary != null) {
            Path parent = summary.toAbsolutePath().getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.writeString(summary, markdown, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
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
}
