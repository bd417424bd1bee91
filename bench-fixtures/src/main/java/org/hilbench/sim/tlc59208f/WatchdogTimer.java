package org.hilbench.sim.tlc59208f;

import java.util.function.LongSupplier;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.VirtualClock;

/** Fires when the bus has been still for the period that MODE2 chooses. It applies {@code watchdog-dead}. */
final class WatchdogTimer {

    private final VirtualClock clock;
    private final RegisterFile registers;
    private final LongSupplier lastEdgeNanos;
    private final Runnable fire;
    private final boolean dead;
    private final Figures figures;
    private long alarmAt = Long.MAX_VALUE;
    private long firedAt = Long.MIN_VALUE;

    WatchdogTimer(Surroundings around, RegisterFile registers, LongSupplier lastEdgeNanos, Runnable fire) {
        this.clock = around.clock();
        this.registers = registers;
        this.lastEdgeNanos = lastEdgeNanos;
        this.fire = fire;
        dead = around.defects().stream().anyMatch(defect -> defect.is("watchdog-dead"));
        figures = Figures.of(around);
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
        return lastEdgeNanos.getAsLong() + figures.watchdogNanos(registers.get(RegisterFile.MODE2) & 0b11);
    }
}
