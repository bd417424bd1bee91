package org.hilbench.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.input.IoErrors;
import org.hilbench.record.UnitRecord;

/** Writes the reports that lie beside a record. */
public final class UnitReports {
    public static final String HTML = "report.html";
    public static final String JUNIT = "junit.xml";
    public static final String CSV = "measurements.csv";
    public static final String STDF = "unit.stdf";

    private UnitReports() {}

    /**
     * Writes each report into the folder, whole or not at all. A writer that fails does not stop the others.
     *
     * @return one sentence for each report that was not written
     */
    public static List<String> write(UnitRecord record, Path folder) {
        List<String> problems = new ArrayList<>();
        // Each writer is named inside its lambda, so that one whose library is missing fails in its own turn.
        attempt(JUNIT, problems, () -> Draft.write(folder.resolve(JUNIT), record, JunitXml::write));
        attempt(STDF, problems, () -> LotStdf.write(record, folder.resolve(STDF)));
        attempt(CSV, problems, () -> Draft.write(folder.resolve(CSV), record, MeasurementsCsv::write));
        attempt(HTML, problems, () -> Draft.write(folder.resolve(HTML), record, UnitHtml::write));
        return List.copyOf(problems);
    }

    private interface Writing {
        void run() throws IOException;
    }

    private static void attempt(String name, List<String> problems, Writing writing) {
        try {
            writing.run();
        } catch (Exception | LinkageError | OutOfMemoryError e) {
            problems.add(name + " was not written: " + reason(name, e) + ".");
        }
    }

    private static String reason(String name, Throwable e) {
        if (e instanceof IOException io) {
            return IoErrors.describe(io);
        }
        if (e instanceof NoClassDefFoundError && (name.equals(HTML) || name.equals(CSV))) {
            String library = name.equals(HTML) ? "gg.jte:jte-runtime" : "org.apache.commons:commons-csv";
            return "it needs " + library + " on the class path";
        }
        return e.toString();
    }
}
