package org.hilbench.history;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;

/**
 * A rig's file in {@code golden/}. It has a line for its format, one for the golden unit's serial, and one for each
 * attempt since the last good check.
 */
record GoldenFile(Path path) {
    private static final String FORMAT = "format 1";

    /** Returns the golden unit's serial, or none if there is no file. Throws if the file is damaged. */
    Optional<String> serial() throws IOException {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        return Optional.of(serialIfWhole()
                .orElseThrow(() -> new IOException(path + " is damaged, or from a later release. Delete it, and check"
                        + " that rig with its golden unit again")));
    }

    /** Returns the golden unit's serial, or none if the file is missing or damaged. */
    Optional<String> serialIfWhole() {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(path)) {
            List<String> lines = new String(in.readNBytes(1 << 13), StandardCharsets.ISO_8859_1)
                    .lines()
                    .limit(2)
                    .toList();
            return lines.size() == 2
                            && lines.get(0).equals(FORMAT)
                            && !lines.get(1).isBlank()
                    ? Optional.of(decode(lines.get(1)))
                    : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns the attempts' lines. */
    List<String> attempts() throws IOException {
        return serialIfWhole().isEmpty()
                ? List.of()
                : Files.readAllLines(path, StandardCharsets.ISO_8859_1).stream()
                        .skip(2)
                        .toList();
    }

    List<String> testedSince(Setup.Golden good) throws IOException {
        return attempts().stream()
                .filter(line -> line.startsWith(good.lastGood() + " "))
                .distinct()
                .map(line -> decode(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }

    void add(Setup.Golden good, UnitRecord record) throws IOException {
        if (Files.exists(path)) {
            Files.writeString(
                    path,
                    good.lastGood() + " " + record.attempt() + " " + encode(record.serial()) + "\n",
                    StandardOpenOption.APPEND);
        }
    }

    void write(String serial, List<String> attempts) throws IOException {
        String text = Stream.concat(Stream.of(FORMAT, encode(serial)), attempts.stream())
                .collect(Collectors.joining("\n", "", "\n"));
        DurableFiles.write(path, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static String encode(String serial) {
        return URLEncoder.encode(serial, StandardCharsets.UTF_8);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException cutShort) {
            return text;
        }
    }
}
