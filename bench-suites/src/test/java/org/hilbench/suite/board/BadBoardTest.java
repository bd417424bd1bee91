package org.hilbench.suite.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.measure.Outcome;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Results;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad board fails in its own terms, and a broken rig never blames it. */
class BadBoardTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INA226     | led-open:component=U1,output=9           | D10 red (U1 chip 0 OUT9) draws no current: it is open or reversed.
            INA219     | led-reversed:component=U3,output=0       | D33 blue (U3 OUT0) draws no current: it is open or reversed.
            multimeter | led-open:component=U1,output=0           | D1 red (U1 chip 0 OUT0) draws no current: it is open or reversed.
            TLC5922    | led-open:component=U1,output=31          | D32 green (U1 chip 1 OUT15) draws no current
            INA226     | led-stuck-on:component=U1,output=20      | D21 blue (U1 chip 1 OUT4) is stuck on
            INA226     | led-stuck-on:component=U3,output=2       | D35 green (U3 OUT2) is stuck on
            one-supply | led-stuck-on:component=U3,output=2       | D35 green (U3 OUT2) does not follow its output
            INA226     | led-shorted:component=U3,output=1        | D34 red (U3 OUT1) draws too much: it is shorted or bridged
            12V        | led-shorted:component=U3,output=1        | D34 red (U3 OUT1) draws too much: it is shorted or bridged
            INA226     | led-bridge:component=U3,output=4,other=5 | D37 red (U3 OUT4) draws too much: it is shorted or bridged
            INA226     | wrong-riref:component=U1,chip=1,factor=1.37 | draws too little: check the R_IREF of U1 chip 1.
            one-supply | wrong-riref:component=U1,chip=0,factor=0.72 | draws too much: check the R_IREF of U1 chip 0.
            INA226     | wrong-riref:component=U1,chip=1,factor=1.22 | The LEDs of U1 chip 1 draw too little on average
            INA226     | dc-bit:component=U1,channel=3,bit=5,stuck=1 | D4 red (U1 chip 0 OUT3) does not dim as it should
            INA226     | pwm-bit:component=U3,channel=3,bit=7,stuck=1 | D36 blue (U3 OUT3) does not dim as it should
            INA226     | blank-ignored:component=U1,channel=5     | D6 blue (U1 chip 0 OUT5) stays on when BLANK should force it off
            TLC5922 one-supply | blank-ignored:component=U1,channel=5 | D6 blue (U1 chip 0 OUT5) stays on when BLANK
            INA226     | reset-pin-ignored:component=U3           | D33 blue (U3 OUT0) stays on when RESET should force it off
            INA226     | rail-short:ohms=500                      | The board draws current while every LED is off
            INA226     | rail-short:ohms=0.05                     | The board shorts its supply
            multimeter | rail-short:ohms=0.05                     | The board shorts its supply
            one-supply | rail-short:ohms=0.05                     | The board shorts its supply
            """)
    void failsInTheBoardsOwnTerms(String variant, String defect, String sentence) {
        UnitRecord record = Units.test(Boards.variant(variant, folder), 1, defect);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps()).anyMatch(step -> String.valueOf(step.cause()).contains(sentence), record.cause());
    }

    @ParameterizedTest
    @CsvSource({
        "INA226, 'chip-missing:component=U1,chip=0'",
        "INA226, chip-missing:component=U3",
        "one-supply, 'chain-broken:component=U1,chip=0'",
        "INA219 one-supply, 'chip-missing:component=U1,chip=1'"
    })
    void failsWithoutAChip(String variant, String defect) {
        UnitRecord record = Units.test(Boards.variant(variant, folder), 1, defect);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void namesNoLedAsStuckOnThatMayBeOpen() {
        UnitRecord record =
                Units.test(Boards.SHIPPED, 1, "led-open:component=U1,output=1", "led-stuck-on:component=U1,output=20");
        assertThat(Results.measurements(record, "u1.leds", "current"))
                .filteredOn(each -> each.verdict() == Outcome.FAIL)
                .hasSize(2)
                .allMatch(each -> each.note().endsWith("it is open, reversed or stuck on"));
    }

    @ParameterizedTest
    @CsvSource({
        "INA226, rail-unplugged",
        "one-supply, rail-unplugged",
        "INA219 one-supply, rail-unplugged",
        "multimeter, rail-unplugged",
        "INA226, no-led-supply",
        "multimeter, no-led-supply",
        "multimeter no-test-load, no-led-supply",
        "multimeter one-supply no-test-load, no-led-supply",
        "INA226, no-chip-supply",
        "INA226, low-current-limit",
        "multimeter, low-current-limit",
        "INA226, adc-absent",
        "INA226, adc-frozen",
        "unswitched no-test-load, adc-frozen",
        "INA228, adc-never-ready",
        "INA226, adc-brownout:at=0.3",
        "unswitched, rail-short:ohms=0.05"
    })
    void aBrokenRigFailsNoStep(String variant, String fault) {
        assertBlamesTheRig(Units.test(Boards.variant(variant, folder), 1, fault));
    }

    @Test
    void aMissingChipSupplyIsFoundAsOnHardware() {
        assertThat(Units.test(Boards.SHIPPED, 1, "no-chip-supply").cause())
                .contains("No LED of the board follows its output", "the chips' are on");
    }

    @Test
    void aShortPlanDoesNotBlameChipsThatHaveNoSupply() {
        assertBlamesTheRig(
                Units.test(Bench.load(Boards.variant("one-supply", folder), "addressing", null), 1, "rail-unplugged"));
    }

    /** The test takes about 200 readings. The rail comes loose or the meter freezes at each part of it. */
    @ParameterizedTest
    @ValueSource(ints = {12, 20, 45, 70, 118, 128, 150, 175})
    void aRailThatComesLooseOrAMeterThatFreezesFailsNoStep(int from) throws IOException {
        AtomicInteger readings = new AtomicInteger();
        assertBlamesTheRig(tampered(code -> readings.incrementAndGet() > from ? 0 : code));
        readings.set(0);
        AtomicInteger last = new AtomicInteger();
        assertBlamesTheRig(
                tampered(code -> readings.incrementAndGet() > from ? last.get() : last.updateAndGet(old -> code)));
    }

    @Test
    void aRailThatIsLooseForAMomentFailsNoLed() throws IOException {
        AtomicInteger readings = new AtomicInteger();
        UnitRecord record = tampered(code -> readings.incrementAndGet() == 12 ? 0 : code);
        assertBlamesTheRig(record);
        assertThat(record.cause()).contains("A contact is loose");
    }

    @Test
    void aWrongShuntOrSwappedInputsFailNoStep() throws IOException {
        assertThat(tampered(code -> code * 9 / 10).cause()).contains("for a test load of 49.95 mA");
        assertBlamesTheRig(tampered(code -> -code));
        assertThat(tampered(code -> code + 40).cause()).contains("With the rail switched off, its meter reads");
    }

    private static UnitRecord tampered(IntUnaryOperator shuntCodes) throws IOException {
        return Boards.watched(Boards.SHIPPED, Step.END_OF_LINE, List.of(), shuntCodes, on -> {});
    }

    private static void assertBlamesTheRig(UnitRecord record) {
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.ERROR);
        assertThat(record.steps()).noneMatch(step -> step.verdict() == Verdict.FAIL);
    }

    @ParameterizedTest
    @CsvSource({"INA226, end-of-line", "one-supply, end-of-line", "INA226, addressing"})
    void aShortIsPoweredOnce(String variant, String plan) throws IOException {
        List<Boolean> levels = new ArrayList<>();
        UnitRecord record = Boards.watched(
                Boards.variant(variant, folder), plan, List.of("rail-short:ohms=1"), code -> code, levels::add);
        assertThat(levels).containsOnlyOnce(true).endsWith(false);
        if (plan.equals(Step.END_OF_LINE)) {
            assertThat(record.steps()).extracting(StepRecord::id).containsExactly("supply");
        }
    }

    @Test
    void anOverloadWithinAStepEndsTheTest() {
        // The leak takes 0.45 A of the supply's 0.6 A, and one output at ten times its current takes the rest.
        UnitRecord record =
                Units.test(Boards.SHIPPED, 1, "rail-short:ohms=11", "wrong-riref:component=U1,chip=0,factor=0.1");
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("overloads its supply");
        assertThat(record.steps()).last().extracting(StepRecord::id).isEqualTo("u1.leds");
    }

    @Test
    void aChipPastItsRatingIsLitOnce() {
        UnitRecord record = Units.test(Boards.SHIPPED, 1, "wrong-riref:component=U1,chip=0,factor=0.15");
        assertThat(Results.measurements(record, "u1.leds", "current"))
                .filteredOn(each -> each.chip() == 0 && each.value() != null)
                .singleElement()
                .matches(each -> each.verdict() == Outcome.FAIL);
    }

    @Test
    void aGroupThatDrawsLessThanItsLedsFails() throws IOException {
        // A weak track lets no more than 0.25 A through, which is 10,000 codes. Blanking needs only some current.
        UnitRecord record = tampered(code -> Math.min(code, 10_000));
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("led-groups", "draw less together than one by one");
    }
}
