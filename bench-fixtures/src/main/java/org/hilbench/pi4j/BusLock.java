package org.hilbench.pi4j;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.hilbench.port.RigFault;

/** Lets one transfer at a time use a bus, and closes the bus without waiting for a transfer that hangs. */
final class BusLock {
    private final String name;
    private final Runnable release;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile boolean closed;

    /** The release may be run more than once, but never during a transfer. */
    BusLock(String name, Runnable release) {
        this.name = name;
        this.release = release;
    }

    <T> T transfer(Supplier<T> transfer) {
        acquire();
        try {
            if (closed) {
                throw Failures.closed();
            }
            return transfer.get();
        } finally {
            lock.unlock();
            if (closed) {
                close();
            }
        }
    }

    private void acquire() {
        try {
            if (!lock.tryLock() && !lock.tryLock(2, TimeUnit.SECONDS)) {
                throw new RigFault(name + " hangs in an earlier transfer. " + Failures.SEE_KERNEL_LOG);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RigFault("Interrupted while waiting for " + name + ".", e);
        }
    }

    /** Releases the bus now, or leaves that to the transfer under way. */
    void close() {
        closed = true;
        if (lock.tryLock()) {
            try {
                release.run();
            } finally {
                lock.unlock();
            }
        }
    }
}
