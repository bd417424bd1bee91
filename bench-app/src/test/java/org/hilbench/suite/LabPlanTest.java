package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Outcome;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lab's sweeps on TLC5922s at the edges of the datasheet, and on a host that stalls. */
class LabPlanTest {
    private static final Job VO_SWEEP = job("vo-sweep");

    /** At ±6%/V, an output of 89.3 mA would pass its rated 90 mA within 0.14 V of 1 V: above it, or below. */
    @ParameterizedTest
    @ValueSource(doubles = {0.0595, -0.0595})
    void aGoodPartNearItsRatingPassesAndStaysUnderIt(double perVolt) {
        UnitRecord record = Units.test(VO_SWEEP, 1, strongest(0.0893), "load-regulation:per-volt=" + perVolt);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.steps().get(0).observations())
                .filteredOn(each -> each.name().equals("iout"))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.value()).isLessThan(0.090));
        assertThat(Ran.measurements(record, "vo-sweep", "load-regulation"))
                .hasSize(16)
                .allSatisfy(each -> {
                    assertThat(each.stimulus()).contains("TO=3");
                    assertThat(each.value()).isCloseTo(perVolt, within(0.0003));
                });
    }

    /** 90 mA less 2%, over 89.3 mA and 12% more, is 111.9 of 127 steps. */
    @Test
    void aPartNearItsRatingStillFailsJustPastTheLoadRegulation() {
        UnitRecord record = Units.test(VO_SWEEP, 1, strongest(0.0893), "load-regulation:per-volt=0.0606");

        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Ran.measurements(record, "vo-sweep", "load-regulation"))
                .hasSize(16)
                .allMatch(each -> each.verdict() == Outcome.FAIL)
                .anySatisfy(each -> {
                    assertThat(each.stimulus()).contains("DC=111");
                    assertThat(each.limitSource()).isEqualTo("derived");
                });
    }

    /** Outputs that stayed on would warm the die by some 30 °C, which in the model takes 0.12 mA off each. */
    @Test
    void theSweepsDoNotWarmThePart() {
        UnitRecord record = Units.test(job("full-scale,vo-sweep,vcc-sweep"), 1, "supply-rejection:per-volt=0");
        double cold = Objects.requireNonNull(
                Ran.measurements(record, "full-scale", "iout").get(0).value());

        assertThat(Ran.measurements(record, "vcc-sweep", "iout"))
                .filteredOn(each -> Objects.equals(each.channel(), 0))
                .hasSize(11)
                .allSatisfy(each -> assertThat(each.value()).isCloseTo(cold, within(0.04e-3)));
    }

    /** Nearly all of this step's time goes to the supply's lines and to the pauses between them. */
    @ParameterizedTest
    @ValueSource(ints = {800, 1000, 1200})
    void aStallWhileTheSupplyIsSetIsNoted(int atMillis) {
        UnitRecord record = Units.test(job("vcc-sweep"), 1, "host-stall:ms=12,at-ms=" + atMillis);

        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.steps()).flatMap(StepRecord::notes).anyMatch(note -> note.startsWith("The host stalled"));
    }

    private static Job job(String plan) {
        return Bench.load(Rigs.shipped("tlc5922-lab"), plan, null);
    }

    /** Returns the defect that gives the strongest output of unit 1 this current. */
    private static String strongest(double amps) {
        return "reference:factor="
                + amps
                        / Ran.measurements(Units.test(job("full-scale"), 1), "full-scale", "iout").stream()
                                .mapToDouble(each -> Objects.requireNonNull(each.value()))
                                .max()
                                .orElseThrow();
    }

    @Test
    void theStationFindsTheZeroAndJudgesLeakage(@TempDir Path folder) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        try (BenchProcess station = BenchProcess.start(
                folder,
                "station",
                "--sim",
                "--rig",
                Rigs.shipped("tlc5922-lab"),
                "--plan",
                "off-state,leakage",
                "--inject",
                "leak:channel=5,amps=0.2e-6",
                "--out",
                out,
                "--port",
                0)) {
            StationClient client = StationClient.of(station);
            client.post("scan", "serial=L1");
            client.awaitPhase("FAIL");
        }
        assertThat(Ran.record(out).cause()).contains("leakage OUT5");
    }
}
