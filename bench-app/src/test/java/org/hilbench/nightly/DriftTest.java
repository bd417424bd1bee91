package org.hilbench.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.SoakSettings;
import org.hilbench.junit.Bench;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.record.Measurement;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Many nights of one simulated unit, in memory. {@code -Dnights.plan=nightly} runs the whole plan, and
 * {@code -Dnights.rig} another rig.
 */
class DriftTest {
    private static final int NIGHTS = 100;
    private static final List<UnitRecord> UNCHANGED = new ArrayList<>();
    private static Job job;

    @BeforeAll
    static void measure() {
        job = Bench.load(
                        Rigs.shipped(System.getProperty("nights.rig", "tlc5922")),
                        System.getProperty("nights.plan", "off-state,full-scale,blanking"),
                        null)
                .withSoak(new SoakSettings(null, Integer.getInteger("nights.rounds")));
        for (long night = 0; night < Reference.LEAST + NIGHTS; night++) {
            UNCHANGED.add(night(night));
        }
    }

    private static UnitRecord night(long noise, String... defects) {
        Insertion unit =
                new Insertion("A", "lab", null, null, new Insertion.Simulated(1, noise, List.of(defects), false, null));
        UnitRecord record = SuiteLauncher.run(Attempt.begin(job, unit, null, Progress.NONE));
        assertThat(record.verdict()).as("inside the limits: %s", record.cause()).isEqualTo(Verdict.PASS);
        return record;
    }

    /** Each night's comparison with those before it. One that drifts fails, as it does on the bench. */
    private static List<Comparison> watch(List<UnitRecord> nights) {
        Nights earlier = new Nights(nights.get(0), job.rig());
        List<Comparison> found = new ArrayList<>();
        for (UnitRecord night : nights) {
            Comparison comparison = Comparison.of(earlier, night, Baseline.DEFAULT_FLOOR);
            found.add(comparison);
            earlier.add(alarm(comparison) ? night.withVerdict(Verdict.FAIL, "drift", null) : night);
        }
        return found;
    }

    private static boolean alarm(Comparison comparison) {
        return comparison.drifts().stream().anyMatch(Drift::exceeded);
    }

    private static Comparison after(List<UnitRecord> before, UnitRecord tonight) {
        Nights earlier = new Nights(tonight, job.rig());
        before.forEach(earlier::add);
        return Comparison.of(earlier, tonight, Baseline.DEFAULT_FLOOR);
    }

    private static List<String> exceeded(Comparison comparison) {
        return comparison.drifts().stream()
                .filter(Drift::exceeded)
                .map(each -> each.quantity().pin())
                .distinct()
                .toList();
    }

    /** The record with each current multiplied, as a change of temperature or of calibration would. */
    private static UnitRecord scaled(UnitRecord record, ToDoubleFunction<Measurement> factor) {
        List<StepRecord> steps = record.steps().stream()
                .map(s -> new StepRecord(
                        s.id(),
                        s.name(),
                        s.transport(),
                        s.chips(),
                        s.verdict(),
                        s.cause(),
                        s.rigSeconds(),
                        s.notes(),
                        s.measurements().stream()
                                .map(m -> m.value() == null || !m.unit().equals("A")
                                        ? m
                                        : new Measurement(
                                                m.name(),
                                                m.chip(),
                                                m.channel(),
                                                m.conditions(),
                                                m.value() * factor.applyAsDouble(m),
                                                m.unit(),
                                                m.nominal(),
                                                m.low(),
                                                m.high(),
                                                m.limitSource(),
                                                m.uncertainty(),
                                                m.verdict(),
                                                m.note()))
                                .toList(),
                        s.observations()))
                .toList();
        return record.withSteps(steps, 0, List.of());
    }

    private static UnitRecord calibrated(UnitRecord r) {
        Setup s = r.setup();
        Setup setup = new Setup(
                s.software(),
                s.rig(),
                s.rigSettings(),
                s.plan(),
                s.waived(),
                s.guardBand(),
                s.limits(),
                new Setup.Source("new", "1"));
        return new UnitRecord(
                r.format(),
                r.id(),
                r.serial(),
                r.part(),
                r.attempt(),
                r.verdict(),
                r.cause(),
                r.simulated(),
                r.rigSeconds(),
                r.started(),
                r.finished(),
                r.station(),
                r.operator(),
                r.lot(),
                setup,
                r.simulation(),
                r.notes(),
                r.notRun(),
                r.steps());
    }

