package org.hilbench.attempt;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running program that cannot outlive the bench. It leads a process group of its own, and a watcher kills that group as
 * soon as its pipe from the bench closes. The kernel closes that pipe even if the bench is killed. A host without
 * {@code setsid} has no watcher, so there a program outlives a killed bench.
 */
final class ChildProcess {
    static final int KEPT_BYTES = 1 << 20;

    /** Only the number of the group reaches this shell. */
    private static final String WATCH = "read group && { read nothing; kill -s KILL -- \"-$group\"; }";

    private static final long PATIENCE_MILLIS = 2000;

    private final Process process;
    private final @Nullable Process watcher;
    private final Thread reader = new Thread(this::read, "bench-program-output");

    /** A ring that holds the end of the output. */
    private final byte[] tail = new byte[KEPT_BYTES];

    private long total;

    private ChildProcess(Process process, @Nullable Process watcher) {
        this.process = process;
        this.watcher = watcher;
    }

    /** Finds a program as a shell does: by its path if it has one, and otherwise on the PATH. */
    static Optional<Path> find(String program) {
        String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
        Stream<Path> places = program.contains("/")
                ? Stream.of(Path.of(program))
                : Stream.of(folders.split(File.pathSeparator)).map(folder -> Path.of(folder, program));
        return places.filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    static ChildProcess start(Path program, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>();
        Process watcher = null;
        Optional<String> setsid = find("setsid").map(Path::toString);
        if (setsid.isPresent()) {
            // In a session of its own, the watcher survives the Ctrl-C that stops the bench.
            watcher = new ProcessBuilder(setsid.get(), "/bin/sh", "-c", WATCH)
                    .redirectErrorStream(true)
                    .redirectOutput(Redirect.DISCARD)
                    .start();
            command.add(setsid.get());
        }
        command.add(program.toString());
        command.addAll(arguments);
        try {
            return new ChildProcess(
                            new ProcessBuilder(command)
                                    .redirectErrorStream(true)
                                    .start(),
                            watcher)
                    .follow();
        } catch (IOException e) {
            if (watcher != null) {
                watcher.destroyForcibly();
            }
            throw e;
        }
    }

    private ChildProcess follow() throws IOException {
        try {
            if (watcher != null) {
                watcher.getOutputStream().write((process.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
                watcher.getOutputStream().flush();
            }
            process.getOutputStream().close();
        } catch (IOException e) {
            kill();
            throw e;
        }
        reader.setDaemon(true);
        reader.start();
        return this;
    }

    private void read() {
        byte[] chunk = new byte[8192];
        try (InputStream in = process.getInputStream()) {
            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                synchronized (tail) {
                    for (int i = 0; i < length; i++) {
                        tail[(int) (total++ % KEPT_BYTES)] = chunk[i];
                    }
                }
            }
        } catch (IOException closed) {
            // The program has been killed, and what it wrote until then is kept.
        }
    }

    /** Returns the exit status, or nothing if the time ran out first. */
    Optional<Integer> await(Duration limit) throws InterruptedException {
        return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)
                ? Optional.of(process.exitValue())
                : Optional.empty();
    }

    /** Kills the program and its children, and waits until its output has been read. Any thread may call it. */
    void kill() {
        // These include children that have left the group, as long as their parents live.
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
        boolean interrupted = Thread.interrupted();
        try {
            if (watcher != null) {
                watcher.getOutputStream().close();
                watcher.waitFor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            }
            reader.join(PATIENCE_MILLIS);
        } catch (IOException gone) {
            // The watcher has ended already.
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns the end of what the program has written so far. */
    byte[] output() {
        synchronized (tail) {
            byte[] kept = new byte[(int) Math.min(total, KEPT_BYTES)];
            for (int i = 0; i < kept.length; i++) {
                kept[i] = tail[(int) ((total - kept.length + i) % KEPT_BYTES)];
            }
            return kept;
        }
    }
}
