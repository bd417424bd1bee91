package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.history.UnitHistory;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Limit;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rig with a few meters and no switches, sense pin, buffers or test loads. */
class DeskRigTest {
    private static final Path DESK = Rigs.shipped("desk");

    @TempDir
    Path folder;

    private Path desk(String part, List<Integer> channels) {
        return Rigs.desk(part, channels, folder);
    }

    @ParameterizedTest
    @CsvSource({"TLC5922, 6 1 2 4", "TLC5922, 5", "TLC5941, 6 1 2 4", "TLC5941, 5", "TLC59208F, 6 1 2 4", "TLC59208F, 2"
    })
    void aGoodPartPassesAndADefectOnAMeteredOutputFails(String part, String outputs) {
        List<Integer> channels =
                Stream.of(outputs.split(" ")).map(Integer::valueOf).toList();
        Path rig = desk(part, channels);
        for (int seed = 1; seed <= 4; seed++) {
            UnitRecord good = Units.test(rig, seed);
            assertThat(good.verdict()).as(good.cause()).isEqualTo(Verdict.PASS);
        }
        int first = channels.get(0);
        UnitRecord open = Units.test(rig, 1, "open:channel=" + first);
        assertThat(open.verdict()).as(open.cause()).isEqualTo(Verdict.FAIL);
        assertThat(open.steps())
                .flatMap(StepRecord::rejects)
                .extracting(Measurement::channel)
                .contains(first)
                .isSubsetOf(first, null);
        assertThat(open.cause()).contains("This rig cannot rule out:", "a wrong shunt");
        assertThat(Units.test(rig, 1, "open:channel=7").verdict())
                .as("an unconnected output")
                .isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({"TLC5922, nightly", "TLC5941, nightly", "TLC59208F, characterize"})
    void theLongerPlansKeepToTheMeteredOutputs(String part, String plan) {
        String steps = part.equals("TLC5941") ? "soak-frames,soak-power,dc-sweep" : plan;
        UnitRecord record = Units.test(Bench.load(desk(part, List.of(6, 3)), steps, null), 1);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.steps())
                .flatMap(StepRecord::observations)
                .extracting(each -> each.channel())
                .contains(3, 6)
                .isSubsetOf(3, 6, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adc-absent:channel=1 | output 1 (INA226 at 0x44) does not answer
            adc-absent:channel=1 | On that bus these answer: 0x40, 0x41.
            no-led-supply        | The load rail (LED supply) is at 0.00 V
            adc-never-ready:channel=9 | output 9 (INA226 at 0x40) never finished
            """)
    void aFaultThatTheRigCanSeeIsAnError(String defect, String cause) {
        UnitRecord record = Units.test(desk("TLC5922", List.of(9, 4, 1)), 1, defect);
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"no-chip-supply, a missing chip supply", "adc-frozen:channel=2, a stuck meter"})
    void aFaultThatItCannotSeeLooksLikeABadPartAndTheRecordSaysSo(String defect, String named) {
        UnitRecord record = Units.test(DESK, 1, defect);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).containsSubsequence("This rig cannot rule out:", named);
    }

    @Test
    void theSimulatorHasNoMeterThatTheFileLacks() {
        assertThat(Ran.bench("check", "--sim", "--rig", DESK, "--inject", "adc-absent:channel=4")
                        .err())
                .contains("that output is unconnected");
    }

    @Test
    void anOverCurrentEndsTheTestThoughNothingCanCutTheRail() {
        Path rig = Rigs.copy("desk", folder, "820", "620", "36", "27", "0.4", "0.5");
        UnitRecord record = Units.test(rig, 1, "leak:channel=2,amps=1");
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps()).extracting(StepRecord::id).containsExactly("power-up");
    }

    @Test
    void onlyTheSpreadThatTheMismatchImpliesIsJudged() {
        // 12% between two outputs is 5.7% of their sum, past the 4% that a mismatch of ±4% allows.
        UnitRecord record = Units.test(DESK, 1, "gain:channel=2,factor=0.88");
        assertThat(Ran.measurements(record, "full-scale", "mismatch")).isEmpty();
        assertThat(Ran.measurements(record, "full-scale", "mean")).isEmpty();
        assertThat(Ran.measurements(record, "full-scale", "spread"))
                .singleElement()
                .satisfies(spread -> {
                    assertThat(spread.high()).isEqualTo(0.04);
                    assertThat(spread.value()).isCloseTo(0.057, within(0.015));
                    assertThat(spread.verdict().rejects()).isTrue();
                });
    }

    @Test
    void aPartialCodeAllowsForItsOutputVoltage() {
        // At 820 Ω and code 64 the band ends at 33.42 mA. That leaves 2.093 V behind 36.1 Ω, and 6%/V of 1.093 V is
        // 6.56%.
        SinkSpec spec = (SinkSpec) RigSetup.load(DESK).spec();
        Limit half = spec.outputCurrent(64);
        assertThat(half.high()).isCloseTo(0.03342 * 1.0656, within(2e-5));
        assertThat(spec.outputCurrent(127).high()).isCloseTo(0.090 * 600 / 820, within(1e-9));
    }

    @Test
    void everyReportSaysHowManyOutputsAndNoneIsPooledWithAWholeTest() throws IOException {
        Path out = folder.resolve("out");
        Ran ran = Ran.simulate(DESK, out, "--serial", "A", "--lot", "L");
        UnitRecord record = Ran.record(out);
        assertThat(ran.out()).containsPattern("PASS .*4 of 16 outputs");
        assertThat(record.format()).isEqualTo(2);
        assertThat(record.setup().certifies()).isFalse();
        assertThat(record.notes())
                .anyMatch(note -> note.contains("for want of a meter: OUT4, OUT5") && note.endsWith("OUT15."));
        try (Stream<Path> files = Files.list(new ResultsFolder(out).folderOf(record))) {
            assertThat(files.toList())
                    .hasSizeGreaterThan(3)
                    .allSatisfy(file -> assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                            .as("%s", file)
                            .contains("4 of 16 outputs"));
        }
        assertThat(UnitHistory.of(List.of(record))
                        .certification(List.of(), List.of())
                        .objection())
                .isEqualTo("It was tested on a desk rig, on 4 of 16 outputs.");

        Ran.simulate(Rigs.copy("tlc5922", folder), out, "--serial", "B", "--lot", "L");
        assertThat(Ran.bench("report", "--out", out).out().lines().filter(line -> line.contains("SIMULATED")))
                .hasSize(2)
                .allMatch(line -> line.contains("1 unit"))
                .anyMatch(line -> line.contains("4 of 16 outputs"));
    }

    @Test
    void aPassOverturnsOnlyWhatTheSameOutputsFailed() {
        UnitRecord pass = Units.test(DESK, 1);
        UnitRecord overCurrent = Units.test(Rigs.shipped("tlc5922"), 1, "leak:channel=9,amps=0.2");
        assertThat(UnitHistory.of(List.of(overCurrent, pass)).finalStatus()).isEqualTo(Verdict.FAIL);
        UnitRecord looseWire = Units.test(DESK, 1, "open:channel=1");
        assertThat(UnitHistory.of(List.of(looseWire, pass)).finalStatus()).isEqualTo(Verdict.PASS);
    }

    @Test
    void stepsThatNeedWhatItLacksAreListed() {
        assertThat(Units.test(desk("TLC59208F", List.of(0)), 1).notes())
                .contains(
                        "Not verified: the step power-on, which needs a switch in the chip supply (pins.chipSupply).");
        assertThatThrownBy(() -> Bench.load(DESK, "trim", null)).hasMessageContaining("a meter on every output");
        assertThat(Ran.bench("calibrate", "--sim", "--rig", DESK).err()).contains("nothing to calibrate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "loadLimitAmps": 0.4 | "loadLimitAmps": 0.3 | a shorted part would draw 365.7 mA
            "loadLimitAmps": 0.4 | "loadLimitAmps": 0.2 | the connected outputs can draw 263.4 mA
            "loadVolts": 3.3, "loadOhms": 36 | "loadVolts": 1.01 | nothing cuts the rail
            "loadVolts": 3.3, "loadOhms": 36 | "loadVolts": 17, "loadOhms": 262, "railOhms": 9 | would sag
            "chipVolts": 3.3     | "chipVolts": 5       | would put 5 V on the Pi's GPIOs
            "loadVolts": 3.3,    | ``                   | supplies.loadVolts: missing
            [0, 1, 2, 3]         | [0, 1, 2, 16]        | list one or more of the outputs 0 to 15
            [0, 1, 2, 3]         | [0, 1, 2, 2]         | each once
            [0, 1, 2, 3]         | []                   | list one or more
            [0, 1, 2, 3]         | [0, 1, 2]            | names 3 outputs for 4 addresses
            "channels": [0, 1, 2, 3], | ``              | name the outputs that have one in meters.channels
            "BLANK": 4           | "BLANK": 4, "testLoad": 24   | meters.testLoadOhms: missing
            "BLANK": 4           | "BLANK": 4, "chipSupply": 17 | pins.buffers: missing
            """)
    void validationRefusesWhatCouldDoHarmOrMakesNoSense(String text, String edit, String fault) {
        assertThatThrownBy(() -> RigSetup.load(Rigs.copy("desk", folder, text, edit)))
                .hasMessageContaining(fault);
    }
}
