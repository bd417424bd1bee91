package org.hilbench.suite.tlc59208f;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.tlc59208f.Strap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The TLC59208F from the rig file to the record. Expected values are worked out by hand from the datasheet. */
class Tlc59208fRunTest {
    @TempDir
    Path folder;

    private Path rig(String... edits) {
        return Rigs.copy("tlc59208f", folder, edits);
    }

    /** Tests a unit without writing its reports, which is most of a run's time. */
    private static UnitRecord test(Job job, long seed, String... defects) {
        Insertion.Simulated unit = new Insertion.Simulated(seed, null, List.of(defects), false, null);
        return SuiteLauncher.run(
                Attempt.begin(job, new Insertion("SN", "test", null, null, unit), null, Progress.NONE));
    }

    private Job job(String plan, String... edits) {
        return Bench.load(rig(edits), plan, null);
    }

    private static List<String> notes(UnitRecord record) {
        return record.steps().stream().flatMap(step -> step.notes().stream()).toList();
    }

    @Test
    void aGoodUnitPassesEveryStepOnBothTransports() {
        Ran ran = Ran.simulate(rig(), folder.resolve("out"));

        UnitRecord record = Ran.record(folder.resolve("out"));
        assertThat(ran.status()).as(ran.out()).isZero();
        assertThat(record.steps())
                .map(StepRecord::label)
                .containsExactlyElementsOf(Stream.of(
                                "power-on",
                                "registers",
                                "auto-increment",
                                "addressing",
                                "off-state",
                                "on-state",
                                "pwm",
                                "group-dimming",
                                "blinking",
                                "sleep",
                                "output-change",
                                "swrst",
                                "reset-pin",
                                "watchdog")
                        .flatMap(id -> Stream.of(id + " [i2c]", id + " [gpio-i2c]"))
                        .toList());
        // Modelled time, which is the same on every machine.
        assertThat(record.rigSeconds()).isBetween(1.2, 1.5);
        assertThat(String.join(" ", notes(record))).contains("cannot pause before STOP", "cannot stall the clock");
        // 5 V / (220 + 1.5 + 2 Ω) × 64 / 256.
        assertThat(Ran.measurements(record, "pwm", "iout"))
                .filteredOn(each -> each.stimulus().equals("PWM=64"))
                .hasSize(16)
                .allSatisfy(each -> {
                    assertThat(each.nominal()).isCloseTo(0.005593, within(1e-6));
                    assertThat(each.value()).isCloseTo(0.005593, within(1.5e-4));
                });
        assertThat(Ran.measurements(record, "blinking", "period"))
                .map(Measurement::nominal)
                .containsOnly(0.08388608, 0.12582912);
        assertThat(Ran.measurements(record, "watchdog", "timeout"))
                .map(Measurement::nominal)
                .containsExactly(0.005, 0.015, 0.025, 0.035);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bus-timeout|idle-reset",
                "\"0x48\"|\"0x68\"",
                "\"chipVolts\": 3.3|\"chipVolts\": 5",
                "INA228|INA226",
                "\"bus\": 3, \"hertz\": 400000|\"bus\": 3, \"hertz\": 1000000",
                "400000|100000"
            })
    void goodUnitsPassOnOtherRigs(String text, String replacement) {
        Job job = job("end-of-line", text, replacement);

        for (int seed = 1; seed <= 3; seed++) {
            UnitRecord record = test(job, seed);
            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        }
    }

    /** Table 1: for A2 and A1, the 8-bit addresses with A0 at GND, VCC, SCL and SDA. */
    @ParameterizedTest
    @CsvSource({
        "GND, GND, 40425052", "GND, VCC, 44465456", "GND, SCL, 20223032", "GND, SDA, 24263436",
        "VCC, GND, 484A585A", "VCC, VCC, 4C4E5C5E", "VCC, SCL, 282A383A", "VCC, SDA, 2C2E3C3E",
        "SCL, GND, C0C2E0E2", "SCL, VCC, C4C6E4E6", "SCL, SCL, A0A2B0B2", "SCL, SDA, A4A6B4B6",
        "SDA, GND, C8CAE8EA", "SDA, VCC, CCCEECEE", "SDA, SCL, A8AAB8BA", "SDA, SDA, ACAEBCBE"
    })
    void driverSpecAndModelEachHaveEveryStrap(Strap a2, Strap a1, String row) {
        List<Strap> columns = List.of(Strap.GND, Strap.VCC, Strap.SCL, Strap.SDA);
        for (int i = 0; i < 4; i++) {
            int address = Integer.parseInt(row, 2 * i, 2 * i + 2, 16) / 2;
            Job job = job(
                    "addressing",
                    "\"a2\": \"GND\"",
                    "\"a2\": \"" + a2 + "\"",
                    "\"a1\": \"GND\"",
                    "\"a1\": \"" + a1 + "\"",
                    "\"a0\": \"GND\"",
                    "\"a0\": \"" + columns.get(i) + "\"");

            assertThat(Strap.address(a2, a1, columns.get(i))).isEqualTo(address);
            assertThat(((Tlc59208fSpec) job.rig().spec()).addresses().strapped())
                    .isEqualTo(address);
            assertThat(test(job, 1).verdict()).isEqualTo(Verdict.PASS);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dead|power-on|no ACK at 0x20",
                "holds-bus|power-on|holds the bus",
                "open:channel=3|on-state|OUT3",
                "stuck-on:channel=0|off-state|OUT0",
                "short:channel=4,other=5|on-state|OUT4",
                "swap:channel=1,other=6|on-state|OUT1",
                "leak:channel=2,amps=3e-5|off-state|OUT2",
                "on-resistance:channel=7,ohms=4.1|on-state|OUT7",
                "pwm-bit:channel=5,bit=0,stuck=0|pwm|OUT5",
                "pwm-bit:channel=6,bit=0,stuck=1|pwm|OUT6",
                "register-bit:register=0x0C,bit=0,stuck=0|registers|LEDOUT0",
                "register-bit:register=1,bit=2,stuck=0|registers|MODE2",
                "register-bit:register=0x0E,bit=0,stuck=1|registers|SUBADR1",
                "register-bit:register=0,bit=6,stuck=0|auto-increment|mirror",
                "register-bit:register=0,bit=2,stuck=1|addressing|0x4A",
                "register-bit:register=1,bit=3,stuck=1|registers|MODE2",
                "swrst-ignored|swrst|after",
                "swrst-partial:register=0x0B|swrst|GRPFREQ",
                "swrst-any-bytes|swrst|RESET=before",
                "watchdog-dead|watchdog|fired",
                "watchdog-period:factor=0.75|watchdog|timeout",
                "reset-pin-ignored|reset-pin|after",
                "oscillator:factor=2.2|blinking|period",
                "oscillator:factor=0|blinking|does not blink",
                "no-blink:channel=3,stuck=1|blinking|OUT3",
                "no-blink:channel=6,stuck=0|blinking|OUT6",
                "grpfreq-bit:bit=7,stuck=1|blinking|does not blink",
                "sleep-ignored|sleep|SLEEP=1"
            })
    void aDefectOfThePartFails(String defect, String step, String named) {
        UnitRecord record = test(job("end-of-line"), 1, defect);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps())
                .filteredOn(each -> each.id().equals(step) && each.verdict() == Verdict.FAIL)
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.cause()).contains(named));
    }

    @ParameterizedTest
    @ValueSource(strings = {"watchdog-dead", "watchdog-period:factor=0.75", "watchdog-period:factor=1.3"})
    void anIdleResetWatchdogIsTimedOnBothTransports(String defect) {
        assertThat(test(job("watchdog", "bus-timeout", "idle-reset"), 1, defect).steps())
                .map(StepRecord::verdict)
                .containsExactly(Verdict.FAIL, Verdict.FAIL);
    }

    @ParameterizedTest
    @CsvSource({
        "no-led-supply,load rail",
        "no-chip-supply,chip supply",
        "bus-stuck,stuck",
        "adc-absent:channel=5,0x45",
        "adc-never-ready:channel=5,0x45",
        "adc-frozen:channel=5,OUT5",
        "adc-brownout:channel=5,brown-out"
    })
    void aFaultOfTheRigIsAnErrorEvenWithABadPart(String fault, String named) {
        UnitRecord record = test(job("end-of-line"), 1, fault, "open:channel=3");

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(named);
    }

    /** The seed picks the moment of the stall, and each plan puts a timed step there. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"blinking|bus-timeout", "on-state,pwm,watchdog|bus-timeout", "pwm,watchdog|idle-reset"})
    void aStalledHostCausesARepeatAndNeverAFail(String plan, String watchdog) {
        Job job = job(plan, "bus-timeout", watchdog);

        List<UnitRecord> records = IntStream.range(0, 16)
                .mapToObj(seed -> test(
                        job, seed, "host-stall:ms=" + List.of(2, 9, 40, 5000).get(seed % 4)))
                .toList();

        assertThat(records).map(UnitRecord::verdict).containsOnly(Verdict.PASS);
        assertThat(records).flatMap(Tlc59208fRunTest::notes).anyMatch(note -> note.contains("too slow to time"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "slow-host|PASS",
                "grpfreq-bit:bit=2,stuck=0|FAIL",
                "grpfreq-bit:bit=7,stuck=0|FAIL",
                "grppwm-bit:bit=0,stuck=0|FAIL",
                "grppwm-bit:bit=0,stuck=1|FAIL"
            })
    void theNightlyPlanHasTheGroupBitsThatTheLineHasNoTimeFor(String injected, Verdict verdict) {
        UnitRecord record = test(job("group-bits"), 1, injected);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(verdict);
    }

    @Test
    void aHostThatIsAlwaysTooSlowGivesAnError() {
        UnitRecord record = test(job("watchdog", "bus-timeout", "idle-reset", "400000", "10000"), 1);

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("too slow to time the watchdog");
    }

    @Test
    void aRigWithTheControllerAloneListsWhatItCannotVerify() {
        UnitRecord record = test(job("output-change,watchdog", ", \"gpio-i2c\"", "", "\"selector\": 23,", ""), 1);

        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.steps())
                .flatMap(StepRecord::measurements)
                .filteredOn(each -> each.verdict() == Outcome.NOT_VERIFIED)
                .map(Measurement::name)
                .containsExactly("before-stop", "timeout");
    }

    @ParameterizedTest
    @CsvSource({
        "bus-timeout, sleep-ignored, This fits bus-timeout",
        "idle-reset, sleep-ignored, This fits idle-reset",
        "bus-timeout, watchdog-dead, Neither",
        "bus-timeout, watchdog-period:factor=2, Neither"
    })
    void discoverySaysWhatItSaw(String watchdog, String defect, String conclusion) {
        UnitRecord record = test(job("discover-watchdog", "bus-timeout", watchdog), 1, defect);

        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(notes(record)).last().asString().startsWith(conclusion);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"0x48\"|\"0x20\"|the strapped address, 0x20, is also the All Call address",
                "\"0x48\"|\"0x4B\"|is also the SWRST address",
                "\"0x48\"|\"0x90\"|for its 90h write 0x48",
                "\"0x3F\"|\"0x4C\"|Sub Call 3, which the suite enables",
                "\"bus\": 3|\"bus\": 1|the meters are on this bus too",
                "\"loadOhms\": 220|\"loadOhms\": 150|Use 212 Ω or more",
                "\"a1\": \"GND\"|\"a1\": \"open\"|gnd, vcc, scl, sda",
                "\"format\": 1|\"format\": 1, \"chips\": 2|does not cascade",
                "0.00002|0.01|too slow to follow"
            })
    void validationRefuses(String text, String replacement, String message) {
        assertThatThrownBy(() -> RigSetup.load(rig(text, replacement))).hasMessageContaining(message);
    }

    @Test
    void aMeterMayHaveAGroupAddressOnlyOnAnotherBus() {
        assertThat(test(job("swrst", "\"0x47\"", "\"0x4B\""), 1).verdict()).isEqualTo(Verdict.PASS);
        assertThatThrownBy(() -> RigSetup.load(rig("\"0x47\"", "\"0x4B\"", "\"bus\": 3", "\"bus\": 1")))
                .hasMessageContaining("0x4B is a group or reset address");
    }
}
