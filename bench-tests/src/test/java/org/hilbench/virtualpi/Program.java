package org.hilbench.virtualpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A running process, with its output in files. */
final class Program implements AutoCloseable {
    /** Only ends a test that hangs. No result depends on it. */
    static final Duration PATIENCE = Duration.ofMinutes(15);

    /** How a program ended. */
    record Result(int status, String out, String err) {
        String all() {
            return out + err;
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    Program(ProcessBuilder builder, Path folder) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    Process process() {
        return process;
    }

    /** What it has printed so far, on either stream. */
    String printed() throws IOException {
        return Files.readString(out) + Files.readString(err);
    }

    Result finish() throws IOException {
        try (this) {
            int status = process.onExit()
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join()
                    .exitValue();
            return new Result(status, Files.readString(out), Files.readString(err));
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
