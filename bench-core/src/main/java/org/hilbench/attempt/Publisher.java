package org.hilbench.attempt;

import java.io.IOException;
import java.util.function.Consumer;
import org.hilbench.input.IoErrors;
import org.hilbench.record.Journal;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.UnitReports;

/** Makes of a saved record what can be made again from it: its reports. A failure here is a warning, never a verdict. */
public final class Publisher {
    private final ResultsFolder results;
    private final Consumer<String> warnings;

    public Publisher(ResultsFolder results, Consumer<String> warnings) {
        this.results = results;
        this.warnings = warnings;
    }

    public ResultsFolder results() {
        return results;
    }

    /** Turns the attempts whose process died into ABORTED records, and publishes them. */
    public void recover() {
        try {
            Journal.recover(results, record -> {
                        publish(record);
                        warn("Recovered attempt " + record.attempt() + " on " + record.serial()
                                + " from an interrupted run: " + record.verdict() + ".");
                    })
                    .forEach(warnings);
        } catch (IOException e) {
            warn("Could not look for interrupted runs: " + IoErrors.describe(e) + ".");
        }
    }

    void publish(UnitRecord record) {
        UnitReports.write(record, results.folderOf(record)).forEach(warnings);
    }

    void warn(String sentence) {
        warnings.accept(sentence);
    }
}
