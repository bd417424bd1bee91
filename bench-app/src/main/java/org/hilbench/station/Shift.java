package org.hilbench.station;

import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbench.history.UnitHistory;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Text;
import org.jspecify.annotations.Nullable;

/**
 * All that a station remembers across a restart. Its size does not grow with the number of units.
 *
 * @param streaks for each check that the last judged unit failed, how many units in a row have
 * @param streakUnits the serials of each streak, so that a retest adds nothing to it. Format 1 has none.
 * @param stop why no unit may be tested until a technician has come
 * @param recent newest first
 * @param underWay an attempt that has begun and is not counted yet
 * @param checked absent until the shift has had a good golden check, or an attempt under one
 */
@JsonbPropertyOrder("format")
public record Shift(
        int format,
        Instant started,
        @Nullable String operator,
        @Nullable String lot,
        Counts counts,
        Map<String, Integer> streaks,
        Map<String, List<String>> streakUnits,
        @Nullable String stop,
        List<Entry> recent,
        @Nullable UnderWay underWay,
        @Nullable Checked checked) {
    static final int FORMAT = 2;
    private static final int MOST_RECENT = 12;

    /**
     * The shift's attempts, by what each counts as in its unit's history.
     *
     * @param units those that got their first PASS or FAIL here
     * @param firstPass those of them that passed
     */
    public record Counts(int units, int firstPass, int pass, int fail, int error, int aborted) {
        private static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);

        private Counts plus(Verdict verdict, boolean first) {
            int passed = verdict == Verdict.PASS ? 1 : 0;
            int failed = verdict == Verdict.FAIL ? 1 : 0;
            return new Counts(
                    units + (first ? passed + failed : 0),
                    firstPass + (first ? passed : 0),
                    pass + passed,
                    fail + failed,
                    error + (verdict == Verdict.ERROR ? 1 : 0),
                    aborted + (verdict == Verdict.ABORTED ? 1 : 0));
        }

        /** Returns these counts with each verdict that came after the earlier ones counted as an error. */
        private Counts voidSince(Counts earlier) {
            return new Counts(
                    earlier.units,
                    earlier.firstPass,
                    earlier.pass,
                    earlier.fail,
                    error + pass - earlier.pass + fail - earlier.fail,
                    aborted);
        }
    }

    /**
     * An attempt that has ended.
     *
     * @param folder of its reports, relative to the results folder
     * @param golden the good golden check that it followed; absent for a check itself
     */
    public record Entry(
            String serial,
            int attempt,
            Verdict verdict,
            Instant started,
            String folder,
            Setup.@Nullable Golden golden) {}

    /**
     * The last good golden check.
     *
     * @param counts as they stood then
     * @param due whether the rig needs another check, as it does after a stop
     */
    public record Checked(Setup.Golden last, Counts counts, boolean due) {}

    /**
     * An attempt that has begun.
     *
     * @param first whether the unit has had no PASS or FAIL before
     */
    public record UnderWay(String serial, int attempt, boolean first) {}

    public Shift {
        Objects.requireNonNull(counts);
        streaks = Collections.unmodifiableMap(new LinkedHashMap<>(streaks));
        streakUnits = new LinkedHashMap<>(Objects.requireNonNullElse(streakUnits, Map.of()));
        recent = List.copyOf(recent);
        format = Math.max(format, FORMAT);
    }

    static Shift first() {
        return new Shift(FORMAT, now(), null, null, Counts.NONE, Map.of(), Map.of(), null, List.of(), null, null);
    }

    /** The counts start again. A worn socket is as worn as before, so the streaks and the stop stay. */
    Shift next() {
        return new Shift(
                format, now(), operator, lot, Counts.NONE, streaks, streakUnits, stop, List.of(), underWay, null);
    }

    Shift with(@Nullable String newOperator, @Nullable String newLot) {
        return new Shift(
                format, started, newOperator, newLot, counts, streaks, streakUnits, stop, recent, underWay, checked);
    }

    Shift cleared() {
        return new Shift(
                format,
                started,
                operator,
                lot,
                counts,
                Map.of(),
                Map.of(),
                null,
                recent,
                underWay,
                checked == null ? null : new Checked(checked.last(), checked.counts(), true));
    }

    Shift beginning(@Nullable UnderWay attempt) {
        return new Shift(format, started, operator, lot, counts, streaks, streakUnits, stop, recent, attempt, checked);
    }

    /** With an attempt counted that ended before it had a record. */
    Shift afterError() {
        return new Shift(
                format,
                started,
                operator,
                lot,
                counts.plus(Verdict.ERROR, false),
                streaks,
                streakUnits,
                stop,
                recent,
                null,
                checked);
    }

    /** With the attempt that was under way counted, by its own record alone. */
    Shift after(UnitRecord record, int stopAfter) {
        return after(record, UnitHistory.of(List.of(record)).latest().status(), stopAfter);
    }

    /** With the attempt that was under way counted as this status. */
    Shift after(UnitRecord record, Verdict status, int stopAfter) {
        if (record.setup().checksTheRig()) {
            return afterCheck(record);
        }
        Map<String, Integer> now = streaks;
        Map<String, List<String>> units = streakUnits;
        if (status == Verdict.PASS || status == Verdict.FAIL) {
            now = new LinkedHashMap<>();
            units = new LinkedHashMap<>();
            for (String check : failedChecks(record)) {
                List<String> before = streakUnits.getOrDefault(check, List.of());
                now.put(check, streaks.getOrDefault(check, 0) + (before.contains(record.serial()) ? 0 : 1));
                units.put(
                        check,
                        Stream.concat(Stream.of(record.serial()), before.stream())
                                .distinct()
                                .limit(stopAfter)
                                .toList());
            }
        }
        String why = now.entrySet().stream()
                .filter(streak -> stopAfter > 0 && streak.getValue() >= stopAfter)
                .findFirst()
                .map(streak -> Text.count(streak.getValue(), "unit") + " in a row failed " + streak.getKey() + ".")
                .orElse(stop);
        Setup.Golden golden = record.setup().golden();
        // The last good check may have been made while the station was not running.
        Checked last = golden == null || (checked != null && checked.last().equals(golden))
                ? checked
                : new Checked(golden, counts, checked == null || checked.due());
        return new Shift(
                format,
                started,
                operator,
                lot,
                counts.plus(status, underWay != null && underWay.first()),
                now,
                units,
                why,
                listing(record, status, golden),
                null,
                last);
    }

    /** A check is in no count. One that misses stops the station. */
    private Shift afterCheck(UnitRecord record) {
        List<Entry> listed = listing(record, record.verdict(), null);
        if (record.missedGoldenCheck()) {
            String why = record.verdict() == Verdict.ERROR
                    ? record.cause()
                    : "The golden unit missed before its check was aborted.";
            return new Shift(format, started, operator, lot, counts, streaks, streakUnits, why, listed, null, checked)
                    .voiding(Objects.requireNonNull(record.setup().golden()));
        }
        Checked last = record.verdict() == Verdict.PASS
                ? new Checked(new Setup.Golden(record.serial(), record.id(), record.attempt()), counts, false)
                : checked;
        return new Shift(format, started, operator, lot, counts, streaks, streakUnits, stop, listed, null, last);
    }

    /** With the verdicts since this good check counted as errors, because the next check missed. */
    Shift voiding(Setup.Golden good) {
        if (checked == null || !checked.last().equals(good)) {
            return this;
        }
        List<Entry> listed = recent.stream()
                .map(each -> good.equals(each.golden())
                        ? new Entry(
                                each.serial(),
                                each.attempt(),
                                each.verdict().and(Verdict.ERROR),
                                each.started(),
                                each.folder(),
                                good)
                        : each)
                .toList();
        return new Shift(
                format,
                started,
                operator,
                lot,
                counts.voidSince(checked.counts()),
                Map.of(),
                Map.of(),
                stop,
                listed,
                underWay,
                checked);
    }

    private List<Entry> listing(UnitRecord record, Verdict status, Setup.@Nullable Golden golden) {
        String folder =
                new ResultsFolder(Path.of("")).folderOf(record).toString().replace(File.separatorChar, '/');
        return Stream.concat(
                        Stream.of(
                                new Entry(record.serial(), record.attempt(), status, record.started(), folder, golden)),
                        recent.stream())
                .limit(MOST_RECENT)
                .toList();
    }

    /** As {@code step/measurement}, on whichever channel and transport. */
    private static Set<String> failedChecks(UnitRecord record) {
        Set<String> checks = new LinkedHashSet<>();
        for (StepRecord step : record.steps()) {
            if (step.verdict() == Verdict.FAIL && step.rejects().isEmpty()) {
                checks.add(step.id());
            } else if (step.verdict() == Verdict.FAIL) {
                step.rejects().forEach(reject -> checks.add(step.id() + "/" + reject.name()));
            }
        }
        return checks;
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
}
