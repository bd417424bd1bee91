package org.hilbench.suite.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.record.Measurement;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Results;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A good board passes on every rig, against limits that were worked out by hand. */
class GoodBoardTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INA226",
                "INA219",
                "INA228",
                "multimeter",
                "one-supply",
                "INA219 one-supply",
                "multimeter one-supply",
                "unswitched no-test-load",
                "TLC5922",
                "TLC5922 one-supply",
                "12V",
                "12V one-supply",
                "3.3V"
            })
    void passes(String variant) {
        Job job = Bench.load(Boards.variant(variant, folder), Step.END_OF_LINE, null);
        assertThat(new BoardSuites().shortfall(job.rig())).isEmpty();
        for (int seed = 0; seed < Integer.getInteger("boards", Needs.CI ? 20 : 2); seed++) {
            UnitRecord record = Units.test(job, seed);
            assertThat(record.verdict()).as("seed %d: %s", seed, record.cause()).isEqualTo(Verdict.PASS);
            assertThat(Results.measurements(record, "u1.leds", "current")).hasSize(32);
            assertThat(Results.measurements(record, "u3.leds", "dimmed")).hasSize(16);
        }
    }

    @Test
    void aMeterThatIsTooCoarseIsNamedBeforehand() {
        // The chip's share of 1.56 mA is a third of the 5 mA that 7800 Ω sets.
        Path rig = Boards.variant("one-supply", folder, "2700", "7800");
        assertThat(new BoardSuites().shortfall(RigSetup.load(rig)).orElseThrow())
                .startsWith("The rail meter is too coarse for D17 green, ")
                .endsWith("give the chips a supply that does not go through it.");
    }

    @Test
    void hasTheLimitsThatFollowFromItsFile() {
        UnitRecord record = Units.test(Boards.SHIPPED, 1);
        List<Measurement> sinks = Results.measurements(record, "u1.leds", "current");
        // At 2000 Ω the table's 54 to 69 mA are 17.28 to 22.08 mA. Green leaves up to 5.25 - 2.8 V, so 6%/V makes 8.7%.
        assertLimit(sinks.get(1), "D2 green", 19.53, 17.28 * 0.913 / 1.01, 22.08 * 1.087 / 0.99, "derived");
        // Red leaves up to 3.45 V, which is past the datasheet's 3 V.
        assertLimit(sinks.get(0), "D1 red", 19.53, 17.28 * 0.853 / 1.01, 22.08 * 1.147 / 0.99, "assumed");
        // The second chip has 2700 Ω.
        assertLimit(sinks.get(16), "D17 green", 14.467, 12.8 * 0.913 / 1.01, 16.356 * 1.087 / 0.99, "derived");
        // 5 V less 1.7 to 2.5 V, across 270 Ω ±1% and up to 3.75 Ω.
        assertLimit(
                Results.measurements(record, "u3.leds", "current").get(1),
                "D34 red",
                2900 / 272.0,
                2500 / 276.45 * 0.97,
                3300 / 267.3 * 1.03,
                "derived");
    }

    private static void assertLimit(
            Measurement led, String name, double nominal, double low, double high, String source) {
        assertThat(led.conditions()).containsEntry("led", name);
        assertThat(led.nominal()).isCloseTo(nominal / 1000, within(1e-6));
        assertThat(led.low()).isCloseTo(low / 1000, within(1e-6));
        assertThat(led.high()).isCloseTo(high / 1000, within(1e-6));
        assertThat(led.limitSource()).isEqualTo(source);
    }

    @Test
    void countsTheChipsOwnCurrentAsUncertaintyOnOneSupply() {
        Measurement apart = Results.measurements(Units.test(Boards.SHIPPED, 1), "u1.leds", "current")
                .get(0);
        Measurement together = Results.measurements(
                        Units.test(Boards.variant("one-supply", folder), 1), "u1.leds", "current")
                .get(0);
        // An output's share of 25 mA lies within ±0.78 mA, which is U = 0.90 mA. The 1% shunt adds 0.22 mA.
        assertThat(apart.uncertainty()).isCloseTo(0.24e-3, within(0.05e-3));
        assertThat(together.uncertainty()).isCloseTo(0.93e-3, within(0.03e-3));
    }

    @Test
    void takesLittleRigTimeAndNotMuchMoreForEachLed() throws IOException {
        UnitRecord small = Units.test(Boards.SHIPPED, 1);
        UnitRecord large = Units.test(Boards.tenTimes(folder), 1);

        assertThat(large.verdict()).as(large.cause()).isEqualTo(Verdict.PASS);
        assertThat(small.rigSeconds()).isLessThanOrEqualTo(1.5);
        assertThat(large.rigSeconds()).isLessThanOrEqualTo(15 * small.rigSeconds());
    }

    @ParameterizedTest
    @CsvSource({
        // 80% of the supply's 0.1 A, and of the 0.162 A that an INA226 reads across 0.5 Ω.
        "'\"loadLimitAmps\": 0.6', '\"loadLimitAmps\": 0.15', 0.1, 0.12",
        "'\"shuntOhms\": 0.1', '\"shuntOhms\": 0.5', 0.5, 0.13"
    })
    void staysWithinTheSupplyAndTheMeter(String old, String edit, double shuntOhms, double mostAmps)
            throws IOException {
        IntSummaryStatistics codes = new IntSummaryStatistics();
        UnitRecord record = Boards.watched(
                Boards.variant("INA226", folder, old, edit),
                Step.END_OF_LINE,
                List.of(),
                code -> {
                    codes.accept(code);
                    return code;
                },
                on -> {});
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(codes.getMax() * 2.5e-6 / shuntOhms).isBetween(mostAmps / 2, mostAmps);
    }

    @Test
    void staysWithinAPackagesRating() {
        // An output may draw 35.5 mA from 12.6 V, which is 0.447 W. In a socket four leave room for the chip's own 0.08
        // W.
        Path rig = Boards.variant("12V", folder, "soldered", "socket");
        assertThat(Results.measurements(Units.test(rig, 1), "led-groups", "share")
                        .get(0)
                        .conditions())
                .containsEntry("leds", "D1 red to D4 red");
    }

    @Test
    void saysThatAShortCanHideInAString() {
        // Three red LEDs may drop 5.4 to 7.2 V. Two at their highest drop 4.8 V, which a 5% resistor makes up for.
        Path rig = Boards.variant(
                "12V",
                folder,
                "[1.8, 2.4], \"ohms\": 1000, \"ohmsTolerancePercent\": 1",
                "[5.4, 7.2], \"inSeries\": 3, \"ohms\": 330");

        assertThat(Units.test(rig, 1).notes())
                .anyMatch(note -> note.matches("Not checked: whether .*D34 red.* is shorted.*LED of a string."));
    }

    @Test
    void twoChipsMayShareTheirReset() {
        String second = """
                "U4": { "part": "TLC59208F", "chip": { "a2": "GND", "a1": "GND", "a0": "VCC" }, "transports": ["i2c"],
                  "i2c": { "bus": 1, "hertz": 400000 }, "pins": { "RESET": 25 },
                  "leds": [{ "name": "D41 red", "output": 0, "forwardVolts": [1.8, 2.4], "ohms": 270 }] },
                "U3": {""";
        Path rig = Boards.variant("INA226", folder, "\"U3\": {", second);

        for (int seed = 1; seed <= 4; seed++) {
            UnitRecord record = Units.test(rig, seed);
            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        }
        assertThat(Units.test(rig, 1, "reset-pin-ignored:component=U4").cause()).startsWith("u4.");
    }

    @Test
    void saysWhichShortsAndBridgesWereNotChecked() {
        assertThat(Units.test(Boards.SHIPPED, 1).notes())
                .anyMatch(note -> note.startsWith("Not checked: whether any LED of U1 is shorted."))
                .anyMatch(note -> note.startsWith("Not checked: whether any LED of U1 is bridged"))
                .anyMatch(note -> note.startsWith("Not checked: a small error of R_IREF."));
        // On a 12 V rail whose voltage the meter does not read, a red LED's 2 V hide within the tolerances.
        assertThat(Units.test(Boards.variant("multimeter 12V", folder), 1).notes())
                .anyMatch(note ->
                        note.matches("Not checked: whether any LED of U1, D34 red, D37 red or D40 red is shorted.*"));
    }
}
