package org.hilbench.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.hilbench.input.InputException;

/**
 * Marks a serial as under test, for all who share its results folder. The system frees it when its holder dies.
 *
 * <p>It locks two files. One is in the unit's folder, where earlier releases look for it. The other is in {@code locks/},
 * and is the same for all serials that differ only in letter case, as two scans of one label do under Caps Lock.
 */
public final class SerialLock implements AutoCloseable {
    /** The lock is on a byte past the text, so that others can read who holds it on every system. */
    private static final long LOCKED_BYTE = 1 << 20;

    /** Closing any channel to a file frees this process's lock on it, so its own must not even be opened. */
    private static final Map<Path, String> HELD_HERE = new ConcurrentHashMap<>();

    private final Held exact;
    private final Held anyCase;

    private SerialLock(Held exact, Held anyCase) {
        this.exact = exact;
        this.anyCase = anyCase;
    }

    /**
     * Takes the serial for a place, such as {@code line 1, site 2}.
     *
     * @throws InputException naming the place that has it, in this or another letter case
     */
    public static SerialLock take(ResultsFolder results, String serial, String place) throws IOException {
        Held exact = holdExact(results, serial, place);
        try {
            return new SerialLock(exact, holdAnyCase(results, serial, place));
        } catch (IOException | RuntimeException e) {
            try (exact) {
                throw e;
            }
        }
    }

    /** Throws an {@link InputException} if the serial is under test. It leaves no trace of a new serial. */
    public static void requireFree(ResultsFolder results, String serial, String place) {
        try {
            if (Files.isDirectory(results.folderOf(serial))) {
                holdExact(results, serial, place).close();
            }
            if (Files.exists(anyCaseFile(results, serial))) {
                holdAnyCase(results, serial, place).close();
            }
        } catch (IOException unwritable) {
            // The attempt meets the same trouble, and reports it.
        }
    }

    private static Held holdExact(ResultsFolder results, String serial, String place) throws IOException {
        return Held.take(
                results.folderOf(serial).resolve(".lock"),
                place,
                holder -> serial + " is under test at " + (holder.isBlank() ? "another station" : holder)
                        + ". Wait for its verdict there, or look for two units with one label.");
    }

    private static Held holdAnyCase(ResultsFolder results, String serial, String place) throws IOException {
        return Held.take(
                anyCaseFile(results, serial),
                serial + " at " + place,
                holder -> serial + " differs only in letter case from a serial that is under test"
                        + (holder.isBlank() ? "" : ": " + holder) + ". Check Caps Lock, or wait for that verdict.");
    }

    /** Folds the case as {@link String#equalsIgnoreCase} does. */
    private static Path anyCaseFile(ResultsFolder results, String serial) {
        int[] folded = serial.codePoints()
                .map(each -> Character.toLowerCase(Character.toUpperCase(each)))
                .toArray();
        return results.root()
                .resolve("locks")
                .resolve(ResultsFolder.fileName(new String(folded, 0, folded.length)) + ".serial");
    }

    @Override
    public void close() throws IOException {
        try (exact) {
            anyCase.close();
        }
    }

    /** One locked file. It is never deleted, or two processes could each lock a file of its name. */
    private record Held(Path file, FileChannel channel) implements Closeable {
        /** Writes who holds it into the file. If another does, it throws what {@code refusal} makes of that one's text. */
        static Held take(Path path, String who, UnaryOperator<String> refusal) throws IOException {
            Path folder = Objects.requireNonNull(path.getParent());
            DurableFiles.createFolders(folder);
            Path file = folder.toRealPath().resolve(path.getFileName());
            String holder = HELD_HERE.putIfAbsent(file, who);
            if (holder != null) {
                throw new InputException(refusal.apply(holder));
            }
            FileChannel channel = null;
            try {
                channel = FileChannel.open(
                        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
                if (channel.tryLock(LOCKED_BYTE, 1, false) == null) {
                    ByteBuffer text = ByteBuffer.allocate(2048);
                    channel.read(text);
                    throw new InputException(refusal.apply(
                            StandardCharsets.UTF_8.decode(text.flip()).toString()));
                }
                channel.truncate(0).write(StandardCharsets.UTF_8.encode(who));
                return new Held(file, channel);
            } catch (IOException | RuntimeException e) {
                FileChannel opened = channel;
                try (opened) {
                    throw e;
                } finally {
                    HELD_HERE.remove(file);
                }
            }
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                // An empty file takes no block of the disk.
                channel.truncate(0);
            } catch (ClosedChannelException interrupted) {
                // The lock is free all the same.
            } finally {
                HELD_HERE.remove(file);
            }
        }
    }
}
