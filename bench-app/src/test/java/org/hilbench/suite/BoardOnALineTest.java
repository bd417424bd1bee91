package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A board is a whole test, and gets all that a chip gets. */
class BoardOnALineTest {
    private static final Path BOARD = Rigs.shipped("led-board");
    private static final String OPEN = "led-open:component=U1,output=9";

    @TempDir
    Path out;

    @Test
    void checkSaysWhatTheRigFindsAndWhatItCannot() {
        Ran ran = Ran.bench("check", "--sim", "--rig", BOARD);
        assertThat(ran.status()).isZero();
        // The mean of chip 0 may be 16.50 to 22.77 mA, about a nominal 19.53 mA.
        assertThat(ran.out())
                .contains(
                        "from 15% too low or 19% too high on a typical chip, and from 28% too low or 38% too high on any good one")
                .contains("Not checked: whether any LED of U1 is shorted.");
    }

    @Test
    void checkEndsInErrorIfTheMeterIsTooCoarse() {
        Path rig = Rigs.copy("led-board", out, "\"shuntTolerancePercent\": 1", "\"shuntTolerancePercent\": 10");
        Ran ran = Ran.bench("check", "--sim", "--rig", rig);
        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.err()).contains("The rail meter is too coarse for", "D34 red");
    }

    @Test
    void checkDoesNotVouchForARailThatItCouldNotProve() {
        Ran ran = Ran.bench("check", "--sim", "--rig", BOARD, "--inject", "rail-short:ohms=1");
        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.err()).contains("That is a short");
        assertThat(ran.out()).doesNotContain("passed its self-test");
    }

    @Test
    void aGoldenBoardStopsARigThatHasMoved() {
        assertThat(Ran.simulate(BOARD, out, "--golden", "G1").status()).isZero();
        assertThat(Ran.simulate(BOARD, out, "--golden", "G1").status()).isZero();
        Ran moved =
                Ran.simulate(BOARD, out, "--golden", "G1", "--inject", "wrong-riref:component=U1,chip=0,factor=1.12");
        assertThat(moved.out() + moved.err()).contains("The golden unit missed");
        assertThat(Ran.simulate(BOARD, out, "--serial", "B1").status()).isEqualTo(3);
    }

    @Test
    void aLotHasItsYieldAndEachSheetSaysWhatWasNotChecked() throws IOException {
        Ran.simulate(BOARD, out, "--serial", "GOOD", "--lot", "L1");
        Ran.simulate(BOARD, out, "--serial", "BAD", "--lot", "L1", "--inject", OPEN);
        Ran lot = Ran.bench("report", "--out", out);
        assertThat(lot.status()).as(lot.err()).isZero();
        assertThat(lot.out()).contains("Lot L1, PANEL-40", "first-pass yield 50.0 %");
        assertThat(Files.readString(
                        out.resolve("lots/L1.PANEL-40.end-of-line.simulated.stdf"), StandardCharsets.ISO_8859_1))
                .contains("u1.leds [spi] current of D10 red");
        Ran.bench("report", "--out", out, "--pdf", "GOOD");
        try (PdfReader pdf = new PdfReader(Files.readAllBytes(out.resolve("certificates/GOOD.pdf")))) {
            assertThat(new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s+", " "))
                    .contains("Not checked: whether any LED of U1 is shorted.", "u1.leds/current", "u3.leds/current");
        }
    }

    @Test
    void aLimitFileNamesAnLedAndDoesNotTurnAFailureIntoAnError() throws IOException {
        Path limits = Files.writeString(out.resolve("limits.json"), """
                { "format": 1, "part": "PANEL-40", "overrides": [
                  { "step": "u1.leds", "measurement": "current", "conditions": { "led": "D2 green" }, "high": 0.023 },
                  { "step": "u1.leds", "measurement": "dimmed", "conditions": { "led": "D10 red" }, "low": 0.004 },
                  { "step": "led-groups", "measurement": "share", "low": 0.9 } ] }""");
        assertThat(Ran.simulate(BOARD, out, "--limits", limits).status()).isZero();
        assertThat(Ran.measurements(Ran.record(out), "u1.leds", "current")
                        .get(1)
                        .high())
                .isEqualTo(0.023);
        Ran bad = Ran.simulate(BOARD, out, "--limits", limits, "--inject", OPEN);
        assertThat(bad.status()).as(bad.out() + bad.err()).isEqualTo(1);
    }

    @Test
    void aMissOfALimitFileIsNotExplainedAsADefect() throws IOException {
        Path limits = Files.writeString(out.resolve("high.json"), """
                { "format": 1, "overrides": [
                  { "step": "u1.leds", "measurement": "current", "conditions": { "led": "D2 green" }, "low": 0.023 } ] }""");

        assertThat(Ran.simulate(BOARD, out, "--limits", limits).out())
                .contains("D2 green (U1 chip 0 OUT1) misses the limit that the limit file sets");
    }

    @Test
    void aBaselineFindsAnLedThatHasDrifted() {
        for (int night = 0; night < 6; night++) {
            Ran ran =
                    Ran.simulate(BOARD, out, "--serial", "N1", "--plan", "nightly", "--baseline", out, "--record-only");
            assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        }
        Ran ran = Ran.simulate(
                BOARD,
                out,
                "--serial",
                "N1",
                "--plan",
                "nightly",
                "--baseline",
                out,
                "--inject",
                "gain:component=U1,channel=20,factor=1.05");

        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.out()).containsPattern("drift.*D21 blue");
    }
}
