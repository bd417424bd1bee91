package org.hilbench.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbench.report.Records.LEAKAGE;
import static org.hilbench.report.Records.OPEN;
import static org.hilbench.report.Records.current;
import static org.hilbench.report.Records.fullScale;
import static org.hilbench.report.Records.good;
import static org.hilbench.report.Records.step;
import static org.hilbench.report.Records.sweep;
import static org.hilbench.report.Records.unit;
import static org.hilbench.report.Records.withNotRun;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.Records;
import org.hilbench.report.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnitHtmlTest {
    private static String body(UnitRecord record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        UnitHtml.write(record, Records.alone(record), other -> "", out);
        String page = out.toString(StandardCharsets.UTF_8);
        assertThat(page).doesNotContain("<script", "src=", "url(", "http:", "https:");
        return page.substring(page.indexOf("<body>"));
    }

    @Test
    void whatMattersMostComesFirst() throws IOException {
        UnitRecord record = unit(
                "SN-9",
                1,
                true,
                Verdict.FAIL,
                fullScale(),
                step("off-state", Verdict.PASS, List.of(LEAKAGE)),
                step("open", Verdict.FAIL, List.of(OPEN)));

        assertThat(body(withNotRun(record, "latch [spi]")))
                .containsSubsequence(
                        "SIMULATED",
                        "SN-9",
                        ">FAIL<",
                        "Failures",
                        "iout OUT3 at DC=100",
                        "45 to 55 mA",
                        "derived",
                        "Not verified",
                        "at most 100 nA",
                        "waived by the plan",
                        "Steps not run",
                        "latch [spi]",
                        "<figcaption>Name of full-scale",
                        "Checks",
                        "±0.09 mA",
                        "Traceability",
                        "rIrefOhms = 600");
        assertThat(body(unit(Verdict.ERROR, step("other", Verdict.ERROR, List.of(LEAKAGE)))))
                .contains("not waived");
        assertThat(body(unit(Verdict.PASS, step("off-state", Verdict.PASS, List.of(good(2, 100), LEAKAGE)))))
                .contains("apart from 1 item")
                .doesNotContain("SIMULATED");
    }

    @ParameterizedTest
    @EnumSource(names = {"ERROR", "ABORTED"})
    void aBrokenRigDoesNotBlameThePart(Verdict verdict) throws IOException {
        assertThat(body(unit(verdict, step("s", verdict, List.of(good(2, 100), OPEN)))))
                .contains("no verdict on the part", "Do not scrap it", "s cause", "the cause of s", ">VOID<")
                .doesNotContain("FAIL", "Failures", "dots reject");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String odd = "<script>é\0\u202E";
        List<Measurement> values = IntStream.range(0, 2)
                .mapToObj(channel -> new Measurement(
                        odd, null, channel, Map.of(odd, odd), 3.0, odd, null, 1.0, 2.0, odd, 0, Outcome.FAIL, odd))
                .toList();

        assertThat(body(unit(odd, 1, false, Verdict.FAIL, step(odd, Verdict.FAIL, values))))
                .contains("<h1>&lt;script&gt;é\\u0000\\u202E</h1>", "<svg")
                .doesNotContain("\0", "\u202E");
    }

    @Test
    void aSweepIsPlottedAgainstItsCodeAndOneStimulusByChannel() {
        List<Measurement> bits = IntStream.range(0, 16)
                .mapToObj(channel -> new Measurement(
                        "echo", null, channel, Map.of(), 1.0, "", null, 1.0, 1.0, "datasheet", 0, Outcome.PASS, null))
                .toList();

        assertThat(Series.of(unit(Verdict.PASS, step("digital", Verdict.PASS, bits), fullScale(), sweep(8))))
                .map(series -> series.caption() + " by " + series.swept())
                .containsExactly("Name of full-scale by null", "Name of sweep by dc");
    }

    @ParameterizedTest
    @CsvSource({"2, -1", "6, -0.5", "10, 0", "11, 0.5", "14, 2"})
    void theToleranceUsedIsMeasuredFromTheNominalOnEachSide(double value, double used) {
        Measurement judged =
                new Measurement("v", null, 0, Map.of(), value, "V", 10.0, 2.0, 12.0, "assumed", 0, Outcome.PASS, null);

        assertThat(UnitPlots.toleranceUsed(new Series.Dot(fullScale(), judged, value, judged)))
                .isEqualTo(used);
    }

    @Test
    void aValueShowsNoDigitsThatItsUncertaintyMakesNoise() {
        Measurement noise = current(0, 100, 1.2345e-5, Outcome.FAIL);

        assertThat(Wording.value(noise, Wording.scale(noise))).isEqualTo("0.012 mA");
    }

    @Test
    void aRepeatedCheckIsPlottedOnceUnlessItFailsAndAPatternIsNoSweep() {
        StepRecord again = step("again", Verdict.PASS, fullScale().measurements());
        StepRecord failed = step("failed", Verdict.FAIL, List.of(good(2, 100), OPEN));
        StepRecord ramp = step(
                "ramp",
                Verdict.PASS,
                IntStream.range(0, 16).mapToObj(i -> good(i, 8 * i + 7)).toList());

        assertThat(Series.of(unit(Verdict.FAIL, fullScale(), again, failed, ramp)))
                .map(series -> series.caption() + " by " + series.swept())
                .containsExactly("Name of full-scale by null", "Name of failed by null", "Name of ramp by null");
    }

    @Test
    void theOutputThatIsRejectedMostIsNamedAtTheTop() throws IOException {
        StepRecord all = step("all", Verdict.FAIL, List.of(current(0, 100, 1, Outcome.FAIL), OPEN));

        assertThat(body(unit(Verdict.FAIL, all, step("one", Verdict.FAIL, List.of(OPEN)))))
                .contains("<dt>Rejected mostly at</dt><dd>OUT3</dd>");
        assertThat(body(unit(Verdict.FAIL, all))).contains("<dt>Rejected at</dt><dd>OUT0, OUT3</dd>");
    }

    @Test
    void aHugeRecordGivesASmallPageThatStillShowsItsOneFailure() throws IOException {
        List<Measurement> all = new ArrayList<>(sweep(4096).measurements());
        all.add(current(5, 5000, 1, Outcome.FAIL));

        String page = body(unit(Verdict.FAIL, step("sweep", Verdict.FAIL, all)));
        assertThat(page.length()).isLessThan(1_000_000);
        assertThat(page).containsPattern("(?s)Failures.*iout OUT5 at DC=5000.*dots reject.*of 65,537 measurements");
    }
}
