package org.hilbench.sim.wire;

import java.util.SplittableRandom;
import org.apiguardian.api.API;

/** Gives each use of chance a stream of its own, so that a new use does not change the others. */
@API(status = API.Status.INTERNAL)
public final class Seeds {
    private Seeds() {}

    public static SplittableRandom stream(long seed, String use) {
        return new SplittableRandom(
                new SplittableRandom(seed).nextLong() ^ new SplittableRandom(use.hashCode()).nextLong());
    }

    /** A normal deviate with this standard deviation, drawn again until it lies within {@code ±bound}. */
    public static double boundedNormal(SplittableRandom random, double deviation, double bound) {
        double value;
        do {
            value = random.nextGaussian() * deviation;
        } while (Math.abs(value) > bound);
        return value;
    }
}
