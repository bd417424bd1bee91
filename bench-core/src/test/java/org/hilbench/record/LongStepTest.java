package org.hilbench.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a long sweep asks of the record and the journal. */
class LongStepTest {

    private static final UnitRecord START = new UnitRecord(
            1,
            "id",
            "SN-1",
            "PART",
            1,
            Verdict.ABORTED,
            "Died.",
            true,
            0,
            Instant.EPOCH,
            null,
            "station",
            null,
            null,
            new Setup(
                    "bench",
                    new Setup.Source("rig", null),
                    Map.of(),
                    new Setup.Source("plan", null),
                    List.of(),
                    1,
                    null,
                    null),
            null,
            List.of(),
            List.of("first [spi]", "second [spi]"),
            List.of());

    @Test
    void theValuesOfAStepThatNeverEndedAreRecovered(@TempDir Path out) throws IOException {
        ResultsFolder results = new ResultsFolder(out);
        try (Journal journal = Journal.begin(results, START)) {
            journal.addPart(step("first", Verdict.ABORTED, 1));
            journal.add(step("first", Verdict.PASS, 1, 2));
            journal.addPart(step("second", Verdict.ABORTED, 3, 4));
            journal.addPart(step("second", Verdict.ABORTED, 5));
        }
        List<UnitRecord> recovered = new ArrayList<>();

        assertThat(Journal.recover(results, recovered::add)).isEmpty();
        assertThat(recovered)
                .singleElement()
                .satisfies(record -> assertThat(record.steps())
                        .containsExactly(step("first", Verdict.PASS, 1, 2), step("second", Verdict.ABORTED, 3, 4, 5)));
    }

    @Test
    void aRecordOfTwentyMegabytesCanBeRead() throws IOException {
        UnitRecord large = START.withSteps(List.of(), 0, Collections.nCopies(20_000, "x".repeat(1000)));

        assertThat(RecordJson.parse(RecordJson.write(large)).notes()).hasSize(20_000);
    }

    private static StepRecord step(String id, Verdict verdict, int... codes) {
        List<Observation> values = IntStream.of(codes)
                .mapToObj(code -> new Observation("iout", null, 0, Map.of("dc", code), 0.001 * code, "A", 0))
                .toList();
        return new StepRecord(id, id, "spi", null, verdict, null, 0, List.of(), List.of(), values);
    }
}
