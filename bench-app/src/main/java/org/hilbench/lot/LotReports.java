package org.hilbench.lot;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.input.IoErrors;
import org.hilbench.publish.UnitReports;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Size;
import org.hilbench.record.Verdict;
import org.hilbench.report.ReportFile;
import org.hilbench.report.page.Pages;
import org.hilbench.report.page.Table;
import org.hilbench.report.stdf.LotStdf;
import org.hilbench.store.Archive;
import org.hilbench.store.StoredAttempt;

/** Writes each lot's page and STDF file below {@code lots/}, and the page that lists them. */
public final class LotReports {
    /** The name of the page that lists the lots. */
    public static final String OVERVIEW = "lot-report.html";

    private static final String FOLDER = "lots";

    private final ResultsFolder out;
    private final Selection selection;
    private final boolean central;

    /**
     * What was written for one lot.
     *
     * @param failures a sentence for each of its files that was not
     */
    public record Written(Lot lot, Path page, Path stdf, List<String> failures) {}

    /** Prepares to write into a folder, from its own index or, with {@code central}, from the database. */
    public LotReports(ResultsFolder out, Selection selection, boolean central) {
        this.out = out;
        this.selection = selection;
        this.central = central;
    }

    /**
     * Writes the files; none if nothing is selected. Looking up one serial leaves the list of lots as it is.
     *
     * @param leftOut a sentence for each record that could not be read, which the pages own up to
     */
    public List<Written> write(Archive archive, List<String> leftOut) throws IOException {
        List<Lot> lots = Lot.of(archive, selection);
        if (lots.isEmpty()) {
            return List.of();
        }
        Files.createDirectories(out.root().resolve(FOLDER));
        List<String> warnings = new ArrayList<>(leftOut);
        if (!selection.fileSuffix().isEmpty()) {
            warnings.add(0, "This is a part of the lot: " + selection.describe() + ".");
        }
        List<Written> written = new ArrayList<>();
        for (Lot lot : lots) {
            written.add(write(archive, lot, warnings));
        }
        if (selection.filter().serial() == null) {
            save(out.root().resolve(OVERVIEW), overview(lots, leftOut));
        }
        return written;
    }

    private Written write(Archive archive, Lot lot, List<String> warnings) {
        Written files = new Written(
                lot, out.root().resolve(path(lot, ".html")), out.root().resolve(path(lot, ".stdf")), new ArrayList<>());
        try {
            writePage(archive, lot, warnings, files.page);
        } catch (IOException | OutOfMemoryError e) {
            files.failures.add(notWritten(files.page, e));
        }
        try (LotStdf stdf = LotStdf.create(
                files.stdf,
                lot.attempts().stream().map(each -> lot.histories().of(each).setup()))) {
            archive.outlines(lot.attempts(), outline -> stdf.add(outline, lot.counted(outline.id())));
            stdf.finish();
        } catch (IOException | OutOfMemoryError e) {
            files.failures.add(notWritten(files.stdf, e));
        }
        return files;
    }

    private void writePage(Archive archive, Lot lot, List<String> warnings, Path file) throws IOException {
        LotStatistics statistics = LotStatistics.of(archive, lot);
        List<String> all =
                Stream.concat(warnings.stream(), statistics.leftOut().stream()).toList();
        LotPage page = LotHtml.page(lot, statistics, SiteComparison.of(archive, lot), all, central ? null : this::link);
        try (ReportFile draft = new ReportFile(file)) {
            Pages.write("lot/report.jte", page, draft.stream());
            draft.publish();
        }
    }

    /** A lot that is too large for the heap must not cost the other lots their reports. */
    private static String notWritten(Path file, Throwable e) {
        return file + " was not written: "
                + (e instanceof IOException io
                        ? IoErrors.describe(io)
                        : "the lot is too large. To report on it, " + Size.cure())
                + ".";
    }

    private String overview(List<Lot> lots, List<String> leftOut) {
        List<Table.Column> columns = Stream.concat(
                        Stream.of(Table.text("Lot"), Table.text("Source")),
                        Stream.of("Units", "First-pass yield", "Final yield", "Errors", "Aborts")
                                .map(Table::number))
                .toList();
        List<Table.Row> rows = lots.stream()
                .map(lot -> Table.row(
                        lot.key().title(),
                        lot.key().simulated() ? "SIMULATED" : "real parts",
                        Integer.toString(lot.yields().units()),
                        lot.yields().firstPassPercent(),
                        lot.yields().finalPercent(),
                        Long.toString(lot.count(Verdict.ERROR)),
                        Long.toString(lot.count(Verdict.ABORTED))))
                .toList();
        String scope = "From " + (central ? "the central database" : "this results folder")
                + (selection.describe().isEmpty() ? "." : ", only " + selection.describe() + ".");
        return Pages.render(
                "lot/overview.jte",
                new LotPage.Overview(
                        scope,
                        lots.stream().allMatch(lot -> lot.key().simulated()),
                        leftOut,
                        new Table.Links(
                                new Table(columns, rows, ""),
                                lots.stream().map(lot -> path(lot, ".html")).toList())));
    }

    private String path(Lot lot, String ending) {
        return FOLDER + "/" + lot.key().fileName() + (central ? ".central" : "") + selection.fileSuffix() + ending;
    }

    private String link(StoredAttempt attempt) {
        Path folder = out.folderOf(attempt.serial(), attempt.attempt());
        boolean recordOnly =
                UnitReports.awaitRequest(folder) && selection.filter().serial() == null;
        return "../" + out.root().relativize(folder).toString().replace(File.separatorChar, '/') + "/"
                + (recordOnly ? ResultsFolder.RECORD : ReportFile.HTML);
    }

    private static void save(Path file, String page) throws IOException {
        DurableFiles.write(file, page.getBytes(StandardCharsets.UTF_8));
    }
}
