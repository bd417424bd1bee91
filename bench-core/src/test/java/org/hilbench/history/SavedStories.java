package org.hilbench.history;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.hilbench.record.ResultsFolder;

/** Writes made-up units into a results folder. */
final class SavedStories {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    private SavedStories() {}

    /** Saves one of a unit's events as its serial's next attempt in a folder. */
    static void save(Story story, int event, Path out, int minute) throws IOException {
        ResultsFolder results = new ResultsFolder(out);
        String station = out.getFileName().toString();
        if (story.events().get(event).follows() != null
                && results.attemptFolders("GOLD-" + story.simulated()).isEmpty()) {
            for (Story.Check check : Story.Check.values()) {
                results.save(check.record(station, story.simulated()));
            }
        }
        results.save(story.record(
                story.events().get(event),
                results.claimAttempt(story.serial()),
                station,
                null,
                START.plusSeconds(60L * minute)));
    }
}
