package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hilbench.cli.Main;

/** A scratch folder that looks like a fresh clone to a shell. Its {@code ./bench} starts the classes under test. */
public record Checkout(Path folder) {
    private static final Path ROOT = Path.of("..");

    public static Checkout in(Path folder) throws IOException {
        for (String name : List.of("rigs", "examples", "docs")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(name))) {
                for (Path file : files.toList()) {
                    Files.copy(file, folder.resolve(ROOT.relativize(file).toString()));
                }
            }
        }
        Path bench = Files.writeString(folder.resolve("bench"), """
                #!/bin/sh
                exec "$TEST_JAVA" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dbench.home="$TEST_HOME" %s "$@"
                """.formatted(Main.class.getName()));
        assertThat(bench.toFile().setExecutable(true)).isTrue();
        return new Checkout(folder);
    }

    /** Runs a script with {@code sh -e}. Both its streams are in {@link Ran#out()}. */
    public Ran shell(String script, Map<String, String> environment) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "shell", ".log");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("BENCH_"));
        builder.environment().putAll(environment);
        builder.environment()
                .put(
                        "TEST_JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.environment().put("TEST_HOME", folder.toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ends", script)
                    .isTrue();
            return new Ran(process.exitValue(), Files.readString(log), "");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
