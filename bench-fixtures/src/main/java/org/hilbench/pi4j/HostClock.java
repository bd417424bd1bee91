package org.hilbench.pi4j;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.hilbench.port.Clock;
import org.hilbench.port.RigFault;

/** Real time. Linux wakes a sleeper 50 µs or more late, so the end of each wait is spent spinning. */
final class HostClock implements Clock {
    private static final long SPIN_NANOS = 150_000;

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public void sleep(Duration duration) {
        long end = nanos() + duration.toNanos();
        for (long left = duration.toNanos(); ; left = end - nanos()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new RigFault("Interrupted while waiting.");
            }
            if (left <= 0) {
                return;
            }
            if (left > SPIN_NANOS) {
                LockSupport.parkNanos(left - SPIN_NANOS);
            } else {
                Thread.onSpinWait();
            }
        }
    }
}
