package org.hilbench.suite.tlc5941;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.port.DigitalIn;
import org.hilbench.record.Simulation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.hilbench.tlc5941.Tlc5941;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The TLC5941's suite on simulated units. Expected currents are worked out by hand from the datasheet. */
class Tlc5941RunTest {
    private static final Path RIG = Rigs.shipped("tlc5941");

    @TempDir
    Path folder;

    @Test
    void aGoodUnitPassesEveryStepOnBothTransports() {
        Path out = folder.resolve("out");
        assertThat(Ran.simulate(Rigs.copy("tlc5941", folder), out).status()).isZero();
        UnitRecord record = Ran.record(out);
        assertThat(record.steps())
                .map(StepRecord::label)
                .containsExactlyElementsOf(Stream.of(
                                "shift-chain",
                                "off-state",
                                "full-scale",
                                "dot-correction",
                                "grayscale",
                                "blanking",
                                "latch",
                                "status",
                                "app-note")
                        .flatMap(id -> Stream.of(id + " [spi]", id + " [gpio]"))
                        .toList());
        // Modelled time, which is the same on every machine.
        assertThat(record.rigSeconds()).isLessThan(0.95);
        assertThat(Ran.measurements(record, "grayscale", "iout"))
                .as("12 bits and full scale on spi, and 2 bits and full scale on gpio, on 16 outputs")
                .hasSize((13 + 3) * 16);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "full-scale|DC=63|32|0.061031",
                "dot-correction|DC=32|32|0.031",
                "grayscale|GS=2048|20|0.030498",
                "grayscale|GS=16|20|0.00023827",
                "app-note|DC=61, GS=69|2|0.00099490",
                "app-note|DC=63, GS=2815|2|0.041920"
            })
    void nominalsAndCurrentsFollowTheEquations(String step, String stimulus, int count, double amps) {
        assertThat(Ran.measurements(Units.test(RIG, 2), step, "iout"))
                .filteredOn(each -> each.stimulus().equals(stimulus))
                .hasSize(count)
                .allSatisfy(each -> {
                    assertThat(each.nominal()).isCloseTo(amps, within(amps / 10_000));
                    assertThat(each.value()).isCloseTo(amps, within(amps * 0.06 + each.uncertainty()));
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dead|shift-chain|",
                "open:channel=3|full-scale|3",
                "open:channel=3|status|3",
                "stuck-on:channel=0|off-state|0",
                "short:channel=0,other=12|grayscale|12",
                "swap:channel=3,other=15|grayscale|15",
                "leak:channel=2,amps=3e-5|off-state|2",
                "gain:channel=7,factor=0.93|full-scale|7",
                "gain:channel=7,factor=3|full-scale|7",
                "reference:factor=0.92|full-scale|",
                "dc-bit:channel=9,bit=0,stuck=0|dot-correction|9",
                "dc-bit:channel=15,bit=5,stuck=1|dot-correction|15",
                "gs-bit:channel=4,bit=0,stuck=0|grayscale|4",
                "gs-bit:channel=4,bit=0,stuck=1|grayscale|4",
                "gs-bit:channel=13,bit=11,stuck=0|grayscale|13",
                "lod-blind:channel=6|status|6",
                "blank-ignored|blanking|",
                "blank-ignored:channel=11|blanking|11",
                "latch-transparent|latch|",
                "sout-stuck:stuck=0|shift-chain|",
                "sout-stuck:stuck=1|shift-chain|"
            })
    void aDefectOfThePartFails(String defect, String step, Integer channel) {
        UnitRecord record = Units.test(RIG, 1, defect);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps())
                .filteredOn(each -> each.id().equals(step))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.rejects())
                        .anyMatch(reject -> channel == null || channel.equals(reject.channel())));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "no-led-supply|load rail",
                "no-chip-supply|chip supply",
                "bus-stuck|stuck",
                "adc-absent:channel=5|0x45",
                "adc-never-ready:channel=5|0x45",
                "adc-frozen:channel=5|OUT5",
                "adc-brownout:channel=5|brown-out",
                "pwm-dead:pwm=0|GSCLK PWM",
                "pwm-dead:pwm=1|BLANK PWM",
                "pwm-rate:pwm=0,factor=0.5|stepped clocks",
                "pwm-rate:pwm=1,factor=0.8|stepped clocks"
            })
    void aFaultOfTheRigIsAnError(String fault, String named) {
        UnitRecord record = Units.test(RIG, 1, fault);
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(named);
        assertThat(record.steps()).allMatch(step -> step.rejects().isEmpty());
    }

    /** The seed picks whether a pulse ends at its code or a clock later. */
    @ParameterizedTest
    @ValueSource(longs = {2, 3, 4, 5})
    void aPwmAtTheWrongRateIsAnErrorWhereverAPulseEnds(long seed) {
        assertThat(Units.test(RIG, seed, "pwm-rate:pwm=0,factor=0.5").verdict()).isEqualTo(Verdict.ERROR);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aStalledHostIsNotedAndFailsNothing(long seed) {
        UnitRecord record = Units.test(RIG, seed, "host-stall:ms=5000");
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.steps()).flatMap(StepRecord::notes).anyMatch(note -> note.contains("stalled for 5 s"));
    }

    /** The lowest current, where the lowest bits are too faint for PWM; the other meter; and no filter. */
    @ParameterizedTest
    @ValueSource(strings = {"640|7800", "INA228|INA226|1.5,|0.82,", "0.0002|0"})
    void otherRigsPassAGoodUnitAndFindTheLowestBit(String edits) {
        Job job = Bench.load(Rigs.copy("tlc5941", folder, edits.split("\\|", -1)), "grayscale", null);
        assertThat(Units.test(job, 1).verdict()).isEqualTo(Verdict.PASS);
        assertThat(Units.test(job, 1, "gs-bit:channel=4,bit=0,stuck=0").cause()).contains("OUT4 at GS=1:");
    }

    @Test
    void theSafeStateStopsThePwms() {
        RigSetup setup = RigSetup.load(RIG);
        SimulatedBoard board = new RigSimulator().open(setup.file(), new Simulation(1, 1, List.of()), false, null);
        try (Rig rig = Rig.open(setup, board)) {
            rig.powerUp();
            Tlc5941 chip = (Tlc5941)
                    rig.lease(Transport.SPI, setup.wholeChain()).start().get(0);
            chip.runPwm(2_000_000, 488);
        }
        assertThat(board.safe()).isTrue();
        assertThat(board.level(setup.file().pin("BLANK"))).contains(true);
        assertThat(board.level(setup.file().pin("gsSelector"))).contains(false);
        // With the PWMs selected again, the loopback shows that neither moves.
        board.output(setup.file().pin("gsSelector"), true);
        DigitalIn xerr = board.input(setup.file().pin("XERR"));
        for (int i = 0; i < 50; i++) {
            board.clock().spend(130);
            assertThat(xerr.isHigh()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "640|400|chip.rIrefOhms|5 to 80 mA",
                "1.09|2|supplies.loadVolts|Use 1.09 V",
                "\"GSCLK\": {|\"GCLK\": {|pwm.outputs.GSCLK|missing",
                "\"XERR\": 5,|' '|pins.XERR|missing"
            })
    void aBadRigFileIsRefusedWithItsCure(String good, String bad, String key, String cure) {
        Ran ran = Ran.bench("check", "--sim", "--rig", Rigs.copy("tlc5941", folder, good, bad));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(key, cure);
    }
}
