package org.hilbench.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;

/** What ten times the channels, sweep points and stored units cost, with records and reports. */
final class Growth {
    private Growth() {}

    static void run(Path folder) throws Exception {
        Publisher publisher = new Publisher(new ResultsFolder(folder.resolve("out")), System.err::println);
        for (int chips : List.of(20, 2)) {
            Job job = Bench.load(
                    Rigs.copy("tlc5941-chain", folder, "\"chips\": 21", "\"chips\": " + chips), Step.END_OF_LINE, null);
            Benchmark.print(
                    "A chain of %d: %.2f s of rig time, %.3f s to simulate",
                    chips, test(job, publisher).rigSeconds(), Benchmark.seconds(3, () -> test(job, publisher)));
        }
        for (int points : List.of(20_480, 2_048)) {
            Job job = TimedUnits.job(Rigs.copy("tlc5922", folder), folder, 1, points);
            Benchmark.print("A sweep of %d points: %.3f s", points, Benchmark.seconds(7, () -> test(job, publisher)));
        }
        Path rig = Rigs.copy("tlc5922", folder);
        for (int units : List.of(500, 50)) {
            Path out = folder.resolve("lot" + units);
            Ran.simulate(rig, out, "--units", units);
            double report = Benchmark.seconds(3, () -> Ran.bench("report", "--out", out));
            double next = Benchmark.seconds(7, () -> Ran.simulate(rig, out));
            Benchmark.print("%d stored units: the lot report %.2f s, one more unit %.3f s", units, report, next);
        }
    }

    private static UnitRecord test(Job job, Publisher publisher) {
        // A new serial each time, as a retest also reads the unit's earlier records.
        Insertion unit = Benchmark.simulated("U" + System.nanoTime());
        return Benchmark.passed(SuiteLauncher.run(Attempt.begin(job, unit, publisher, Progress.NONE)));
    }
}
