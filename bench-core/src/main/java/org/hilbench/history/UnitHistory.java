package org.hilbench.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One unit's attempts in every lot and plan, and what they add up to.
 *
 * <p>An attempt is judged by its steps, and not by its verdict alone. A failure that the rig confirmed counts however
 * the attempt ended, and stands until a later pass has run the same check under limits no wider. A trim is
 * in no status and no yield, but one that fails withholds the certificate until the unit is tested again. An attempt
 * that a missed golden check has made suspect has no verdict, and uses up no try.
 *
 * @param entries oldest first: by their numbers within one folder, and by {@link Order} across several
 */
public record UnitHistory(UnitKey unit, List<Entry> entries) {
    /** A rig may break down in the middle of a step, so one doubtful attempt costs no try. More look like a dodge. */
    private static final int FREE_DOUBTS = 1;

    public UnitHistory {
        entries = List.copyOf(entries);
    }

    /** Returns the history of one unit's records, given oldest first, with none suspect. There must be at least one. */
    public static UnitHistory of(List<UnitRecord> records) {
        Builder builder = new Builder(UnitKey.of(records.get(0)), golden -> false);
        records.forEach(builder::add);
        return builder.build();
    }

    /** Returns the latest attempt. There must be one. */
    public Entry latest() {
        return entries.get(entries.size() - 1);
    }

    /** Returns what the latest attempt counts as. There must be one. */
    public Standing standing() {
        return standingOf(latest());
    }

    /** Returns what one of its attempts counts as now. */
    public Standing standingOf(Entry entry) {
        return Standing.of(this, entry);
    }

    /** Returns the attempt whose record has this id. It must be in the history. */
    public Entry entry(String id) {
        return entries.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    }

    List<Entry> after(Entry entry) {
        int at = entries.size() - 1;
        while (!entries.get(at).id().equals(entry.id())) {
            at--;
        }
        return entries.subList(at + 1, entries.size());
    }

    /** Returns the first later attempt that takes the place of one with no verdict. A shorter test that passes does not. */
    Optional<Entry> retestOf(Entry entry) {
        return after(entry).stream()
                .filter(later -> later.finding() == Verdict.FAIL
                        || (later.judged()
                                && (later.setup().certifies() || later.steps().containsAll(entry.steps()))))
                .findFirst();
    }

    /**
     * Whether an attempt showed the unit fit for a certificate, and nothing has counted against it since.
     *
     * @param lost the serial's attempts whose records are not to be had
     */
    public boolean certifiable(Entry entry, List<UnitFolder.Lost> lost) {
        return entry.status() == Verdict.PASS
                && entry.setup().certifies()
                && after(entry).stream().noneMatch(Entry::countsAgainst)
                && through(each -> each.id().equals(entry.id()))
                        .certification(lost, List.of())
                        .granted();
    }

    /** Returns how many tries are used up: one by each verdict on the part, and by each doubtful attempt but the first. */
    public int tries() {
        return (int) entries.stream().filter(Entry::counts).count() + Math.max(0, doubts() - FREE_DOUBTS);
    }

    /** Returns how many tests are {@linkplain Entry#doubtful() doubtful}. */
    public int doubts() {
        return (int) entries.stream()
                .filter(each ->
                        each.doubtful() && !each.suspect() && each.setup().testsTheUnit())
                .count();
    }

    /** Returns the first verdict on the part, PASS or FAIL, or null if it has had none. */
    public @Nullable Verdict firstStatus() {
        return statuses().findFirst().orElse(null);
    }

    /** Returns FAIL while a failure stands, else PASS if it has passed, or null if it has had no verdict. */
    public @Nullable Verdict finalStatus() {
        return statuses().reduce((earlier, later) -> later).orElse(null);
    }

    /** Returns the history as it stood after the last attempt that matches. */
    public UnitHistory through(Predicate<Entry> matches) {
        int size = entries.size();
        while (size > 0 && !matches.test(entries.get(size - 1))) {
            size--;
        }
        return new UnitHistory(unit, entries.subList(0, size));
    }

    /** Returns what the unit adds to the figures of one lot and plan. */
    public LotShare in(@Nullable String lot, String plan) {
        return LotShare.of(this, lot, plan);
    }

    /** Returns an attempt as its own lot counts it. */
    public LotShare.Counted counted(Entry entry) {
        return in(entry.lot(), entry.setup().plan().name()).attempts().stream()
                .filter(each -> each.entry().id().equals(entry.id()))
                .findFirst()
                .orElseThrow();
    }

    /**
     * Decides whether the unit may be certified. There must be an attempt.
     *
     * @param lost the serial's attempts whose records are not to be had
     * @param endOfLine the steps that the part's end-of-line test has on every rig; none if the part is unknown
     */
    public Certification certification(List<UnitFolder.Lost> lost, List<String> endOfLine) {
        return Certification.of(this, lost, endOfLine);
    }

    /**
     * Whether the latest attempt is a PASS that is no proof of a good unit, and that a program which knows only format
     * 1 of the record would certify. Such a program certifies each PASS of a plan file, and would take a desk rig's for a whole test.
     */
    public boolean misleadsFormat1() {
        Entry pass = latest();
        return pass.stated() == Verdict.PASS
                && (pass.setup().certifies()
                        ? pass.status() != Verdict.PASS
                        : pass.setup().plan().sha256() != null
                                || pass.setup().desk().isPresent());
    }

