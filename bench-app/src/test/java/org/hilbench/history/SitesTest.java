package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.hilbench.junit.Bench;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.SerialLock;
import org.hilbench.station.Operator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several sockets that test one lot into one folder. */
class SitesTest {
    @TempDir
    Path folder;

    @TempDir
    Path out;

    private Ran run(Object site, String serial) {
        return Ran.simulate(Rigs.copy("tlc5922", folder), out, "--lot", "L1", "--site", site, "--serial", serial);
    }

    private String sitesOnThePage() throws IOException {
        Papers papers = new Papers(out, null);
        papers.report();
        return Files.readString(papers.lotFile("L1", "end-of-line", false, "html"))
                .replaceAll("(<[^>]*>|\\s)+", " ");
    }

    private void save(int site, double... readings) throws IOException {
        ResultsFolder results = new ResultsFolder(out);
        for (double reading : readings) {
            Story.Event event =
                    new Story.Event("L1", Story.Plan.WHOLE, 10, 0, 1, reading, Story.Ending.ORDERLY, false, false);
            Story story = new Story(site + "-" + reading, false, List.of(event));
            results.save(story.record(event, results.claimAttempt(story.serial()), "line", site, Instant.EPOCH));
        }
    }

    /** The means are 3 and 8, and both variances 1. So the gap is 5 / sqrt(1/3 + 1/3) = 6.1 standard errors. */
    @Test
    void theLotPageComparesYieldsAndTheMeansOfPasses() throws IOException {
        save(1, 2, 3, 4);
        assertThat(sitesOnThePage()).doesNotContain("Sites");
        save(2, 7, 8, 9, 20);
        assertThat(sitesOnThePage())
                .containsPattern("1 line 3 100.0 % 0 – 2 line 4 75.0 % 0 \\S+/iout \\(1\\)")
                .containsPattern("Site 1 Site 2 Gap \\S+ \\[spi] iout OUT1 at DC=127 3(\\.0+)? A 8(\\.0+)? A 6\\.1 ");
    }

    @Test
    void theSiteIsInTheRecordAndInEachStdfRecordOfItsPart() throws IOException {
        run(7, "A");
        run(200, "B");
        Papers papers = new Papers(out, null);
        papers.report();
        Path stdf = papers.lotFile("L1", "end-of-line", true, "stdf");

        assertThat(Ran.records(out))
                .map(each -> each.setup().site() + " " + each.format())
                .containsExactly("7 1", "200 1");
        assertThat(Papers.records(stdf, 1, 80).get(0).slice(2, 3))
                .isEqualTo(ByteBuffer.wrap(new byte[] {2, 7, (byte) 200}));
        for (int subtype : new int[] {10, 20}) {
            assertThat(Papers.records(stdf, 5, subtype))
                    .map(body -> body.get(1) & 0xFF)
                    .containsExactly(7, 200);
            assertThat(Papers.records(stdf, 15, subtype).stream()
                            .map(body -> body.get(5) & 0xFF)
                            .distinct())
                    .containsExactly(7, 200);
        }
    }

    @Test
    void aSiteThatStdfCannotHoldIsRefused() {
        assertThat(run(256, "A")).matches(ran -> ran.status() == 2 && ran.err().contains("from 1 to 255"));
    }

    @Test
    void aSerialThatIsUnderTestIsRefusedUntilItsVerdict() throws IOException {
        SerialLock other = SerialLock.take(new ResultsFolder(out), "A", "line 2, site 2");
        try (other) {
            assertThat(run(1, "A"))
                    .matches(ran -> ran.status() == 2 && ran.err().contains("under test at line 2, site 2"));
            try (Operator operator =
                    new Operator(Bench.load(Rigs.copy("tlc5922", folder), "off-state", null), out, true, 2, false)) {
                assertThat(operator.scan("A").getString("cause")).startsWith("A is under test at line 2, site 2.");
            }
        }
        assertThat(run(1, "A").status()).isZero();
        assertThat(Ran.record(out).attempt()).isEqualTo(1);
    }
}
