package org.hilbench.publish;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * The records that one listener has yet to take: {@code outbox/LISTENER/} in the results folder, with an empty file for
 * each. Once the folder exists every run adds to it, even one that lacks the listener's class.
 */
record Outbox(ResultsFolder results, String listener) {
    private static final String FOLDER = "outbox";

    private static final String CORRECTED = ".corrected";

    /** An entry's place in the queue, the folders of its serial and of its attempt, and whether it is a correction. */
    private static final Pattern ENTRY = Pattern.compile("\\d{12,18}\\.[\\w~-]+\\.\\d{3,9}(\\.corrected)?");

    /** Closing any channel to a file frees this process's lock on it, so a lock held here must not be tried again. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    /** One queued record. */
    record Entry(Path file) {
        long place() {
            return Long.parseLong(field(0));
        }

        String serialFolder() {
            return field(1);
        }

        int attempt() {
            return Integer.parseInt(field(2));
        }

        boolean corrects() {
            return file.toString().endsWith(CORRECTED);
        }

        private String field(int index) {
            return String.valueOf(file.getFileName()).split("\\.", -1)[index];
        }
    }

    /** Returns the outbox of every listener that has ever run on this folder. */
    static List<Outbox> all(ResultsFolder results) throws IOException {
        return ResultsFolder.children(results.root().resolve(FOLDER)).stream()
                .filter(Files::isDirectory)
                .map(folder -> new Outbox(results, String.valueOf(folder.getFileName())))
                .toList();
    }

    Path folder() {
        return results.root().resolve(FOLDER).resolve(listener);
    }

    /** Queues a record, which is on disk when this returns. One that is queued already keeps its place. */
    void add(UnitRecord saved) throws IOException {
        List<Entry> entries = entries();
        String serial = ResultsFolder.fileName(saved.serial());
        if (entries.stream()
                .noneMatch(each ->
                        each.serialFolder().equals(serial) && each.attempt() == saved.attempt() && !each.corrects())) {
            append(entries, serial, saved.attempt(), "");
        }
    }

    /** Queues a correction, even if one is queued: that one may be on its way with the earlier standing. */
    void correct(String serial, int attempt) throws IOException {
        append(entries(), ResultsFolder.fileName(serial), attempt, CORRECTED);
    }

    private void append(List<Entry> entries, String serialFolder, int attempt, String ending) throws IOException {
        long place = entries.isEmpty() ? 1 : entries.get(entries.size() - 1).place() + 1;
        DurableFiles.write(
                folder().resolve(String.format(Locale.ROOT, "%012d.%s.%03d%s", place, serialFolder, attempt, ending)),
                new byte[0]);
    }

    /** Returns what is queued, oldest first. */
    List<Entry> entries() throws IOException {
        return ResultsFolder.children(folder()).stream()
                .filter(file ->
                        ENTRY.matcher(String.valueOf(file.getFileName())).matches())
                .map(Entry::new)
                .sorted(Comparator.comparingLong(Entry::place))
                .toList();
    }

    Path recordOf(Entry entry) {
        return results.folderNamed(entry.serialFolder(), entry.attempt()).resolve(ResultsFolder.RECORD);
    }

    /** Takes the sole right to deliver from this outbox, or returns null if another has it. */
    @Nullable
    Closeable tryLock() throws IOException {
        Path file = folder().toRealPath().resolve(".lock");
        if (!LOCKED_HERE.add(file)) {
            return null;
        }
        FileChannel channel = null;
        boolean mine = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            mine = channel.tryLock() != null;
            FileChannel held = channel;
            return mine ? () -> unlock(file, held) : null;
        } finally {
            if (!mine) {
                unlock(file, channel);
            }
        }
    }

    private static void unlock(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            LOCKED_HERE.remove(file);
        }
    }
}
