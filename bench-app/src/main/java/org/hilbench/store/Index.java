package org.hilbench.store;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hilbench.history.GoldenChecks;
import org.hilbench.input.IoErrors;
import org.hilbench.record.LargeRecords;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteErrorCode;

/**
 * The index of a results folder, and its queue of uploads. The records are the truth: the index may lag behind them or
 * be lost, and then catches up. Any number of threads and processes may share it.
 */
public final class Index {
    private static final int WORTH_A_NOTICE = 200;

    private final ResultsFolder results;
    private final IndexFile file;

    /** An attempt that waits for upload, and its place in the queue. */
    record Queued(long place, String id, Path file) {}

    public Index(ResultsFolder results) {
        this.results = results;
        this.file = new IndexFile(results);
    }

    /** Work on an index that has caught up. */
    public interface Job<T> {
        /** Runs it, given a sentence for each record that is left out. */
        T run(Archive archive, List<String> problems) throws IOException;
    }

    /**
     * Catches up with the records and runs the job. Should the index prove damaged, it is rebuilt and the job runs again.
     *
     * @param notices is told when catching up will take a while
     */
    public <T> T read(Consumer<String> notices, Job<T> job) throws IOException {
        return file.use(handle -> {
            tellOfDamage(notices);
            List<String> problems = catchUp(handle, notices, () -> false);
            Archive.Records records = attempt -> RecordJson.read(results.root()
                    .resolve(handle.select("SELECT path FROM file WHERE attempt_id = ?", attempt.id())
                            .mapTo(String.class)
                            .findOne()
                            .orElseThrow(() -> new IOException("its record has gone"))));
            return job.run(
                    new Archive(handle, Dialect.SQLITE, records, good -> GoldenChecks.isNoted(results, good)),
                    problems);
        });
    }

    /** Names a damaged index that was set aside since the last call. */
    void tellOfDamage(Consumer<String> notices) {
        file.takeSetAside()
                .ifPresent(kept -> notices.accept(
                        "The index was damaged, and is made anew from the records. It is kept as " + kept + "."));
    }

    /** Throws the index away, so that its next use rebuilds it. */
    public void drop() throws IOException {
        file.delete();
    }

    /** Opens the index, or creates it, so that the libraries are loaded before the first record comes. */
    void prepare() throws IOException {
        Files.createDirectories(results.root());
        file.use(handle -> true);
    }

    /** Adds a record that is on disk at this path, and queues it. The cost does not grow with the folder. */
    void add(UnitRecord saved, Path path) throws IOException {
        file.use(handle -> {
            putEarlier(handle, saved);
            put(handle, saved, path, stamp(path));
            return true;
        });
    }

    /** Queues first what a run with no index left on the serial, since the order of uploads can decide that of attempts. */
    private void putEarlier(Handle handle, UnitRecord saved) throws IOException {
        Deque<Path> missed = new ArrayDeque<>();
        List<Path> files = results.recordFiles(saved.serial());
        for (int i = files.indexOf(results.folderOf(saved).resolve(ResultsFolder.RECORD)) - 1; i >= 0; i--) {
            Path path = files.get(i);
            String sql = "SELECT count(*) FROM file WHERE path = ? AND stamp = ?";
            if (handle.select(sql, name(path), stamp(path)).mapTo(int.class).one() > 0) {
                break;
            }
            missed.push(path);
        }
        for (Path path : missed) {
            try {
                String stamp = stamp(path);
                put(handle, RecordJson.read(path), path, stamp);
            } catch (IOException unreadable) {
                // Catching up names it.
            }
        }
    }

    List<String> catchUp(Consumer<String> notices, BooleanSupplier cancelled) throws IOException {
        return file.use(handle -> catchUp(handle, notices, cancelled));
    }

    boolean wasCreated() {
        return file.wasCreated();
    }

    /** The next attempts in the queue after this place. */
    List<Queued> queued(long after, int most) throws IOException {
        String sql = "SELECT q.rowid, attempt_id, path FROM queue q JOIN file USING (attempt_id)"
                + " WHERE q.rowid > ? ORDER BY q.rowid LIMIT ?";
        return file.use(handle -> handle.select(sql, after, most)
                .map((row, context) -> new Queued(
                        row.getLong(1), row.getString(2), results.root().resolve(row.getString(3))))
                .list());
    }

