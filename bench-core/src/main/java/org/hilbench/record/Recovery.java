package org.hilbench.record;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.hilbench.input.IoErrors;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;

/** Turns the journals that nobody holds into records. It may itself be killed at any point, and run again. */
final class Recovery {
    private static final String NOT_SAVED =
            "The record could not be saved when the test ended, as on a full disk. This one is from the journal.";

    private final ResultsFolder results;
    private final Consumer<UnitRecord> publish;
    private final List<String> problems = new ArrayList<>();

    Recovery(ResultsFolder results, Consumer<UnitRecord> publish) {
        this.results = results;
        this.publish = publish;
    }

    /** Returns a sentence for each journal that could not be recovered whole. */
    List<String> run() throws IOException {
        for (Path file : ResultsFolder.children(results.journals())) {
            String name = file.getFileName().toString();
            String id = name.substring(0, Math.max(0, name.lastIndexOf('.')));
            String ending = name.substring(id.length());
            if (Set.of(Journal.ENDING, Journal.UNSAVED, Journal.DRAFT).contains(ending) && Journal.OPEN_HERE.add(id)) {
                try {
                    take(file, ending);
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    if (Files.exists(file)) {
                        problems.add("The journal " + file + " was left as it is: "
                                + (e instanceof IOException io ? IoErrors.describe(io) : e) + ".");
                    }
                } finally {
                    Journal.OPEN_HERE.remove(id);
                }
            }
        }
        return problems;
    }

    private void take(Path file, String ending) throws IOException {
        if (!Files.isRegularFile(file)) {
            setAside(file, "gives no record: it is not a file");
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null || !Files.exists(file)) {
                return;
            }
            Replay replay = new Replay(new InputStreamReader(Channels.newInputStream(channel), StandardCharsets.UTF_8));
            boolean draft = ending.equals(Journal.DRAFT) && replay.beginsLikeOne();
            UnitRecord start;
            try {
                start = replay.start();
            } catch (RecordJson.TooNew forALaterRelease) {
                throw forALaterRelease;
            } catch (IOException e) {
                setAside(file, "gives no record: " + IoErrors.describe(e));
                return;
            }
            if (start != null) {
                recover(file, replay, start, ending.equals(Journal.UNSAVED));
            } else if (draft) {
                Files.delete(file);
            } else {
                setAside(file, "ends within its first line, so it gives no record");
            }
        }
    }

    private void recover(Path file, Replay replay, UnitRecord start, boolean unsaved) throws IOException {
        Path place = results.folderOf(start).resolve(ResultsFolder.RECORD);
        UnitRecord saved;
        try {
            saved = Files.exists(place) ? RecordJson.read(place) : null;
        } catch (IOException e) {
            giveUp(
                    file,
                    replay.after(start),
                    true,
                    "belongs to " + place + ", which cannot be read: " + IoErrors.describe(e));
            return;
        }
        boolean taken = saved != null && !saved.id().equals(start.id());
        if (saved != null && !taken && !unsaved) {
            finish(file, settle(saved));
            return;
        }
        UnitRecord replayed = replay.after(start);
        UnitRecord record = unsaved ? replayed.withVerdict(Verdict.ERROR, NOT_SAVED, null) : replayed;
        IOException trouble = replay.trouble();
        if (trouble != null) {
            giveUp(
                    file,
                    record,
                    taken || trouble instanceof RecordReader.TooLarge,
                    "cannot be read whole: " + IoErrors.describe(trouble));
        } else {
            finish(file, taken ? storeElsewhere(record) : store(record));
        }
    }

    private void finish(Path file, UnitRecord record) throws IOException {
        announce(record);
        Files.delete(file);
    }

    private void announce(UnitRecord record) throws IOException {
        results.placeAttachments(record);
        publish.accept(record);
    }

    /**
     * Records what could be read, as an attempt that withholds the unit's certificate, and keeps the journal.
     *
     * @param apart whether to leave the attempt's own id and number free for its whole record
     */
    private void giveUp(Path file, UnitRecord read, boolean apart, String why) throws IOException {
        UnitRecord doubtful = withUnreadRest(read, "The journal of attempt " + read.attempt() + " " + why + ".");
        String otherId = UUID.nameUUIDFromBytes(read.id().getBytes(StandardCharsets.UTF_8))
                .toString();
        announce(apart ? storeElsewhere(doubtful.withId(otherId)) : store(doubtful));
        setAside(file, "of " + read.serial() + " " + why);
    }

    /** Adds a step with a value outside its limits, which every history reads as a doubt about the unit. */
    private static UnitRecord withUnreadRest(UnitRecord read, String why) {
        String cause = why + " It may hold a failure, so test the unit again.";
        Measurement whole = new Measurement(
                "read-whole",
                null,
                null,
                Map.of(),
                0.0,
                "",
                1.0,
                1.0,
                1.0,
                LimitSource.ASSUMED.id(),
                0,
                Outcome.NOT_VERIFIED,
                cause);
        // A golden check that may have missed must stop its rig, which only a failed step does.
        Verdict verdict = read.setup().checksTheRig() ? Verdict.FAIL : Verdict.ERROR;
        List<StepRecord> steps = new ArrayList<>(read.steps());
        steps.add(new StepRecord(
                "recovery",
                "The journal can be read",
                "none",
                null,
                verdict,
                cause,
                0,
                List.of(),
                List.of(whole),
                List.of()));
        return read.withSteps(steps, read.rigSeconds(), read.notes()).withVerdict(read.verdict(), cause, null);
    }

    private void setAside(Path file, String why) throws IOException {
        problems.add("The journal " + file + " " + why + ". It is kept as " + ResultsFolder.setAside(file) + ".");
    }

    private UnitRecord store(UnitRecord record) throws IOException {
        results.save(record);
        return settle(record);
    }

    /** Finishes the saving of a record, in which its owner may have died. */
    private UnitRecord settle(UnitRecord saved) throws IOException {
        for (Path left : ResultsFolder.children(results.folderOf(saved))) {
            if (left.getFileName().toString().endsWith(DurableFiles.DRAFT) && Files.isRegularFile(left)) {
                Files.deleteIfExists(left);
            }
        }
        DurableFiles.syncEntry(results.folderOf(saved).resolve(ResultsFolder.RECORD));
        return saved;
    }

    /** Saves a record under the serial's next number, as when its own was tidied away and went to a later attempt. */
    private UnitRecord storeElsewhere(UnitRecord record) throws IOException {
        for (Path file : results.recordFiles(record.serial())) {
            try {
                if (RecordJson.readHead(file).id().equals(record.id())) {
                    return RecordJson.read(file);
                }
            } catch (IOException unreadable) {
                // The reports name that record. This one must be stored all the same.
            }
        }
        // The attempt's own number stays taken, even if its folder has gone.
        DurableFiles.createFolders(results.folderOf(record));
        UnitRecord moved = record.withAttempt(results.claimAttempt(record.serial()));
        results.save(moved);
        return moved;
    }
}
