package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.hilbench.junit.Bench;
import org.hilbench.station.Operator;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random histories in one results folder, and so in its SQLite index, under a clock that jumps both ways. */
class RandomHistoriesTest {
    private static final Stories STORIES = new Stories();

    @TempDir
    static Path out;

    @BeforeAll
    static void save() throws IOException {
        for (int event = 0; event < Story.MOST_EVENTS; event++) {
            for (Story story : STORIES.all) {
                if (event < story.events().size()) {
                    SavedStories.save(story, event, out, STORIES.random.nextInt(1000));
                }
            }
        }
    }

    @Test
    void theLotPagesAndStdfCountEachUnitRightly() throws IOException {
        STORIES.checkLotPagesAndStdf(new Papers(out, null));
    }

    @Test
    void onlyTheRightUnitsAreCertified() throws IOException {
        STORIES.checkCertificates(new Papers(out, null));
    }

    @Test
    void theStationCountsTheTries(@TempDir Path folder) {
        // With a start button a scan tests nothing, and so adds no attempt.
        Path rig = Rigs.copy("tlc5922", folder, "\"lid\": 25,", "\"lid\": 25, \"startButton\": 26,");
        try (Operator operator = new Operator(Bench.load(rig, "off-state", null), out, true, 2, false)) {
            STORIES.all.stream().filter(Story::simulated).forEach(story -> {
                JsonObject page = operator.scan(story.serial());
                String told = page.getString(story.tries() > 2 ? "cause" : "retest");
                assertThat(page.getString("phase")).as("%s", story).isEqualTo(story.tries() > 2 ? "REFUSED" : "ARMED");
                assertThat(told)
                        .as("%s", story)
                        .matches(
                                story.tries() > 2
                                        ? "Retest limit.*"
                                        : story.tries() > 0 ? "Retest " + story.tries() + " of 2.*" : "");
                assertThat(told.replaceFirst("^(?:.*last (PASS|FAIL))?.*", "$1"))
                        .as("%s", story)
                        .isEqualTo(story.finalStatus().replace("none", ""));
            });
        }
    }
}
