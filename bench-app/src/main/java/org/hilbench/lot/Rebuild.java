package org.hilbench.lot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hilbench.history.Entry;
import org.hilbench.history.GoldenChecks;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.UnitKey;
import org.hilbench.history.VoidUnits;
import org.hilbench.input.IoErrors;
import org.hilbench.publish.UnitReports;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.report.ReportFile;
import org.hilbench.report.junit.JunitXml;
import org.hilbench.store.StoredAttempt;

/**
 * The rebuilding of units' own reports from their records.
 *
 * @param attempts how many got new reports
 * @param units the units of those attempts
 * @param failures a sentence for each report that was not written
 */
public record Rebuild(int attempts, Set<UnitKey> units, List<String> failures) {
    private static final List<String> REPORTS =
            List.of(ReportFile.HTML, ReportFile.JUNIT, ReportFile.CSV, ReportFile.STDF);

    /**
     * Rebuilds the reports of all these lots' attempts, or only where one is missing, empty, older than the record
     * or of an earlier standing. It also brings the list of void units up to date.
     *
     * @param requested whether the user named the unit. Otherwise an attempt that kept only its record stays so.
     */
    public static Rebuild of(ResultsFolder results, List<Lot> lots, boolean all, boolean requested) {
        int attempts = 0;
        Set<UnitKey> units = new HashSet<>();
        List<String> failures = new ArrayList<>();
        for (Lot lot : lots) {
            for (StoredAttempt attempt : lot.attempts()) {
                Path folder = results.folderOf(attempt.serial(), attempt.attempt());
                UnitHistory history = lot.histories().of(attempt.unit());
                Entry entry = lot.histories().of(attempt);
                try {
                    if (entry.suspect()) {
                        VoidUnits.update(results, history);
                    }
                    if (entry.setup().checksTheRig() && entry.failedCheck() != null) {
                        GoldenChecks.noteMiss(results, entry.setup());
                    }
                    boolean wanted = UnitReports.awaitRequest(folder)
                            ? requested
                            : isStale(folder)
                                    || ((all
                                                    || !JunitXml.gives(
                                                            folder.resolve(ReportFile.JUNIT),
                                                            history.standingOf(entry)))
                                            && !mayHideAFailure(results, history, entry));
                    if (wanted) {
                        UnitReports.write(RecordJson.read(folder.resolve(ResultsFolder.RECORD)), history, folder)
                                .forEach(failure -> failures.add(folder + ": " + failure));
                        attempts++;
                        units.add(attempt.unit());
                    }
                } catch (IOException e) {
                    failures.add("The reports in " + folder + " were not rebuilt: " + IoErrors.describe(e) + ".");
                }
            }
        }
        return new Rebuild(attempts, units, failures);
    }

    /** A report that was written while a lost record could still be read knows better than one written now. */
    private static boolean mayHideAFailure(ResultsFolder results, UnitHistory history, Entry entry) throws IOException {
        return history.standingOf(entry).status() == Standing.Status.PASSED
                && !new UnitFolder(results, history.unit().serial())
                        .unread(history)
                        .isEmpty();
    }

    private static boolean isStale(Path folder) throws IOException {
        var recorded = Files.getLastModifiedTime(folder.resolve(ResultsFolder.RECORD));
        for (String name : REPORTS) {
            try {
                // Reports are not synced, so a power cut can leave them empty.
                BasicFileAttributes report = Files.readAttributes(folder.resolve(name), BasicFileAttributes.class);
                if (!report.isRegularFile()
                        || report.size() == 0
                        || report.lastModifiedTime().compareTo(recorded) < 0) {
                    return true;
                }
            } catch (NoSuchFileException missing) {
                return true;
            }
        }
        return false;
    }
}
