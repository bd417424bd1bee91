package org.hilbench.store;

import jakarta.json.bind.JsonbException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hilbench.record.ResultsFolder;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The SQLite file behind an index. It is opened for each use, so it may be deleted or replaced at any time. */
final class IndexFile {
    static final String NAME = "index.sqlite";

    private static final int VERSION = 2;
    private static final int BUSY_MILLIS = 30_000;
    private static final int OPENING_TRIES = 100;

    private final Path file;
    private final Jdbi jdbi;
    private final AtomicBoolean created = new AtomicBoolean();
    private final AtomicReference<@Nullable Path> setAside = new AtomicReference<>();

    IndexFile(ResultsFolder results) {
        file = results.root().resolve(NAME).toAbsolutePath();
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLIS);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        SQLiteDataSource source = new SQLiteDataSource(config);
        // As a URI, so that a question mark in the path is not taken for the start of options.
        source.setUrl("jdbc:sqlite:" + file.toUri());
        jdbi = Jdbi.create(source);
    }

    /** Does the work, on a new empty index if this one is missing or of another version, or proves damaged. */
    <T> T use(HandleCallback<T, IOException> work) throws IOException {
        try {
            try {
                return once(work);
            } catch (JdbiException
                    | IllegalStateException
                    | IllegalArgumentException
                    | DateTimeException
                    | JsonbException e) {
                if (!damaged(e)) {
                    throw e;
                }
                if (is(SQLiteErrorCode.SQLITE_NOTADB, e) || is(SQLiteErrorCode.SQLITE_CORRUPT, e)) {
                    keepDamaged();
                }
                delete();
                return once(work);
            }
        } catch (JdbiException e) {
            throw new IOException("Cannot use the index " + file + ": " + Failures.describe(e), e);
        }
    }

    /** Takes the write lock at once: a transaction that reads first cannot wait for it later. */
    static <T> T write(Handle handle, Supplier<T> work) {
        handle.execute("BEGIN IMMEDIATE");
        try {
            T result = work.get();
            handle.execute("COMMIT");
            return result;
        } catch (RuntimeException e) {
            try {
                handle.execute("ROLLBACK");
            } catch (JdbiException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        }
    }

    /** Whether this process has had to create the index since the last call. */
    boolean wasCreated() {
        return created.getAndSet(false);
    }

    /** Returns where a damaged file has been put since the last call. */
    Optional<Path> takeSetAside() {
        return Optional.ofNullable(setAside.getAndSet(null));
    }

    private void keepDamaged() throws IOException {
        try {
            setAside.set(ResultsFolder.setAside(file));
        } catch (NoSuchFileException gone) {
            // Another thread or process has met the same damage.
        }
    }

    void delete() throws IOException {
        for (String ending : List.of("-wal", "-shm", "")) {
            Files.deleteIfExists(file.resolveSibling(NAME + ending));
        }
    }

    static boolean is(SQLiteErrorCode code, Throwable e) {
        return Failures.sqlCause(e) instanceof SQLiteException sqlite
                && (sqlite.getResultCode().code & 0xFF) == code.code;
    }

    private <T> T once(HandleCallback<T, IOException> work) throws IOException {
        try (Handle handle = jdbi.open()) {
            if (version(handle) == 0) {
                create(handle);
            }
            if (version(handle) != VERSION) {
                throw new IllegalStateException("The index is of another version.");
            }
            handle.execute("PRAGMA synchronous = NORMAL");
            return work.withHandle(handle);
        }
    }

    private void create(Handle handle) {
        // With a write-ahead log a report never holds up a station. SQLite does not wait for the lock that this takes.
        for (int tries = 1; ; tries++) {
            try {
                handle.execute("PRAGMA journal_mode = WAL");
                break;
            } catch (JdbiException e) {
                if (tries == OPENING_TRIES || !is(SQLiteErrorCode.SQLITE_BUSY, e)) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
        write(handle, () -> {
            if (version(handle) == 0) {
                Dialect.SQLITE.schema().forEach(handle::execute);
                handle.execute("PRAGMA user_version = " + VERSION);
            }
            return true;
        });
        created.set(true);
    }

    private static int version(Handle handle) {
        return handle.select("PRAGMA user_version").mapTo(int.class).one();
    }

    /** A full disk or a missing permission is no damage; a missing table or a row that makes no sense is. */
    private static boolean damaged(RuntimeException e) {
        return !(e instanceof JdbiException)
                || Stream.of(
                                SQLiteErrorCode.SQLITE_CORRUPT,
                                SQLiteErrorCode.SQLITE_NOTADB,
                                SQLiteErrorCode.SQLITE_ERROR)
                        .anyMatch(code -> is(code, e));
    }
}
