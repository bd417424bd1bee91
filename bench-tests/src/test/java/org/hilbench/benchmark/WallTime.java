package org.hilbench.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.testing.Rigs;

/** Whole commands, each in a process of its own. */
final class WallTime {
    private WallTime() {}

    static void commands(Path folder) throws Exception {
        Benchmark.print("bench --help: %.2f s", Benchmark.seconds(5, () -> bench(folder, "", "--help")));
        Benchmark.print("bench run, three chips: %.2f s", Benchmark.seconds(5, () -> bench(folder, "", "run")));
    }

    /** It needs over 4 GB of disk. */
    static void lot(Path folder) throws Exception {
        String rig = Rigs.copy("tlc5922", folder).toAbsolutePath().toString();
        Benchmark.print(
                "5,000 units in 128 MiB: %.0f s",
                bench(
                        folder,
                        "-Xmx128m",
                        "run",
                        "--sim",
                        "--rig",
                        rig,
                        "--units",
                        "5000",
                        "--serial",
                        "U",
                        "--lot",
                        "L"));
        ResultsFolder results = new ResultsFolder(folder.resolve("reports"));
        for (int first : List.of(1, 500, 4500)) {
            Instant from = RecordJson.read(
                            results.recordFiles("U-%04d".formatted(first)).get(0))
                    .started();
            Instant to = RecordJson.read(
                            results.recordFiles("U-%04d".formatted(first + 500)).get(0))
                    .started();
            Benchmark.print(
                    "  500 units from number %d: %.1f ms each",
                    first, Duration.between(from, to).toMillis() / 500.0);
        }
        Benchmark.print("Its lot report in 128 MiB: %.1f s", bench(folder, "-Xmx128m", "report", "--out", "reports"));
    }

    /** Runs the launcher, and returns the seconds that it took. */
    static double bench(Path folder, String javaOptions, String... args) throws Exception {
        List<String> command = Stream.concat(
                        Stream.of(Path.of("../bench").toAbsolutePath().toString()), Stream.of(args))
                .toList();
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        process.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        int status = process.start().waitFor();
        if (status != 0) {
            throw new IllegalStateException(command + " exited with " + status);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
