package org.hilbench.check;

import java.util.SplittableRandom;

/**
 * Repeats a trial with random stimulus. No round is ever retried: one miss fails the step, and the rest still run, so
 * that the record says how often it misses. The record keeps the seed, the counts and the first misses.
 */
public interface Soak {
    /** The measurement that counts the rounds with a miss. */
    String MISSED = "missed-rounds";

    /** The observation that counts the rounds that ran. */
    String ROUNDS = "rounds";

    /** The observation that holds the seed. */
    String SEED = "soak-seed";

    /** One trial. It must check something, and take all its chance from {@code random}. */
    interface Round {
        void run(SplittableRandom random, Checks checks);
    }

    /** Runs the rounds: this many, unless the user asked for another number. A step calls this once. */
    void repeat(int rounds, Round round);
}
