package org.hilbench.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;

/**
 * Lists the units that a missed golden check has made void, until each has a verdict again. Each has an empty file in
 * {@code golden/void/}, named after the folders of its serial and its attempt.
 */
public final class VoidUnits {
    private static final Pattern NAME = Pattern.compile("([\\w~-]+)\\.(\\d{1,9})");

    private VoidUnits() {}

    /** Returns the serials of this part that wait for a retest, in alphabetical order. */
    public static List<String> awaitingRetest(ResultsFolder results, String part, boolean simulated)
            throws IOException {
        return ResultsFolder.children(folder(results)).stream()
                .map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .map(name -> results.folderNamed(name.group(1), Integer.parseInt(name.group(2))))
                .flatMap(folder -> GoldenChecks.head(folder.resolve(ResultsFolder.RECORD)).stream())
                .filter(head -> head.part().equals(part) && head.simulated() == simulated)
                .map(UnitRecord::serial)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the list has this attempt. */
    public static boolean lists(ResultsFolder results, String serial, int attempt) {
        return Files.exists(file(results, serial, attempt));
    }

    /** Puts a unit on the list or takes it off, as its whole history requires. */
    public static void update(ResultsFolder results, UnitHistory history) throws IOException {
        for (Entry each : history.entries()) {
            if (each.suspect()) {
                Path file = file(results, history.unit().serial(), each.attempt());
                if (history.retestOf(each).isPresent()) {
                    Files.deleteIfExists(file);
                } else if (!Files.exists(file)) {
                    DurableFiles.write(file, new byte[0]);
                }
            }
        }
    }

    private static Path file(ResultsFolder results, String serial, int attempt) {
        return folder(results).resolve(ResultsFolder.fileName(serial) + "." + attempt);
    }

    private static Path folder(ResultsFolder results) {
        return results.root().resolve("golden/void");
    }
}
