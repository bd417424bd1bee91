package org.hilbench.record;

import java.util.concurrent.atomic.AtomicReferenceArray;

/** Lets a record's values share the names, limits and conditions that they repeat, which are most of their size. */
public final class Shared {
    private static final int SLOT_BITS = 13;

    /** Each slot holds the last thing that fell into it, so the table never grows. */
    private static final AtomicReferenceArray<Object> RECENT = new AtomicReferenceArray<>(1 << SLOT_BITS);

    private Shared() {}

    /** Returns an equal object that was seen lately, or else this one. It must be immutable. */
    @SuppressWarnings("unchecked")
    public static <T> T of(T thing) {
        // Fibonacci hashing, which spreads the evenly spaced hashes of a sweep's points.
        int slot = (thing.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
        Object seen = RECENT.get(slot);
        if (seen != null && seen.getClass() == thing.getClass() && seen.equals(thing)) {
            return (T) seen;
        }
        RECENT.set(slot, thing);
        return thing;
    }
}
