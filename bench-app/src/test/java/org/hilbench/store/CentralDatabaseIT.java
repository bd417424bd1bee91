package org.hilbench.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbench.record.Journal;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.OnlyInCi;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real station processes against a real PostgreSQL. */
class CentralDatabaseIT {
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    @TempDir
    static Path serverHome;

    private static Postgres server;

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    @BeforeAll
    static void startServer() throws Exception {
        server = new Postgres(serverHome);
        server.start();
    }

    @AfterAll
    static void stopServer() throws Exception {
        if (server != null) {
            server.crash();
        }
    }

    @AfterEach
    void stopStations() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    @OnlyInCi
    void fourStationsUploadThroughACrashOfTheServerAndEachAttemptIsThereOnce() throws Exception {
        server.sql("postgres", "CREATE DATABASE line");
        List<String> stations = List.of("a", "b", "c", "d");
        for (String station : stations) {
            Path rig = Files.copy(Path.of("../rigs/tlc5922.json"), folder.resolve(station + ".json"));
            List<String> run = new ArrayList<>(List.of(
                    "run",
                    "--rig",
                    rig.toString(),
                    "--sim",
                    "--realtime",
                    "--units",
                    "9999",
                    "--serial",
                    "SN",
                    "--lot",
                    "L7",
                    "--plan",
                    "full-scale,dot-correction",
                    "--station",
                    station,
                    "--out",
                    station));
            run.addAll(station.equals("d") ? List.of("--inject", "open:channel=3") : List.of());
            bench(station + ".log", run);
        }
        awaitUploads(stations.stream().collect(Collectors.toMap(name -> name, name -> 2)));
        server.crash();
        Map<String, Integer> tested = new HashMap<>();
        try {
            for (String station : stations) {
                tested.put(station, records(station).size() + 3);
            }
            for (String station : stations) {
                await("testing goes on")
                        .atMost(PATIENCE)
                        .until(() -> records(station).size() >= tested.get(station)
                                && Files.readString(folder.resolve(station + ".log"))
                                        .contains("Results stay queued"));
            }
            Files.delete(folder.resolve("a/index.sqlite"));
        } finally {
            server.start();
        }
        awaitUploads(tested);
        stopStations();

        new Index(results("b")).drop();
        List<String> ids = new ArrayList<>();
        for (String station : stations) {
            assertThat(Journal.recover(results(station), record -> {})).isEmpty();
            assertThat(sync(station, "line").problems()).isEmpty();
            assertThat(sync(station, "line").uploaded()).isZero();
            for (Path record : records(station)) {
                ids.add(RecordJson.read(record).id());
            }
        }
        assertThat(server.sql("line", "SELECT id FROM attempt")).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(server.sql("line", "SELECT json ->> 'id' FROM record")).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(server.sql("line", "SELECT sequence FROM history WHERE serial = 'SN-0001' ORDER BY 1"))
                .containsExactly("1", "2", "3", "4");
        eachValueIsThereOnce(RecordJson.read(records("a").get(0)));
        theManualsQueriesFindRows();
        assertThat(bench("report.log", List.of("report", "--database", "--serial", "SN-0001", "--out", "office"))
                        .waitFor())
                .isZero();
        assertThat(folder.resolve("report.log"))
                .content()
                .contains("SIMULATED: 1 unit", "attempt 1 at a", "attempt 1 at d", "FAIL");
    }

    @Test
    void ordersASerialAcrossFoldersAndSurvivesOddRecordsARestoreAndAnUpgrade() throws Exception {
        server.sql("postgres", "CREATE DATABASE orders");
        save("a", "X", Verdict.FAIL, "10:00");
        save("a", "X", Verdict.ERROR, "01:00");
        save("b", "X", Verdict.ABORTED, "09:00");
        save("b", "X", Verdict.PASS, "11:00");
        UnitRecord odd = save("a", "nul\0 ' µ", Verdict.PASS, "12:00");
        Files.writeString(
                results("a").folderOf(save("a", "BAD", Verdict.PASS, "13:00")).resolve("record.json"), "{");
        assertThat(sync("a", "orders").problems()).singleElement().asString().contains("BAD");
        assertThat(sync("b", "orders").uploaded()).isEqualTo(2);

        List<String> order = List.of("ABORTED", "FAIL", "ERROR", "PASS");
        Database database = new Database(server.url("orders"), Postgres.PASSWORD);
        assertThat(server.sql("orders", "SELECT verdict FROM history WHERE serial = 'X' ORDER BY sequence"))
                .isEqualTo(order);
        List<StoredAttempt> attempts = database.read(archive -> archive.attempts(Filter.ALL));
        assertThat(attempts.subList(0, 4))
                .extracting(each -> each.verdict().name())
                .isEqualTo(order);
        assertThat(database.<UnitRecord>read(archive -> archive.record(attempts.get(4))))
                .isEqualTo(odd);

        server.sql("orders", "DELETE FROM attempt WHERE verdict = 'ABORTED'");
        assertThat(sync("b", "orders")).isEqualTo(new Upload.Result(1, 1, List.of()));
        server.sql("orders", "UPDATE schema_version SET version = 2");
        assertThatThrownBy(() -> sync("b", "orders")).hasMessageContaining("Upgrade HIL Bench");
        assertThatThrownBy(() -> new Database(server.url("orders"), "wrong").read(archive -> true))
                .hasMessageContaining(Database.PASSWORD);
    }

