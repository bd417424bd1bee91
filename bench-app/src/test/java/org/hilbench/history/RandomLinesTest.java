package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbench.history.Story.pick;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hilbench.listener.SavedRecord;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Properties of random days on a line, which hold whatever the rules are. Each day is a series of real runs, with two
 * golden units, sites, plans, lots and a listener. {@code -Dlines.seed} picks other days.
 */
class RandomLinesTest {
    private static final List<String> SERIALS = List.of("X", "Y");
    private static final int RUNS = 10;

    /** One defect in rising order, which ends with an output that is open. */
    private static final List<String> WORSE = List.of(
            "gain:channel=3,factor=1", "gain:channel=3,factor=0.97", "gain:channel=3,factor=0.7", "open:channel=3");

    private static final List<String> RESPELT =
            List.of("\"rIrefOhms\": 600", "\"rirefohms\": \"600,0\"", "\"line-", "\"LINE-");

    @TempDir
    Path folder;

    /** One run. Its serial is null for a golden check. */
    private record Run(String serial, String options, int defect, String rigFault) {
        String[] faults() {
            return Stream.concat(Stream.of(WORSE.get(defect)), Stream.ofNullable(rigFault))
                    .toArray(String[]::new);
        }
    }

    static LongStream seeds() {
        long first = Long.getLong("lines.seed", 1);
        return LongStream.range(first, first + Integer.getInteger("lines.days", Needs.CI ? 6 : 1));
    }

    private static List<Run> day(Random random) {
        List<Run> runs = new ArrayList<>(List.of(new Run(null, "--golden A", 0, null)));
        while (runs.size() < RUNS) {
            String site = pick(random, "", " --site 1", " --site 2");
            if (random.nextInt(4) == 0) {
                String golden = pick(random, "--golden A", "--golden B");
                if (random.nextBoolean()) {
                    runs.add(new Run(
                            null,
                            golden + site,
                            0,
                            pick(random, "wrong-riref:factor=1.25", "wrong-riref:factor=0.966")));
                }
                runs.add(new Run(null, golden, 0, null));
            } else {
                String serial = SERIALS.get(random.nextInt(SERIALS.size()));
                runs.add(new Run(
                        serial,
                        "--serial " + serial + site + pick(random, "", " --lot L1", " --lot L1")
                                + pick(random, "", "", " --plan off-state", " --plan full-scale"),
                        pick(random, 0, 0, 0, 1, 2),
                        pick(random, null, null, null, "adc-brownout:channel=5,at-ms=250")));
            }
        }
        return runs;
    }

    private Line play(List<Run> runs, boolean respell) throws IOException {
        Line line = new Line(Files.createTempDirectory(folder, "line"));
        for (int i = 0; i < runs.size(); i++) {
            Ran ran = line.run(
                    respell && i % 2 == 1 ? RESPELT : List.of(),
                    runs.get(i).options(),
                    runs.get(i).faults());
            assertThat(ran.status()).as(ran.err()).isNotEqualTo(2);
        }
        return line;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allOutputsAgreeAndNeitherAWorseDefectNorARespeltFileHelps(long seed) throws IOException {
        Random random = new Random(seed);
        List<Run> runs = day(random);
        Line line = play(runs, false);
        Map<String, String> answers = answers(line);
        checkAgreement(line);

        assertThat(answers(play(runs, true))).as("%s", runs).isEqualTo(answers);

        List<Run> worse = runs.stream()
                .map(run -> run.serial() == null || random.nextBoolean()
                        ? run
                        : new Run(run.serial(), run.options(), run.defect() + 1, run.rigFault()))
                .toList();
        answers(play(worse, false)).forEach((subject, answer) -> {
            if (answer.equals("certified") || answer.equals("PASS")) {
                assertThat(answers).as("%s", worse).containsEntry(subject, answer);
            }
        });
    }

    /** Returns the heading of each attempt's page, and whether each unit is certified. */
    private static Map<String, String> answers(Line line) throws IOException {
        Map<String, String> answers = new TreeMap<>();
        for (UnitRecord record : Ran.records(line.out())) {
            answers.put(
                    record.serial() + "/" + record.attempt(),
                    Line.heading(line.attempt(record.serial(), record.attempt())));
            if (record.attempt() == 1) {
                answers.put(record.serial(), line.papers().certify(record.serial()));
            }
        }
        return answers;
    }

    private static void checkAgreement(Line line) throws IOException {
        Map<Path, String> written = new HashMap<>();
        Set<String> certifiable = new HashSet<>();
        for (UnitRecord record : Ran.records(line.out())) {
            Path attempt = line.attempt(record.serial(), record.attempt());
            SavedRecord heard = line.heard(attempt);
            String bin = List.of("PASS", "FAIL", "ERROR", "ABORTED")
                    .get(Papers.parts(attempt.resolve("unit.stdf")).get(0).hardBin() - 1);
            String heading = Line.heading(attempt);
            assertThat(List.of(
                            bin,
                            Line.find(attempt.resolve("junit.xml"), "name=\"verdict\" value=\"(\\w+)"),
                            Line.find(attempt.resolve("measurements.csv"), "\"false\",\"(\\w+)"),
                            heading.equals("VOID") ? "ERROR" : heading.equals("OVERTURNED") ? bin : heading))
                    .as("%s", attempt)
                    .containsOnly(heard.verdict());
            assertThat(Files.readString(attempt.resolve("junit.xml")).contains("failures=\"0\" errors=\"0\""))
                    .isEqualTo(bin.equals("PASS"));
            if (heard.certifiable()) {
                assertThat(heading).isEqualTo("PASS");
                certifiable.add(record.serial());
            }
            written.put(attempt, Files.readString(attempt.resolve("junit.xml")));
        }
        for (String serial : SERIALS) {
            assertThat(line.papers().isCertified(serial)).as(serial).isEqualTo(certifiable.contains(serial));
        }

        // What was corrected run by run is what the records give when they are read afresh, through the index.
        assertThat(line.papers().report("--all").status()).isZero();
        written.forEach((attempt, xml) ->
                assertThat(attempt.resolve("junit.xml")).content().isEqualTo(xml));
        for (Path stdf : ResultsFolder.children(line.out().resolve("lots"))) {
            if (stdf.toString().endsWith(".stdf")) {
                for (ByteBuffer part : Papers.records(stdf, 5, 20)) {
                    String serial = Papers.text(part, 17);
                    String[] text = Papers.text(part, 18 + serial.length()).split(",? ");
                    assertThat(text[0].replace("VOID", "ERROR"))
                            .isEqualTo(line.heard(line.attempt(serial, Integer.parseInt(text[2])))
                                    .verdict());
                }
            }
        }
    }
}
