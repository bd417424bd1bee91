package org.hilbench.history;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hilbench.record.Setup;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Whether a unit may be certified. It may if it is real, has passed a test that is fit to certify with no failure
 * standing, and nothing has counted against it since.
 *
 * @param attempt the one that the sheet is about: the pass that certifies, or else the last that said anything
 * @param leftOut what that attempt's plan leaves out of the end-of-line test
 * @param objection a sentence on why the unit is not certified; null if it is
 * @param refused whether the records cannot be trusted, so that no sheet at all may be made of them
 */
public record Certification(
        UnitHistory history,
        Entry attempt,
        List<String> leftOut,
        @Nullable String objection,
        boolean refused) {
    public boolean granted() {
        return objection == null;
    }

    static Certification of(UnitHistory history, List<UnitFolder.Lost> lost, List<String> endOfLine) {
        List<Entry> entries = history.entries();
        List<Entry> upToPass = history.through(each -> each.status() == Verdict.PASS
                        && isFit(each, endOfLine)
                        && unplaced(history, each).isEmpty())
                .entries();
        List<Entry> since = entries.subList(upToPass.size(), entries.size());
        Entry shown;
        String objection;
        if (upToPass.isEmpty() || since.stream().anyMatch(Entry::countsAgainst)) {
            shown = last(entries, each -> each.judged() || each.doubtful() || each.suspect())
                    .orElse(history.latest());
            Entry last = shown;
            objection = unplaced(history, shown)
                    .filter(each -> last.status() == Verdict.PASS
                            && history.latest().objection() == null
                            && isFit(last, endOfLine))
                    .map(
                            each -> "Attempt " + each.attempt() + " at " + each.station()
                                    + " counts against it and may have come after the pass, since a station's clock was not known to be right. Test the unit again.")
                    .orElseGet(() -> objection(since, last, endOfLine));
        } else {
            shown = upToPass.get(upToPass.size() - 1);
            objection = history.unit().simulated() ? "The unit is simulated." : null;
        }
        Optional<String> refusal = refusal(since, shown, lost, objection == null);
        return new Certification(
                history, shown, leftOut(shown, endOfLine), refusal.orElse(objection), refusal.isPresent());
    }

    /** Returns an attempt that counts against the unit and is put before this pass, though it may have come after it. */
    private static Optional<Entry> unplaced(UnitHistory history, Entry pass) {
        return history.entries().stream()
                .takeWhile(each -> !each.id().equals(pass.id()))
                .filter(each -> each.countsAgainst() && !pass.moment().provablyFollows(each.moment()))
                .findFirst();
    }

    private static String objection(List<Entry> since, Entry shown, List<String> endOfLine) {
        String standing = since.get(since.size() - 1).objection();
        if (standing != null) {
            return standing;
        }
        Optional<Entry> failedTrim = last(since, each -> each.finding() == Verdict.FAIL && !each.counts());
        if (failedTrim.isPresent()) {
            return "Attempt " + failedTrim.get().attempt() + " failed "
                    + failedTrim.get().failedCheck() + ". Test the unit again.";
        }
        if (shown.suspect()) {
            return "Attempt " + shown.attempt() + " is void. " + Standing.VOID + " Test the unit again.";
        }
        if (shown.setup().checksTheRig()) {
            return shown.doubtful() ? "It is a golden unit, and has missed a check." : "It is a golden unit.";
        }
        if (shown.doubtful()) {
            return "Attempt " + shown.attempt() + " read a value outside its limits, and ended before the rig could"
                    + " confirm it. Test the unit again.";
        }
        if (!shown.judged()) {
            return "No attempt has a verdict on the part.";
        }
        Optional<Setup.Outputs> desk = shown.setup().desk();
        if (desk.isPresent()) {
            return "It was tested on a desk rig, on " + desk.get().describe() + ".";
        }
        if (shown.setup().plan().sha256() == null) {
            return "Its plan is no end-of-line test.";
        }
        return leftOut(shown, endOfLine).isEmpty()
                ? "Its plan file cannot be compared with the part's end-of-line test. Give --classpath, if the part"
                        + " is your own, or test the unit again."
                : "Its plan is shorter than the end-of-line test, and its file does not say \"certifies\": true.";
    }

    private static Optional<String> refusal(
            List<Entry> since, Entry shown, List<UnitFolder.Lost> lost, boolean wouldCertify) {
        // An earlier lost record may have been a failure of any check, which only the built-in limits surely answer.
        boolean needsEarlier = wouldCertify && !shown.setup().keepsToBuiltInLimits();
        for (UnitFolder.Lost each : lost) {
            if (each.attempt() > shown.attempt()) {
                return Optional.of(each.sentence() + " Restore it, or test the unit again.");
            }
            if (needsEarlier && !each.empty()) {
                return Optional.of(each.sentence() + " Restore it, or test the unit again without a limit file.");
            }
        }
        return last(since, each -> each.contradiction() != null)
                .map(each -> "The record of attempt " + each.attempt() + " contradicts itself: it says PASS, but "
                        + each.contradiction() + ". Restore it, or test the unit again.");
    }

    private static boolean isFit(Entry entry, List<String> endOfLine) {
        Setup setup = entry.setup();
        // The records of earlier releases do not say that the lab plan certifies.
        boolean mayBeWhole = setup.plan().sha256() == null
                ? setup.clock() == null && setup.plan().name().equals("lab")
                : setup.scope() == null;
        return setup.certifies()
                || (mayBeWhole
                        && !endOfLine.isEmpty()
                        && leftOut(entry, endOfLine).isEmpty());
    }

    /** A record from before scopes were kept is compared with today's test, by the steps that it holds. */
    private static List<String> leftOut(Entry entry, List<String> endOfLine) {
        Setup.Scope scope = entry.setup().scope();
        if (scope != null) {
            return scope.leftOut();
        }
        return entry.setup().certifies() || entry.stated() != Verdict.PASS
                ? List.of()
                : endOfLine.stream().filter(id -> !entry.steps().contains(id)).toList();
    }

    private static Optional<Entry> last(List<Entry> entries, Predicate<Entry> matches) {
        return entries.stream().filter(matches).reduce((earlier, later) -> later);
    }
}
