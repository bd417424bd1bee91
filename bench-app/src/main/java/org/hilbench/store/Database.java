package org.hilbench.store;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.record.RecordJson;
import org.hilbench.record.Software;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** The central PostgreSQL database: where it is, and how to get in. */
public final class Database {
    /** The environment variable that holds the password. */
    public static final String PASSWORD = "BENCH_DATABASE_PASSWORD";

    /** A program refuses any other version, so this changes only for what would break the stations not yet upgraded. */
    private static final int VERSION = 1;

    /** That of {@code central-views.sql}. */
    private static final int REVISION = 2;

    private static final long SCHEMA_LOCK = 0x48494C42656E6368L;
    private static final Pattern SECRET = Pattern.compile("(?i)password=|^[^?]*@");

    /** The driver would log a bad URL to the console. Held, because a logger that is collected forgets its level. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private final String url;
    private final @Nullable String password;

    /**
     * Checks the URL, and does not connect yet.
     *
     * @throws InputException if it is none of PostgreSQL, or holds a password
     */
    public Database(String url, @Nullable String password) {
        this.url = Names.strip(url);
        this.password = password;
        if (SECRET.matcher(url).find()) {
            throw new InputException(
                    "The database URL holds a login, which the list of processes shows to all. Give the"
                            + " user as ?user=NAME and the password in the environment variable " + PASSWORD + ".");
        }
        DRIVER_LOG.setLevel(Level.OFF);
        if (!isValid(this.url)) {
            throw new InputException("\"" + url + "\" is no JDBC URL of PostgreSQL. Write it like"
                    + " jdbc:postgresql://HOST:5432/DATABASE?user=NAME.");
        }
    }

    /** Runs a job on all that the stations have uploaded. It needs no right to write. */
    public <T> T read(Archive.Job<T> job) throws IOException {
        try (Handle handle = connect()) {
            if (!hasSchema(handle)) {
                throw new InputException(this + " holds no results yet. Upload some with 'bench sync'.");
            }
            requireKnownVersion(handle);
            // The driver holds the text as UTF-8, and a stream makes no second copy of it.
            Archive.Records records = attempt -> RecordJson.parse(new InputStreamReader(
                    handle.select("SELECT json FROM record WHERE attempt_id = ?", attempt.id())
                            .map((row, context) -> row.getBinaryStream(1))
                            .one(),
                    StandardCharsets.UTF_8));
            return job.run(new Archive(handle, Dialect.POSTGRESQL, records, good -> false));
        } catch (JdbiException e) {
            throw failure(e);
        }
    }

    /** The URL without its options. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }

    /** Connects for uploads, and creates the tables if they are missing. */
    Handle openForUpload() throws IOException {
        Handle handle = connect();
        try {
            // Or a station that loses power within a transaction would block the others on its rows.
            handle.execute("SET idle_in_transaction_session_timeout = '60s'");
            // An attempt leaves the queue once its commit returns, so that must mean on disk.
            handle.execute("SET synchronous_commit = on");
            if (!hasSchema(handle)) {
                handle.useTransaction(same -> {
                    same.execute("SELECT pg_advisory_xact_lock(?)", SCHEMA_LOCK);
                    if (!hasSchema(same)) {
                        Dialect.POSTGRESQL.schema().forEach(same::execute);
                    }
                });
            }
            requireKnownVersion(handle);
            return handle;
        } catch (IOException | RuntimeException e) {
            try (handle) {
                throw e;
            }
        }
    }

    /**
     * Brings the views of an earlier release up to date. Uploads do not need them, so it never holds those up:
     * it returns a sentence if it could not, and the next connection tries again.
     */
    Optional<String> revise(Handle handle) {
        try {
            if (revision(handle) < REVISION) {
                handle.useTransaction(same -> {
                    // Replacing a view waits for every query that reads it.
                    same.execute("SET LOCAL lock_timeout = '2s'");
                    same.execute("SELECT pg_advisory_xact_lock(?)", SCHEMA_LOCK);
                    if (revision(same) < REVISION) {
                        Dialect.statements("central-views.sql").forEach(same::execute);
                    }
                });
            }
            return Optional.empty();
        } catch (JdbiException e) {
            return Optional.of("The views of " + this + " are out of date: " + Failures.describe(e)
                    + ". Run 'bench sync' once as the owner of its tables.");
        }
    }

    static int revision(Handle handle) {
        return hasTable(handle, "schema_revision")
                ? handle.select("SELECT max(revision) FROM schema_revision")
                        .mapTo(int.class)
                        .one()
                : 0;
    }

    IOException failure(Exception e) {
        String cure = Failures.state(e).startsWith("28") || Failures.state(e).equals("08004")
                ? " Check the user in the URL and the password in " + PASSWORD + "."
                : "";
        return new IOException("Cannot use " + this + ": " + Failures.describe(e) + "." + cure, e);
    }

    private Handle connect() throws IOException {
        Properties defaults = new Properties();
        Optional.ofNullable(password).ifPresent(given -> defaults.setProperty("password", given));
        defaults.setProperty("ApplicationName", Software.name());
        defaults.setProperty("connectTimeout", "5");
        defaults.setProperty("loginTimeout", "10");
        defaults.setProperty("socketTimeout", "30");
        // Lets times and JSON be bound as text, as they are in the index.
        defaults.setProperty("stringtype", "unspecified");
        try {
            Connection connection = DriverManager.getConnection(url, defaults);
            return Jdbi.open(() -> connection);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static boolean isValid(String url) {
        return url.startsWith("jdbc:postgresql:")
                && DriverManager.drivers().anyMatch(driver -> {
                    try {
                        return driver.acceptsURL(url);
                    } catch (SQLException malformed) {
                        return false;
                    }
                });
    }

    private static boolean hasSchema(Handle handle) {
        return hasTable(handle, "schema_version");
    }

    private static boolean hasTable(Handle handle, String name) {
        String sql = "SELECT count(*) > 0 FROM pg_tables"
                + " WHERE tablename = ? AND schemaname = ANY (current_schemas(false))";
        return handle.select(sql, name).mapTo(boolean.class).one();
    }

    private void requireKnownVersion(Handle handle) throws IOException {
        int version = handle.select("SELECT max(version) FROM schema_version")
                .mapTo(int.class)
                .one();
        if (version != VERSION) {
            throw new IOException(this + " has version " + version + " of the schema, and this program knows version "
                    + VERSION + ". Upgrade HIL Bench.");
        }
    }
}