    @Test
    void aHundredUnchangedNightsRaiseAtMostOneAlarm() {
        List<Comparison> compared = watch(UNCHANGED).stream()
                .filter(comparison -> !comparison.drifts().isEmpty())
                .toList();
        assertThat(compared).hasSize(NIGHTS).allMatch(comparison -> comparison.uncompared() == 0);
        long alarms = compared.stream().filter(DriftTest::alarm).count();
        System.out.printf(
                Locale.ROOT,
                "%d alarms in %d nights of %d values; at most %.0f%% of an allowance was used.%n",
                alarms,
                NIGHTS,
                compared.get(0).drifts().size(),
                100
                        * compared.stream()
                                .mapToDouble(comparison ->
                                        Comparison.worst(comparison.drifts()).used())
                                .max()
                                .orElseThrow());
        assertThat(alarms).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"5,7,1.015", "5,0,0.985", "30,15,1.015"})
    void aGainShiftOfOneAndAHalfPercentIsFlaggedOnItsChannelAlone(int nights, int channel, double factor) {
        UnitRecord shifted = night(999, "gain:channel=" + channel + ",factor=" + factor);
        assertThat(exceeded(after(UNCHANGED.subList(0, nights), shifted))).containsExactly("OUT" + channel);
    }

    @Test
    void aRoomThatMovesEveryCurrentPastTheFloorIsLearntAndHidesNoChannel() {
        Random room = new Random(1);
        List<UnitRecord> nights = new ArrayList<>();
        for (UnitRecord night : UNCHANGED) {
            double factor = 1 + 0.004 * room.nextGaussian();
            nights.add(scaled(night, m -> factor));
        }
        assertThat(watch(nights).stream().filter(DriftTest::alarm).count()).isLessThanOrEqualTo(1);
        assertThat(exceeded(after(nights, night(999, "gain:channel=7,factor=1.015"))))
                .containsExactly("OUT7");
    }

    @Test
    void channelsThatEachWanderPastTheFloorRaiseAtMostOneAlarm() {
        Random wander = new Random(2);
        List<UnitRecord> nights = UNCHANGED.stream()
                .map(night -> scaled(night, m -> 1 + 0.004 * wander.nextGaussian()))
                .toList();
        assertThat(watch(nights).stream().filter(DriftTest::alarm).count()).isLessThanOrEqualTo(1);
    }

    @Test
    void aCreepTooSlowForARollingBaselineIsFlaggedOnceItPassesTheFloorAndStaysFlagged() {
        // 0.02% a night is 0.5% from the middle of the first five nights on night 27.
        List<UnitRecord> nights = IntStream.range(0, 60)
                .mapToObj(i -> scaled(UNCHANGED.get(i), m -> Objects.equals(m.channel(), 3) ? 1 + 0.0002 * i : 1))
                .toList();
        List<Comparison> found = watch(nights);
        assertThat(found.subList(0, 27)).noneMatch(DriftTest::alarm);
        assertThat(found.subList(30, 60))
                .allMatch(comparison -> exceeded(comparison).equals(List.of("OUT3")));
    }

    @Test
    void nightsThatDidNotPassAreNoBaseline() {
        List<UnitRecord> before = new ArrayList<>(UNCHANGED.subList(0, 4));
        for (Verdict verdict : List.of(Verdict.FAIL, Verdict.ERROR, Verdict.ABORTED)) {
            before.add(UNCHANGED.get(before.size()).withVerdict(verdict, "why", null));
        }
        assertThat(after(before, UNCHANGED.get(50)).drifts()).isEmpty();
    }

    @Test
    void aNewCalibrationWidensTheAllowanceUntilItHasItsOwnNightsAndNeverBlindsIt() {
        // 0.6% is past the floor, and within it plus the two uncertainties of 0.12% each.
        List<UnitRecord> before = UNCHANGED.subList(0, 10);
        assertThat(alarm(after(before, scaled(UNCHANGED.get(10), m -> 1.006)))).isTrue();
        List<UnitRecord> nights = new ArrayList<>(before);
        UNCHANGED.subList(10, 17).forEach(night -> nights.add(calibrated(scaled(night, m -> 1.006))));
        List<Comparison> found = watch(nights).subList(10, 17);
        assertThat(found)
                .noneMatch(DriftTest::alarm)
                .noneMatch(comparison -> comparison.drifts().isEmpty());
        assertThat(found)
                .map(comparison -> comparison.reference().recalibrated())
                .containsExactly(true, true, true, true, true, false, false);
        assertThat(exceeded(after(before, calibrated(night(999, "gain:channel=7,factor=1.015")))))
                .containsExactly("OUT7");
    }

    @Test
    void aTemperatureMovesInDegreesAndNotInPerCent() {
        Quantity temperature = new Quantity("heat [spi]", "case", null, null, Map.of(), "degC");
        assertThat(new Drift(temperature, 42, 40, 1).describe())
                .contains("moved +2 °C, from 40 °C to 42 °C (±1 °C allowed)");
    }
}
