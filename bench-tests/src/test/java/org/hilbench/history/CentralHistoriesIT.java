package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.store.Database;
import org.hilbench.store.Postgres;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Needs;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Histories that several stations put together in a real PostgreSQL. */
@OnlyInCi
class CentralHistoriesIT {
    /** The driver's own way to a password, since a test cannot set its process's environment. */
    private static final String PASSWORD_FILE = "org.postgresql.pgpassfile";

    @TempDir
    static Path serverHome;

    private static Postgres server;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServer(@TempDir Path own) throws Exception {
        server = new Postgres(serverHome);
        server.start();
        System.setProperty(
                PASSWORD_FILE,
                Files.writeString(own.resolve("pgpass"), "127.0.0.1:*:*:bench:" + Postgres.PASSWORD)
                        .toString());
    }

    @AfterAll
    static void stopServer() throws Exception {
        System.clearProperty(PASSWORD_FILE);
        if (server != null) {
            server.crash();
        }
    }

    private Papers office(String database) throws Exception {
        server.sql("postgres", "CREATE DATABASE " + database);
        return new Papers(folder.resolve("office"), server.url(database));
    }

    private void sync(Path station, Papers office) {
        Ran ran = Ran.bench("sync", "--out", station, "--database", office.database());
        assertThat(ran.status()).as(ran.err()).isZero();
    }

    private void removeUnit(Path station, String serial) throws IOException {
        Path unit = station.resolve("units").resolve(serial);
        if (Files.exists(unit)) {
            Files.move(unit, Files.createTempDirectory(folder, "removed").resolve(serial));
        }
    }

    @Test
    void aFailureAfterTheUnitsFolderWasRemovedIsLast() throws Exception {
        Papers office = office("renumbered");
        Story story = new Story(
                "SN",
                false,
                List.of(
                        event(5, Story.Ending.RIG_NOT_READY),
                        event(5, Story.Ending.ORDERLY),
                        event(20, Story.Ending.ORDERLY)));
        Path station = folder.resolve("a");
        SavedStories.save(story, 0, station, 10);
        SavedStories.save(story, 1, station, 20);
        sync(station, office);
        assertThat(office.certify("SN")).isEqualTo("certified");

        removeUnit(station, "SN");
        SavedStories.save(story, 2, station, 0);
        sync(station, office);

        assertThat(server.sql("renumbered", "SELECT attempt || verdict FROM history ORDER BY sequence"))
                .containsExactly("1ERROR", "2PASS", "1FAIL");
        assertThat(office.report().out()).contains("certificate of SN is withdrawn");
        assertThat(office.yields("L1", "end-of-line", false)).isEqualTo("1 of 1, 0 of 1");
        assertThat(office.certify("SN")).isEqualTo("not certified");
    }

    @Test
    void aDeskRigsPassOverturnsOnlyWhatTheSameOutputsFailed() throws Exception {
        Papers office = office("desk");
        Path station = folder.resolve("a");
        Path desk = Rigs.copy("desk", folder);
        Ran.simulate(
                Rigs.copy("tlc5922", folder), station, "--serial", "FIXTURE", "--inject", "leak:channel=9,amps=0.2");
        Ran.simulate(desk, station, "--serial", "WIRE", "--inject", "open:channel=1");
        List.of("FIXTURE", "WIRE").forEach(serial -> Ran.simulate(desk, station, "--serial", serial));
        sync(station, office);
        assertThat(server.sql("desk", "SELECT serial || ' ' || final_status FROM unit ORDER BY serial"))
                .containsExactly("FIXTURE FAIL", "WIRE PASS");
    }

