package org.hilbench.sim.tlc5941;

/**
 * A signal that a PWM drives, described and not stepped.
 *
 * @param riseNanos a time at which it rises
 */
record Pulses(double periodNanos, double riseNanos, double highNanos) {
    /** How often it rises after {@code from}, up to and including {@code to}. */
    long rises(long from, long to) {
        return (long) (periodsAt(to) - periodsAt(from));
    }

    double nextRise(long nanos) {
        return riseNanos + (periodsAt(nanos) + 1) * periodNanos;
    }

    boolean isHigh(long nanos) {
        return nanos - (riseNanos + periodsAt(nanos) * periodNanos) < highNanos;
    }

    private double periodsAt(long nanos) {
        return Math.floor((nanos - riseNanos) / periodNanos);
    }
}
