package org.hilbench.publish;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hilbench.history.Entry;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.input.IoErrors;
import org.hilbench.listener.RecordListener;
import org.hilbench.listener.SavedRecord;
import org.hilbench.record.RecordJson;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/** Takes the records of one outbox to their listener, whose code runs on a thread that may hang without harm. */
final class Delivery implements AutoCloseable {
    private final Outbox outbox;
    private final Supplier<RecordListener> provider;
    private final Duration timeLimit;
    private final ExecutorService caller = Executors.newSingleThreadExecutor(Delivery::daemon);

    /** Made on the caller's thread, because a constructor can throw or hang too. */
    private @Nullable RecordListener listener;

    /**
     * What came of going through the outbox once.
     *
     * @param problem why the first record that is left was not taken
     * @param busy whether another process was delivering, so that nothing was tried
     */
    record Round(int delivered, @Nullable String problem, boolean busy) {}

    Delivery(Outbox outbox, Supplier<RecordListener> provider, Duration timeLimit) {
        this.outbox = outbox;
        this.provider = provider;
        this.timeLimit = timeLimit;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "record-listener");
        thread.setDaemon(true);
        return thread;
    }

    Outbox outbox() {
        return outbox;
    }

    /** Offers each queued record once. One that is refused holds up only the later records of its serial. */
    Round round() throws InterruptedException {
        int delivered = 0;
        String problem = null;
        try (Closeable lock = outbox.tryLock()) {
            if (lock == null) {
                return new Round(0, "another process is delivering them", true);
            }
            Set<String> heldUp = new HashSet<>();
            for (Outbox.Entry entry : outbox.entries()) {
                String refusal = heldUp.contains(entry.serialFolder()) ? problem : offer(entry);
                if (refusal == null) {
                    delivered++;
                } else {
                    heldUp.add(entry.serialFolder());
                    problem = Objects.requireNonNullElse(problem, refusal);
                }
            }
        } catch (TimeoutException e) {
            problem = "it did not return within " + timeLimit.toSeconds() + " s";
        } catch (IOException e) {
            problem = IoErrors.describe(e);
        }
        return new Round(delivered, problem, false);
    }

    /** Returns null if the listener took the record, and else why not. */
    private @Nullable String offer(Outbox.Entry entry) throws InterruptedException, TimeoutException {
        SavedRecord saved;
        try {
            saved = describe(outbox.recordOf(entry));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return "the record cannot be read (" + (e instanceof IOException io ? IoErrors.describe(io) : e)
                    + "). Restore " + outbox.recordOf(entry) + ", or delete " + entry.file();
        }
        Future<?> call = caller.submit(() -> {
            // A call that was given up may have taken the record after all.
            if (Files.exists(entry.file())) {
                listener = Objects.requireNonNullElseGet(listener, provider);
                if (entry.corrects()) {
                    listener.corrected(saved);
                } else {
                    listener.saved(saved);
                }
                Files.deleteIfExists(entry.file());
            }
            return null;
        });
        try {
            call.get(timeLimit.toNanos(), TimeUnit.NANOSECONDS);
            return null;
        } catch (ExecutionException e) {
            Throwable thrown = e.getCause() instanceof ServiceConfigurationError wrapper && wrapper.getCause() != null
                    ? wrapper.getCause()
                    : e.getCause();
            return "on " + saved.serial() + " it threw " + thrown;
        } finally {
            call.cancel(true);
        }
    }

    private SavedRecord describe(Path file) throws IOException {
        UnitRecord record = RecordJson.read(file);
        UnitHistory history = UnitFolder.around(outbox.results(), record);
        Entry entry = history.entry(record.id());
        Standing standing = history.standingOf(entry);
        Set<Integer> read = history.entries().stream().map(Entry::attempt).collect(Collectors.toSet());
        List<UnitFolder.Lost> lost = new UnitFolder(outbox.results(), record.serial())
                .lost(read).stream()
                        .filter(each -> each.attempt() < record.attempt())
                        .toList();
        return new SavedRecord(
                record.id(),
                record.serial(),
                record.part(),
                record.attempt(),
                standing.verdict().name(),
                history.certifiable(entry, lost),
                standing.reason().isEmpty() ? null : standing.reason(),
                record.simulated(),
                record.setup().plan().name(),
                record.lot(),
                record.station(),
                record.operator(),
                record.started(),
                file.toAbsolutePath());
    }

    @Override
    public void close() {
        caller.shutdownNow();
    }
}
