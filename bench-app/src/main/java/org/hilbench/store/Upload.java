package org.hilbench.store;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilbench.record.LargeRecords;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.argument.Argument;

/**
 * One connection that takes a folder's queue to the central database. An attempt arrives in one transaction under its
 * id, and leaves the queue only after that. So it is there exactly once, whatever is lost or repeated on the way.
 */
public final class Upload implements AutoCloseable {
    private static final int IDS_PER_QUERY = 200;

    private final Index index;
    private final Database database;
    private final String origin;
    private final Handle handle;
    private final Optional<String> staleViews;
    private final boolean takesExtras;

    /**
     * What became of the queue.
     *
     * @param known how many attempts the database had already
     * @param problems a sentence for each record that stays behind
     */
    public record Result(int uploaded, int known, List<String> problems) {}

    Upload(ResultsFolder results, Index index, Database database) throws IOException {
        this.index = index;
        this.database = database;
        this.origin = Origin.of(results);
        try {
            this.handle = database.openForUpload();
        } catch (JdbiException e) {
            throw database.failure(e);
        }
        this.staleViews = database.revise(handle);
        this.takesExtras = staleViews.isEmpty() || Database.revision(handle) > 0;
    }

    /** Has the clock read the server's. */
    void compare(ServerClock clock) throws IOException {
        try {
            clock.read(handle);
        } catch (JdbiException e) {
            throw database.failure(e);
        }
    }

    /** Uploads each record of the folder that the database lacks, even if it once had it, as before a restore. */
    public static Result everything(ResultsFolder results, Database database, Consumer<String> notices)
            throws IOException {
        Index index = new Index(results);
        try (Upload upload = new Upload(results, index, database)) {
            upload.staleViews.ifPresent(notices);
            upload.compare(new ServerClock(notices));
            List<String> problems = new ArrayList<>(index.catchUp(notices, () -> false));
            index.queueAll();
            Result result = upload.drain(() -> true);
            problems.addAll(result.problems());
            return new Result(result.uploaded(), result.known(), problems);
        }
    }

    /**
     * Goes through the queue once.
     *
     * @param proceed is asked before each attempt
     */
    Result drain(BooleanSupplier proceed) throws IOException {
        int uploaded = 0;
        int known = 0;
        List<String> problems = new ArrayList<>();
        try {
            for (List<Index.Queued> some = index.queued(0, IDS_PER_QUERY);
                    !some.isEmpty();
                    some = index.queued(some.get(some.size() - 1).place(), IDS_PER_QUERY)) {
                Set<String> there = handle.createQuery("SELECT id FROM attempt WHERE id IN (<ids>)")
                        .bindList("ids", some.stream().map(Index.Queued::id).toList())
                        .mapTo(String.class)
                        .set();
                Set<String> done = new HashSet<>(there);
                for (Index.Queued each : some) {
                    if (!there.contains(each.id()) && proceed.getAsBoolean() && send(each.file(), problems)) {
                        done.add(each.id());
                    }
                }
                index.dequeue(done);
                known += there.size();
                uploaded += done.size() - there.size();
            }
        } catch (JdbiException e) {
            throw database.failure(e);
        }
        return new Result(uploaded, known, problems);
    }

    @Override
    public void close() throws IOException {
        try {
            handle.close();
        } catch (JdbiException e) {
            throw database.failure(e);
        }
    }

    /** A record that cannot be read, or that the server refuses for its content, must not hold up those behind it. */
    private boolean send(Path file, List<String> problems) {
        LargeRecords.Turn turn = LargeRecords.turnFor(file);
        try (turn) {
            Rows rows = Rows.of(RecordJson.read(file), origin);
            handle.useTransaction(same -> {
                if (rows.insert(same, Dialect.POSTGRESQL)) {
                    // A verdict must not wait for the revision. The whole record keeps what the rows then lack.
                    if (takesExtras) {
                        rows.insertExtras(same, Dialect.POSTGRESQL);
                    }
                    insertWhole(rows.attempt().id(), file);
                }
            });
            return true;
        } catch (IOException e) {
            problems.add(Index.leftOut(file, e));
        } catch (JdbiException e) {
            // The classes of SQLSTATE for bad data, a broken constraint and a value too large.
            if (Stream.of("22", "23", "54").noneMatch(Failures.state(e)::startsWith)) {
                throw e;
            }
            problems.add("The database refuses " + file + ": " + Failures.describe(e) + ".");
        }
        return false;
    }

    /** Sends the file as a stream, since a large one would not fit in memory beside its rows. */
    private void insertWhole(String id, Path file) throws IOException {
        try (FileChannel json = FileChannel.open(file)) {
            long bytes = json.size();
            Argument stream = (position, statement, context) ->
                    statement.setBinaryStream(position, Channels.newInputStream(json), bytes);
            handle.createUpdate("INSERT INTO record VALUES (?, CAST(convert_from(?, 'UTF8') AS json))")
                    .bind(0, id)
                    .bind(1, stream)
                    .execute();
        }
    }
}
