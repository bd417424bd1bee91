package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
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

    /** Makes a folder a built clone with the real launchers. Its one jar refers to this JVM's class path, less one jar. */
    public static void addLaunchers(Path folder, String missingJar) throws IOException {
        for (String name : List.of("bench", "bench-tests/src/dist/bin/bench")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(
                    ROOT.resolve(name),
                    folder.resolve(name),
                    StandardCopyOption.REPLACE_EXISTING,
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
        Path lib = Files.createDirectories(folder.resolve("bench-tests/target/lib"));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(entry -> !entry.contains(missingJar))
                                .map(entry -> new File(entry).toURI().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(lib.resolve("all.jar")), manifest).close();
        Files.writeString(lib.resolveSibling("built"), "now");
    }

    /** Starts a command in this folder, with both its streams going to the log. */
    public Process start(List<String> command, Map<String, String> environment, Path log) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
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
        return builder.start();
    }

    /** Runs a script with {@code sh -e}. Both its streams are in {@link Ran#out()}. */
    public Ran shell(String script, Map<String, String> environment) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "shell", ".log");
        Process process = start(List.of("sh", "-ec", script), environment, log);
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
