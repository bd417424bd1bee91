package org.hilbench.station;

import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.StationClient;

/** Works a station within this process, for the tests of other packages. Its units are of lot L1. */
public final class Operator implements AutoCloseable {
    private final Bench bench;
    private final Station station;

    public Operator(Job job, Path out, boolean simulated, int retestLimit, boolean caseCounts) {
        ResultsFolder results = new ResultsFolder(out);
        bench = Bench.open(job, simulated, new Publisher(results, line -> {}), Duration.ZERO, line -> {});
        Insertion template = new Insertion(
                "-", "line 1", null, "L1", simulated ? new Insertion.Simulated(1, null, List.of(), false, null) : null);
        Rules rules = new Rules(null, retestLimit, 0, Duration.ZERO, false, null, caseCounts, null);
        station = Station.open(bench, job.rig(), results, template, rules, line -> {});
    }

    /** Scans a serial, and returns what the page shows once no test is running. */
    public JsonObject scan(String serial) {
        try {
            station.scan(serial, "");
        } catch (InputException refused) {
            return page();
        }
        return await().atMost(BenchProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(this::page, page -> !page.getString("phase").equals("TESTING"));
    }

    public JsonObject page() {
        return StationClient.parse(station.describe());
    }

    @Override
    public void close() {
        station.close();
        bench.close();
    }
}
