package org.hilbench.record;

/** The verdict on a unit or a step, in rising order of precedence. */
public enum Verdict {
    /** Everything planned ran and passed, but for NOT_VERIFIED items that the plan waives by name. */
    PASS,
    /** The part is outside a limit, on a rig that checks out as sound. */
    FAIL,
    /** The rig, the test code, the teardown or the saving of the record failed. Says nothing about the part. */
    ERROR,
    /** Stopped by a person, a signal or a crash. */
    ABORTED;

    /** The one of the two that takes precedence. */
    public Verdict and(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
