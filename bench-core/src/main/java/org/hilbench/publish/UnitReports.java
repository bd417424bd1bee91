package org.hilbench.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hilbench.history.Entry;
import org.hilbench.history.LotShare;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.input.IoErrors;
import org.hilbench.record.LargeRecords;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.ReportFile;
import org.hilbench.report.csv.MeasurementsCsv;
import org.hilbench.report.html.UnitHtml;
import org.hilbench.report.junit.JunitXml;
import org.hilbench.report.stdf.LotStdf;

/** Writes the reports that lie beside a record. */
public final class UnitReports {
    /**
     * An empty file that stands in for the reports until someone asks for them. It also shows that the folder had a
     * record, should that be lost.
     */
    private static final String ON_REQUEST = "reports-on-request";

    private UnitReports() {}

    /** Leaves the reports of a new attempt until someone asks for them, and returns a sentence if that fails. */
    static List<String> defer(Path folder) {
        List<String> problems = new ArrayList<>();
        tryTo(ON_REQUEST, problems, () -> Files.write(folder.resolve(ON_REQUEST), new byte[0]));
        return problems;
    }

    /** Whether the attempt with this folder kept only its record, and nobody has asked for its reports yet. */
    public static boolean awaitRequest(Path folder) {
        return Files.exists(folder.resolve(ON_REQUEST));
    }

    /**
     * Writes the reports of an attempt that kept only its record. Does nothing for any other.
     *
     * @return one sentence for each report that was not written
     */
    public static List<String> request(ResultsFolder results, Path folder) throws IOException {
        if (!awaitRequest(folder)) {
            return List.of();
        }
        UnitRecord record = RecordJson.read(folder.resolve(ResultsFolder.RECORD));
        return write(record, UnitFolder.around(results, record), folder);
    }

    /** Writes each report into the folder, whole or not at all. A writer that fails does not stop the others.
     *
     * @param history the unit's, which decides what the attempt counts as
     * @return one sentence for each report that was not written
     */
    public static List<String> write(UnitRecord record, UnitHistory history, Path folder) {
        LargeRecords.Turn turn = LargeRecords.turnFor(folder.resolve(ResultsFolder.RECORD));
        try (turn) {
            return writeEach(record, history, folder);
        }
    }

    private static List<String> writeEach(UnitRecord record, UnitHistory history, Path folder) {
        LotShare.Counted counted = history.counted(history.entry(record.id()));
        Standing standing = counted.standing();
        List<String> problems = new ArrayList<>();
        tryTo(ReportFile.STDF, problems, () -> LotStdf.write(record, counted, folder.resolve(ReportFile.STDF)));
        Map<String, ReportFile.Format> formats = new LinkedHashMap<>();
        formats.put(ReportFile.CSV, (same, out) -> MeasurementsCsv.write(List.of(record), only -> standing, out));
        formats.put(ReportFile.HTML, (same, out) -> UnitHtml.write(record, history, other -> link(folder, other), out));
        // Last, since bench report takes it as the sign that all give the present standing.
        formats.put(ReportFile.JUNIT, (same, out) -> JunitXml.write(record, standing, out));
        formats.forEach(
                (name, format) -> tryTo(name, problems, () -> ReportFile.write(folder.resolve(name), record, format)));
        if (problems.isEmpty()) {
            tryTo(ON_REQUEST, problems, () -> Files.deleteIfExists(folder.resolve(ON_REQUEST)));
        }
        return List.copyOf(problems);
    }

    private static String link(Path folder, Entry other) {
        String name = String.format(Locale.ROOT, "%03d", other.attempt());
        return "../" + name + "/"
                + (awaitRequest(folder.resolveSibling(name)) ? ResultsFolder.RECORD : ReportFile.HTML);
    }

    private interface Writing {
        void run() throws IOException;
    }

    private static void tryTo(String name, List<String> problems, Writing writing) {
        try {
            writing.run();
        } catch (Exception | LinkageError | OutOfMemoryError e) {
            problems.add(name + " was not written: " + (e instanceof IOException io ? IoErrors.describe(io) : e) + ".");
        }
    }
}
