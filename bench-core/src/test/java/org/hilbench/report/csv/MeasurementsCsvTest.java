package org.hilbench.report.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbench.report.Records.LEAKAGE;
import static org.hilbench.report.Records.fullScale;
import static org.hilbench.report.Records.step;
import static org.hilbench.report.Records.unit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.hilbench.history.Standing;
import org.hilbench.record.Observation;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsCsvTest {
    private static List<String> lines(UnitRecord record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MeasurementsCsv.write(
                List.of(record),
                same -> new Standing(Standing.Status.PASSED, record.verdict(), record.verdict(), "", null, ""),
                out);
        return List.of(out.toString(StandardCharsets.UTF_8).split("\r\n", -1));
    }

    @Test
    void hasOneRowPerValueAndOneColumnPerCondition() throws IOException {
        Observation offset = new Observation("offset", 2, 7, Map.of("blank", "-high", "step", 3), -1.5e-6, "A", 2e-7);

        assertThat(lines(unit("SN;1", 1, true, Verdict.PASS, step("s", Verdict.PASS, List.of(LEAKAGE), offset))))
                .map(line -> line.replace('"', '~'))
                .containsExactly(
                        "\uFEFFformat,~serial~,~part~,~attempt~,~simulated~,~unit_verdict~,~step~,~transport~,~chips~,"
                                + "~step_verdict~,~kind~,~name~,~chip~,~channel~,~blank~,~condition_step~,~vo~,"
                                + "~value~,~unit~,~nominal~,~low~,~high~,~limit_source~,~uncertainty~,~verdict~,~note~",
                        "1,~SN;1~,~PART~,1,~true~,~PASS~,~s~,~spi~,,~PASS~,~measurement~,~leakage~,,,,,15,"
                                + ",~A~,,,1.0E-7,~datasheet~,0.0,~NOT_VERIFIED~,~needs a 15 V rail~",
                        "1,~SN;1~,~PART~,1,~true~,~PASS~,~s~,~spi~,,~PASS~,~observation~,~offset~,2,7,~'-high~,3,,"
                                + "-1.5E-6,~A~,,,,,2.0E-7,,",
                        "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+2", "+1", "-1+2", "@SUM(1)", " =1", "＝1"})
    void aFormulaIsDisarmed(String serial) throws IOException {
        assertThat(lines(unit(serial, 1, false, Verdict.PASS, fullScale())).get(1))
                .startsWith("1,\"'" + serial + "\",");
    }

    @Test
    void quotesAndControlCharactersStayInTheirCell() throws IOException {
        assertThat(lines(unit("\t=\"é\",\r\n", 1, false, Verdict.PASS, fullScale()))
                        .get(1))
                .startsWith("1,\"\\u0009=\"\"é\"\",\\u000D\\u000A\",\"PART\"");
    }
}
