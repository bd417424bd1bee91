package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;

/** A line's worth of random units, and the checks that hold the reports to them. {@code -Dstories.seed} picks others. */
final class Stories {

    final Random random = new Random(Long.getLong("stories.seed", 1));

    /** Each serial has a real unit and a simulated one. */
    final List<Story> all = IntStream.range(0, 2 * Integer.getInteger("stories.serials", Needs.CI ? 400 : 60))
            .mapToObj(i -> Story.random("SN-" + i / 2, i % 2 == 1, random))
            .toList();

    void checkLotPagesAndStdf(Papers papers) throws IOException {
        Ran ran = papers.report();
        assertThat(ran.status()).as(ran.err()).isZero();
        for (String lot : List.of("L1", "L2")) {
            for (Story.Plan plan : Story.Plan.values()) {
                checkLot(papers, lot, plan, false);
                checkLot(papers, lot, plan, true);
            }
        }
    }

    private void checkLot(Papers papers, String lot, Story.Plan plan, boolean simulated) throws IOException {
        List<Story> units = all.stream()
                .filter(each -> each.simulated() == simulated
                        && !each.verdictsIn(lot, plan).isEmpty())
                .toList();
        if (units.isEmpty()) {
            return;
        }
        Path stdf = papers.lotFile(lot, plan.title, simulated, "stdf");
        assertThat(goodByStdf(stdf))
                .as("%s", stdf)
                .isEqualTo(
                        units.stream().collect(Collectors.toMap(Story::serial, each -> each.finalPassIn(lot, plan))));
        assertThat(papers.yields(lot, plan.title, simulated))
                .as("the page beside %s", stdf)
                .isEqualTo(
                        "%d of %d, %d of %d",
                        units.stream()
                                .filter(each -> each.firstPassIn(lot, plan))
                                .count(),
                        units.size(),
                        units.stream()
                                .filter(each -> each.finalPassIn(lot, plan))
                                .count(),
                        units.size());
    }

    /** Reads a file as a yield tool does: a part's result stands until a later one says that it supersedes it. */
    private static Map<String, Boolean> goodByStdf(Path stdf) throws IOException {
        Map<String, Boolean> good = new HashMap<>();
        for (Papers.Part part : Papers.parts(stdf)) {
            if ((part.flags() & Papers.SUPERSEDES) != 0) {
                good.remove(part.serial());
            }
            if ((part.flags() & Papers.NO_VERDICT) == 0) {
                boolean passed = (part.flags() & Papers.FAILED) == 0;
                assertThat(part.hardBin()).isEqualTo(passed ? 1 : 2);
                assertThat(good.put(part.serial(), passed))
                        .as("%s counts twice", part)
                        .isNull();
            }
        }
        return good;
    }

    void checkCertificates(Papers papers) throws IOException {
        List<Story> real = all.stream().filter(each -> !each.simulated()).toList();
        assertThat(real).map(Story::certificate).contains("certified", "not certified", "refused");
        for (Story story : real) {
            assertThat(papers.certify(story.serial())).as("%s", story).isEqualTo(story.certificate());
        }
        assertThat(papers.report().out()).doesNotContain("withdrawn");
    }
}
