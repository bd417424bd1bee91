package org.hilbench.suite.tlc59208f;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.port.RigFault;

/** Keeps a slow or stalled host from deciding a check: what cannot be decided is repeated, and in the end is an ERROR. */
final class Timed {
    private static final int TRIES = 5;

    private Timed() {}

    /**
     * Repeats a trial until it gives a result.
     *
     * @param what is being timed, to go in a sentence
     */
    static <T> T decide(String what, Checks checks, Supplier<Optional<T>> trial) {
        for (int i = 0; i < TRIES; i++) {
            Optional<T> result = trial.get();
            if (result.isPresent()) {
                return result.get();
            }
            checks.note("The host was too slow to time " + what + ", and that was repeated.");
        }
        throw new RigFault("The host was too slow to time " + what + " in " + TRIES
                + " tries. Stop other programs, and check that each bus runs as fast as the rig file says.");
    }

    /** Whether a reading is so far from both limits, on either side, that its uncertainty cannot change the outcome. */
    static boolean clear(Reading reading, Limit limit) {
        double margin = Math.min(reading.value() - low(limit), high(limit) - reading.value());
        return Math.abs(margin) > 2 * reading.uncertainty() && 4 * reading.uncertainty() < high(limit) - low(limit);
    }

    static double low(Limit limit) {
        return Objects.requireNonNull(limit.low());
    }

    static double nominal(Limit limit) {
        return Objects.requireNonNull(limit.nominal());
    }

    static double high(Limit limit) {
        return Objects.requireNonNull(limit.high());
    }

    static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
