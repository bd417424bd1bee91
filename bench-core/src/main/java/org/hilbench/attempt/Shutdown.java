package org.hilbench.attempt;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.hilbench.port.RigFault;

/** Ends the attempts under way when the JVM is told to stop, by SIGINT or SIGTERM. */
final class Shutdown {
    private static final String CAUSE = "Stopped by a signal.";
    private static final Set<Attempt> UNDER_WAY = ConcurrentHashMap.newKeySet();

    /** Shared by the attempts that are being entered, which the hook waits for. */
    private static final ReadWriteLock ENTRY = new ReentrantReadWriteLock();

    private static volatile boolean stopping;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::stop, "bench-shutdown"));
        } catch (IllegalStateException signalCameFirst) {
            stopping = true;
        }
    }

    private Shutdown() {}

    /**
     * Enters an attempt in its journal, so that a signal either keeps it from starting or ends it with a record.
     *
     * @throws RigFault if the JVM is stopping
     */
    static Attempt admit(Supplier<Attempt> enter) {
        ENTRY.readLock().lock();
        try {
            if (stopping) {
                throw new RigFault("The bench is stopping.");
            }
            Attempt attempt = enter.get();
            UNDER_WAY.add(attempt);
            return attempt;
        } finally {
            ENTRY.readLock().unlock();
        }
    }

    static void forget(Attempt attempt) {
        UNDER_WAY.remove(attempt);
    }

    private static void stop() {
        stopping = true;
        // Powered rigs come first: entering an attempt waits for the disk.
        UNDER_WAY.forEach(attempt -> attempt.abort(CAUSE));
        ENTRY.writeLock().lock();
        try {
            UNDER_WAY.forEach(attempt -> attempt.abort(CAUSE));
        } finally {
            ENTRY.writeLock().unlock();
        }
        UNDER_WAY.forEach(Attempt::finish);
    }
}
