package org.hilbench.sim.tlc59208f;

import java.util.SplittableRandom;

/**
 * What no document says of the silicon. Each simulated unit has answers of its own, so that a suite that depends on one
 * rejects good units.
 *
 * @param keepsWritesAsleep registers other than MODE1 take writes while SLEEP is set
 * @param thirdByteCancelsReset a byte after A5h 5Ah aborts the SWRST call
 * @param finishesBlinkPeriod a new GRPFREQ waits for the end of the running period
 * @param idleResetClearsAll an {@code idle-reset} watchdog restores every default, not only LEDOUTx
 * @param wakeNanos the oscillator's start-up, of which only the maximum is given
 * @param edgeLossNanos how much shorter each PWM pulse is than its code says
 * @param groupPhase where in its period the group's counter is when it is first used, from 0 to 1
 */
record Unknowns(
        boolean keepsWritesAsleep,
        boolean thirdByteCancelsReset,
        boolean finishesBlinkPeriod,
        boolean idleResetClearsAll,
        long wakeNanos,
        double edgeLossNanos,
        double groupPhase) {

    static Unknowns draw(SplittableRandom random) {
        return new Unknowns(
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextLong(100_000, 500_001),
                random.nextDouble(0, 25),
                random.nextDouble());
    }
}
