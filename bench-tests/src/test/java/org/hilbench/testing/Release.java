package org.hilbench.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A release, as {@code .ci/release} builds it from the history. They are in the order of {@code config/releases}. */
public enum Release {
    FIRST,
    SECOND;

    /** Its built source tree. Skips the test where that is missing. */
    public Path folder() throws IOException {
        Path cache =
                Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), System.getenv("HOME") + "/.cache"));
        Path folder = cache.resolve("hil-bench/release-"
                + Files.readAllLines(Path.of("../config/releases")).get(ordinal()));
        Needs.require(Files.isDirectory(folder), "The releases are not built. Run .ci/release.");
        return folder;
    }

    /** The folder of its jars, with those of its libraries. */
    public Path lib() throws IOException {
        return folder().resolve("bench-tests/target/lib");
    }

    /** Runs its {@code bench} command to its end, with its locks and its output in {@code scratch}. */
    public Ran bench(Path scratch, Map<String, String> environment, Object... args)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                lib() + "/*",
                "org.hilbench.cli.Main"));
        Stream.of(args).map(String::valueOf).forEach(command::add);
        Path out = scratch.resolve("release.out");
        Path err = scratch.resolve("release.err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("BENCH_"));
        builder.environment().put("BENCH_LOCKS", scratch.resolve("locks").toString());
        builder.environment().putAll(environment);
        int status = builder.start().waitFor();
        return new Ran(
                status,
                Files.readString(out, StandardCharsets.ISO_8859_1),
                Files.readString(err, StandardCharsets.ISO_8859_1));
    }
}