    /**
     * Each row has the failure's clock and the hours by which it is off, the same of the pass, the order of the uploads,
     * and the answer. A test that is uploaded first is an hour old.
     */
    @ParameterizedTest
    @CsvSource({
        "UNKNOWN, -24, NTP, 0, pass-first, FAIL",
        "UNKNOWN, -24, , 0, pass-first, FAIL",
        "NTP, 0, UNKNOWN, 24, pass-first, FAIL",
        "NTP, 0, WRONG, 0, failure-first, FAIL",
        ", 0, UNKNOWN, 0, failure-first, FAIL",
        "NTP, 0, DATABASE, 0, pass-first, FAIL",
        "NTP, 0, DATABASE, 0, failure-first, PASS",
        "UNKNOWN, -24, NTP, 0, failure-first, PASS",
        "WRONG, 24, NTP, 0, failure-first, PASS",
        ", 0, , 0, failure-first, PASS"
    })
    void aPassOverturnsAFailureElsewhereOnlyIfItIsProvablyLater(
            Setup.Clock failed, int failedOff, Setup.Clock passed, int passedOff, String order, String status)
            throws Exception {
        String database = "clocks" + Math.abs((long) folder.hashCode());
        Papers office = office(database);
        Story story = new Story("SN", false, List.of());
        List<Boolean> passes = order.equals("pass-first") ? List.of(true, false) : List.of(false, true);
        for (boolean pass : passes) {
            Instant started = Instant.now()
                    .plus(Duration.ofHours((pass ? passedOff : failedOff) - (pass == passes.get(0) ? 1 : 0)));
            UnitRecord record =
                    story.record(event(pass ? 5 : 20, Story.Ending.ORDERLY), 1, "at " + pass, null, started);
            new ResultsFolder(folder.resolve("at " + pass))
                    .save(record.withSetup(record.setup().withClock(pass ? passed : failed)));
            sync(folder.resolve("at " + pass), office);
        }

        assertThat(server.sql(database, "SELECT final_status FROM unit")).containsExactly(status);
        assertThat(office.certify("SN")).isEqualTo(status.equals("PASS") ? "certified" : "not certified");
    }

    @Test
    void aRecordSaysHowItsClockComparedWithTheDatabases() throws Exception {
        Needs.require(Files.isExecutable(Path.of("/usr/bin/faketime")), "Debian's package faketime is not installed.");
        Papers office = office("compared");
        for (String offset : List.of("+0", "-1d")) {
            Path out = folder.resolve(offset);
            List<String> wrapper = List.of(
                    "env",
                    Database.PASSWORD + "=" + Postgres.PASSWORD,
                    "DONT_FAKE_MONOTONIC=1",
                    "FAKETIME_FORCE_MONOTONIC_FIX=0",
                    "faketime",
                    "-f",
                    offset);
            try (BenchProcess run = BenchProcess.startUnder(
                    wrapper,
                    folder,
                    "run",
                    "--sim",
                    "--rig",
                    Rigs.copy("tlc5922", folder),
                    "--out",
                    out,
                    "--database",
                    office.database())) {
                assertThat(run.status()).as(run.output()).isZero();
                assertThat(run.output().contains("clock is 86400 s behind the database's"))
                        .as(run.output())
                        .isEqualTo(offset.equals("-1d"));
            }
            assertThat(Ran.record(out).setup().clock())
                    .isEqualTo(offset.equals("+0") ? Setup.Clock.DATABASE : Setup.Clock.WRONG);
        }
    }

    @Test
    void aFailureWithANulInAnyTextIsUploaded() throws Exception {
        Papers office = office("nul");
        Story story = new Story("SN", false, List.of());
        ResultsFolder station = new ResultsFolder(folder.resolve("a"));
        station.save(story.record(event(5, Story.Ending.ORDERLY), 1, "a", null, Instant.EPOCH));
        UnitRecord failure = story.record(event(20, Story.Ending.ORDERLY), 2, "a", null, Instant.EPOCH);
        Measurement miss = new Measurement(
                "i\0", null, 0, Map.of("mode", "a\0\\u0000"), 9.0, "\0", null, 1.0, 2.0, "\0", 0, Outcome.FAIL, null);
        station.save(failure.withSteps(
                        List.of(new StepRecord(
                                "s", "\0", "spi", null, Verdict.FAIL, "\0", 0, List.of(), List.of(miss), List.of())),
                        0,
                        List.of("\0"))
                .withSetup(failure.setup()
                        .withInstruments(List.of(new Setup.Instrument("dmm", "scpi", "DM\0", "\\\0", null)))));
        sync(station.root(), office);

        assertThat(server.sql("nul", "SELECT conditions ->> 'mode' FROM measurement WHERE step = 's'"))
                .containsExactly("a\uFFFD\\u0000");
        assertThat(office.certify("SN")).isEqualTo("not certified");
    }

