package org.hilbench.publish;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.listener.RecordListener;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.page.Text;
import org.hilbench.rig.setup.Services;

/** The {@link RecordListener}s of the class path, each with its outbox and a thread that empties it. */
public final class Listeners implements AutoCloseable {
    private final ResultsFolder results;
    private final Consumer<String> warnings;
    private final Timing timing;
    private final List<Delivery> deliveries = new ArrayList<>();
    private final List<Worker> workers = new ArrayList<>();
    private volatile boolean closing;

    /**
     * How long the bench waits.
     *
     * @param call for a listener to take one record
     * @param retry before it offers a refused record again, unless a new one comes first
     * @param atClose for the deliveries that are under way when a run ends
     */
    record Timing(Duration call, Duration retry, Duration atClose) {
        static final Timing USUAL = new Timing(Duration.ofSeconds(30), Duration.ofSeconds(30), Duration.ofSeconds(5));
    }

    Listeners(ResultsFolder results, Consumer<String> warnings, Timing timing) {
        this.results = results;
        this.warnings = sentence -> warnings.accept(Text.line(sentence));
        this.timing = timing;
        for (ServiceLoader.Provider<RecordListener> each : Services.providers(RecordListener.class)) {
            deliveries.add(new Delivery(new Outbox(results, each.type().getName()), each, timing.call()));
        }
    }

    /**
     * Finds the listeners, and runs none of their code yet.
     *
     * @throws InputException if a service file names a class that is no listener, as its records would reach nobody
     */
    public Listeners(ResultsFolder results, Consumer<String> warnings) {
        this(results, warnings, Timing.USUAL);
    }

    /** Starts to deliver in the background, beginning with what earlier runs have left. */
    void start() {
        for (Delivery delivery : deliveries) {
            // The folder comes first, so that whoever recovers an attempt of this run queues its record.
            register(delivery.outbox());
            Worker worker = new Worker(delivery);
            workers.add(worker);
            worker.thread.start();
        }
    }

    /** Queues a saved record for every listener, on the class path or known to the folder. It never waits for one. */
    void add(UnitRecord saved) throws IOException {
        for (Outbox outbox : outboxes()) {
            outbox.add(saved);
        }
        workers.forEach(worker -> worker.news.release());
    }

    /** Queues, in the same way, the news that an attempt no longer counts as they were told. */
    public void correct(String serial, int attempt) throws IOException {
        for (Outbox outbox : outboxes()) {
            outbox.correct(serial, attempt);
        }
        workers.forEach(worker -> worker.news.release());
    }

    private Set<Outbox> outboxes() throws IOException {
        Set<Outbox> outboxes = new LinkedHashSet<>(Outbox.all(results));
        deliveries.forEach(each -> outboxes.add(each.outbox()));
        return outboxes;
    }

    /**
     * Offers all that is queued, on this thread, and warns of what is left.
     *
     * @param report gets a sentence for each listener
     * @return whether every outbox is empty now
     */
    public boolean deliverNow(Consumer<String> report) throws IOException, InterruptedException {
        boolean empty = true;
        for (Delivery delivery : deliveries) {
            register(delivery.outbox());
            Delivery.Round round = delivery.round();
            report.accept("Delivered " + Text.count(round.delivered(), "record") + " to "
                    + delivery.outbox().listener() + ".");
            if (round.problem() != null) {
                empty &= !warnOfQueue(delivery.outbox(), round.problem() + ".");
            }
        }
        for (Outbox outbox : Outbox.all(results)) {
            if (deliveries.stream().noneMatch(each -> each.outbox().equals(outbox))) {
                empty &= !warnOfQueue(
                        outbox,
                        "it is not on the class path. Give --classpath, or delete " + outbox.folder()
                                + " if it is no longer used.");
            }
        }
        return empty;
    }

    /** Whether there is a listener, on the class path or known to the folder. */
    public boolean any() throws IOException {
        return !deliveries.isEmpty() || !Outbox.all(results).isEmpty();
    }

    /** Gives the listeners a few seconds for what is queued. */
    @Override
    public void close() {
        closing = true;
        workers.forEach(worker -> worker.news.release());
        long deadline = System.nanoTime() + timing.atClose().toNanos();
        try {
            for (Worker worker : workers) {
                TimeUnit.NANOSECONDS.timedJoin(worker.thread, deadline - System.nanoTime());
            }
            for (Worker worker : workers) {
                warnOfQueue(worker.delivery.outbox(), "the next run, or 'bench sync', tries again.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            warnings.accept("Cannot read the listeners' queue: " + IoErrors.describe(e) + ".");
        } finally {
            workers.forEach(worker -> worker.thread.interrupt());
            deliveries.forEach(Delivery::close);
        }
    }

    private void register(Outbox outbox) {
        try {
            DurableFiles.createFolders(outbox.folder());
        } catch (IOException e) {
            warnings.accept("Cannot make the queue " + outbox.folder() + ": " + IoErrors.describe(e) + ".");
        }
    }

    /** Returns whether there was anything to warn of. */
    private boolean warnOfQueue(Outbox outbox, String why) throws IOException {
        int left = outbox.entries().size();
        if (left > 0) {
            warnings.accept("The listener " + outbox.listener() + " lacks " + Text.count(left, "record") + ": " + why);
        }
        return left > 0;
    }

    /** Empties one outbox whenever it gets a record, and tries again from time to time while any is left. */
    private final class Worker {
        private static final Duration WHILE_BUSY = Duration.ofMillis(100);

        final Delivery delivery;
        final Semaphore news = new Semaphore(0);
        final Thread thread = Delivery.daemon(this::run);
        private boolean failing;

        Worker(Delivery delivery) {
            this.delivery = delivery;
        }

        private void run() {
            try {
                while (true) {
                    news.drainPermits();
                    // Read before the round, so that the last round sees the last record.
                    boolean last = closing;
                    Delivery.Round round = delivery.round();
                    if (round.busy()) {
                        Thread.sleep(WHILE_BUSY.toMillis());
                        continue;
                    }
                    tell(round);
                    if (last) {
                        return;
                    }
                    if (round.problem() == null) {
                        news.acquire();
                    } else if (news.tryAcquire(timing.retry().toNanos(), TimeUnit.NANOSECONDS)) {
                        news.drainPermits();
                    }
                }
            } catch (InterruptedException | RejectedExecutionException closed) {
                // What is left stays in the outbox.
            }
        }

        /** Speaks only when trouble starts or ends. */
        private void tell(Delivery.Round round) {
            String name = "The listener " + delivery.outbox().listener();
            if (round.problem() != null && !failing) {
                warnings.accept(
                        name + " failed: " + round.problem() + ". Testing goes on, and its records stay queued.");
            } else if (round.problem() == null && failing) {
                warnings.accept(name + " has caught up.");
            }
            failing = round.problem() != null;
        }
    }
}
