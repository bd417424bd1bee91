package org.hilbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.RecordJson;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

/** The map of a board's LEDs marks what the record shows, and nothing more. */
class LedMapTest {
    private static final List<Setup.Led> PLACED = List.of(
            new Setup.Led("D1 red", "U1", null, 0, List.of(0, 0)),
            new Setup.Led("D2 <b>", "U1", null, 1, List.of(1, 0)),
            new Setup.Led("D3 blue", "U3", null, 0, List.of(0, 1)));

    private static Measurement of(String name, String led, Outcome outcome) {
        return new Measurement(
                name,
                null,
                0,
                Map.of("component", "U1", "led", led),
                0.02,
                "A",
                0.02,
                0.018,
                0.022,
                "derived",
                1e-4,
                outcome,
                null);
    }

    private static UnitRecord board(List<Setup.Led> leds, Verdict verdict, Measurement... measurements) {
        UnitRecord unit = Records.unit(verdict, Records.step("u1.leds", verdict, List.of(measurements)));
        Setup plain = unit.setup();
        return unit.withSetup(new Setup(
                plain.software(),
                plain.rig(),
                Map.of(),
                plain.plan(),
                List.of(),
                1,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                leds));
    }

    private static LedMap map(List<Setup.Led> leds, Verdict verdict, Measurement... measurements) throws IOException {
        return LedMap.of(RecordJson.parse(RecordJson.write(board(leds, verdict, measurements))))
                .orElseThrow();
    }

    /** Returns an attribute or a child of the LED with this name in the drawing. */
    private static String drawn(LedMap map, String led, String path) throws XPathExpressionException {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "//*[starts-with(*[local-name()='title'], '" + led + " (')]/" + path,
                        new InputSource(new StringReader(map.svg())));
    }

    @Test
    void aFailedLedHasACrossAndOneThatWasOnlySeenDarkHasNotPassed() throws Exception {
        LedMap map = map(
                PLACED,
                Verdict.FAIL,
                of("current", "D1 red", Outcome.PASS),
                of("stuck-on", "D2 <b>", Outcome.MARGINAL),
                of("current", "D2 <b>", Outcome.PASS),
                of("stuck-on", "D3 blue", Outcome.PASS));

        assertThat(map.summary()).isEqualTo("3 LEDs: 1 passed, 1 failed, 1 not judged. Failed: D2 <b>.");
        assertThat(drawn(map, "D2 <b>", "*/@d")).isNotEmpty();
        assertThat(drawn(map, "D1 red", "*/@d")).isEmpty();
        assertThat(drawn(map, "D3 blue", "*/@stroke-dasharray")).isNotEmpty();
        assertThat(drawn(map, "D2 <b>", "@transform")).isEqualTo("translate(66 6)");
        assertThat(drawn(map, "D3 blue", "@transform")).isEqualTo("translate(6 40)");
    }

    @Test
    void aBrokenRigJudgesNoLed() throws IOException {
        LedMap map = map(
                PLACED, Verdict.ERROR, of("current", "D1 red", Outcome.PASS), of("current", "D3 blue", Outcome.FAIL));

        assertThat(map.summary()).isEqualTo("3 LEDs: 3 not judged.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "one for three", "far apart", "some"})
    void noLedHidesAnotherWhateverTheirPositions(String positions) throws Exception {
        List<Setup.Led> leds = IntStream.range(0, 400)
                .mapToObj(i -> new Setup.Led(
                        "D" + i,
                        "U1",
                        i / 16,
                        i % 16,
                        switch (positions) {
                            case "one for three" -> List.of(i / 3 % 12, i / 36);
                            case "far apart" -> List.of(i % 20 * 50, i / 20 * 50);
                            case "some" -> i < 40 ? List.of(i % 8, i / 8) : null;
                            default -> null;
                        }))
                .toList();

        String svg =
                map(leds, Verdict.FAIL, of("current", "D399", Outcome.FAIL)).svg();

        assertThat(Pattern.compile("translate\\([^)]*")
                        .matcher(svg)
                        .results()
                        .map(MatchResult::group)
                        .distinct())
                .hasSize(400);
        assertThat(svg).as("the names fit").contains(">D399</text>");
    }

    @Test
    void aChipHasNoMap() {
        assertThat(LedMap.of(Records.unit(Verdict.PASS, Records.fullScale()))).isEmpty();
    }

    @Test
    void aMeasurementIsKnownByItsLed() {
        assertThat(of("current", "D7 green", Outcome.PASS).label()).isEqualTo("current of D7 green");
    }
}
