package org.hilbench.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A program with a child and an orphan, which all sleep for an hour unless they are killed. */
public record Sleepers(Path folder) {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** The inner shell ends at once, so that its sleeper is no descendant of the program. */
    private static final String START =
            "(sleep 3600 & echo $! >>\"$0\"); sleep 3600 & echo $! >>\"$0\";" + " echo asleep; echo $$ >>\"$0\"";

    public String[] command() {
        return new String[] {"sh", "-c", START + "; wait", pids().toString()};
    }

    public String[] commandThatEnds() {
        return new String[] {"sh", "-c", START, pids().toString()};
    }

    public void awaitStart() {
        await().atMost(PATIENCE).until(() -> started().size() == 3);
    }

    public void awaitEnd() {
        awaitStart();
        await().atMost(PATIENCE).until(() -> started().stream().noneMatch(Sleepers::lives));
    }

    private Path pids() {
        return folder.resolve("pids");
    }

    private List<String> started() throws IOException {
        try {
            return Files.readAllLines(pids());
        } catch (NoSuchFileException notYet) {
            return List.of();
        }
    }

    /** A dead orphan stays a zombie in a container whose first process collects none. */
    private static boolean lives(String pid) {
        try {
            return !Files.readString(Path.of("/proc", pid, "stat")).contains(") Z ");
        } catch (IOException gone) {
            return false;
        }
    }
}
