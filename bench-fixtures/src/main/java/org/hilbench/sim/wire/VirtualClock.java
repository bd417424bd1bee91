package org.hilbench.sim.wire;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.hilbench.port.Clock;
import org.hilbench.port.RigFault;

/** The simulator's time. It passes only when something spends it, so a run is the same on every machine. */
public final class VirtualClock implements Clock {
    /** When paced, virtual time may lead the wall clock by this much, which spares a sleep on every edge. */
    private static final long LEAD_NANOS = 1_000_000;

    private final boolean paced;
    private final long wallStart = System.nanoTime();
    private volatile long now;

    /** If {@code paced}, virtual time does not run ahead of the wall clock. */
    public VirtualClock(boolean paced) {
        this.paced = paced;
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void sleep(Duration duration) {
        spend(Math.max(0, duration.toNanos()));
        if (Thread.currentThread().isInterrupted()) {
            throw new RigFault("The wait was interrupted.");
        }
    }

    /** Lets time pass for work that takes it. */
    public void spend(long nanos) {
        long until = now + nanos;
        while (paced
                && until - (System.nanoTime() - wallStart) > LEAD_NANOS
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(LEAD_NANOS);
        }
        now = Math.max(now, until);
    }
}
