package org.hilbench.history;

import java.time.Instant;
import org.hilbench.record.Setup;
import org.jspecify.annotations.Nullable;

/**
 * When an attempt took place, as far as that can be proved.
 *
 * @param origin names its results folder
 * @param clock what was known of its station's clock; null in a record of the first two releases
 * @param uploaded by the central database's clock; the start, in a results folder
 */
public record Moment(String origin, Setup.@Nullable Clock clock, Instant started, Instant uploaded) {
    /** Whether it is certain that this attempt followed one that {@link Order} puts before it. */
    boolean provablyFollows(Moment earlier) {
        if (origin.equals(earlier.origin) || (clock == null && earlier.clock == null)) {
            return true;
        }
        return isRight() && started.isAfter(earlier.isRight() ? earlier.started : earlier.uploaded);
    }

    private boolean isRight() {
        return clock != null && clock.right();
    }
}
