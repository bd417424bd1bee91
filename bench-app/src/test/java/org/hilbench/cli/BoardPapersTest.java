package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A board's report, certificate and lot page speak of its LEDs by name, and say what was not checked. */
class BoardPapersTest {
    @TempDir
    Path out;

    @Test
    void aGoodBoardsSheetHasItsLedsAndWhatWasNotChecked() throws IOException {
        assertThat(Ran.simulate(Rigs.copy("led-board", out), out, "--serial", "GOOD")
                        .status())
                .isZero();

        Ran.bench("report", "--out", out, "--pdf", "GOOD");

        try (PdfReader pdf = new PdfReader(Files.readAllBytes(out.resolve("certificates/GOOD.pdf")))) {
            assertThat(new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s+", " "))
                    .contains(
                            "40 LEDs: 40 passed.",
                            "Not checked: whether any LED of U1 is shorted",
                            "u1.leds/current",
                            "u3.leds/current");
        }
    }

    @Test
    void aFailureHoldsBackTheStepsOfItsComponentAndOfTheWholeBoard() {
        Ran.simulate(Rigs.copy("led-board", out), out, "--inject", "led-open:component=U1,output=7");

        UnitRecord record = Ran.record(out);

        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.notRun()).containsExactly("u1.led-blanking [spi]", "led-groups [spi]");
        assertThat(record.setup().leds()).contains(new Setup.Led("D18 blue", "U1", 1, 1, List.of(1, 2)));
    }

    @Test
    void theReportAndTheLotPageNameAnOpenLed() {
        Ran.simulate(
                Rigs.copy("breakout", out),
                out,
                "--serial",
                "BAD",
                "--lot",
                "L1",
                "--inject",
                "led-open:component=U1,output=2");

        assertThat(Ran.bench("report", "--out", out, "--all").status()).isZero();

        assertThat(out.resolve("units/BAD/001/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains(
                        "8 LEDs: 7 passed, 1 failed. Failed: D3 red.",
                        "rejected D3 red",
                        "current: D3 red (U1 OUT2) draws no current");
        assertThat(out.resolve("lots/L1.BREAKOUT-8.end-of-line.simulated.html"))
                .content(StandardCharsets.UTF_8)
                .contains("D3 red");
    }
}
