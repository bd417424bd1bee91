package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The unit of seed 3 is a typical one of about 80 mA, so 4% less is DIM and 4% more is BRIGHT. */
class GradesTest {
    private static final Path GRADES = Rigs.shipped("tlc5922-grades");

    @TempDir
    Path scratch;

    private Path rig;
    private Path out;

    @BeforeEach
    void folders() {
        rig = Rigs.copy("tlc5922", scratch);
        out = scratch.resolve("out");
    }

    private Ran run(String serial, String plan, Path limits, String defect) {
        return Ran.simulate(
                rig, out, "--seed", 3, "--serial", serial, "--plan", plan, "--limits", limits, "--inject", defect);
    }

    @Test
    void onlyGoodUnitsHaveAGradeAndTheLotCountsEachByItsLastPass() throws IOException {
        assertThat(run("A", "full-scale", GRADES, "reference:factor=0.96").out())
                .contains("PASS  TLC5922 A (SIMULATED), grade DIM");
        assertThat(out.resolve("units/A/001/record.json")).content().contains("\"format\":1,", "\"grade\":\"DIM\"");
        assertThat(out.resolve("units/A/001/report.html")).content().containsPattern("Grade(<[^>]*>|\\s)*DIM");
        run("A", "full-scale", GRADES, "reference:factor=1");
        run("B", "full-scale", GRADES, "reference:factor=1.04");
        run("C", "full-scale", GRADES, "reference:factor=1.04");
        assertThat(run("D", "full-scale", GRADES, "open:channel=3").out())
                .contains("FAIL")
                .doesNotContain("grade ");
        Ran.simulate(rig, out, "--serial", "E", "--plan", "on-off", "--inject", "open:channel=3");
        run("E", "full-scale", GRADES, "reference:factor=0.96");

        Ran.bench("report", "--out", out);
        Path page = out.resolve("lots/_no-lot.TLC5922.full-scale.simulated.html");
        assertThat(Files.readString(page).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "))
                .contains("DIM 0 0.0 % MID 1 33.3 % BRIGHT 2 66.7 %", "Grade BRIGHT")
                .doesNotContain("UNGRADED");
        assertThat(new String(
                        Files.readAllBytes(page.resolveSibling("_no-lot.TLC5922.full-scale.simulated.stdf")),
                        StandardCharsets.ISO_8859_1))
                .contains("PASS DIM", "PASS MID", "PASS BRIGHT");
    }

    @Test
    void aSuiteUnderMavenIsGradedToo() {
        EngineTestKit.engine("junit-jupiter")
                .configurationParameter("bench.rig", rig.toString())
                .configurationParameter("bench.out", out.toString())
                .configurationParameter("bench.sim", "true")
                .configurationParameter("bench.seed", "3")
                .configurationParameter("bench.limits", GRADES.toString())
                .selectors(selectClass("org.hilbench.suite.tlc5922.Tlc5922Suite"))
                .execute();
        assertThat(Ran.record(out).grade()).isEqualTo("MID");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
        "full-scale"   | "fullscale"       | grades.step
        "mean"         | "maen"            | No measurement is called "maen"
        "mean"         | "mean","channel":3 | Check its channel and conditions
        "MID"          | "dim"             | "dim" is taken
        "MID"          | "ungraded"        | "ungraded" is taken
        "MID"          | "Größe"           | plain ASCII
        "high": 0.081  | "high": 0.07      | is above the high limit
        "high": 0.079  | "high": 79        | since DIM comes first
        """)
    void aBadFileIsNamedWithItsCure(String text, String instead, String message) {
        Ran ran = run("A", "full-scale", Rigs.copy("tlc5922-grades", scratch, text, instead), "reference:factor=1");
        assertThat(ran.out() + ran.err()).contains(message);
        assertThat(ran.status()).isEqualTo(2);
    }
}
