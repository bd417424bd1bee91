package org.hilbench.attempt;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.Size;
import org.jspecify.annotations.Nullable;

/** Counts what an attempt records, and says when that is more than the bench can save and report in its memory. */
final class Allowance {
    private static final long MOST_STEPS = 2_000 * Size.HEAPS;

    /** Each name is a row in the reports' tables, and a parameter in a lot's statistics. */
    private static final long MOST_NAMES = 5_000 * Size.HEAPS;

    /** Each is a column of the CSV file. */
    private static final long MOST_CONDITION_NAMES = 100 * Size.HEAPS;

    private final Set<String> names = new HashSet<>();
    private final Set<String> conditionNames = new HashSet<>();
    private final Set<String> notes = new HashSet<>();
    private Size size = Size.NONE;
    private int steps;
    private @Nullable String passed;

    synchronized void countStep() {
        steps++;
        check(steps, MOST_STEPS, "steps");
    }

    /** Counts a value of the step with this id. */
    synchronized void count(String step, Measurand value) {
        count(Size.of(value));
        if (value instanceof Measurement judged && judged.note() != null && notes.add(judged.note())) {
            count(Size.ofText(judged.note()));
        }
        names.add(step + "/" + value.name());
        conditionNames.addAll(value.conditions().keySet());
        check(names.size(), MOST_NAMES, "names of values");
        check(conditionNames.size(), MOST_CONDITION_NAMES, "names of conditions");
    }

    synchronized void count(Size more) {
        size = size.plus(more);
        if (passed == null) {
            passed = size.past(Size.RECORDED).orElse(null);
        }
    }

    /** Takes over the end of an allowance that counted a part of this attempt, such as one round of a soak. */
    void heed(Allowance part) {
        String limit = part.limitPassed();
        synchronized (this) {
            passed = passed == null ? limit : passed;
        }
    }

    /** Returns the cause for the record, once a limit has been passed. */
    Optional<String> usedUp() {
        return Optional.ofNullable(limitPassed())
                .map(limit -> "The attempt has passed its limit of " + limit + ". Record less, split the plan, or "
                        + Size.cure() + ".");
    }

    private synchronized @Nullable String limitPassed() {
        return passed;
    }

    private void check(long count, long most, String things) {
        if (passed == null && count > most) {
            passed = Size.words(most, things);
        }
    }
}
