package org.hilbench.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The shipped rig files, and edited copies of them. A copy also has a lock of its own. */
public final class Rigs {
    private Rigs() {}

    public static Path shipped(String name) {
        return Path.of("..", "rigs", name + ".json");
    }

    /** Every shipped rig file. */
    public static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "rigs"))) {
            return files.filter(file -> file.getFileName().toString().matches("tlc\\w+(-chain|-lab)?\\.json"))
                    .sorted()
                    .toList();
        }
    }

    /** Copies a rig into a folder, replacing each text with the one after it. */
    public static Path copy(String name, Path folder, String... edits) {
        try {
            String text = Files.readString(shipped(name));
            for (int i = 0; i < edits.length; i += 2) {
                if (!text.contains(edits[i])) {
                    throw new IllegalArgumentException(name + " has no " + edits[i]);
                }
                text = text.replace(edits[i], edits[i + 1]);
            }
            return Files.writeString(Files.createTempFile(folder, name, ".json"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
