package org.hilbench.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.input.IoErrors;

/** Sets aside what has the name of a folder or a file that all units share, and is of the wrong kind. */
public final class Obstacles {
    /** The folder {@code golden} is not among them: what is in its place may have held a rig's stop. */
    private static final List<String> FOLDERS = List.of(
            "units",
            "journals",
            "outbox",
            "certificates",
            "lots",
            "stations",
            "stations-spare",
            "characterization",
            "zeros");

    private static final List<String> FILES = List.of(
            "index.sqlite",
            "index.sqlite-wal",
            "index.sqlite-shm",
            "index.sqlite-journal",
            "origin.txt",
            "lot-report.html");

    private final List<String> sentences = new ArrayList<>();

    private Obstacles() {}

    /** Clears a results folder's way, and returns a sentence for each thing that was in it. */
    public static List<String> clear(ResultsFolder results) {
        Obstacles found = new Obstacles();
        FOLDERS.forEach(name -> found.require(results.root().resolve(name), true));
        FILES.forEach(name -> found.require(results.root().resolve(name), false));
        try {
            for (Path queue : ResultsFolder.children(results.root().resolve("outbox"))) {
                found.require(queue, true);
                ResultsFolder.children(queue).forEach(entry -> found.require(entry, false));
            }
            for (String shifts : List.of("stations", "stations-spare")) {
                ResultsFolder.children(results.root().resolve(shifts)).forEach(file -> found.require(file, false));
            }
        } catch (IOException unreadable) {
            // Whoever uses that folder meets the same trouble, and reports it.
        }
        return found.sentences;
    }

    /** A link that leads nowhere stays, since it may lead to a disk that holds failures and is not mounted. */
    private void require(Path path, boolean folder) {
        BasicFileAttributes found;
        try {
            found = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException absent) {
            return;
        }
        if ((folder ? found.isDirectory() : found.isRegularFile())
                || path.toString().endsWith(ResultsFolder.SET_ASIDE)) {
            return;
        }
        String fault = path + " is not a " + (folder ? "folder" : "file");
        try {
            sentences.add(fault + ". It is kept as " + ResultsFolder.setAside(path) + ".");
        } catch (NoSuchFileException gone) {
            // Another process has set it aside.
        } catch (IOException e) {
            sentences.add(fault + ", and cannot be moved: " + IoErrors.describe(e) + ".");
        }
    }
}
