package org.hilbench.station;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilbench.history.Entry;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.VoidUnits;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;

/**
 * The page's two lists: what the recent attempts count as now, and which units wait for a retest because a golden check
 * made them void. Both are read from the results folder, since another station can change either.
 */
final class Lists {
    private final Units units;

    /** The histories of the recent units, by serial. One is read again only when its unit has another record. */
    private final Map<String, Known> known = new HashMap<>();

    private Map<String, String> words = Map.of();
    private volatile List<String> voided = List.of();

    private record Known(int records, UnitHistory history) {}

    Lists(Units units) {
        this.units = units;
    }

    /** Returns the word for an attempt. A good golden check is no PASS, or its unit would be shipped. */
    static String word(UnitHistory history, Entry attempt) {
        Standing standing = history.standingOf(attempt);
        return attempt.setup().checksTheRig() && standing.status() == Standing.Status.PASSED
                ? "RIG OK"
                : standing.word();
    }

    /** Takes the history of an attempt that has just ended. Call it under the station's lock. */
    void add(UnitHistory history) {
        if (history.latest().setup().checksTheRig()) {
            // A miss changes the standing of other units.
            known.clear();
        }
        String serial = history.unit().serial();
        known.put(serial, new Known(records(serial), history));
    }

    /** Works out the word for each of these attempts. Call it under the station's lock. */
    void readRecent(List<Shift.Entry> recent) {
        known.keySet().retainAll(recent.stream().map(Shift.Entry::serial).toList());
        words = new LinkedHashMap<>();
        recent.forEach(row -> words.put(row.folder(), word(row)));
    }

    /** Returns the history of a recent unit, as it was last read. */
    Optional<UnitHistory> history(String serial) {
        return Optional.ofNullable(known.get(serial)).map(Known::history);
    }

    private String word(Shift.Entry row) {
        int records = records(row.serial());
        Known unit = known.get(row.serial());
        try {
            if (unit == null || unit.records() != records) {
                Path file =
                        units.results().folderOf(row.serial(), row.attempt()).resolve(ResultsFolder.RECORD);
                unit = new Known(records, UnitFolder.around(units.results(), RecordJson.read(file)));
                known.put(row.serial(), unit);
            }
            for (Entry each : unit.history().entries()) {
                if (each.attempt() == row.attempt()) {
                    return word(unit.history(), each);
                }
            }
        } catch (IOException | RuntimeException unreadable) {
            // No record may stop the test of another unit. A scan of its own unit names it.
        }
        return row.verdict().name();
    }

    private int records(String serial) {
        try {
            return units.results().recordFiles(serial).size();
        } catch (IOException | UncheckedIOException unreadable) {
            return 0;
        }
    }

    /** Reads the list of void units. It may be long, so call this outside the station's lock. */
    void readVoided() {
        try {
            voided = VoidUnits.awaitingRetest(units.results(), units.rig().partName(), units.simulated());
        } catch (IOException | RuntimeException unreadable) {
            // The last list stays until the next reading.
        }
    }

    /** Returns both lists for the page. The words are keyed by their attempts' folders. */
    Map<String, Object> describe() {
        return Map.of("standings", words, "voided", voided);
    }
}
