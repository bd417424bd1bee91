package org.hilbench.store;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.hilbench.input.IoErrors;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;

/** Keeps a folder's queue empty from a thread of its own, and tries again for as long as the server is away. */
final class Uploader {
    private static final Duration FIRST_RETRY = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    /** After this long without progress the server counts as hung, and nobody waits for it. */
    private static final Duration SILENCE = Duration.ofSeconds(1);

    private final ResultsFolder results;
    private final Index index;
    private final Database database;
    private final Consumer<String> notices;
    private final Thread thread = new Thread(this::run, "upload");
    private final Semaphore work = new Semaphore(0);
    private final AtomicBoolean behind = new AtomicBoolean(true);
    private final ServerClock clock;
    private final Set<String> told = new HashSet<>();
    private volatile long progressed = System.nanoTime();
    private volatile boolean idle;
    private volatile boolean failing;
    private volatile boolean finishing;
    private volatile boolean stopped;
    private volatile boolean drained;

    Uploader(ResultsFolder results, Index index, Database database, Consumer<String> notices) {
        this.results = results;
        this.index = index;
        this.database = database;
        this.notices = notices;
        this.clock = new ServerClock(notices);
    }

    Setup.Clock clock() {
        return clock.comparison();
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Says that the queue has grown or, with {@code missed}, that there are records which the index lacks. */
    void wake(boolean missed) {
        if (missed) {
            behind.set(true);
        }
        work.release();
    }

    /** Lets it empty the queue until the deadline, but only while the server answers. Returns whether it did. */
    boolean finish(long deadlineNanos) throws InterruptedException {
        finishing = true;
        work.release();
        try {
            while (thread.isAlive()
                    && !failing
                    && System.nanoTime() - deadlineNanos < 0
                    && (idle || System.nanoTime() - progressed < SILENCE.toNanos())) {
                thread.join(20);
            }
            return drained;
        } finally {
            stopped = true;
        }
    }

    private void run() {
        Duration pause = FIRST_RETRY;
        do {
            proceed();
            try (Upload upload = new Upload(results, index, database)) {
                boolean last;
                do {
                    last = finishing;
                    drain(upload);
                    pause = FIRST_RETRY;
                } while (!last && awaitWork());
                drained = !stopped;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                if (!failing && !stopped) {
                    String why = e instanceof IOException io ? IoErrors.describe(io) : e.toString();
                    notices.accept(why + (why.endsWith(".") ? "" : ".") + " Results stay queued, and testing goes on.");
                }
                failing = true;
                clock.tried();
                behind.set(true);
                LockSupport.parkNanos(pause.toNanos());
                pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
            }
        } while (!finishing && !Thread.currentThread().isInterrupted());
    }

    private void drain(Upload upload) throws IOException {
        upload.compare(clock);
        proceed();
        tell(upload.drain(this::proceed).problems());
        boolean missed = behind.getAndSet(false);
        if (index.wasCreated() || missed) {
            tell(index.catchUp(notices, () -> !proceed()));
            tell(upload.drain(this::proceed).problems());
        }
        if (failing && !stopped) {
            notices.accept("Uploading to " + database + " again.");
        }
        failing = false;
    }

    /** Also wakes now and then, for what other processes have queued. */
    private boolean awaitWork() {
        idle = true;
        try {
            if (work.tryAcquire(LONGEST_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                work.drainPermits();
            }
            return proceed();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            idle = false;
        }
    }

    private boolean proceed() {
        progressed = System.nanoTime();
        return !stopped;
    }

    private void tell(List<String> problems) {
        problems.stream().filter(told::add).forEach(notices);
    }
}
