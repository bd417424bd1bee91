package org.hilbench.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.testing.Needs;

/** A throwaway server from Debian's package, on loopback. It refuses to run as root, so root starts it as postgres. */
public final class Postgres {
    public static final String PASSWORD = "only for this test";

    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs;
    private final Path home;
    private final int port;

    /** Creates its files in a folder that is its own. */
    public Postgres(Path home) throws IOException, InterruptedException {
        Needs.require(Files.isDirectory(VERSIONS), "Debian's package postgresql is not installed.");
        try (Stream<Path> versions = Files.list(VERSIONS)) {
            programs = versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        this.home = home;
        Path password = Files.writeString(home.resolve("password"), PASSWORD);
        if (ROOT) {
            var postgres = home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres");
            Files.setOwner(home, postgres);
            Files.setOwner(password, postgres);
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "bench",
                "-A",
                "scram-sha-256",
                "--pwfile=password",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
    }

    public void start() throws IOException, InterruptedException {
        run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", "-h 127.0.0.1 -p " + port + " -k ''");
    }

    /** Stops it without a checkpoint, as a crash would. */
    public void crash() throws IOException, InterruptedException {
        if (Files.exists(home.resolve("data/postmaster.pid"))) {
            run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
        }
    }

    public String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=bench";
    }

    /** The first column of what a statement returns. */
    public List<String> sql(String database, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(database), "bench", PASSWORD);
                Statement statement = connection.createStatement()) {
            List<String> column = new ArrayList<>();
            if (statement.execute(sql)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        }
    }

    private void run(String program, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(ROOT ? List.of("/sbin/runuser", "-u", "postgres", "--") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
