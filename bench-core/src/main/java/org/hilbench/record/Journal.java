package org.hilbench.record;

import java.io.FilterWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * An attempt under way, on disk. The first line is the record as it stands if the process dies; each further line is a
 * step that has ended, or the next part of one that has not. The owner holds a lock on the file, which the system frees when the owner dies.
 */
public final class Journal implements AutoCloseable {
    static final String ENDING = ".jsonl";

    /** Starts a line that holds a part of a step. */
    static final String PART = "+";

    /** The ending until the first line is whole. Nothing has been powered by then. */
    static final String DRAFT = ".new";

    /** The ending of one whose record could not be saved. A new name needs no room on the disk, as a line would. */
    static final String UNSAVED = ".unsaved";

    /** By attempt id. Closing any channel to a file frees this process's lock on it, so its own must not even be opened. */
    static final Set<String> OPEN_HERE = ConcurrentHashMap.newKeySet();

    /** The most JSON that is kept for the record's sake, in characters. An end-of-line test of one chip has less. */
    private static final int MOST_KEPT = 1_000_000;

    private final Path folder;
    private final String id;
    private final FileChannel channel;
    private final SyncTimer timer;
    private final IdentityHashMap<StepRecord, String> written = new IdentityHashMap<>();
    private long keptCharacters;
    private boolean torn;
    private boolean inParts;
    private boolean discarded;
    private boolean attachmentsPlaced;

    private Journal(Path folder, String id, FileChannel channel) {
        this.folder = folder;
        this.id = id;
        this.channel = channel;
        this.timer = new SyncTimer(channel);
    }

    /** Starts the journal of an attempt, given the record that stands for it should the process die. */
    public static Journal begin(ResultsFolder results, UnitRecord ifKilled) throws IOException {
        DurableFiles.createFolders(results.journals());
        String id = ifKilled.id();
        Path draft = results.journals().resolve(id + DRAFT);
        OPEN_HERE.add(id);
        Journal journal = null;
        try {
            journal = new Journal(results.journals(), id, lockedDraft(draft));
            journal.append(out -> out.write(RecordJson.write(ifKilled)));
            journal.timer.syncNow();
            Files.move(draft, journal.file(ENDING), StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.syncEntry(draft);
            journal.timer.start();
            return journal;
        } catch (IOException | RuntimeException e) {
            try (Journal failed = journal) {
                Files.deleteIfExists(draft);
                if (failed != null) {
                    failed.discard();
                }
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            OPEN_HERE.remove(id);
            throw e;
        }
    }

    private static FileChannel lockedDraft(Path draft) throws IOException {
        while (true) {
            FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            boolean mine = false;
            try {
                // In the instant before the lock, another process may take the draft for a dead one's and remove it.
                mine = channel.tryLock() != null && Files.exists(draft);
                if (mine) {
                    return channel;
                }
            } finally {
                if (!mine) {
                    channel.close();
                }
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    /**
     * Makes an ABORTED record of each journal whose owner has died. A record that was saved before the death stands.
     *
     * @param publish gets each such record once it is on disk; the journal goes when it returns
     * @return a sentence for each journal that could not be recovered
     */
    public static List<String> recover(ResultsFolder results, Consumer<UnitRecord> publish) throws IOException {
        return new Recovery(results, publish).run();
    }

    /** Puts on disk what a step under way has recorded since its last part. The whole step replaces its parts. */
    public void addPart(StepRecord part) throws IOException {
        inParts = true;
        append(out -> {
            out.write(PART);
            StepJson.write(part, out);
        });
        timer.syncNow();
    }

    /** Puts the attempt's record on disk, and reuses the JSON of its first steps. */
    public void save(ResultsFolder results, UnitRecord record) throws IOException {
        results.save(record, written);
    }

    /** Puts a step's file on disk. One that comes after the attempt has ended is in no record, and is dropped. */
    public synchronized void attach(ResultsFolder results, Attachment attachment, byte[] content) throws IOException {
        if (!attachmentsPlaced) {
            DurableFiles.write(results.waitingAttachments(id).resolve(attachment.fileName()), content);
        }
    }

    /** Moves the steps' files beside the record, once that is saved. */
    public synchronized void placeAttachments(ResultsFolder results, UnitRecord saved) throws IOException {
        attachmentsPlaced = true;
        results.placeAttachments(saved);
    }

    /**
     * Enters a step, which survives the death of the process once this returns. A step that passed is on disk within a
     * second, and any other is already.
     */
    public void add(StepRecord step) throws IOException {
        // Were the line that replaces a step's parts lost, recovery would join them to the next step's.
        boolean mayWait = step.verdict() == Verdict.PASS && !inParts;
        inParts = false;
        StringBuilder json = new StringBuilder();
        append(out -> StepJson.write(step, new FilterWriter(out) {
            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                super.write(text, offset, length);
                keptCharacters += length;
                if (keptCharacters <= MOST_KEPT) {
                    json.append(text, offset, length);
                }
            }
        }));
        if (keptCharacters <= MOST_KEPT) {
            written.put(step, json.toString());
        }
        if (!mayWait) {
            timer.syncNow();
        }
    }

    /** Removes the journal, once the record is on disk and published. */
    public void discard() throws IOException {
        Files.deleteIfExists(file(ENDING));
        discarded = true;
    }

    /** Has the next recovery make an ERROR record of this journal, whatever record may be in its place. */
    public void markUnsaved() throws IOException {
        Files.move(file(ENDING), file(UNSAVED), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.syncEntry(file(UNSAVED));
    }

    /** Lets go of the journal. Unless it was discarded, the next recovery takes it. */
    @Override
    public void close() throws IOException {
        timer.stop();
        try (channel) {
            if (!discarded) {
                timer.syncNow();
            }
        } finally {
            OPEN_HERE.remove(id);
        }
    }

    private Path file(String ending) {
        return folder.resolve(id + ending);
    }

    private void append(DurableFiles.Text line) throws IOException {
        // After a write that failed halfway, the next line must not be joined to its stump.
        String start = torn ? "\n" : "";
        torn = true;
        DurableFiles.append(channel, out -> {
            out.write(start);
            line.writeTo(out);
            out.write('\n');
        });
        torn = false;
        timer.written();
    }
}
