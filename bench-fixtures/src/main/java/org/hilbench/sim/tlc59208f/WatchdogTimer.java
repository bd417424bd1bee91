package org.hilbench.sim.tlc59208f;

import java.util.function.LongSupplier;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Seeds;
import org.hilbench.sim.wire.VirtualClock;

/** Fires when the bus has been still for the period that MODE2 chooses. It applies {@code watchdog-dead} and {@code watchdog-period}. */
final class WatchdogTimer {
    /** Assumed, as is all else about it. */
    private static final double SPREAD = 0.04;

    private final VirtualClock clock;
    private final RegisterFile registers;
    private final LongSupplier lastEdgeNanos;
    private final Runnable fire;
    private final boolean dead;
    private final double slowness;
    private long alarmAt = Long.MAX_VALUE;
    private long firedAt = Long.MIN_VALUE;

    WatchdogTimer(Surroundings around, RegisterFile registers, LongSupplier lastEdgeNanos, Runnable fire) {
        this.clock = around.clock();
        this.registers = registers;
        this.lastEdgeNanos = lastEdgeNanos;
        this.fire = fire;
        dead = around.defects().stream().anyMatch(defect -> defect.is("watchdog-dead"));
        slowness = around.defects().stream()
                .filter(defect -> defect.is("watchdog-period"))
                .mapToDouble(defect -> defect.number("factor"))
                .reduce(1 + Seeds.boundedNormal(around.random(0, "watchdog"), SPREAD / 2.5, SPREAD), (a, b) -> a * b);
    }

    /** To be called after each edge. An alarm that is already set stays, and looks again when it rings. */
    void feed() {
        if (enabled() && dueAt() < alarmAt && dueAt() > firedAt) {
            long due = dueAt();
            alarmAt = due;
            clock.at(due, () -> ring(due));
        }
    }

    private void ring(long due) {
        if (due == alarmAt) {
            alarmAt = Long.MAX_VALUE;
            if (enabled() && dueAt() <= clock.nanos()) {
                firedAt = dueAt();
                fire.run();
            } else {
                feed();
            }
        }
    }

    private boolean enabled() {
        return !dead && registers.bit(RegisterFile.MODE2, 2);
    }

    private long dueAt() {
        int millis = 5 + 10 * (registers.get(RegisterFile.MODE2) & 0b11);
        return lastEdgeNanos.getAsLong() + Math.round(millis * 1e6 * slowness);
    }
}
