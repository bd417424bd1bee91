package org.hilbench.measure;

/** The verdict on one measurement. */
public enum Outcome {
    /** Inside the limits by at least the guard band. */
    PASS,
    /** Outside the limits by more than the guard band, or not a number at all. */
    FAIL,
    /** Closer to a limit than the guard band, on either side. Rejects the unit. */
    MARGINAL,
    /** This rig cannot resolve the limit. Never counted as a pass. */
    NOT_VERIFIED;

    /** Whether this outcome rejects the unit. */
    public boolean rejects() {
        return this == FAIL || this == MARGINAL;
    }
}
