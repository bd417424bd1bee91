package org.hilbench.suite.tlc5922;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The TLC5922 from the command line to the record. Expected currents are worked out by hand from the datasheet. */
class Tlc5922RunTest {
    @TempDir
    Path folder;

    private Ran run(Object... more) {
        return Ran.simulate(Rigs.copy("tlc5922", folder), out(), more);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private static void assertAll(
            List<Measurement> measurements, ToDoubleFunction<Measurement> field, double expected, double tolerance) {
        assertThat(measurements)
                .isNotEmpty()
                .allSatisfy(each -> assertThat(field.applyAsDouble(each)).isCloseTo(expected, within(tolerance)));
    }

    @Test
    void aGoodUnitPassesEveryStepOnBothTransports() {
        Ran ran = run();
        UnitRecord record = Ran.record(out());
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).contains("PASS  TLC5922", "SIMULATED", "report.html");
        assertThat(record.simulated()).isTrue();
        assertThat(record.steps())
                .map(StepRecord::label)
                .containsExactlyElementsOf(Stream.of(
                                "shift-chain",
                                "off-state",
                                "full-scale",
                                "dot-correction",
                                "on-off",
                                "blanking",
                                "latch")
                        .flatMap(id -> Stream.of(id + " [spi]", id + " [gpio]"))
                        .toList());
        assertThat(Ran.measurements(record, "off-state", "leakage"))
                .hasSize(2)
                .allMatch(each -> each.verdict() == Outcome.NOT_VERIFIED && each.high() == 1e-7);
        // Modelled time, which is the same on every machine.
        assertThat(record.rigSeconds()).isBetween(0.4, 0.55);
        assertThat(new ResultsFolder(out()).folderOf(record).toFile().list())
                .containsExactlyInAnyOrder("record.json", "report.html", "junit.xml", "measurements.csv", "unit.stdf");
    }

    @ParameterizedTest
    @CsvSource({
        "600, 0.082667, 0.070, 0.090, 0.041659, datasheet",
        "620, 0.080, 0.067742, 0.087097, 0.040315, derived",
        "10000, 0.00496, 0.0042, 0.0054, 0.0024995, derived"
    })
    void nominalsLimitsAndCurrentsFollowTheResistor(
            int ohms, double max, double low, double high, double at64, String source) {
        assertThat(Ran.simulate(Rigs.copy("tlc5922", folder, "\"rIrefOhms\": 600", "\"rIrefOhms\": " + ohms), out())
                        .status())
                .isZero();
        UnitRecord record = Ran.record(out());
        List<Measurement> full = Ran.measurements(record, "full-scale", "iout");
        assertThat(full).hasSize(32).allMatch(each -> each.limitSource().equals(source));
        assertAll(full, Measurement::nominal, max, 1e-6);
        assertAll(full, Measurement::low, low, 1e-6);
        assertAll(full, Measurement::high, high, 1e-6);
        assertAll(full, Measurement::value, max, 0.1 * max);
        List<Measurement> half = Ran.measurements(record, "dot-correction", "iout").stream()
                .filter(each -> each.stimulus().equals("DC=64"))
                .toList();
        assertThat(half).hasSize(32);
        assertAll(half, Measurement::nominal, at64, 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dead|shift-chain|",
                "open:channel=3|full-scale|3",
                "stuck-on:channel=0|off-state|0",
                "short:channel=4,other=5|on-off|5",
                "swap:channel=1,other=8|on-off|8",
                "leak:channel=2,amps=3e-5|off-state|2",
                "leak:channel=2,amps=1|power-up|2",
                "gain:channel=7,factor=0.94|full-scale|7",
                "gain:channel=7,factor=3|full-scale|7",
                "reference:factor=0.9|full-scale|",
                "dc-bit:channel=9,bit=0,stuck=0|dot-correction|9",
                "dc-bit:channel=15,bit=0,stuck=1|dot-correction|15",
                "enable-bit:channel=6,stuck=1|off-state|6",
                "enable-bit:channel=6,stuck=0|on-off|6",
                "blank-ignored|blanking|",
                "blank-ignored:channel=0xB|blanking|11",
                "latch-transparent|latch|",
                "sout-stuck:stuck=0|shift-chain|",
                "sout-stuck:stuck=1|shift-chain|"
            })
    void aDefectOfThePartFails(String defect, String step, Integer channel) {
        Ran ran = run("--inject", defect);
        assertThat(ran.status()).as(ran.out()).isEqualTo(1);
        assertThat(Ran.record(out()).steps())
                .filteredOn(each -> each.id().equals(step))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.rejects())
                        .anyMatch(reject -> channel == null || channel.equals(reject.channel())));
        assertThat(ran.out()).contains(channel == null ? step : "OUT" + channel);
    }

    @ParameterizedTest
    @CsvSource({
        "no-led-supply,load rail",
        "no-chip-supply,chip supply",
        "bus-stuck,stuck",
        "adc-absent:channel=5,0x45",
        "adc-never-ready:channel=5,0x45",
        "adc-frozen:channel=5,OUT5",
        "'adc-brownout:channel=5,at-ms=120',brown-out"
    })
    void aFaultOfTheRigIsAnErrorEvenWithABadPart(String fault, String named) {
        Ran ran = run("--inject", fault, "--inject", "open:channel=3");
        assertThat(ran.status()).isEqualTo(3);
        assertThat(Ran.record(out()).cause()).contains(named);
        assertThat(ran.out()).contains("Do not scrap");
    }

    @Test
    void aStalledHostIsNotedAndFailsNothing() {
        assertThat(run("--inject", "host-stall:ms=5000").status()).isZero();
        assertThat(Ran.record(out()).steps())
                .flatMap(StepRecord::notes)
                .singleElement()
                .asString()
                .contains("stalled for 5 s");
    }

    @Test
    void theOtherMeterWorksToo() {
        Path rig = Rigs.copy(
                "tlc5922", folder, "INA228", "INA226", "\"shuntOhms\": 1.5", "\"shuntOhms\": 0.82", "1.12", "1.07");
        assertThat(Ran.simulate(rig, out()).status()).isZero();
        assertThat(Ran.simulate(rig, out(), "--inject", "dc-bit:channel=9,bit=0,stuck=0")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void aRigWithOneTransportNamesTheOtherAsNotVerified() {
        Path rig = Rigs.copy("tlc5922", folder, "[\"spi\", \"gpio\"]", "[\"gpio\"]", "\"selector\": 23,", "");
        assertThat(Ran.simulate(rig, out()).status()).isZero();
        assertThat(Ran.record(out()).notes()).anyMatch(note -> note.contains("Not verified: the spi transport"));
    }

    @ParameterizedTest
    @CsvSource({"short", "swap"})
    void twoOutputsThatAreMixedUpAreNamedAndNoOther(String defect) {
        run("--plan", "on-off", "--inject", defect + ":channel=4,other=11");

        assertThat(Ran.record(out()).steps()).hasSize(2).allSatisfy(step -> {
            assertThat(step.rejects()).map(Measurement::channel).containsOnly(4, 11);
            assertThat(step.notes())
                    .contains("OUT11 conducted while only OUT4 was on.", "OUT4 conducted while only OUT11 was on.");
        });
    }
}
