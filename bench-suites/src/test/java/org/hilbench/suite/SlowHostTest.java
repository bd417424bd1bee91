package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Results;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slow host is a condition of the rig, under which a good part passes. */
class SlowHostTest {
    private static final int UNITS = Needs.CI ? 100 : 2;

    @TempDir
    Path folder;

    private Job tlc59208f(String plan, String watchdog) {
        return Bench.load(Rigs.copy("tlc59208f", folder, "bus-timeout", watchdog), plan, null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlc5922", "tlc5941", "tlc59208f"})
    void goodUnitsPass(String chip) {
        Job job = Bench.load(Path.of("../rigs/" + chip + ".json"), "end-of-line", null);

        for (int seed = 1; seed <= UNITS; seed++) {
            UnitRecord record = Units.test(job, seed, "slow-host");
            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        }
    }

    @Test
    void theBlinkingIsSlowedByTheMeasuredPace() {
        UnitRecord record = Units.test(tlc59208f("blinking", "bus-timeout"), 1, "slow-host");

        assertThat(Results.measurements(record, "blinking", "period"))
                .map(Measurement::stimulus)
                .containsOnly("GRPFREQ=7", "GRPFREQ=11");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bus-timeout|slow-host|PERIOD-MS=5",
                "bus-timeout|slow-host:gpio-us=5|",
                "idle-reset|slow-host|PERIOD-MS=5;PERIOD-MS=15",
                "idle-reset|slow-host:i2c-hertz=400000,call-us=50,gpio-us=5|"
            })
    void onlyAPeriodThatTheHostCannotResolveIsWaived(String watchdog, String host, String waived) {
        UnitRecord record = Units.test(tlc59208f("watchdog", watchdog), 1, host);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.steps().stream()
                        .flatMap(step -> step.measurements().stream())
                        .filter(each -> each.verdict() == Outcome.NOT_VERIFIED)
                        .map(Measurement::stimulus)
                        .distinct())
                .containsExactly(waived == null ? new String[0] : waived.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "watchdog|bus-timeout|watchdog-dead",
                "watchdog|bus-timeout|watchdog-period:factor=0.8",
                "watchdog|bus-timeout|watchdog-period:factor=1.2",
                "watchdog|idle-reset|watchdog-period:factor=0.5",
                "watchdog|idle-reset|watchdog-period:factor=1.5",
                "watchdog|bus-timeout|register-bit:register=1,bit=2,stuck=0",
                "blinking|bus-timeout|oscillator:factor=0.6",
                "blinking|bus-timeout|oscillator:factor=2.2"
            })
    void aDefectThatTheHostResolvesFails(String plan, String watchdog, String defect) {
        UnitRecord record = Units.test(tlc59208f(plan, watchdog), 1, "slow-host", defect);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
    }

    @ParameterizedTest
    @CsvSource({"blinking, bus-timeout", "watchdog, bus-timeout", "watchdog, idle-reset"})
    void repeatedStallsGiveAnError(String plan, String watchdog) {
        UnitRecord record =
                Units.test(tlc59208f(plan, watchdog), 1, "slow-host", "host-stall:ms=40,every-ms=12,at-ms=0");

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("too slow to time");
    }

    /** A meter's register is 48 bits on the bus. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "slow-host|30|700",
                "slow-host:i2c-hertz=100000,call-us=20,gpio-us=7|7|500",
                "slow-host:i2c-hertz=1000000|30|520"
            })
    void aCallCostsWhatTheHostIsGiven(String host, long gpioMicros, long registerMicros) {
        RigFile rig = RigSetup.load(Path.of("../rigs/tlc59208f.json")).file();
        try (SimulatedBoard board = new RigSimulator().open(rig, new Simulation(1, 1, List.of(host)), false, null)) {
            board.input(rig.pin("lid")).isHigh();
            assertThat(board.clock().nanos()).isEqualTo(1000 * gpioMicros);
            board.i2c(1).readRegister(0x40, 0, 2);
            assertThat(board.clock().nanos()).isEqualTo(1000 * (gpioMicros + registerMicros));
        }
    }
}
