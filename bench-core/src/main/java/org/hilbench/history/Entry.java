package org.hilbench.history;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.hilbench.record.Setup;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One attempt in a unit's history, without its values. {@link UnitHistory#standingOf} says what it counts as now.
 *
 * @param steps the ids of the steps that it ran
 * @param stated the verdict in its record
 * @param finding what it found: FAIL if it holds a confirmed failure, however it ended, and ERROR if its record says
 *     PASS and its steps do not
 * @param doubtful whether it has no verdict on the part, yet holds a sign against it, such as a miss that the rig had
 *     no chance to confirm
 * @param objection a sentence on the oldest failure that stands against the unit after this attempt
 * @param failing the ids of the attempts whose failures stand after this one
 * @param grade its bin, if it passed under a limit file with grades and no failure stands
 * @param suspect whether a golden check of its rig has missed since, so that it is void
 */
public record Entry(
        String id,
        int attempt,
        Moment moment,
        String station,
        @Nullable String lot,
        Setup setup,
        List<String> steps,
        Verdict stated,
        Verdict finding,
        Details details,
        boolean doubtful,
        @Nullable String objection,
        List<String> failing,
        @Nullable String grade,
        boolean suspect) {
    /**
     * What the record shows, apart from its verdict.
     *
     * @param cause as the record gives it
     * @param failedCheck the first check that it failed, such as {@code full-scale/iout} or {@code latch}
     * @param failedAt that check with its output and its transport
     * @param contradiction why its record's PASS cannot be true
     * @param dark the outputs that never conducted in a failed test, or else nothing
     * @param unverified how many checks the rig could not judge
     */
    public record Details(
            @Nullable String cause,
            @Nullable String failedCheck,
            @Nullable String failedAt,
            @Nullable String contradiction,
            String dark,
            int unverified) {}

    public Instant started() {
        return moment.started();
    }

    public @Nullable String failedCheck() {
        return details.failedCheck();
    }

    @Nullable
    String contradiction() {
        return details.contradiction();
    }

    /** Whether it says anything about the part. */
    public boolean judged() {
        return finding == Verdict.PASS || finding == Verdict.FAIL;
    }

    /** Returns the finding, but FAIL for a pass that leaves an earlier failure standing. */
    public Verdict status() {
        return finding == Verdict.PASS && objection != null ? Verdict.FAIL : finding;
    }

    /** Whether it is bad news for a unit that had passed. */
    public boolean countsAgainst() {
        return finding == Verdict.FAIL || doubtful;
    }

    /** Whether it is a test with a verdict on the part, which a trim is not. */
    public boolean counts() {
        return judged() && setup.testsTheUnit();
    }

    /** Whether both attempts count in the same figures. */
    boolean sharesLotAndPlan(Entry other) {
        return Objects.equals(lot, other.lot)
                && setup.plan().name().equals(other.setup.plan().name());
    }
}
