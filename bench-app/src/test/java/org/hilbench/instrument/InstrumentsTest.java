package org.hilbench.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hilbench.instrument.Thermostat.BROKEN;
import static org.hilbench.instrument.Thermostat.EVENTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rig of instruments alone: its part has no outputs, and it has no meters, no load rail and no pins. */
class InstrumentsTest {
    static final String TWO = "'top': {'type': 'heater', 'gpio': 17}, 'base': {'type': 'Heater', 'gpio': 5}";

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        EVENTS.clear();
        BROKEN.clear();
    }

    private Ran bench(String command, String instruments, Object... more) throws IOException {
        return Ran.bench(Stream.concat(
                        Stream.of(
                                command,
                                "--classpath",
                                Thermostat.install(folder),
                                "--sim",
                                "--rig",
                                Thermostat.rig(folder, instruments)),
                        Stream.of(more))
                .toArray());
    }

    private UnitRecord run(String plan, Object... more) throws IOException {
        Path out = folder.resolve("out");
        Ran ran = bench(
                "run",
                TWO,
                Stream.concat(Stream.of("--plan", plan, "--out", out), Stream.of(more))
                        .toArray());
        assertThat(out).as(ran.err()).exists();
        return Ran.record(out);
    }

    @Test
    void theyOpenInOrderKeepTheirStateAndAreMadeSafeInReverse() throws IOException {
        UnitRecord record = run("end-of-line");
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(EVENTS)
                .containsExactly(
                        "open 17",
                        "open 5",
                        "self-test 17",
                        "self-test 5",
                        "hold 17",
                        "safe 5",
                        "safe 17",
                        "close 5",
                        "close 17");
        assertThat(record.setup().instruments())
                .containsExactly(
                        new Setup.Instrument("top", "heater", "Acme H1", "SN17", "2.0"),
                        new Setup.Instrument("base", "heater", "Acme H1", "SN5", "2.0"));
        assertThat(record.notes())
                .contains(
                        "Not verified: the step cool, which needs an instrument called cooler of the kind Heater.",
                        "Not self-tested: the chip supply, which needs pins.chipSupplyGood.");
        assertThat(Files.readString(new ResultsFolder(folder.resolve("out"))
                        .folderOf(record)
                        .resolve("report.html")))
                .contains("Acme H1, serial SN17, firmware 2.0");
    }

    @Test
    void aFailComesAfterASecondSelfTestAndSaysWhatElseItCouldBe() throws IOException {
        UnitRecord record = run("read");
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(EVENTS).filteredOn("self-test 5"::equals).hasSize(2);
        assertThat(record.cause())
                .endsWith(
                        "This rig cannot rule out: a missing chip supply; a loose, shorted or swapped wire to the part.");
    }

    @Test
    void aMissOnABrokenInstrumentIsNoFail() throws IOException {
        UnitRecord record = run("blow");
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("The instrument top (heater) failed. Its fuse has blown.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"open 5", "self-test 5", "hold 17", "safe 5", "close 5"})
    void anyFaultIsAnErrorThoughTheStepCatchesItAndTheRestAreMadeSafe(String event) throws IOException {
        BROKEN.add(event);
        UnitRecord record = run("warm");
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("(heater) failed", "no " + event);
        assertThat(EVENTS).contains("safe 17").endsWith("close 17");
    }

    @Test
    void aFaultOfWhatAnInstrumentReturnedIsAnErrorThoughTheStepCatchesIt() throws IOException {
        BROKEN.add("hold 17");
        UnitRecord record = run("zone");
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("top (heater) failed", "no hold 17");
    }

    @Test
    void theyAreMadeSafeAfterATimeOut() throws IOException {
        assertThat(run("hang").cause()).contains("timed out");
        assertThat(EVENTS).endsWith("hold 17", "safe 5", "safe 17", "close 5", "close 17");
    }

    @Test
    void anInstrumentIsLentOnlyForItsStep() throws IOException {
        assertThat(run("warm,late").cause()).contains("The Heater of the step warm [i2c] was used after its end");
        assertThat(EVENTS).containsOnlyOnce("hold 17");
    }

    @Test
    void theSimulatorBreaksAnInstrumentByName() throws IOException {
        assertThat(run("warm", "--inject", "instrument-fault:name=base").cause())
                .contains("base (heater) failed. It does not answer.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            warm | 'top': {'type': 'kiln', 'gpio': 17}                       | no model of the instrument top (kiln)
            warm | 'base': {'type': 'heater', 'gpio': 17}                    | The step warm needs an instrument called top of the kind Heater
            any  | 'a': {'type': 'heater', 'gpio': 17}, 'b': {'type': 'heater', 'gpio': 18} | more than one Heater: a, b
            amps | '$comment': 'none'                                        | The step amps needs the section meters
            any  | 'a': {'type': 'heeter'}                                   | instruments.a.type (line 2): "heeter" is unknown. Did you mean "heater"?
            any  | 'a': {'gpio': 17}                                         | instruments.a.type: missing
            any  | 'a': 'heater'                                             | instruments.a (line 2): should be an object
            any  | 'a b': {'type': 'heater', 'gpio': 17}                     | is no name for an instrument
            any  | 'a': {'type': 'heater', 'gpio': 17, 'gpo': 1}             | instruments.a.gpo (line 2): unknown key
            any  | 'a': {'type': 'heater', 'gpio': 28}                       | instruments.a.gpio (line 2): 28 is too large
            any  | 'a': {'type': 'heater', 'gpio': 2}                        | instruments.a.gpio (line 2): GPIO 2 is already used by i2c
            any  | 'a': {'type': 'heater', 'gpio': 17, 'mostCelsius': 200}   | instruments.a.mostCelsius (line 2): would melt the socket.
            """)
    void aRigThatCannotRunThePlanIsRefusedBeforeAnythingOpens(String plan, String instruments, String message)
            throws IOException {
        Ran ran = bench("run", instruments, "--plan", plan, "--out", folder.resolve("out"));
        assertThat(ran.err()).contains(message);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(EVENTS).isEmpty();
    }

    @Test
    void checkSelfTestsThemAndSpeaksOfNoMeter() throws IOException {
        Ran ran = bench("check", TWO);
        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(ran.out())
                .contains("Instrument top: Acme H1, serial SN17", "passed its self-test.")
                .doesNotContain("meter");
        assertThat(EVENTS).contains("self-test 5").endsWith("close 17");
    }

    @Test
    void theSimulatorHasNoDefectOfWhatTheRigLacks() throws IOException {
        assertThat(bench("check", TWO, "--inject", "adc-absent:channel=0").err())
                .contains("no such defect", "instrument-fault[:name=top|base]")
                .doesNotContain("no-led-supply", "stuck-on");
    }

    @Test
    void theFixtureIsListedAsInstrumentsToo() {
        assertThat(Units.test(Rigs.shipped("tlc5922-lab"), 1).setup().instruments())
                .extracting(Setup.Instrument::name, each -> each.serial() != null)
                .containsExactly(tuple("meters", false), tuple("lab.supply", true), tuple("pins", false));
    }

    @Test
    void theSheetListsTheirWiresAndQualifyingSaysWhatItCannotMeasure() throws IOException {
        Ran sheet = Ran.bench(
                "wiring",
                "--classpath",
                Thermostat.install(folder),
                "--rig",
                Thermostat.rig(folder, TWO),
                "--out",
                folder);
        assertThat(sheet.out())
                .as(sheet.err())
                .containsPattern("top.gpio +GPIO17 +11 +top \\(heater\\)")
                .doesNotContainIgnoringCase("meter");

        Ran qualified = bench("qualify", TWO, "--out", folder);
        assertThat(qualified.status()).as(qualified.out() + qualified.err()).isZero();
        assertThat(qualified.out())
                .containsPattern("OPEN +Noise, sag and settling")
                .contains("passed 10 end-of-line tests");
    }
}
