package org.hilbench.history;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What an attempt counts as now, in the words that every page, file and listener uses. A record never changes, but its
 * standing may: a later attempt can overturn it, and a missed golden check can make it void.
 *
 * @param verdict what it counts as in a lot's figures, and in the files that programs read
 * @param recorded the verdict in its record
 * @param meaning sentences on what it says about the part. They hold none of a user's text.
 * @param cause why it is no pass, if there is something to say
 * @param advice what to do next, or else nothing
 */
public record Standing(
        Status status,
        Verdict verdict,
        Verdict recorded,
        String meaning,
        @Nullable String cause,
        String advice) {
    /** The kinds of standing. */
    public enum Status {
        PASSED,
        /** A failure stands against the unit: this attempt's own, or one that its pass did not clear. */
        FAILED,
        /** A golden check has missed since. */
        VOID,
        /** A later attempt has found the opposite. */
        OVERTURNED,
        NOT_TESTED
    }

    static final String VOID = "The next golden check missed, so the rig was not to be trusted.";

    private static final String RESEAT = " never conducted. Reseat the part and test again before you scrap it.";
    private static final String TEST_AGAIN = "Test the unit again.";
    private static final String HOLD_BACK = "Do not ship it. Only a later pass of the same checks clears it.";

    /** Returns the word that heads a page: VOID, OVERTURNED or the verdict. */
    public String word() {
        return status == Status.VOID || status == Status.OVERTURNED ? status.name() : verdict.name();
    }

    /** Whether it is anything but what the record's verdict says. */
    public boolean corrects() {
        return !word().equals(recorded.name());
    }

    /** Returns the word for a table of a lot, whose figures count an overturned attempt as they did before. */
    public String mark() {
        return status == Status.VOID ? status.name() : verdict.name();
    }

    /** Returns the cause, after the meaning if it is void or overturned. It may be empty. */
    public String reason() {
        return sentences(word().equals(verdict.name()) ? null : meaning, cause);
    }

    /** Whether the advice is to try the part again, since an open contact would look the same. */
    public boolean advisesReseating() {
        return advice.endsWith(RESEAT);
    }

    /** Returns the meaning and the advice. */
    public String summary() {
        return sentences(meaning, advice);
    }

    /** Returns the record as reports show it: with this verdict and cause and, if it is void, no step's verdict. */
    public UnitRecord shown(UnitRecord record) {
        if (!corrects()) {
            return record;
        }
        List<StepRecord> steps = record.steps().stream()
                .map(step ->
                        status == Status.VOID ? step.withVerdict(step.verdict().and(Verdict.ERROR), meaning) : step)
                .toList();
        return record.withSteps(steps, record.rigSeconds(), record.notes())
                .withVerdict(verdict, reason(), record.finished());
    }

    static Standing of(UnitHistory history, Entry entry) {
        if (entry.suspect()) {
            return new Standing(
                    Status.VOID,
                    entry.finding(),
                    entry.stated(),
                    "This result is void. " + VOID,
                    history.latest().objection(),
                    history.retestOf(entry)
                            .map(retest -> "See attempt " + retest.attempt() + ".")
                            .orElse(TEST_AGAIN));
        }
        if (entry.setup().checksTheRig()) {
            return ofCheck(entry);
        }
        return switch (entry.finding()) {
            case PASS -> ofPass(history, entry);
            case FAIL -> ofFailure(history, entry);
            case ERROR, ABORTED -> withoutVerdict(history, entry);
        };
    }

    private static Standing ofCheck(Entry entry) {
        boolean good = entry.finding() == Verdict.PASS;
        boolean missed = entry.failedCheck() != null;
        return new Standing(
                good ? Status.PASSED : Status.NOT_TESTED,
                entry.finding(),
                entry.stated(),
                "This is a check of the rig with a golden unit, and counts in no yield. "
                        + (good ? "It was good." : missed ? "It missed." : "It has no finding."),
                causeOf(entry),
                good ? "" : missed ? "Mend the rig, and check it again." : "Check the rig again.");
    }

    private static Standing ofPass(UnitHistory history, Entry entry) {
        String objection = history.latest().objection();
        if (entry.objection() != null) {
            String meaning = "This attempt ended in PASS, which did not clear an earlier failure of the unit.";
            return clearedBy(history, entry, later -> later.objection() == null)
                    .filter(later -> objection == null)
                    .map(later -> overturned(
                            entry, "The unit had a failure against it at the time", later, entry.objection()))
                    .orElse(new Standing(Status.FAILED, Verdict.FAIL, entry.stated(), meaning, objection, HOLD_BACK));
        }
        if (objection == null) {
            return new Standing(
                    Status.PASSED, Verdict.PASS, entry.stated(), passed(entry), null, doubtSince(history, entry));
        }
        // A lot counts each unit by its last verdict there, so that one must be the FAIL.
        boolean replaced = !entry.counts()
                || history.after(entry).stream().anyMatch(later -> later.counts() && later.sharesLotAndPlan(entry));
        return new Standing(
                replaced ? Status.OVERTURNED : Status.FAILED,
                replaced ? Verdict.PASS : Verdict.FAIL,
                entry.stated(),
                "This attempt ended in PASS, but the unit has failed since.",
                objection,
                HOLD_BACK);
    }

    private static String passed(Entry entry) {
        int open = entry.details().unverified();
        return "Every planned step ran and passed"
                + (open == 0
                        ? "."
                        : ", apart from " + open + (open == 1 ? " item" : " items") + " listed as not verified.")
                + (entry.setup().desk().isPresent()
                                || entry.setup().scope() == null
                                || entry.setup().certifies()
                        ? desk(entry)
                        : " The plan is no whole end-of-line test, so no certificate follows.");
    }

    private static String doubtSince(UnitHistory history, Entry pass) {
        return history.after(pass).stream()
                .filter(Entry::countsAgainst)
                .reduce((earlier, later) -> later)
                .map(later -> "Attempt " + later.attempt()
                        + " has since read a value outside its limits, so this one certifies nothing.")
                .orElse("");
    }

    private static Standing ofFailure(UnitHistory history, Entry entry) {
        String rig = entry.setup().desk().isPresent()
                ? "on a rig that could check itself only in part."
                : "on a rig that checked out as sound.";
        String meaning = "The part failed the test, " + rig;
        String cause = causeOf(entry);
        if (entry.stated() != Verdict.FAIL) {
            meaning = "The part failed a step, " + rig + " That counts, though the attempt ended in " + entry.stated()
                    + ".";
            cause = sentences(
                    "It failed " + entry.details().failedAt() + ".",
                    cause == null || entry.contradiction() != null ? cause : "Afterwards: " + cause);
        }
        Optional<Entry> clearing = clearedBy(
                history, entry, later -> entry.counts() && !later.failing().contains(entry.id()));
        if (clearing.isPresent()) {
            return overturned(entry, "The part failed this test", clearing.get(), cause);
        }
        // A part that fails a second time has been reseated already.
        boolean failedBefore = history.entries().stream()
                .takeWhile(each -> !each.id().equals(entry.id()))
                .anyMatch(each -> each.finding() == Verdict.FAIL);
        String dark = failedBefore ? "" : entry.details().dark();
        return new Standing(
                Status.FAILED,
                Verdict.FAIL,
                entry.stated(),
                meaning + desk(entry),
                cause,
                !dark.isEmpty()
                        ? dark + RESEAT
                        : entry.counts() ? HOLD_BACK : "It gets no certificate until it passes a test.");
    }

    private static Optional<Entry> clearedBy(UnitHistory history, Entry entry, Predicate<Entry> clears) {
        return history.after(entry).stream().filter(clears).findFirst();
    }

    private static Standing overturned(Entry entry, String then, Entry pass, @Nullable String cause) {
        return new Standing(
                Status.OVERTURNED,
                Verdict.FAIL,
                entry.stated(),
                then + ", but attempt " + pass.attempt() + " has since passed the same checks.",
                cause,
                "See the unit's latest attempt.");
    }

    private static Standing withoutVerdict(UnitHistory history, Entry entry) {
        String objection = history.latest().objection();
        String meaning = (entry.finding() == Verdict.ABORTED ? "The test was stopped. " : "The bench failed. ")
                + (entry.doubtful()
                        ? "This is no verdict on the part, but it read a value outside its limits."
                        : "This says nothing about the part.");
        String advice = entry.doubtful()
                ? "Do not scrap it, and do not ship it. Test it again."
                : "Do not scrap it. Test it again.";
        return new Standing(
                Status.NOT_TESTED,
                entry.finding(),
                entry.stated(),
                meaning + (objection == null ? "" : " A failure in another attempt stands against it."),
                causeOf(entry),
                objection != null
                        ? HOLD_BACK
                        : history.retestOf(entry).isPresent() ? "See the unit's latest attempt." : advice);
    }

    private static @Nullable String causeOf(Entry entry) {
        return entry.contradiction() == null
                ? entry.details().cause()
                : "The record says PASS, but " + entry.contradiction() + ".";
    }

    private static String desk(Entry entry) {
        return entry.setup()
                .desk()
                .map(outputs -> " A desk rig tested " + outputs.describe() + ", so no certificate follows.")
                .orElse("");
    }

    private static String sentences(@Nullable String first, @Nullable String second) {
        return (Objects.requireNonNullElse(first, "") + " " + Objects.requireNonNullElse(second, "")).strip();
    }
}
