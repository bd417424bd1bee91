package org.hilbench.benchmark;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** What the framework itself costs a unit, here and in the last release. Two processes take turns, unit by unit. */
final class Overhead implements AutoCloseable {
    private static final int WARM_UP = 100;
    private static final int UNITS = 100;

    /** What {@link TimedUnits} says of internal classes, and what it must say instead to the last release. */
    private static final Map<String, String> MOVED = Map.of();

    private final Process process;
    private final BufferedReader answers;
    private final List<double[]> millis = new ArrayList<>();

    private Overhead(Path tree, Path folder, Map<String, String> moved) throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/hilbench/benchmark/TimedUnits.java"));
        for (Map.Entry<String, String> each : moved.entrySet()) {
            source = source.replace(each.getKey(), each.getValue());
        }
        Path file = Files.writeString(Files.createDirectory(folder).resolve("TimedUnits.java"), source);
        String classes = folder.toString();
        try (Stream<Path> jars = Files.list(tree.resolve("bench-tests/target/lib"))) {
            classes = jars.map(Path::toString).reduce(classes, (all, jar) -> all + File.pathSeparator + jar);
        }
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes, "-d", folder.toString(), file.toString());
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        classes,
                        TimedUnits.class.getName(),
                        tree.resolve("rigs/tlc5922.json").toString(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    static void run(Path folder) throws IOException {
        try (Overhead release = new Overhead(Benchmark.release(), folder.resolve("release"), MOVED);
                Overhead now = new Overhead(Path.of(".."), folder.resolve("now"), Map.of())) {
            for (int unit = 0; unit < WARM_UP + UNITS; unit++) {
                release.testUnit();
                now.testUnit();
            }
            Benchmark.compare("The framework, to the record on disk (mean)", "%.1f ms", now.mean(0), release.mean(0));
            Benchmark.compare("  its CPU time, all threads", "%.1f ms", now.mean(1), release.mean(1));
            Benchmark.compare("  its syncs", "%.0f", now.syncs(), release.syncs());
            Benchmark.compare("The four reports, afterwards", "%.1f ms", now.mean(2), release.mean(2));
        }
    }

    private void testUnit() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        millis.add(Stream.of(answer().split(" ", -1))
                .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
                .toArray());
    }

    private int syncs() throws IOException {
        process.getOutputStream().close();
        return Integer.parseInt(answer());
    }

    private String answer() throws IOException {
        return Objects.requireNonNull(answers.readLine(), "The process that tests the units has ended.");
    }

    private double mean(int column) {
        return millis.stream()
                .skip(WARM_UP)
                .mapToDouble(row -> row[column])
                .average()
                .orElseThrow();
    }

    @Override
    public void close() {
        process.destroy();
    }
}
