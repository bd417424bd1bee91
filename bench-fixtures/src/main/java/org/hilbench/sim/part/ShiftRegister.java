package org.hilbench.sim.part;

import java.util.SplittableRandom;
import org.apiguardian.api.API;

/** A chain of flip-flops. Bit 0 is the one that was shifted in last. */
@API(status = API.Status.INTERNAL)
public final class ShiftRegister {
    private final boolean[] ring;
    private int newest;

    public ShiftRegister(int length) {
        ring = new boolean[length];
    }

    /** Fills it as power-up does. */
    public void randomize(SplittableRandom random) {
        for (int i = 0; i < ring.length; i++) {
            ring[i] = random.nextBoolean();
        }
    }

    public void shift(boolean in) {
        newest = newest == 0 ? ring.length - 1 : newest - 1;
        ring[newest] = in;
    }

    public boolean bit(int index) {
        int at = newest + index;
        return ring[at < ring.length ? at : at - ring.length];
    }

    /** The number in {@code width} bits, of which bit {@code lowest} is the least significant. */
    public int field(int lowest, int width) {
        int value = 0;
        for (int i = width - 1; i >= 0; i--) {
            value = (value << 1) | (bit(lowest + i) ? 1 : 0);
        }
        return value;
    }
}
