package org.hilbench.station;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hilbench.history.Entry;
import org.hilbench.history.UnitHistory;
import org.hilbench.input.InputException;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What a station lets its operator do.
 *
 * @param serialPattern must match the whole of a serial
 * @param retestLimit how often a unit may be tested again after its first verdict
 * @param stopAfter this many units in a row that fail one check stop the station; 0 for never
 * @param rescanDelay for this long after a verdict, the same serial is taken for a double scan
 * @param unmarked whether the start button may test a unit that has no serial
 * @param technicianCode clears a stop; none if anybody may
 * @param caseCounts whether serials that differ only in letter case are different units
 * @param golden when the rig must be checked with a golden unit; none for never
 */
public record Rules(
        @Nullable Pattern serialPattern,
        int retestLimit,
        int stopAfter,
        Duration rescanDelay,
        boolean unmarked,
        @Nullable String technicianCode,
        boolean caseCounts,
        @Nullable GoldenSchedule golden) {
    /** Rules with no golden unit, under which letter case makes no new unit. */
    public Rules(
            @Nullable Pattern serialPattern,
            int retestLimit,
            int stopAfter,
            Duration rescanDelay,
            boolean unmarked,
            @Nullable String technicianCode) {
        this(serialPattern, retestLimit, stopAfter, rescanDelay, unmarked, technicianCode, false, null);
    }

    boolean isGolden(String serial) {
        return golden != null && golden.serial().equals(serial);
    }

    void requireSerial(String serial) {
        if (serial.isEmpty()) {
            throw new InputException("The scan was empty. Scan again.");
        }
        if (serialPattern != null
                && !isGolden(serial)
                && !serialPattern.matcher(serial).matches()) {
            throw new InputException("This is not a serial of this product. Scan the unit's own label.");
        }
    }

    void requireRetestAllowed(UnitHistory history) {
        if (history.tries() > retestLimit) {
            throw new InputException("Retest limit reached: " + past(history)
                    + (history.finalStatus() == null
                            ? ". The part has no verdict: do not scrap it. Call a technician."
                            : ". Set the unit aside for the quality engineer."));
        }
    }

    /** Returns what the operator is told of a retest, or null if this is none. */
    @Nullable
    String retestNotice(UnitHistory history) {
        return history.tries() == 0
                ? null
                : "Retest " + history.tries() + " of " + retestLimit + ": already " + past(history) + ".";
    }

    /** Returns what the station adds to the advice on the history's latest attempt. It may be nothing. */
    String action(UnitHistory history) {
        Entry latest = history.latest();
        if (latest.stated() == Verdict.ERROR) {
            return "Call a technician.";
        }
        if (latest.status() != Verdict.FAIL || !latest.counts()) {
            return "";
        }
        if (history.tries() > retestLimit) {
            return "It has no retest left: set it aside for the quality engineer.";
        }
        return history.standing().advisesReseating() ? "" : "Put it in the reject bin.";
    }

    /** Such as {@code tested 2 times, last FAIL}. */
    private static String past(UnitHistory history) {
        long verdicts = history.entries().stream().filter(Entry::counts).count();
        List<String> parts = new ArrayList<>();
        if (verdicts > 0) {
            parts.add("tested " + times(verdicts) + ", last " + history.finalStatus());
        }
        if (history.tries() > verdicts) {
            parts.add("cut short " + times(history.doubts()) + " after a reading outside its limits");
        }
        return String.join(", and ", parts);
    }

    private static String times(long count) {
        return count == 1 ? "once" : count + " times";
    }

    void requireTechnician(String code) {
        if (technicianCode != null && !Access.same(technicianCode, code)) {
            throw new InputException("That is not the technician's code.");
        }
    }
}
