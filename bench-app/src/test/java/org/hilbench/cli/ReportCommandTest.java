package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbench.record.Verdict.ABORTED;
import static org.hilbench.record.Verdict.ERROR;
import static org.hilbench.record.Verdict.FAIL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.history.UnitHistory;
import org.hilbench.record.Journal;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.stdf.LotStdf;
import org.hilbench.store.MadeUpUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path out;

    private ResultsFolder results;

    @BeforeEach
    void folder() {
        results = new ResultsFolder(out);
    }

    private Printed report(String... options) {
        return Printed.of(Stream.concat(Stream.of("report", "--out", out), Stream.of(options))
                .toArray());
    }

    /** The page's words, without its markup. */
    private String page(String name) throws IOException {
        return Files.readString(out.resolve("lots/" + name + ".html"))
                .replaceAll("<[^>]*>", " ")
                .replaceAll("\\s+", " ");
    }

    private List<UnitRecord> lotWithEverything() throws IOException {
        return List.of(
                new MadeUpUnit("A").milliamps(9).saveIn(results),
                new MadeUpUnit("B").verdict(ERROR).milliamps(500).hoursIn(1).saveIn(results),
                new MadeUpUnit("B").milliamps(11).hoursIn(2).saveIn(results),
                new MadeUpUnit("C").verdict(FAIL).milliamps(10).hoursIn(3).saveIn(results),
                new MadeUpUnit("D").verdict(ABORTED).milliamps(700).hoursIn(4).saveIn(results),
                new MadeUpUnit("C").milliamps(12).hoursIn(30).saveIn(results));
    }

    @Test
    void countsUnitsAndKeepsErrorsAndRetestsOutOfTheStatistics() throws IOException {
        lotWithEverything();
        assertThat(report().status()).isZero();
        // 9, 11 and 10 mA: SD 1 mA, mean moving range 1.5 mA.
        assertThat(page("L1.PART.production"))
                .contains(
                        "First-pass yield 66.6 % (2 of 3)",
                        "Final yield 100.0 % (3 of 3)",
                        "Errors 1 Aborts 1 Units without a verdict 1",
                        "1 full-scale/iout 1 100.0 %",
                        "ERROR cause of ERROR 1",
                        "Rig time 500 ms",
                        "iout OUT7 at DC=64 3 10 mA 1 mA 4 to 13 mA (derived) 1.13 0.75 1.50 1.00 1",
                        "full-scale/leakage 3",
                        "C 1 FAIL",
                        "C 2 PASS",
                        "Histogram",
                        "Control chart")
                .doesNotContain("NaN", "SIMULATED These");
    }

    @Test
    void theLotsStdfIsWhatTheWholeRecordsGive() throws IOException {
        Path expected = out.resolve("expected.stdf");
        List<UnitRecord> records = lotWithEverything();
        try (LotStdf stdf = LotStdf.create(expected, records.stream().map(UnitRecord::setup))) {
            Map<String, List<UnitRecord>> units = records.stream().collect(Collectors.groupingBy(UnitRecord::serial));
            for (UnitRecord record : records) {
                UnitHistory history = UnitHistory.of(units.get(record.serial()));
                stdf.add(record, history.counted(history.entry(record.id())));
            }
            stdf.finish();
        }
        report();
        assertThat(out.resolve("lots/L1.PART.production.stdf")).hasSameBinaryContentAs(expected);
    }

    @Test
    void aRetestWithinTheDatesIsNoFirstPass() throws IOException {
        lotWithEverything();
        assertThat(report("--from", "2026-03-02").out())
                .contains("1 unit, first-pass yield 0.0 %, final yield 100.0 %");
        assertThat(report("--to", "2026-03-01").out()).contains("3 units, first-pass yield 66.6 %, final yield 66.6 %");
        assertThat(out.resolve("lots/L1.PART.production.html")).doesNotExist();
        assertThat(report("--serial", "c").out())
                .containsSubsequence("C attempt 1", "FAIL", "C attempt 2", "PASS")
                .doesNotContain("B attempt");
        assertThat(report("--lot", "L2").out()).contains("No attempt matches lot L2.");
        assertThat(report("--from", "01/03/2026").status()).isEqualTo(2);
    }

    @Test
    void neverMixesLotsPartsPlansOrSimulatedUnits() throws IOException {
        new MadeUpUnit("A").saveIn(results);
        new MadeUpUnit("A").simulated().verdict(FAIL).saveIn(results);
        new MadeUpUnit("A").of("L1", "PART", "lab").saveIn(results);
        new MadeUpUnit("A").of("L1", "OTHER", "production").saveIn(results);
        new MadeUpUnit("<b>").of("../<i>", "PART", "production").saveIn(results);
        assertThat(report().out().lines().filter(line -> line.contains(": 1 unit,")))
                .hasSize(5);
        assertThat(page("L1.PART.production")).contains("Final yield 100.0 %", "Too few readings");
        assertThat(page("L1.PART.production.simulated")).contains("Final yield 0.0 %", "SIMULATED These");
        assertThat(out.resolve("lot-report.html"))
                .content()
                .contains("&lt;i&gt;")
                .doesNotContain("<i>");
        assertThat(report("--part", "other").out().lines().filter(line -> line.contains(": 1 unit,")))
                .hasSize(1);
    }

    @Test
    void ranksWorstFirstAndKeepsChangedLimitsApart() throws IOException {
        for (int i = 0; i < 6; i++) {
            new MadeUpUnit("S" + i)
                    .milliamps(9 + i % 3)
                    .highLimit(i < 3 ? 0.013 : 0.0115)
                    .hoursIn(i)
                    .saveIn(results);
        }
        for (int i = 0; i < 3; i++) {
            new MadeUpUnit("F" + i)
                    .verdict(FAIL)
                    .step(i == 0 ? "a-rare" : "z-common")
                    .saveIn(results);
        }
        report();
        assertThat(page("L1.PART.production"))
                .containsSubsequence("1 z-common/iout 2 66.7 % 66.7 %", "2 a-rare/iout 1 33.3 % 100.0 %")
                .containsSubsequence("3 10 mA 1 mA 4 to 11.5 mA", "3 10 mA 1 mA 4 to 13 mA");
    }

    @Test
    void recoversAKilledRunAndRebuildsOnlyWhatIsStale() throws IOException {
        Path folder = results.folderOf(new MadeUpUnit("A").saveIn(results));
        Journal.begin(results, new MadeUpUnit("K").verdict(ABORTED).record(results.claimAttempt("K")))
                .close();
        assertThat(report().out())
                .contains("Recovered attempt 1 on K: ABORTED", "1 abort", "Rebuilt the reports of 1 attempt.");
        assertThat(report().out()).doesNotContain("Rebuilt");
        Files.setLastModifiedTime(folder.resolve("junit.xml"), FileTime.from(Instant.EPOCH));
        Files.writeString(results.folderOf("K", 1).resolve("report.html"), "");
        assertThat(report().out()).contains("Rebuilt the reports of 2 attempts.");
        assertThat(report("--all").out()).contains("Rebuilt the reports of 2 attempts.");
    }

    @Test
    void anUnreadableRecordIsNamedOnThePageAndBarsAnOlderPassFromItsCertificate() throws IOException {
        new MadeUpUnit("A").saveIn(results);
        Path record = results.folderOf(
                        new MadeUpUnit("A").verdict(FAIL).hoursIn(30).saveIn(results))
                .resolve(ResultsFolder.RECORD);
        assertThat(report("--pdf", "A", "--to", "2026-03-01").out()).contains("attempt 2, FAIL");
        assertThat(out.resolve("certificates/A.pdf")).binaryContent().startsWith('%', 'P', 'D', 'F');
        Files.writeString(record, "{");
        Printed report = report();
        assertThat(report.status()).isEqualTo(2);
        assertThat(report.err()).contains(record.toString());
        assertThat(page("L1.PART.production")).contains(record + " is left out");
        assertThat(report("--pdf", "A").err()).startsWith("No certificate");
        assertThat(report("--pdf", "Z").status()).isEqualTo(2);
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "CI",
            matches = "true",
            disabledReason = "It writes the reports of 1002 units.")
    void aLargeLotsPageLeavesOutOnlyPasses() throws IOException {
        for (int i = 0; i < 1002; i++) {
            UnitRecord record = new MadeUpUnit("S" + i)
                    .verdict(i < 1001 ? Verdict.PASS : FAIL)
                    .hoursIn(i)
                    .record(1);
            Path folder = Files.createDirectories(results.folderOf(record));
            Files.writeString(folder.resolve(ResultsFolder.RECORD), RecordJson.write(record));
        }
        report();
        assertThat(page("L1.PART.production"))
                .contains("S1001 1 FAIL", "S998 1 PASS", "2 more attempts left out")
                .doesNotContain("S999 ");
        assertThat(Files.size(out.resolve("lots/L1.PART.production.html"))).isLessThan(400_000);
    }
}
