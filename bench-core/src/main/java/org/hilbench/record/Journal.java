package org.hilbench.record;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hilbench.input.IoErrors;

/**
 * An attempt under way, on disk. The first line is the record as it stands if the process dies; each further line is a
 * step that has ended. The owner holds a lock on the file, which the system frees when the owner dies.
 */
public final class Journal implements AutoCloseable {
    private static final String ENDING = ".jsonl";

    /** Closing any channel to a file frees this process's lock on it, so its own journals must not even be opened. */
    private static final Set<String> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Starts the journal of an attempt, given the record that stands for it should the process die. */
    public static Journal begin(ResultsFolder results, UnitRecord ifKilled) throws IOException {
        DurableFiles.createFolders(results.journals());
        Path file = results.journals().resolve(ifKilled.id() + ENDING);
        Path draft = results.journals().resolve(ifKilled.id() + ".new");
        Journal journal =
                new Journal(file, FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        OPEN_HERE.add(file.getFileName().toString());
        try {
            // It gets its name only once it is locked and has its first line, so nobody takes it for a dead one.
            journal.channel.lock();
            journal.append(RecordJson.write(ifKilled));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.syncEntry(file);
            return journal;
        } catch (IOException e) {
            journal.close();
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    /**
     * Makes an ABORTED record of each journal whose owner has died. A record that was saved before the death stands.
     *
     * @param publish gets each such record once it is on disk; the journal goes when it returns
     * @return a sentence for each journal that could not be recovered, and is left in place
     */
    public static List<String> recover(ResultsFolder results, Consumer<UnitRecord> publish) throws IOException {
        List<String> problems = new ArrayList<>();
        for (Path file : ResultsFolder.children(results.journals())) {
            String name = file.getFileName().toString();
            if (name.endsWith(ENDING) && OPEN_HERE.add(name)) {
                try {
                    recover(results, file, publish);
                } catch (IOException e) {
                    if (Files.exists(file)) {
                        problems.add("The journal " + file + " was left as it is: " + IoErrors.describe(e) + ".");
                    }
                } finally {
                    OPEN_HERE.remove(name);
                }
            }
        }
        return problems;
    }

    private static void recover(ResultsFolder results, Path file, Consumer<UnitRecord> publish) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null || !Files.exists(file)) {
                return;
            }
            byte[] content = Channels.newInputStream(channel).readAllBytes();
            UnitRecord record = replay(new String(content, StandardCharsets.UTF_8));
            Path saved = results.folderOf(record).resolve(ResultsFolder.RECORD);
            if (Files.exists(saved)) {
                record = RecordJson.read(saved);
            } else {
                results.save(record);
            }
            publish.accept(record);
            Files.delete(file);
        }
    }

    private static UnitRecord replay(String content) throws IOException {
        List<String> lines = content.lines().toList();
        UnitRecord start = RecordJson.parse(lines.isEmpty() ? "" : lines.get(0));
        List<StepRecord> steps = new ArrayList<>();
        List<String> notes = new ArrayList<>(start.notes());
        for (String line : lines.subList(1, lines.size())) {
            try {
                steps.add(RecordJson.parseStep(line));
            } catch (IOException torn) {
                notes.add("A line of the journal was cut short. Its step counts as not run.");
            }
        }
        return start.withSteps(
                steps, steps.stream().mapToDouble(StepRecord::rigSeconds).sum(), notes);
    }

    /** Puts a step on disk. */
    public void add(StepRecord step) throws IOException {
        append(RecordJson.write(step));
    }

    /** Removes the journal, once the record is on disk and published. */
    public void discard() throws IOException {
        Files.deleteIfExists(file);
    }

    /** Lets go of the journal. Unless it was discarded, the next recovery takes it. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            OPEN_HERE.remove(file.getFileName().toString());
        }
    }

    private void append(String line) throws IOException {
        DurableFiles.append(channel, (line + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
