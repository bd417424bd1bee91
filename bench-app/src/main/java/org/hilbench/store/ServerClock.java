package org.hilbench.store;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hilbench.record.Setup;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Compares the station's clock with the central database's. */
final class ServerClock {
    /** Two clocks that agree this well put any two tests of one unit in their true order. */
    private static final Duration TOLERANCE = Duration.ofSeconds(2);

    /** In this time a crystal that is 100 ppm off drifts by 0.36 s. */
    private static final Duration VALID = Duration.ofHours(1);

    private final Consumer<String> notices;
    private final CountDownLatch tried = new CountDownLatch(1);
    private volatile @Nullable Sample sample;
    private boolean warned;

    /** The server's time, and the station's monotonic clock halfway through the query. */
    private record Sample(Instant time, long nanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - nanos);
        }

        Duration stationAhead() {
            return Duration.between(time.plus(age()), Instant.now());
        }
    }

    ServerClock(Consumer<String> notices) {
        this.notices = notices;
    }

    /** Reads the server's clock, and warns when the station's has begun to differ from it. */
    void read(Handle handle) {
        long asked = System.nanoTime();
        Instant time = handle.select("SELECT clock_timestamp()")
                .mapTo(OffsetDateTime.class)
                .one()
                .toInstant();
        long took = System.nanoTime() - asked;
        if (took < TOLERANCE.toNanos()) {
            Sample now = new Sample(time, asked + took / 2);
            sample = now;
            Duration ahead = now.stationAhead();
            boolean wrong = ahead.abs().compareTo(TOLERANCE) > 0;
            if (wrong && !warned) {
                notices.accept(
                        "This station's clock is " + ahead.abs().plusMillis(500).toSeconds() + " s "
                                + (ahead.isNegative() ? "behind" : "ahead of")
                                + " the database's, so a pass here cannot overturn a failure at another station. Set both clocks by NTP.");
            }
            warned = wrong;
        }
        tried();
    }

    /** Notes that nobody need wait for the server any more. */
    void tried() {
        tried.countDown();
    }

    /** Returns how the clocks compare now. The first call may wait a moment for the connection. */
    Setup.Clock comparison() {
        try {
            if (!tried.await(TOLERANCE.toMillis(), TimeUnit.MILLISECONDS)) {
                tried();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Sample last = sample;
        if (last == null || last.age().compareTo(VALID) > 0) {
            return Setup.Clock.UNKNOWN;
        }
        return last.stationAhead().abs().compareTo(TOLERANCE) > 0 ? Setup.Clock.WRONG : Setup.Clock.DATABASE;
    }
}
