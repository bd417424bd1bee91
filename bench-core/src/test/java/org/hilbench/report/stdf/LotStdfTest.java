package org.hilbench.report.stdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilbench.report.Records.LEAKAGE;
import static org.hilbench.report.Records.OPEN;
import static org.hilbench.report.Records.current;
import static org.hilbench.report.Records.fullScale;
import static org.hilbench.report.Records.step;
import static org.hilbench.report.Records.sweep;
import static org.hilbench.report.Records.unit;
import static org.hilbench.report.Records.withNotRun;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbench.history.UnitHistory;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Grades;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.RecordJson;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LotStdfTest {
    private static final Jsonb JSONB = JsonbBuilder.create();

    @TempDir
    Path folder;

    private StdfReader lot(UnitRecord... records) throws IOException {
        try (LotStdf lot =
                LotStdf.create(folder.resolve("lot.stdf"), Stream.of(records).map(UnitRecord::setup))) {
            for (UnitRecord record : records) {
                UnitHistory history = UnitHistory.of(Stream.of(records)
                        .filter(each -> each.serial().equals(record.serial()) && each.attempt() <= record.attempt())
                        .toList());
                lot.add(record, history.counted(history.latest()));
            }
            lot.finish();
        }
        return new StdfReader(folder.resolve("lot.stdf"));
    }

    private static Measurement plain(String name, double value, String unit, Double low, Double high, Outcome outcome) {
        return new Measurement(name, null, null, Map.of(), value, unit, null, low, high, "datasheet", 0, outcome, null);
    }

    @Test
    void aMeasurementHasTheBytesOfTheSpecification() throws IOException {
        lot(unit(Verdict.PASS, step("s", Verdict.PASS, List.of(plain("IDDQ", 2.5e-6, "A", 1e-6, 5e-6, Outcome.PASS)))));

        String hex =
                HexFormat.ofDelimiter(" ").withUpperCase().formatHex(Files.readAllBytes(folder.resolve("lot.stdf")));
        assertThat(hex)
                .startsWith("02 00 00 0A 02 04")
                .containsPattern("33 00 0F 0A (.. ){4}01 01 00 C0 AC C5 27 36"
                        + " 0C 73 20 5B 73 70 69 5D 20 49 44 44 51 00" // "s [spi] IDDQ", and no alarm
                        + " 0E 06 06 06 BD 37 86 35 AC C5 A7 36 01 41 00 00 00 00 00 00 00 00 00 00 00");
    }

    @Test
    void aLotHasItsRecordsInOrderWithBinsRetestsAndTotals() throws IOException {
        StdfReader file = lot(
                unit(
                        "A",
                        2,
                        false,
                        Verdict.PASS,
                        step("s", Verdict.PASS, List.of(current(3, 100, 0.05, Outcome.PASS)))),
                unit(
                        "B",
                        1,
                        false,
                        Verdict.FAIL,
                        step("s", Verdict.FAIL, List.of(current(3, 100, 0.01, Outcome.FAIL)))),
                unit("C", 1, false, Verdict.ERROR, step("s", Verdict.ERROR, List.of(OPEN))),
                withNotRun(unit("D", 1, false, Verdict.ABORTED), "s [spi]"));

        assertThat(file.order())
                .isEqualTo("FAR MIR SDR PIR PTR FTR PRR PIR PTR FTR DTR PRR PIR PTR FTR DTR PRR PIR FTR DTR PRR"
                        + " TSR TSR HBR HBR HBR HBR SBR SBR SBR SBR PCR MRR");
        assertThat(file.fields("MIR", "START_T", "MODE_COD", "LOT_ID", "PART_TYP", "USER_TXT"))
                .containsExactly("1772352000|P|L7|PART|");
        assertThat(file.fields("MRR", "FINISH_T")).containsExactly("1772352012");
        assertThat(file.fields("PRR", "PART_ID", "PART_FLG", "HARD_BIN", "NUM_TEST", "TEST_T"))
                .containsExactly("A|0|1|2|520", "B|8|2|2|520", "C|20|3|2|520", "D|20|4|0|520");
        assertThat(file.fields("HBR", "NUM", "CNT", "PF", "NAM"))
                .containsExactly("1|1|P|PASS", "2|1|F|FAIL", "3|1| |ERROR", "4|1| |ABORTED");
        assertThat(file.fields("SBR", "NUM", "NAM"))
                .contains(file.fields("PRR", "SOFT_BIN").get(1) + "|FAIL s");
        assertThat(file.fields("PCR", "PART_CNT", "RTST_CNT", "ABRT_CNT", "GOOD_CNT"))
                .containsExactly("4|0|2|1");
        // The broken rig's reading of zero is neither a failure nor part of the statistics.
        assertThat(file.fields("PTR", "TEST_FLG")).containsExactly("0", "128", "68");
        assertThat(file.fields("FTR", "TEST_FLG")).containsExactly("0", "128", "68", "80");
        assertThat(file.fields(
                        "TSR", "TEST_TYP", "EXEC_CNT", "FAIL_CNT", "TEST_MIN", "TEST_MAX", "TST_SUMS", "TST_SQRS"))
                .containsExactly("P|3|1|0.01|0.05|0.06|0.0026", "F|3|1|0.0|0.0|0.0|0.0");
    }

    @Test
    void flagsTellTheSideTheMissingLimitAndTheMissingValue() throws IOException {
        StdfReader file = lot(unit(
                Verdict.FAIL,
                step(
                        "off-state",
                        Verdict.FAIL,
                        List.of(
                                plain("high", 0.2, "1", null, 0.04, Outcome.FAIL),
                                plain("low", 1, "V", 2.0, null, Outcome.FAIL),
                                plain("near", 2.01, "V", 2.0, 3.0, Outcome.MARGINAL),
                                LEAKAGE),
                        new Observation("high", null, null, Map.of(), 0.002, "Ohm", 0))));

        assertThat(file.fields("PTR", "TEST_FLG", "PARM_FLG", "OPT_FLAG", "RES_SCAL", "UNITS", "RESULT"))
                .containsExactly(
                        0x80 + "|" + 0xC8 + "|" + 0x4E + "|2||0.2",
                        0x80 + "|" + 0xD0 + "|" + 0x8E + "|0|V|1.0",
                        0x80 + "|" + 0xC0 + "|" + 0x0E + "|0|V|2.01",
                        0x42 + "|" + 0xC0 + "|" + 0x4E + "|9|A|NaN",
                        0x40 + "|" + 0xC0 + "|" + 0xCE + "|3|Ohm|0.002");
        assertThat(file.fields("PTR", "TEST_NUM")).doesNotHaveDuplicates();
        assertThat(file.fields("DTR", "TEXT_DAT"))
                .contains("NOT_VERIFIED, waived by the plan: off-state [spi] leakage");
    }

    @Test
    void aTestKeepsItsNumberWhateverElseRan() throws IOException {
        List<String> alone = lot(unit(Verdict.PASS, fullScale())).fields("PTR", "TEST_NUM", "TEST_TXT");

        assertThat(lot(unit(Verdict.PASS, sweep(4), fullScale())).fields("PTR", "TEST_NUM", "TEST_TXT"))
                .containsAll(alone);
    }

    @Test
    void theTestsOfSweepsAndChainsGetNumbersOfTheirOwn() {
        Set<Integer> numbers = new HashSet<>();
        for (int channel = 0; channel < 16; channel++) {
            for (int code = 0; code < 4096; code++) {
                numbers.add(TestNumbers.of("gs-sweep [spi]", site(null, channel, "gs", code)));
            }
            for (int i = 0; i < 21 * 2 * 64; i++) {
                String step = i % 2 == 0 ? "dot-correction [spi]" : "dot-correction [gpio]";
                numbers.add(TestNumbers.of(step, site(i / 2 % 21, channel, "dc", i / 42)));
            }
        }
        assertThat(numbers.size()).isEqualTo(16 * 4096 + 16 * 21 * 2 * 64);
        assertThat(Collections.min(numbers)).isPositive();
    }

    @Test
    void theHashBehindTheNumbersIsFnv1a() {
        // The published 64-bit value for "foobar".
        BigInteger published = new BigInteger("85944171f73967e8", 16);

        assertThat(TestNumbers.of("foobar"))
                .isEqualTo(published.mod(BigInteger.valueOf(2_147_483_647)).intValue() + 1);
    }

    @Test
    void twoTestsThatWantOneNumberAreKeptApartAndTheFileSaysSo() throws IOException {
        StdfReader file = lot(
                unit(Verdict.ERROR, step("s", Verdict.PASS, List.of(), site(0, 1000, "dc", 1), site(1, 0, "dc", 1))));

        assertThat(file.fields("PTR", "TEST_NUM")).hasSize(2).doesNotHaveDuplicates();
        assertThat(file.fields("DTR", "TEXT_DAT")).first().asString().contains("is taken", "chip 1 OUT0");
    }

    @Test
    void serialsThatDifferStayDifferentInPrintableAscii() throws IOException {
        String[] serials = {"LOT7/0042", "µ", "u", "\\u00B5", "a\0b", "😀", "x".repeat(300), "x".repeat(301)};

        List<String> ids = lot(Stream.of(serials)
                        .map(each -> unit(each, 1, false, Verdict.PASS))
                        .toArray(UnitRecord[]::new))
                .fields("PRR", "PART_ID");
        assertThat(ids)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[ -~]{1,255}"))
                .startsWith("LOT7/0042", "\\u00B5");
    }

    @Test
    void aLongCauseIsSpreadOverRecords() throws IOException {
        StdfReader file = lot(unit(Verdict.ERROR).withVerdict(Verdict.ERROR, "±1 µA, ".repeat(50), null));

        assertThat(String.join("", file.fields("DTR", "TEXT_DAT"))).isEqualTo("ERROR: " + "+/-1 uA, ".repeat(50));
    }

    @Test
    void aSimulatedLotSaysSoForTheFileAndForEachPart() throws IOException {
        StdfReader file = lot(unit("A", 1, true, Verdict.PASS));

        assertThat(file.fields("MIR", "MODE_COD", "USER_TXT").get(0)).startsWith("D|SIMULATED");
        assertThat(file.fields("PRR", "PART_TXT").get(0)).startsWith("SIMULATED");
    }

    @Test
    void simulatedAndRealUnitsNeverShareAFileAndAnUnfinishedOneVanishes() {
        assertThatThrownBy(() -> lot(unit("A", 1, false, Verdict.PASS), unit("B", 1, true, Verdict.PASS)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(this::lot).hasMessageContaining("at least one record");
        assertThat(folder).isEmptyDirectory();
    }

    private static Observation site(Integer chip, int channel, String key, int code) {
        return new Observation("iout", chip, channel, Map.of(key, code), 0.0, "A", 0);
    }

    @Test
    void aGradeIsASoftBinOfHardBinOneAndTheFirstBinThatHoldsTheMeanWins() throws IOException {
        Grades grades = new Grades(
                "s",
                "IOUT",
                null,
                Map.of("DC", "100"),
                List.of(new Grades.Bin("A", 0.049, 0.051), new Grades.Bin("B", 0.047, null)));
        StdfReader file = lot(
                graded(grades, "edge", 0.049, 0.049),
                graded(grades, "mean", 0.046, 0.054),
                graded(grades, "wide", 0.052, 0.052),
                graded(grades, "none", 0.046, 0.046),
                unit("plain", 1, false, Verdict.PASS, Records.fullScale()));
        assertThat(file.fields("PRR", "PART_ID", "HARD_BIN", "SOFT_BIN"))
                .containsExactly("edge|1|11", "mean|1|11", "wide|1|12", "none|1|10", "plain|1|1");
        assertThat(file.fields("SBR", "NUM", "CNT", "PF", "NAM"))
                .containsExactly("1|1|P|PASS", "10|1|P|PASS UNGRADED", "11|2|P|PASS A", "12|1|P|PASS B");
    }

    /** A unit with these two currents at DC 100, and one at another code, which must not count. */
    private static UnitRecord graded(Grades grades, String serial, double first, double second) throws IOException {
        UnitRecord plain = unit(
                serial,
                1,
                false,
                Verdict.PASS,
                step(
                        "s",
                        Verdict.PASS,
                        List.of(
                                current(0, 100, first, Outcome.PASS),
                                current(1, 100, second, Outcome.PASS),
                                Records.good(2, 10))));
        return RecordJson.parse(RecordJson.write(plain)
                .replace("\"guardBand\"", "\"grades\":" + JSONB.toJson(grades) + ",\"guardBand\""));
    }
}
