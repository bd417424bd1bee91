package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.hilbench.record.ResultsFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the rules of a unit's history to random stories, which are saved under a clock that jumps both ways. */
class UnitHistoryTest {
    @Test
    void triesVerdictsAndTheRightToACertificateFollowTheManual(@TempDir Path out) throws IOException {
        Random random = new Random(2);
        Set<String> answers = new HashSet<>();
        for (int unit = 0; unit < 100; unit++) {
            Story story = Story.random("SN-" + unit, false, random);
            for (int event = 0; event < story.events().size(); event++) {
                SavedStories.save(story, event, out, random.nextInt(1000));
            }
            UnitHistory history = new UnitFolder(new ResultsFolder(out), story.serial()).read("TLC5922", false);
            Certification verdict = history.certification(List.of(), Story.STEPS);
            String answer = verdict.granted() ? "certified" : verdict.refused() ? "refused" : "not certified";
            answers.add(answer);
            assertThat(List.of(
                            (long) history.tries(),
                            Objects.toString(history.firstStatus(), "none"),
                            Objects.toString(history.finalStatus(), "none"),
                            answer))
                    .as("%s", story)
                    .isEqualTo(List.of(story.tries(), story.firstStatus(), story.finalStatus(), story.certificate()));
        }
        assertThat(answers).hasSize(3);
    }
}
