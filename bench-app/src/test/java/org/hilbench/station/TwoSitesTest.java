package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.SerialLock;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two sites with start buttons share a results folder, so much can happen between a scan and its start. */
class TwoSitesTest {
    private static final String OPEN = "open:channel=3";

    @TempDir
    Path scratch;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private ResultsFolder results;
    private Station left;
    private Station right;

    @BeforeEach
    void open() throws IOException {
        results = new ResultsFolder(scratch.resolve("out"));
        left = site(1);
        right = site(2);
    }

    @AfterEach
    void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private Station site(int site) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("site" + site));
        Job job = Bench.load(
                Rigs.copy("tlc5922", folder, "\"lid\": 25,", "\"lid\": 25, \"startButton\": 26,"), "full-scale", null);
        Bench bench = Bench.open(job, true, new Publisher(results, line -> {}), Duration.ZERO, line -> {});
        opened.push(bench);
        Insertion template = new Insertion(
                "-", "line 1", null, null, new Insertion.Simulated(1, null, List.of(), false, null), site, null);
        Station station = Station.open(
                bench, job.rig(), results, template, new Rules(null, 2, 0, Duration.ZERO, false, null), line -> {});
        opened.push(station);
        return station;
    }

    private static JsonObject start(Station station) {
        station.press();
        return await().atMost(BenchProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(
                        () -> StationClient.parse(station.describe()),
                        page -> !page.getString("phase").equals("TESTING"));
    }

    private static JsonObject test(Station station, String serial, String defect) {
        station.scan(serial, defect);
        return start(station);
    }

    @Test
    void aUnitThatUsedItsLastTryAfterTheScanGetsNoFourth() {
        test(left, "A", OPEN);
        test(left, "A", OPEN);
        right.scan("A", "");
        test(left, "A", OPEN);
        assertThat(start(right).getString("cause")).startsWith("Retest limit reached: tested 3 times");
        assertThat(Ran.records(results.root())).hasSize(3);
    }

    @Test
    void aUnitThatFailedAfterTheScanIsNoFirstPass() {
        right.scan("A", "");
        test(left, "A", OPEN);
        JsonObject page = start(right);
        assertThat(page.getString("phase")).isEqualTo("PASS");
        assertThat(page.getString("retest")).startsWith("Retest 1 of 2");
        assertThat(page.getString("firstPassYield")).isEqualTo("none");
    }

    @Test
    void aSerialInAnotherCaseIsRefusedWhetherItsTwinIsTestedOrUnderTest() throws IOException {
        right.scan("CASE-a", "");
        test(left, "CASE-A", "");
        assertThat(start(right).getString("cause")).contains("differs from CASE-A only in letter case");

        right.scan("ü/b", "");
        SerialLock twin = SerialLock.take(results, "Ü/B", "line 1, site 1");
        try (twin) {
            assertThat(start(right).getString("cause")).contains("under test: Ü/B at line 1, site 1.");
            assertThatThrownBy(() -> right.scan("ü/B", "")).hasMessageContaining("letter case");
        }
        assertThat(test(right, "ü/b", "").getString("phase")).isEqualTo("PASS");
        assertThat(Ran.records(results.root())).hasSize(2);
    }

    @Test
    void theLockThatTheReleasesLookForIsStillHeld() throws IOException {
        SerialLock held = SerialLock.take(results, "A", "line 1");
        try (held;
                FileChannel released =
                        FileChannel.open(results.root().resolve("units/A/.lock"), StandardOpenOption.WRITE)) {
            assertThatThrownBy(() -> released.tryLock(1 << 20, 1, false))
                    .isInstanceOf(OverlappingFileLockException.class);
        }
    }

    @Test
    void aRowFollowsWhatAnotherSiteFindsOut() {
        test(left, "A", OPEN);
        test(left, "B", "");
        assertThat(rows(left)).containsExactly("PASS", "FAIL");
        test(right, "A", "");
        test(right, "B", OPEN);
        await().atMost(BenchProcess.PATIENCE)
                .untilAsserted(() -> assertThat(rows(left)).containsExactly("OVERTURNED", "OVERTURNED"));
        assertThat(StationClient.parse(left.describe()).getString("phase"))
                .as("the screen that showed B's PASS")
                .isEqualTo("FAIL");
    }

    private static List<String> rows(Station station) {
        return StationClient.parse(station.describe()).getJsonObject("standings").values().stream()
                .map(word -> ((JsonString) word).getString())
                .toList();
    }

    @Test
    void anotherUnitsDamagedRecordStopsNoScan() throws IOException {
        // The folders of SN/1 and SN.1 differ only in their hashes, so the search for a twin looks into both.
        test(left, "SN/1", "");
        for (Path record : results.recordFiles()) {
            Files.writeString(record, "{");
        }
        Files.writeString(
                Files.createDirectories(results.root().resolve("golden/void"))
                        .resolve(ResultsFolder.fileName("SN/1") + ".1"),
                "");
        Files.copy(
                results.recordFiles().get(0),
                Files.createDirectory(results.folderOf("SN/1", 2)).resolve(ResultsFolder.RECORD));
        assertThat(test(left, "SN.1", "").getString("phase")).isEqualTo("PASS");
        assertThatThrownBy(() -> left.scan("SN/1", ""))
                .hasMessageContaining("An earlier record of this unit cannot be read");
    }

    @Test
    void anUnreadScanTakesBackTheSerialThatWaitsForTheButton() {
        left.scan("A", "");
        left.unread("The scan came in pieces.");
        assertThatThrownBy(left::press).hasMessageContaining("Scan the unit first");
    }
}
