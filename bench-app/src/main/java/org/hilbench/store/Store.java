package org.hilbench.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hilbench.input.IoErrors;
import org.hilbench.publish.Publisher;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * Indexes each record that a station saves, and uploads it if there is a central database. Both happen in the
 * background: nothing here stops, slows or fails a test, and whatever it misses is caught up from the records later.
 */
public final class Store implements Publisher.Subscriber {
    /** Past this backlog only a record's path is kept, so that memory stays flat while the index is busy. */
    private static final int RECORDS_IN_MEMORY = 16;

    /** The same goes for a record with this many values, whatever the backlog. */
    private static final int VALUES_IN_MEMORY = 5_000;

    private static final Duration INDEXING_AT_CLOSE = Duration.ofSeconds(5);
    private static final Duration UPLOADING_AT_CLOSE = Duration.ofSeconds(3);

    private final ResultsFolder results;
    private final Index index;
    private final Consumer<String> notices;
    private final @Nullable Uploader uploader;
    private final ThreadPoolExecutor indexer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Store::daemon,
            new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean failing = new AtomicBoolean();

    private interface Indexing {
        void run() throws IOException;
    }

    private Store(ResultsFolder results, @Nullable Database database, Consumer<String> notices) {
        this.results = results;
        this.notices = notices;
        index = new Index(results);
        uploader = database == null ? null : new Uploader(results, index, database, notices);
    }

    /**
     * Starts the background work and returns at once.
     *
     * @param notices gets a sentence, on another thread, when trouble starts or ends
     */
    public static Store open(ResultsFolder results, @Nullable Database database, Consumer<String> notices) {
        Store store = new Store(results, database, notices);
        store.later(store.index::prepare);
        if (store.uploader != null) {
            store.uploader.start();
        }
        return store;
    }

    /** Takes a record that has been saved in the results folder. Never blocks and never throws. */
    @Override
    public void add(UnitRecord saved) {
        Path file = results.folderOf(saved).resolve(ResultsFolder.RECORD);
        long values = saved.steps().stream()
                .mapToLong(
                        step -> step.measurements().size() + step.observations().size())
                .sum();
        if (indexer.getQueue().size() < RECORDS_IN_MEMORY && values < VALUES_IN_MEMORY) {
            later(() -> index.add(saved, file));
        } else {
            later(() -> index.add(RecordJson.read(file), file));
        }
    }

    @Override
    public Setup.Clock clock() {
        return uploader == null ? Setup.Clock.UNKNOWN : uploader.clock();
    }

    /** Gives the work under way a few seconds to end. It does not wait for a server that is down or silent. */
    @Override
    public void close() {
        indexer.shutdown();
        try {
            boolean indexed = indexer.awaitTermination(INDEXING_AT_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
            indexer.getQueue().clear();
            if (uploader != null && !(uploader.finish(System.nanoTime() + UPLOADING_AT_CLOSE.toNanos()) && indexed)) {
                notices.accept("Results may still wait for upload. The next run, or 'bench sync', sends them.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void later(Indexing work) {
        indexer.execute(() -> {
            try {
                work.run();
                index.tellOfDamage(notices);
                failing.set(false);
            } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
                if (!failing.getAndSet(true)) {
                    notices.accept((e instanceof IOException io ? IoErrors.describe(io) : e)
                            + ". Testing goes on, and the index will catch up from the records.");
                }
            }
            if (uploader != null) {
                uploader.wake(failing.get());
            }
        });
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "index");
        thread.setDaemon(true);
        return thread;
    }
}