    void dequeue(Collection<String> ids) throws IOException {
        if (!ids.isEmpty()) {
            file.use(handle -> handle.createUpdate("DELETE FROM queue WHERE attempt_id IN (<ids>)")
                    .bindList("ids", ids)
                    .execute());
        }
    }

    void queueAll() throws IOException {
        file.use(handle ->
                handle.execute("INSERT OR IGNORE INTO queue SELECT id FROM attempt ORDER BY serial, attempt"));
    }

    private List<String> catchUp(Handle handle, Consumer<String> notices, BooleanSupplier cancelled)
            throws IOException {
        // The rows are read before the folder, or one that another process adds in between would seem to have no file.
        Map<String, String> stale = handle.select("SELECT path, stamp FROM file")
                .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> a, HashMap::new));
        List<Path> missed = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Path serial : ResultsFolder.children(results.root().resolve("units"))) {
            try {
                for (Path folder : ResultsFolder.attemptsIn(serial)) {
                    Path path = folder.resolve(ResultsFolder.RECORD);
                    if (Files.exists(path)) {
                        if (!stale.remove(name(path), stamp(path))) {
                            missed.add(path);
                        }
                    } else if (ResultsFolder.lacksItsRecord(folder)) {
                        problems.add("The record " + path + " is left out: it is lost, though its reports are there.");
                    }
                }
            } catch (IOException e) {
                problems.add("The records in " + serial + " may be left out: " + IoErrors.describe(e) + ".");
            }
        }
        String forget = "DELETE FROM attempt WHERE id IN (SELECT attempt_id FROM file WHERE path = ? AND stamp = ?)";
        stale.forEach((path, stamp) -> handle.execute(forget, path, stamp));
        if (missed.size() >= WORTH_A_NOTICE) {
            notices.accept("Indexing " + missed.size() + " records...");
        }
        for (Path path : missed) {
            if (cancelled.getAsBoolean()) {
                break;
            }
            try {
                String stamp = stamp(path);
                put(handle, RecordJson.read(path), path, stamp);
            } catch (IOException e) {
                problems.add(leftOut(path, e));
            }
        }
        return problems;
    }

    static String leftOut(Path record, IOException e) {
        String why = e instanceof CharacterCodingException ? "it is not UTF-8 text" : IoErrors.describe(e);
        return "The record " + record + " is left out: " + why + ".";
    }

    private void put(Handle handle, UnitRecord record, Path path, String stamp) throws IOException {
        String holder;
        LargeRecords.Turn turn = LargeRecords.turnFor(path);
        try (turn) {
            Rows rows = Rows.of(record, "");
            holder = IndexFile.write(handle, () -> {
                handle.execute(
                        "DELETE FROM attempt WHERE id IN (SELECT attempt_id FROM file WHERE path = ? AND stamp != ?)",
                        name(path),
                        stamp);
                if (rows.insert(handle, Dialect.SQLITE)) {
                    rows.insertExtras(handle, Dialect.SQLITE);
                    handle.execute("INSERT INTO file VALUES (?, ?, ?)", record.id(), name(path), stamp);
                    handle.execute("INSERT INTO queue VALUES (?)", record.id());
                }
                return handle.select("SELECT path FROM file WHERE attempt_id = ?", record.id())
                        .mapTo(String.class)
                        .one();
            });
        } catch (JdbiException e) {
            if (IndexFile.is(SQLiteErrorCode.SQLITE_CONSTRAINT, e)) {
                throw new IOException("it is not a whole record (" + Failures.describe(e) + ")", e);
            }
            throw e;
        }
        if (!holder.equals(name(path))) {
            throw new IOException("it is a copy of " + holder);
        }
    }

    private String name(Path record) {
        return results.root().relativize(record).toString();
    }

    /** Changes when the file does. */
    private static String stamp(Path record) {
        try {
            BasicFileAttributes file = Files.readAttributes(record, BasicFileAttributes.class);
            return file.size() + "@" + file.lastModifiedTime().toMillis();
        } catch (IOException gone) {
            return "";
        }
    }
}
