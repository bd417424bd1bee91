package org.hilbench.suite.tlc59208f;

import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.port.RigFault;

/**
 * Keeps the host from deciding a check. Its steady pace is measured, and says what it can resolve. A trial that a stall
 * leaves undecided is repeated, and in the end is an ERROR.
 */
final class Timed {
    /** How much longer than at its quickest a host that does not stall may take. */
    static final double JITTER = 1.3;

    private static final int TRIES = 5;

    private Timed() {}

    /**
     * Repeats a trial until it gives a result.
     *
     * @param what is being timed, to go in a sentence
     */
    static <T> T decide(String what, Checks checks, Supplier<Optional<T>> trial) {
        return attempt(what, checks, trial).orElseThrow(() -> tooSlow(what));
    }

    /** Repeats a trial a few times, and gives no result if none of them does. */
    static <T> Optional<T> attempt(String what, Checks checks, Supplier<Optional<T>> trial) {
        for (int i = 0; i < TRIES; i++) {
            Optional<T> result = trial.get();
            if (result.isPresent()) {
                return result;
            }
            checks.note("The host was too slow to time " + what + ", and that was repeated.");
        }
        return Optional.empty();
    }

    static RigFault tooSlow(String what) {
        return new RigFault("The host was too slow to time " + what
                + ". Stop other programs, and check that each bus runs as fast as the rig file says.");
    }

    /** The least of three timings, which a stall does not lengthen. */
    static long quickest(LongSupplier nanos) {
        return LongStream.generate(nanos).limit(3).min().orElseThrow();
    }

    /** Whether a reading is so far from both limits, on either side, that its uncertainty cannot change the outcome. */
    static boolean clear(Reading reading, Limit limit) {
        return Math.abs(margin(reading, limit)) > 2 * reading.uncertainty()
                && 4 * reading.uncertainty() < high(limit) - low(limit);
    }

    /** How far a reading lies inside a limit; negative outside. */
    static double margin(Reading reading, Limit limit) {
        return Math.min(reading.value() - low(limit), high(limit) - reading.value());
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
