package org.hilbench.record;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps the work on large records within a station's memory. The reports, the index, the upload and each listener take
 * up a new record at once, so they share one copy of it, and those that need much memory of their own take turns.
 */
public final class LargeRecords {
    private static final long LARGE_BYTES = 2 << 20;

    /** By the file and its state, so that one that has changed is read anew. None is kept alive by this. */
    private static final Map<List<Object>, WeakReference<UnitRecord>> IN_USE = new HashMap<>();

    private static final Lock TURN = new ReentrantLock(true);

    /** After this long the work goes ahead anyway, so that a server that hangs cannot stop a line. */
    private static final long PATIENCE_SECONDS = 20;

    private LargeRecords() {}

    /** A turn, which its closing ends. */
    public interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    /** Waits until no other work on a large record is under way. For a record file that is small it does not wait. */
    public static Turn turnFor(Path file) {
        try {
            if (file.toFile().length() >= LARGE_BYTES && TURN.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return TURN::unlock;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return () -> {};
    }

    interface Reading {
        UnitRecord read() throws IOException;
    }

    /** Returns the copy of this file's record that is in use, or else the one that {@code reading} gives. */
    static UnitRecord share(Path file, Reading reading) throws IOException {
        BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
        if (state.size() < LARGE_BYTES) {
            return reading.read();
        }
        List<Object> key = Arrays.asList(
                file.toAbsolutePath().normalize(), state.fileKey(), state.size(), state.lastModifiedTime());
        synchronized (IN_USE) {
            IN_USE.values().removeIf(each -> each.refersTo(null));
            WeakReference<UnitRecord> known = IN_USE.get(key);
            UnitRecord record = known == null ? null : known.get();
            if (record == null) {
                record = reading.read();
                IN_USE.put(key, new WeakReference<>(record));
            }
            return record;
        }
    }
}
