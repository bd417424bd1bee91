package org.hilbench.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What one unit adds to the figures of one lot and plan. Its failures in other lots and plans count too, or a retest under
 * another name would be a first pass.
 *
 * @param attempts its attempts in this lot and plan, in order
 * @param first PASS if its first verdict here is PASS and it had never failed before; null if it has no verdict here
 * @param last PASS if its last verdict here is PASS and no failure stands against it; null if it has no verdict here
 */
public record LotShare(
        List<Counted> attempts,
        @Nullable Verdict first,
        @Nullable Verdict last) {
    /**
     * An attempt as its lot counts it.
     *
     * @param supersedes whether it replaces the unit's earlier results. One without a verdict never replaces a verdict.
     */
    public record Counted(Entry entry, Standing standing, boolean supersedes) {
        public Verdict status() {
            return standing.verdict();
        }
    }

    static LotShare of(UnitHistory history, @Nullable String lot, String plan) {
        List<Counted> attempts = new ArrayList<>();
        Verdict first = null;
        Verdict last = null;
        boolean failed = false;
        boolean judged = false;
        for (Entry each : history.entries()) {
            if (Objects.equals(each.lot(), lot) && each.setup().plan().name().equals(plan)) {
                boolean hasVerdict = failed || judged;
                boolean supersedes = (hasVerdict || !attempts.isEmpty()) && (each.judged() || !hasVerdict);
                Counted counted = new Counted(each, history.standingOf(each), supersedes);
                attempts.add(counted);
                judged |= each.judged();
                if (each.counts()) {
                    first = Objects.requireNonNullElse(first, failed ? Verdict.FAIL : each.finding());
                    last = counted.status();
                }
            }
            failed |= each.counts() && each.finding() == Verdict.FAIL;
        }
        return new LotShare(attempts, first, last);
    }
}