    @Test
    void theViewsOfTheSecondReleaseAreBroughtUpToDateAndVoidBackToAnotherGoldenUnitsCheck() throws Exception {
        Papers office = office("second");
        Path rig = Rigs.copy("tlc5922", folder);
        Object[] released = {"run", "--sim", "--rig", rig, "--out", folder.resolve("old"), "--plan", "off-state"};
        Object[] upload = {"sync", "--out", folder.resolve("old"), "--database", office.database()};
        Map<String, String> password = Map.of(Database.PASSWORD, Postgres.PASSWORD);
        Release.SECOND.bench(folder, password, released);
        Release.SECOND.bench(folder, password, upload);
        Path out = folder.resolve("a");
        for (String run : List.of("--golden B", "--serial X", "--golden A", "--serial Y", "--golden B --inject dead")) {
            Ran.simulate(rig, out, (Object[]) run.split(" "));
        }
        sync(out, office);

        assertThat(server.sql("second", "SELECT serial FROM attempt JOIN suspect ON attempt_id = id"))
                .containsExactlyInAnyOrder("X", "Y");
        Release.SECOND.bench(folder, password, released);
        assertThat(Release.SECOND.bench(folder, password, upload).status()).isZero();
        assertThat(server.sql("second", "SELECT tries FROM unit WHERE serial LIKE 'SIM%'"))
                .containsExactly("2");
        assertThat(Release.SECOND
                        .bench(folder, password, "report", "--database", office.database(), "--out", office.out())
                        .status())
                .isZero();
    }

    @Test
    void aRigThatCannotSeeTheSupplyCurrentOverturnsNoShortOfIt() throws Exception {
        Papers office = office("shorted");
        Path station = folder.resolve("a");
        assertThat(Ran.simulate(
                                Rigs.copy("tlc5922-lab", folder),
                                station,
                                "--serial",
                                "SN",
                                "--plan",
                                "lab",
                                "--inject",
                                "supply-current:factor=30")
                        .status())
                .isEqualTo(1);
        assertThat(Ran.simulate(Rigs.copy("tlc5922", folder), station, "--serial", "SN")
                        .out())
                .contains("did not clear");
        sync(station, office);

        assertThat(server.sql("shorted", "SELECT final_status FROM unit")).containsExactly("FAIL");
    }

    private static Story.Event event(double reading, Story.Ending ending) {
        return new Story.Event("L1", Story.Plan.WHOLE, 10, 0, 0, reading, ending, false, false);
    }

    /** Half the serials travel between stations whose clocks agree. The others stay at one whose clock jumps. */
    @Test
    void theViewsAndTheReportsFollowRandomHistories() throws Exception {
        Papers office = office("stories");
        Stories stories = new Stories();
        List<Path> stations = List.of(folder.resolve("a"), folder.resolve("b"));
        for (int event = 0; event < Story.MOST_EVENTS; event++) {
            for (Story story : stories.all) {
                if (event < story.events().size()) {
                    boolean travels = story.serial().hashCode() % 2 == 0;
                    Path station = stations.get(travels ? stories.random.nextInt(2) : 0);
                    SavedStories.save(story, event, station, travels ? event : stories.random.nextInt(1000));
                }
            }
            if (event % 2 == 1) {
                stations.forEach(station -> sync(station, office));
                for (Story story : stories.all) {
                    if (stories.random.nextInt(8) == 0) {
                        removeUnit(stations.get(0), story.serial());
                    }
                }
            }
        }

        List<String> units = new ArrayList<>();
        List<String> shares = new ArrayList<>();
        for (Story story : stories.all) {
            String unit = story.serial() + " " + story.simulated();
            if (story.events().stream().anyMatch(event -> event.plan() != Story.Plan.TRIM)) {
                units.add(unit + " " + story.tries() + " " + story.firstStatus() + " " + story.finalStatus());
            }
            for (String lot : List.of("L1", "L2")) {
                for (Story.Plan plan : Story.Plan.values()) {
                    if (!story.verdictsIn(lot, plan).isEmpty()) {
                        shares.add(unit + " " + lot + " " + plan.title + " " + story.firstPassIn(lot, plan) + " "
                                + story.finalPassIn(lot, plan));
                    }
                }
            }
        }
        assertThat(server.sql(
                        "stories",
                        "SELECT concat_ws(' ', serial, simulated::text, tries, coalesce(first_status, 'none'),"
                                + " coalesce(final_status, 'none')) FROM unit"))
                .containsExactlyInAnyOrderElementsOf(units);
        assertThat(server.sql(
                        "stories",
                        "SELECT concat_ws(' ', serial, simulated::text, lot, plan, first_pass::text,"
                                + " final_pass::text) FROM lot_unit"))
                .containsExactlyInAnyOrderElementsOf(shares);
        stories.checkLotPagesAndStdf(office);
        stories.checkCertificates(office);
    }

