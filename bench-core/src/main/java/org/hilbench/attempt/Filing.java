package org.hilbench.attempt;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.IntFunction;
import org.hilbench.history.UnitFolder;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;
import org.hilbench.record.Attachment;
import org.hilbench.record.Journal;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.SerialLock;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** An attempt's place on disk: its journal while it runs, then its record. */
final class Filing {
    private final Destination destination;
    private final Journal journal;
    private final UnitRecord start;
    private final @Nullable SerialLock lock;
    private final long begunNanos;
    private final Instant begun;
    private boolean saved;

    private Filing(Destination destination, UnitRecord start, @Nullable SerialLock lock) throws IOException {
        this.destination = destination;
        this.start = start;
        this.lock = lock;
        this.begunNanos = System.nanoTime();
        this.begun = Instant.now();
        this.journal = Journal.begin(destination.results(), start);
    }

    /**
     * Takes the serial and its next attempt number, and starts the journal.
     *
     * @param admit throws to refuse the unit, once its serial is held
     * @param ifKilled gives the record that stands for the attempt with this number, should the process die
     */
    static Filing begin(Destination destination, Insertion unit, Runnable admit, IntFunction<UnitRecord> ifKilled) {
        try {
            SerialLock lock = lock(destination.results(), unit);
            try {
                admit.run();
                return new Filing(
                        destination, ifKilled.apply(destination.results().claimAttempt(unit.serial())), lock);
            } catch (IOException | RuntimeException e) {
                try (lock) {
                    throw e;
                }
            }
        } catch (IOException e) {
            throw unwritable(destination, e);
        }
    }

    private static @Nullable SerialLock lock(ResultsFolder results, Insertion unit) throws IOException {
        try {
            return SerialLock.take(results, unit.serial(), unit.place());
        } catch (InputException underTest) {
            // Unlike a real unit, a simulated one can be on two rigs at once, as in parallel jobs of CI.
            if (unit.simulated() != null && unit.site() == null) {
                return null;
            }
            throw underTest;
        }
    }

    /** Returns the record as it stood before the first step. */
    UnitRecord start() {
        return start;
    }

    void add(StepRecord step) {
        try {
            journal.add(step);
        } catch (IOException | RuntimeException e) {
            throw unwritable(destination, e);
        }
    }

    void addPart(StepRecord part) {
        try {
            journal.addPart(part);
        } catch (IOException e) {
            throw unwritable(destination, e);
        }
    }

    void attach(Attachment attachment, byte[] content) {
        try {
            journal.attach(destination.results(), attachment, content);
        } catch (IOException e) {
            throw unwritable(destination, e);
        }
    }

    /** Puts the record on disk and returns it; or, if that fails, returns it as ERROR. */
    UnitRecord save(UnitRecord ended) {
        UnitRecord record = GoldenRule.conclude(
                destination.results(), ended.withSetup(ended.setup().withClock(clock())));
        try {
            boolean misleads = record.verdict() == Verdict.PASS
                    && UnitFolder.endingWith(destination.results(), record).misleadsFormat1();
            UnitRecord filed = misleads ? record.withFormat(UnitRecord.NEWEST_FORMAT) : record;
            journal.save(destination.results(), filed);
            saved = true;
            return filed;
        } catch (IOException | RuntimeException e) {
            String why = Objects.requireNonNull(unwritable(destination, e).getMessage());
            // An earlier trouble of the bench, such as a rig that is not safe, must still be told.
            String earlier = record.verdict().compareTo(Verdict.ERROR) < 0 ? null : record.cause();
            String cause = earlier == null ? why : earlier.contains(why) ? earlier : earlier + " " + why;
            UnitRecord error = record.withVerdict(record.verdict().and(Verdict.ERROR), cause, record.finished());
            saveInstead(error);
            return error;
        }
    }

    /** A clock that was set during the attempt may be right now, but it was wrong at the start. */
    private Setup.Clock clock() {
        Duration set = Duration.between(begun, Instant.now()).minusNanos(System.nanoTime() - begunNanos);
        return set.abs().toSeconds() == 0 ? destination.clock() : Setup.Clock.UNKNOWN;
    }

    private void saveInstead(UnitRecord error) {
        try {
            // The first may be in place though not synced, and must not stand with another verdict.
            Files.deleteIfExists(destination.results().folderOf(error).resolve(ResultsFolder.RECORD));
            destination.results().save(error);
            saved = true;
        } catch (IOException | RuntimeException again) {
            destination.warn(
                    "The steps stay in the journal. The next bench run, station or report on this folder makes a record of them.");
        }
    }

    /** Publishes the record if it was saved. Otherwise the journal stays for the next recovery. */
    void close(UnitRecord record) {
        try (lock;
                journal) {
            if (saved) {
                journal.placeAttachments(destination.results(), record);
                destination.publish(record);
                journal.discard();
            } else if (record.verdict() == Verdict.ERROR) {
                journal.markUnsaved();
            }
        } catch (IOException | RuntimeException e) {
            destination.warn("The journal stays for the next recovery: " + describe(e) + ".");
        }
    }

    private static String describe(Exception e) {
        return e instanceof IOException io ? IoErrors.describe(io) : e.toString();
    }

    private static RigFault unwritable(Destination destination, Exception e) {
        return new RigFault(
                "Cannot save results in " + destination.results().root() + ": " + describe(e)
                        + ". Free some space, or choose a folder that can be written.",
                e);
    }
}
