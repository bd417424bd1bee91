package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.cli.Main;

/** {@code bench} as a process of its own, on this JVM's class path. Closing it kills it. */
public final class BenchProcess implements AutoCloseable {
    /** Only a bound on a test that has gone wrong. */
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path output;

    private BenchProcess(Process process, Path output) {
        this.process = process;
        this.output = output;
    }

    /** Starts it. Its output, its locks and its temporary files go in {@code scratch}. */
    public static BenchProcess start(Path scratch, Object... args) {
        return startUnder(List.of(), scratch, args);
    }

    /** The same, through a command such as {@code env}. */
    public static BenchProcess startUnder(List<String> wrapper, Path scratch, Object... args) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xmx128m"));
        command.addAll(List.of("-Djava.io.tmpdir=" + scratch, "-cp", System.getProperty("java.class.path")));
        command.add(Main.class.getName());
        Stream.of(args).map(String::valueOf).forEach(command::add);
        try {
            Path output = Files.createTempFile(scratch, "bench", ".log");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("BENCH_"));
            builder.environment().put("BENCH_LOCKS", scratch.resolve("locks").toString());
            return new BenchProcess(builder.start(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    /** All that it has printed so far. */
    public String output() {
        try {
            return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until it has printed a match, and returns that. */
    public String awaitOutput(String regex) {
        Pattern wanted = Pattern.compile(regex, Pattern.MULTILINE);
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !process.isAlive() || wanted.matcher(output()).find());
        Matcher found = wanted.matcher(output());
        assertThat(found.find()).as("%s in:%n%s", regex, output()).isTrue();
        return found.group();
    }

    /** Writes to its standard input. */
    public void type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** Sends a signal by its name, such as {@code INT}. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Waits for its end. */
    public int status() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Sends SIGKILL, and waits for its end. */
    public void kill() {
        process.destroyForcibly();
        status();
    }

    @Override
    public void close() {
        kill();
    }
}
