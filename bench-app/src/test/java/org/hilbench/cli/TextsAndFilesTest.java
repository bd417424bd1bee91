package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.record.Attachment;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.TextValue;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows texts, attachments and the units of other benches from a step into each report. */
class TextsAndFilesTest {
    @TempDir
    Path folder;

    private Path attempt() {
        return new ResultsFolder(folder.resolve("out")).folderOf(record());
    }

    private UnitRecord record() {
        return Ran.record(folder.resolve("out"));
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    @Test
    void theyReachEveryReport() throws IOException {
        Ran ran = Extras.run(folder, "module", "--serial", "SN", "--publish", folder.resolve("ci"));
        assertThat(ran.status()).as(ran.toString()).isZero();
        StepRecord step = record().steps().get(0);
        assertThat(step.measurements().get(0).text()).isEqualTo(new TextValue("1.0", "1.0", null));
        assertThat(step.observations().get(0).text().found()).isEqualTo("=A1<b>\0");
        assertThat(step.attachments()).containsExactly(new Attachment("boot log.txt", 3, Extras.SHA256));
        assertThat(attempt().resolve(Extras.FILE)).hasContent("abc");
        assertThat(folder.resolve("ci").resolve(Extras.FILE)).hasContent("abc");

        assertThat(read(attempt().resolve("report.html")))
                .contains(
                        ">\"1.0\"<",
                        "2614",
                        "=A1&lt;b&gt;",
                        "0.5 °C",
                        "47 pF",
                        "href=\"" + Extras.FILE + '"',
                        Extras.SHA256);
        assertThat(read(attempt().resolve("junit.xml")))
                .contains(
                        "firmware: \"1.0\", expected \"1.0\"",
                        "expected /\\d{4}/",
                        "Observed: uid",
                        "0.5 °C",
                        Extras.FILE,
                        Extras.SHA256);
        List<String> csv = Files.readAllLines(attempt().resolve("measurements.csv"));
        assertThat(csv.get(0))
                .contains("\"condition_text\"")
                .endsWith("\"note\",\"text\",\"expected_text\",\"pattern\",\"sha256\"");
        assertThat(csv.get(1)).endsWith("\"PASS\",,\"1.0\",\"1.0\",,");
        assertThat(String.join("\n", csv))
                .contains("0.5,\"degC\"", "\"'=A1<b>", "\"" + Extras.FILE + "\",,,\"" + Extras.SHA256);
        assertThat(csv.stream().map(line -> line.split(",", -1).length).distinct())
                .hasSize(1);

        assertThat(Ran.bench("report", "--out", folder.resolve("out")).status()).isZero();
        List<Path> lot = ResultsFolder.children(folder.resolve("out/lots"));
        assertThat(read(lot.get(0))).contains("Texts and attachments", "2614", "=A1&lt;b&gt;", "3 bytes", "0.5 °C");
        // An FTR ends in PROG_TXT and RSLT_TXT, each after its length, and PATG_NUM.
        for (Path stdf : List.of(attempt().resolve("unit.stdf"), lot.get(1))) {
            assertThat(Files.readString(stdf, StandardCharsets.ISO_8859_1))
                    .contains("module [spi] firmware\0\5\"1.0\"\0031.0\377", "degC", Extras.SHA256);
        }

        Ran.bench("report", "--out", folder.resolve("out"), "--pdf", "SN");
        try (PdfReader pdf = new PdfReader(Files.readAllBytes(
                ResultsFolder.children(folder.resolve("out/certificates")).get(0)))) {
            assertThat(new PdfTextExtractor(pdf).getTextFromPage(1))
                    .contains("\"1.0\"", "0.5 °C", "47 pF", "module/uid", Extras.SHA256);
        }
    }

    @Test
    void noReportSpeaksOfOutputsWhereNoValueHasOne() throws IOException {
        Path out = folder.resolve("out");
        Extras.run(folder, "module", "--baseline", out);
        Ran.bench(
                "characterize",
                "--sim",
                "--rig",
                "../rigs/tlc5922.json",
                "--out",
                out,
                "--plan",
                "module",
                "--classpath",
                folder.resolve("classes"));
        Ran.bench("report", "--out", out);
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.filter(file -> file.toString().matches(".*[.](html|xml|csv|stdf)")))
                    .anyMatch(file -> file.endsWith("trend.html"))
                    .anyMatch(file -> file.getParent().endsWith("characterization"))
                    .allSatisfy(file -> assertThat(read(file).replaceAll("(?s)<script>.*</script>", ""))
                            .as(file.toString())
                            .doesNotContainPattern("OUT|[Oo]utput"));
        }
    }

    @Test
    void aTextIsJudgedWholeAndAsText() throws IOException {
        assertThat(Extras.run(folder, "old").status()).isEqualTo(1);
        assertThat(record().cause()).contains("firmware: \"1.00\", expected \"1.0\"");
        assertThat(record().steps().get(0).rejects()).hasSize(3);
        assertThat(record().steps().get(0).rejects().get(2).text().found())
                .isEqualTo("x".repeat(1000) + "... (1001 characters)");
    }

    @Test
    void noLimitFileLetsAWrongTextPass() throws IOException {
        Path limits = Files.writeString(
                folder.resolve("limits.json"),
                "{\"format\": 1, \"overrides\": [{\"step\": \"old\", \"measurement\": \"firmware\", \"low\": 0}]}");
        assertThat(Extras.run(folder, "old", "--limits", limits).status()).isEqualTo(2);
        assertThat(record().cause()).contains("old/firmware is a check of text");
    }

    @ParameterizedTest
    @CsvSource({
        "large,second.bin does not fit: the attachments of one step may have 16 MiB,1",
        "absent,Cannot attach no-such.png,0"
    })
    void aFileThatCannotBeKeptIsAnError(String step, String cause, int kept) throws IOException {
        assertThat(Extras.run(folder, step).status()).isEqualTo(3);
        assertThat(record().cause()).contains(cause);
        assertThat(ResultsFolder.children(attempt().resolve("attachments"))).hasSize(kept);
    }

    @Test
    void aSoakKeepsTheFilesAndTextsOfRoundsThatMiss() throws IOException {
        assertThat(Extras.run(folder, "rounds").status()).isEqualTo(1);
        StepRecord step = record().steps().get(0);
        assertThat(step.attachments()).map(Attachment::name).containsExactly("2.bin");
        assertThat(step.rejects().get(0).describe()).startsWith("reply at ROUND=2: \"NAK\"");
        assertThat(ResultsFolder.children(attempt().resolve("attachments"))).hasSize(1);
    }
}