    private Stream<Verdict> statuses() {
        return entries.stream().filter(Entry::counts).map(Entry::status);
    }

    /** Takes a unit's records oldest first, and keeps none of their values but those of failures that stand. */
    public static final class Builder {
        private final UnitKey unit;
        private final Predicate<Setup.Golden> missedAfter;
        private final List<Entry> entries = new ArrayList<>();
        private final List<Open> standing = new ArrayList<>();

        /**
         * A failure that stands, with the attempt that found it.
         *
         * @param passedElsewhere whether a pass would have overturned it, had that provably come later
         */
        private record Open(Failure failure, String id, int attempt, Moment moment, boolean passedElsewhere) {
            String describe() {
                return "Attempt " + attempt + " failed " + failure.place()
                        + (passedElsewhere
                                ? ", and the pass in another results folder may have come first, since a station's clock was not known to be right."
                                : ", and no later pass repeated that check under limits as tight.");
            }
        }

        /** Starts a history, given which good golden checks were followed by a miss. */
        public Builder(UnitKey unit, Predicate<Setup.Golden> missedAfter) {
            this.unit = unit;
            this.missedAfter = missedAfter;
        }

        /** Adds the next attempt of a results folder. */
        public void add(UnitRecord record) {
            add(record, "", record.started());
        }

        /**
         * Adds the next attempt. An outline from a database serves as well as its record.
         *
         * @param origin names its results folder
         * @param uploaded when it reached the database
         */
        public void add(UnitRecord record, String origin, Instant uploaded) {
            Moment moment = new Moment(origin, record.setup().clock(), record.started(), uploaded);
            List<Failure> failures = Evidence.failures(record);
            Entry.Details details = Evidence.details(record, failures);
            Verdict noVerdict = record.verdict().and(Verdict.ERROR);
            if (record.missedGoldenCheck()) {
                // The rig gets the blame, but the golden unit may have died.
                enter(record, moment, noVerdict, details, true, false);
            } else if (isSuspect(record)) {
                boolean doubtful =
                        !failures.isEmpty() || details.contradiction() != null || Evidence.hasUnconfirmedMiss(record);
                enter(record, moment, noVerdict, details, doubtful, true);
            } else if (!failures.isEmpty()) {
                if (record.setup().testsTheUnit()) {
                    failures.forEach(
                            each -> standing.add(new Open(each, record.id(), record.attempt(), moment, false)));
                }
                enter(record, moment, Verdict.FAIL, details, false, false);
            } else if (details.contradiction() != null) {
                enter(record, moment, Verdict.ERROR, details, true, false);
            } else if (record.verdict() == Verdict.PASS) {
                overturn(record, moment);
                enter(record, moment, Verdict.PASS, details, false, false);
            } else {
                enter(record, moment, record.verdict(), details, Evidence.hasUnconfirmedMiss(record), false);
            }
        }

        private void overturn(UnitRecord pass, Moment moment) {
            List<Open> before = List.copyOf(standing);
            standing.clear();
            for (Open each : before) {
                if (!pass.setup().testsTheUnit() || !each.failure().isOverturnedBy(pass)) {
                    standing.add(each);
                } else if (!moment.provablyFollows(each.moment())) {
                    standing.add(new Open(each.failure(), each.id(), each.attempt(), each.moment(), true));
                }
            }
        }

        /** Adds a pass without reading its steps, if there is nothing for them to overturn or to grade. Returns whether it did. */
        boolean addOnTrust(UnitRecord head) {
            boolean plain = head.verdict() == Verdict.PASS
                    && head.cause() == null
                    && standing.isEmpty()
                    && head.setup().grades() == null
                    && !isSuspect(head);
            if (plain) {
                enter(
                        head,
                        new Moment("", head.setup().clock(), head.started(), head.started()),
                        Verdict.PASS,
                        new Entry.Details(null, null, null, null, "", 0),
                        false,
                        false);
            }
            return plain;
        }

        public UnitHistory build() {
            return new UnitHistory(unit, entries);
        }

        private boolean isSuspect(UnitRecord record) {
            Setup.Golden golden = record.setup().golden();
            return golden != null && !record.setup().checksTheRig() && missedAfter.test(golden);
        }

        private void enter(
                UnitRecord record,
                Moment moment,
                Verdict finding,
                Entry.Details details,
                boolean doubtful,
                boolean suspect) {
            entries.add(new Entry(
                    record.id(),
                    record.attempt(),
                    moment,
                    record.station(),
                    record.lot(),
                    record.setup(),
                    // Interned, as a lot holds the same few ids for each of its units.
                    record.steps().stream()
                            .map(step -> step.id().intern())
                            .distinct()
                            .toList(),
                    record.verdict(),
                    finding,
                    details,
                    doubtful,
                    standing.isEmpty() ? null : standing.get(0).describe(),
                    standing.stream().map(Open::id).distinct().toList(),
                    finding == Verdict.PASS && standing.isEmpty() ? record.grade() : null,
                    suspect));
        }
    }
}
