package org.hilbench.attempt;

import java.util.SplittableRandom;
import org.hilbench.input.InputException;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose for the steps that take a {@link org.hilbench.check.Soak}.
 *
 * @param seed none for a new one in each attempt
 * @param rounds none for each step's own number
 */
public record SoakSettings(@Nullable Long seed, @Nullable Integer rounds) {
    /** Nothing chosen. */
    public static final SoakSettings DEFAULT = new SoakSettings(null, null);

    /** Seeds are short enough to type, and exact in every report format. */
    private static final long SEEDS = 10_000_000;

    private static final int MOST_ROUNDS = 10_000;

    public SoakSettings {
        if (seed != null && (seed < 0 || seed >= SEEDS)) {
            throw new InputException("The soak's seed is a whole number from 0 to " + (SEEDS - 1) + ".");
        }
        if (rounds != null && (rounds < 1 || rounds > MOST_ROUNDS)) {
            throw new InputException("A soak has 1 to " + MOST_ROUNDS + " rounds.");
        }
    }

    /** A simulated attempt's seed follows from the simulator's own, so that the whole of it can be repeated. */
    long seedFor(UnitRecord attempt) {
        if (seed != null) {
            return seed;
        }
        Simulation simulation = attempt.simulation();
        long source = simulation == null
                ? attempt.id().hashCode()
                : new SplittableRandom(simulation.seed()).nextLong() + simulation.noiseSeed();
        return new SplittableRandom(source).nextLong(SEEDS);
    }
}
