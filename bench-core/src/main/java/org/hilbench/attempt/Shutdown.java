package org.hilbench.attempt;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Ends the attempts under way when the JVM is told to stop, by SIGINT or SIGTERM. */
final class Shutdown {
    private static final Set<Attempt> UNDER_WAY = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::stop, "bench-shutdown"));
    }

    private Shutdown() {}

    /** Returns false if the JVM is stopping already, so that the attempt must not power anything. */
    static synchronized boolean watch(Attempt attempt) {
        return !stopping && UNDER_WAY.add(attempt);
    }

    static synchronized void forget(Attempt attempt) {
        UNDER_WAY.remove(attempt);
    }

    static synchronized boolean stopping() {
        return stopping;
    }

    private static void stop() {
        List<Attempt> attempts;
        synchronized (Shutdown.class) {
            stopping = true;
            attempts = List.copyOf(UNDER_WAY);
        }
        attempts.forEach(attempt -> attempt.abort("Stopped by a signal."));
        attempts.forEach(Attempt::finish);
    }
}
