package org.hilbench.junit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.input.InputException;
import org.hilbench.port.Board;
import org.hilbench.port.RigFault;
import org.hilbench.publish.Publisher;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.runtime.RigLock;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/**
 * The one way to use a rig, for every command and for JUnit. An open bench holds the rig's lock while units are tested
 * one after another. Each attempt powers the rig, and leaves it safe.
 */
@API(status = API.Status.INTERNAL)
public final class Bench implements AutoCloseable {
    private final Job job;
    private final boolean simulated;
    private final Publisher publisher;
    private final RigLock lock;
    private boolean closed;

    private Bench(Job job, boolean simulated, Publisher publisher, RigLock lock) {
        this.job = job;
        this.simulated = simulated;
        this.publisher = publisher;
        this.lock = lock;
    }

    /**
     * Reads and validates the files that make a job.
     *
     * @throws InputException if one is bad
     */
    public static Job load(Path rigFile, String plan, @Nullable Path limitFile) {
        return load(RigSetup.load(rigFile).withCalibration(null), plan, limitFile);
    }

    /** The same for a rig that has been read. */
    public static Job load(RigSetup rig, String plan, @Nullable Path limitFile) {
        Plan resolved = Plans.resolve(plan, rig);
        return new Job(
                rig, resolved, limitFile == null ? Limits.BUILT_IN : Limits.load(limitFile, rig.partName(), resolved));
    }

    /** Locks the rig, waiting up to {@code patience} for it, and recovers the folder's interrupted runs. The bench closes the publisher. */
    public static Bench open(
            Job job, boolean simulated, Publisher publisher, Duration patience, Consumer<String> waiting) {
        RigLock lock = null;
        try {
            lock = RigLock.acquire(job.rig(), simulated, patience, waiting);
            // After the wait, which the death of the last holder may have ended.
            publisher.start();
            return new Bench(job, simulated, publisher, lock);
        } catch (RuntimeException e) {
            try (publisher) {
                if (lock != null) {
                    lock.close();
                }
            }
            throw e;
        }
    }

    /**
     * Locks, powers and self-tests a rig for work that tests no unit, and makes it safe however that ends.
     *
     * @param unit what the simulator puts in the socket; null for the hardware
     */
    public static <T> T whilePowered(
            RigSetup setup,
            Insertion.@Nullable Simulated unit,
            Duration patience,
            Consumer<String> warnings,
            Function<Rig, T> work) {
        RigLock lock = RigLock.acquire(setup, unit != null, patience, warnings);
        try (lock;
                Rig rig = unit == null
                        ? Rig.open(setup, null, false, null)
                        : Rig.open(
                                setup,
                                new Simulation(
                                        unit.seed(), Objects.requireNonNullElse(unit.noiseSeed(), 1L), unit.defects()),
                                unit.realtime(),
                                unit.trace())) {
            // A signal must not leave the rig powered. Closing it twice does no harm.
            Runtime.getRuntime().addShutdownHook(new Thread(rig::close));
            rig.advice().forEach(advice -> warnings.accept("Warning: " + advice));
            rig.powerUp().forEach((component, amps) -> {
                throw new RigFault(
                        "Channels " + amps.keySet() + (component.isEmpty() ? "" : " of " + component)
                                + " draw an over-current while forced off. Empty the socket; if that does not help, look for a short in the rig.");
            });
            return work.apply(rig);
        }
    }

    /** Makes the rig safe, whatever the last process left on. It returns the rig's advice on how the host is set up. */
    public List<String> makeSafe() {
        try (Rig rig = Rig.open(job.rig(), board())) {
            return rig.advice();
        }
    }

    /** Opens the host's ports for use between attempts, as by a station's lamps. The caller closes them. */
    public Board board() {
        return Rig.board(job.rig(), simulated ? new Simulation(1, 1, List.of()) : null, false, null);
    }

    /** Tests one unit and returns its record, which is on disk unless its verdict is ERROR and says otherwise. */
    public UnitRecord test(Insertion unit, Progress progress) {
        return SuiteLauncher.run(begin(unit, progress));
    }

    /** Begins an attempt whose steps the caller runs. */
    Attempt begin(Insertion unit, Progress progress) {
        lock.requireHeld();
        Attempt attempt = Attempt.begin(job, unit, publisher, progress);
        lock.whenLost(attempt::fail);
        return attempt;
    }

    /** Frees the rig, and closes the publisher. A second call does nothing. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            try (publisher) {
                lock.close();
            }
        }
    }

    public Job job() {
        return job;
    }
}
