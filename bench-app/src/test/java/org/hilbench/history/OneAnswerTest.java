package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every page, file and listener says the same about a unit, and is corrected when that changes. */
class OneAnswerTest {
    private static final String OPEN = "open:channel=3";

    private Line line;

    @BeforeEach
    void open(@TempDir Path folder) {
        line = new Line(folder);
    }

    @Test
    void aMissedGoldenCheckMakesEveryReportSayVoidAndTellsTheListener() throws IOException {
        line.run("--golden G");
        line.run("--serial GOOD");
        line.run("--serial BLAMED", OPEN);
        assertThat(line.heard(line.attempt("GOOD", 1)).certifiable()).isTrue();

        line.run("--golden G", OPEN);

        for (String serial : List.of("GOOD", "BLAMED")) {
            Path attempt = line.attempt(serial, 1);
            assertThat(Line.heading(attempt)).isEqualTo("VOID");
            assertThat(attempt.resolve("report.html")).content().doesNotContain("checked out as sound", "<h2>Failures");
            assertThat(attempt.resolve("junit.xml"))
                    .content()
                    .contains("failures=\"0\"", "This result is void")
                    .doesNotContain("errors=\"0\"");
            assertThat(Files.readAllLines(attempt.resolve("measurements.csv")).stream()
                            .skip(1))
                    .allMatch(row -> row.contains("\"false\",\"ERROR\"") && row.endsWith("\"VOID\""));
            assertThat(Papers.parts(attempt.resolve("unit.stdf")).get(0).flags() & Papers.NO_VERDICT)
                    .isNotZero();
            assertThat(attempt.resolve("unit.stdf"))
                    .content(StandardCharsets.ISO_8859_1)
                    .contains("Counts as VOID");
            assertThat(line.heard(attempt))
                    .matches(heard -> heard.verdict().equals("ERROR")
                            && !heard.certifiable()
                            && heard.cause().contains("void"));
        }
    }

    @Test
    void aFailureBeforeABrownOutHasOneStatusCauseAndAdvice() throws IOException {
        Ran ran = line.run("--serial SN --lot L1", OPEN, "adc-brownout:channel=5,at-ms=250");
        Path attempt = line.attempt("SN", 1);
        assertThat(Ran.record(line.out()).verdict()).isEqualTo(Verdict.ERROR);
        line.papers().certify("SN");

        assertThat(List.of(
                        ran.out(),
                        Line.text(attempt.resolve("report.html")),
                        line.papers().sheet("SN"),
                        Files.readString(attempt.resolve("junit.xml"))))
                .allSatisfy(text -> assertThat(text)
                        .contains(
                                "FAIL",
                                "It failed full-scale/iout OUT3 [spi]. Afterwards:",
                                "That counts",
                                "Reseat the part")
                        .doesNotContain("says nothing about the part"));
        assertThat(ran.out()).contains("\nFAIL  TLC5922 SN");
        assertThat(Line.heading(attempt)).isEqualTo("FAIL");
        assertThat(line.heard(attempt).cause()).startsWith("It failed full-scale/iout OUT3");
    }

    @Test
    void thePageOfAShorterPassLeadsWithTheFailureAndLinksIt() throws IOException {
        line.run("--serial SN", OPEN);
        line.run("--serial SN --plan off-state");
        Path page = line.attempt("SN", 2).resolve("report.html");
        assertThat(Line.heading(page.getParent())).isEqualTo("FAIL");
        assertThat(page)
                .content()
                .containsSubsequence(
                        "did not clear", "Attempt 1 failed full-scale/iout", "href=\"../001/report.html\"");

        line.run("--serial SN");

        assertThat(List.of(
                        Line.heading(line.attempt("SN", 1)),
                        Line.heading(page.getParent()),
                        Line.heading(line.attempt("SN", 3))))
                .containsExactly("OVERTURNED", "OVERTURNED", "PASS");
        assertThat(page).content().contains("href=\"../003/report.html\"");
    }

    @Test
    void aDamagedFailureTurnsNoPageGreen() throws IOException {
        line.run("--serial SN", OPEN);
        line.run("--serial SN --plan off-state");
        Files.writeString(line.attempt("SN", 1).resolve("record.json"), "{");
        line.papers().report("--all");
        assertThat(Line.heading(line.attempt("SN", 2))).isEqualTo("FAIL");
        assertThat(line.run("--serial SN --plan off-state").err())
                .contains("may be a FAIL", "Only a pass of the whole test");
    }

    @Test
    void aRetestOutsideTheLotIsInItsTableAndItsPareto() throws IOException {
        line.run("--serial SN --lot L1");
        line.run("--serial SN", OPEN);
        line.papers().report();

        assertThat(line.papers().yields("L1", "end-of-line", false)).isEqualTo("1 of 1, 0 of 1");
        assertThat(Line.text(line.papers().lotFile("L1", "end-of-line", false, "html")))
                .contains("1 full-scale/iout 1 100.0 %", "SN 1 FAIL", "SN 2 FAIL", "outside the lot (No lot")
                .doesNotContain("No unit failed");
    }

    @Test
    void lookingUpASerialLeavesTheListOfLots() throws IOException {
        line.run("--serial A --lot L1 --plan off-state");
        line.run("--serial B --lot L2 --plan off-state");
        line.papers().report();
        String whole = Files.readString(line.out().resolve("lot-report.html"));

        assertThat(line.papers().report("--serial", "A").out()).contains("A attempt 1");
        assertThat(line.out().resolve("lot-report.html")).content().isEqualTo(whole);
    }

    @Test
    void theLabPageFollowsALaterFailure() throws IOException {
        Path rig = Rigs.copy("tlc5922", line.folder());
        Ran.bench(
                "characterize", "--sim", "--rig", rig, "--out", line.out(), "--serial", "=SN", "--plan", "full-scale");
        Path page = line.out().resolve("characterization/TLC5922-simulated.html");
        assertThat(Line.text(page)).containsPattern("=SN 1 [^=]* PASS");

        Ran.simulate(rig, line.out(), "--serial", "=SN", "--plan", "lab", "--inject", "blank-ignored");

        assertThat(Line.text(page)).containsPattern("=SN 2 [^=]* FAIL").doesNotContain("=SN 1 ");
    }

    @Test
    void aPassOfTheLabPlanIsCertified() throws IOException {
        assertThat(line.run("--serial SN --plan lab").status()).isZero();
        assertThat(line.heard(line.attempt("SN", 1)).certifiable()).isTrue();
        assertThat(line.papers().certify("SN")).isEqualTo("certified");
    }

    @Test
    void aReportMendsThePagesThatNobodyCorrected() throws IOException {
        line.run("--serial SN --plan full-scale");
        Path first = line.attempt("SN", 1);
        Map<Path, byte[]> before = new HashMap<>();
        for (String name : List.of("report.html", "junit.xml")) {
            before.put(first.resolve(name), Files.readAllBytes(first.resolve(name)));
        }
        line.run("--serial SN", OPEN);
        for (Map.Entry<Path, byte[]> file : before.entrySet()) {
            Files.write(file.getKey(), file.getValue());
        }

        assertThat(line.papers().report().out()).contains("Rebuilt the reports of 1 attempt");
        assertThat(Line.heading(first)).isEqualTo("FAIL");
        assertThat(line.papers().report().out()).doesNotContain("Rebuilt");
    }
}
