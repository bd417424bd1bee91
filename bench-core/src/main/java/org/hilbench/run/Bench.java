package org.hilbench.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.input.InputException;
import org.hilbench.junit.Plans;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.publish.Publisher;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.runtime.RigLock;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/** A locked rig with its job and its results folder, on which units are tested one after another. */
public final class Bench implements AutoCloseable {
    private final Job job;
    private final Publisher publisher;
    private final RigLock lock;

    private Bench(Job job, Publisher publisher, RigLock lock) {
        this.job = job;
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
            return new Bench(job, publisher, lock);
        } catch (RuntimeException e) {
            try (publisher) {
                if (lock != null) {
                    lock.close();
                }
            }
            throw e;
        }
    }

    /** Tests one unit and returns its record, which is on disk unless its verdict is ERROR and says otherwise. */
    public UnitRecord test(Insertion unit, Progress progress) {
        lock.requireHeld();
        Attempt attempt = Attempt.begin(job, unit, publisher, progress);
        lock.whenLost(attempt::fail);
        return SuiteLauncher.run(attempt);
    }

    @Override
    public void close() {
        try (publisher) {
            lock.close();
        }
    }

    public Job job() {
        return job;
    }
}