    @Test
    void aReleasedStationKeepsUploadingOnceANewOneHasMigratedItsDatabase() throws Exception {
        Papers office = office("upgrade");
        Path rig = Release.FIRST.folder().resolve("rigs/tlc5922.json");
        Path old = folder.resolve("old");
        Object[] upload = {"sync", "--out", old, "--database", office.database()};
        List<Object> run =
                List.of("run", "--sim", "--rig", rig, "--out", old, "--lot", "L7", "--serial", "SN-0001", "--plan");
        released(1, run, "full-scale", "--inject", "open:channel=3");
        released(0, List.of(upload));
        assertThat(server.sql("upgrade", "SELECT viewname FROM pg_views")).doesNotContain("unit");

        Path upgraded = folder.resolve("new");
        Ran.simulate(
                Rigs.copy("tlc5922", folder), upgraded, "--lot", "L7", "--serial", "SN-0002", "--plan", "full-scale");
        sync(upgraded, office);
        released(0, run, "off-state");
        released(0, List.of(upload));

        assertThat(server.sql(
                        "upgrade", "SELECT concat_ws(' ', serial, tries, final_status) FROM unit ORDER BY serial"))
                .containsExactly("SN-0001 2 FAIL", "SN-0002 1 PASS");
        assertThat(released(0, List.of("report", "--database", office.database(), "--out", office.out()))
                        .out())
                .contains("2 units, first-pass yield 50");
        List<String> queries = Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(Files.readString(Release.FIRST.folder().resolve("docs/database.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(queries).isNotEmpty();
        for (String query : queries) {
            assertThat(server.sql("upgrade", query)).as(query).isNotEmpty();
        }
    }

    @Test
    void theReleaseCertifiesNoPassThatAGoldenCheckMayVoid() throws Exception {
        Papers office = office("golden");
        Path out = folder.resolve("a");
        Path rig = Rigs.copy("tlc5922", folder);
        Ran.simulate(rig, out, "--golden", "G");
        Ran.simulate(rig, out, "--serial", "SN", "--lot", "L1");
        Ran.simulate(rig, out, "--golden", "G", "--inject", "broken-wire:signal=XLAT");
        sync(out, office);

        assertThat(server.sql("golden", "SELECT serial FROM attempt JOIN suspect ON attempt_id = id"))
                .containsExactly("SN");
        Ran ran = Release.FIRST.bench(
                folder,
                Map.of(Database.PASSWORD, Postgres.PASSWORD),
                "report",
                "--database",
                office.database(),
                "--out",
                office.out(),
                "--pdf",
                "SN");
        assertThat(ran.err()).contains("format 2");
        assertThat(office.sheet("SN")).isEmpty();
    }

    private Ran released(int status, List<Object> args, Object... more) throws Exception {
        List<Object> all = new ArrayList<>(args);
        all.addAll(List.of(more));
        Ran ran = Release.FIRST.bench(folder, Map.of(Database.PASSWORD, Postgres.PASSWORD), all.toArray());
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
        return ran;
    }
}