    @Test
    void aDatabaseOfSchemaVersion1TakesUploadsAndGivesItsRecords() throws Exception {
        server.sql("postgres", "CREATE DATABASE version1");
        server.sql("version1", Files.readString(Path.of("../bench-tests/src/test/resources/formats/1/central.sql")));
        save("a", "SN-9", Verdict.PASS, "08:00");
        sync("a", "version1");
        List<String> report =
                List.of("report", "--database", server.url("version1"), "--serial", "SN-1", "--out", "office");
        assertThat(bench("report.log", report).waitFor()).isZero();
        assertThat(folder.resolve("report.log")).content().contains("SN-1", "FAIL");
        assertThat(server.sql("version1", "SELECT serial FROM attempt ORDER BY serial"))
                .containsExactly("SN-1", "SN-9");
    }

    private void eachValueIsThereOnce(UnitRecord record) throws Exception {
        List<String> expected = record.steps().stream()
                .flatMap(step -> step.measurements().stream())
                .map(each -> each.name() + " " + each.channel() + " " + each.value())
                .toList();
        String sql = "SELECT name || ' ' || coalesce(channel::text, 'null') || '|' || value FROM measurement"
                + " WHERE verdict = 'PASS' AND attempt_id = '" + record.id() + "'";
        assertThat(server.sql("line", sql))
                .map(row -> row.split("\\|")[0] + " " + Double.parseDouble(row.split("\\|")[1]))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static void theManualsQueriesFindRows() throws Exception {
        List<String> queries = Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/reference/database.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(queries).isNotEmpty();
        for (String query : queries) {
            assertThat(server.sql("line", query)).as(query).isNotEmpty();
        }
    }

    private void awaitUploads(Map<String, Integer> least) {
        least.forEach((station, count) -> await("uploads of " + station)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptions()
                .until(() -> server.sql("line", "SELECT serial FROM attempt WHERE station = '" + station + "'")
                        .containsAll(IntStream.rangeClosed(1, count)
                                .mapToObj(n -> String.format(Locale.ROOT, "SN-%04d", n))
                                .toList())));
    }

    private Process bench(String log, List<String> args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                "org.hilbench.cli.Main"));
        command.addAll(args);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile());
        builder.environment().put("BENCH_DATABASE", server.url("line"));
        builder.environment().put("BENCH_LOCKS", folder.toString());
        builder.environment().put(Database.PASSWORD, Postgres.PASSWORD);
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    private ResultsFolder results(String station) {
        return new ResultsFolder(folder.resolve(station));
    }

    private List<Path> records(String station) throws IOException {
        return results(station).recordFiles();
    }

    private Upload.Result sync(String station, String database) throws IOException {
        return Upload.everything(results(station), new Database(server.url(database), Postgres.PASSWORD), notice -> {});
    }

    private UnitRecord save(String station, String serial, Verdict verdict, String time) throws IOException {
        Setup.Source source = new Setup.Source("built in", null);
        UnitRecord record = new UnitRecord(
                1,
                UUID.randomUUID().toString(),
                serial,
                "PART",
                results(station).claimAttempt(serial),
                verdict,
                null,
                false,
                0,
                Instant.parse("2026-03-01T" + time + ":00Z"),
                null,
                "same name",
                null,
                null,
                new Setup("HIL Bench 0.0", source, Map.of(), source, List.of(), 1, null, null),
                null,
                List.of(),
                List.of(),
                List.of());
        results(station).save(record);
        return record;
    }
}
