package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station that saves disk, and one whose disk is filling. */
class StationDiskTest {
    @TempDir
    Path out;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private StationClient client;

    @AfterEach
    void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private void open(boolean recordOnly, Publisher.Subscriber subscriber) {
        Job job = Bench.load(Rigs.copy("tlc5922", out), "full-scale", null);
        ResultsFolder results = new ResultsFolder(out);
        Bench bench = Bench.open(
                job, true, new Publisher(results, subscriber, recordOnly, log::add), Duration.ZERO, log::add);
        opened.push(bench);
        Insertion template =
                new Insertion("-", "line 1", null, null, new Insertion.Simulated(1, null, List.of(), false, null));
        Station station = Station.open(
                bench, job.rig(), results, template, new Rules(null, 2, 0, Duration.ZERO, false, null), log::add);
        opened.push(station);
        StationServer server =
                new StationServer(station, new Access(InetAddress.getLoopbackAddress(), 0, List.of(), null));
        opened.push(server);
        client = new StationClient(server.url());
    }

    private String test(String serial, String defect) throws Exception {
        client.post("scan", "serial=" + serial + "&inject=" + defect.replace("=", "%3D"));
        return await().atMost(BenchProcess.PATIENCE)
                .until(() -> client.state().getString("phase"), phase -> !phase.equals("TESTING"));
    }

    /** Returns the status and the body. */
    private String get(String path) throws Exception {
        HttpResponse<String> response = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(client.url() + path)).build(),
                        HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    @Test
    void aReportThatWasLeftOutIsMadeWhenItIsAskedFor() throws Exception {

        open(true, saved -> {});
        test("A", "open:channel=3");
        test("B", "");
        assertThat(get("units/A/001/record.json")).startsWith("200");
        assertThat(out.resolve("units/A/001/report.html")).doesNotExist();

        assertThat(get("units/A/001/report.html")).startsWith("200").contains("<html", "FAIL");
        assertThat(get("units/A/001/unit.stdf")).startsWith("200");
        assertThat(out.resolve("units/B/001/report.html")).doesNotExist();

        Files.writeString(out.resolve("units/B/001/record.json"), "{");
        assertThat(get("units/B/001/report.html")).startsWith("500").contains("not a whole record");
    }

    @Test
    void aFillingDiskIsToldOnceAndStopsNoTest() throws Exception {
        // A file with no blocks makes each unit seem to take a hundredth of the free space.
        Publisher.Subscriber subscriber = saved -> {
            try (RandomAccessFile file = new RandomAccessFile(
                    new ResultsFolder(out).folderOf(saved).resolve("large").toFile(), "rw")) {
                file.setLength(out.toFile().getUsableSpace() / 100);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        open(false, subscriber);

        assertThat(List.of(test("A", ""), test("B", ""))).containsOnly("PASS");
        assertThat(client.state().getString("diskWarning")).contains("The disk is filling up", "more tests");
        assertThat(log).filteredOn(line -> line.contains("disk")).hasSize(1);
    }

    @Test
    void theDiskWarningComesBelowAGigabyteOrTwoThousandUnits() {
        assertThat(DiskWatch.describe(1_000_000_000, 0)).isEmpty();
        assertThat(DiskWatch.describe(999_000_000, 0)).contains("999 MB are left.");
        assertThat(DiskWatch.describe(1_700_000_000, 850_000)).isEmpty();
        assertThat(DiskWatch.describe(1_275_000_000, 850_000)).contains("1,275 MB", "about 1,500 more tests");
    }
}
