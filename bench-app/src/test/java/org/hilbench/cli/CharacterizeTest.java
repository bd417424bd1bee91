package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Outcome;
import org.hilbench.publish.Publisher;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharacterizeTest {

    @TempDir
    Path folder;

    @Test
    void theDcSweepHasEveryPointWithinItsTimeAndNamesWhatTheRigLacks() {
        Ran ran = characterize(Rigs.copy("tlc5922", folder));

        assertThat(ran.status()).isZero();
        assertThat(ran.err()).contains("100%");
        UnitRecord record = Ran.record(out());
        assertThat(record.steps())
                .singleElement()
                .satisfies(step -> assertThat(step.rigSeconds()).isLessThanOrEqualTo(1.25));
        assertThat(Ran.measurements(record, "dc-sweep", "iout").stream()
                        .map(Measurement::label)
                        .distinct())
                .hasSize(2048);
        assertThat(record.notes())
                .hasSize(5)
                .allMatch(note -> note.startsWith("Not verified: the step"))
                .anyMatch(note -> note.contains("leakage"));
        // 70 to 90 mA at 600 Ohm: over 127 codes, and over 1.24 V.
        assertThat(observed(record, "gain"))
                .hasSize(16)
                .allSatisfy(amps -> assertThat(amps).isBetween(551e-6, 709e-6));
        assertThat(observed(record, "eq1-gain"))
                .hasSize(16)
                .allSatisfy(gain -> assertThat(gain).isBetween(33.9, 43.5));
        assertThat(observed(record, "reversals")).containsOnly(0.0);
    }

    @Test
    void aStuckBitShowsAsDnlAndFails() {
        Ran ran = characterize(Rigs.copy("tlc5922", folder), "--inject", "dc-bit:channel=0,bit=2,stuck=0");

        assertThat(ran.status()).isEqualTo(1);
        UnitRecord record = Ran.record(out());
        // From 3 to 4 the current falls by 3 steps, 16 times over; from 7 to 8 it rises by 5.
        assertThat(Math.abs(observed(record, "dnl").get(0))).isCloseTo(4, within(0.4));
        assertThat(observed(record, "reversals").subList(0, 2)).containsExactly(16.0, 0.0);
    }

    @Test
    void theLabRigJudgesEverythingAndNeverDialsTheRigFilesHost() throws IOException {
        try (ServerSocket instrument = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address =
                    "\"" + instrument.getInetAddress().getHostAddress() + "\", \"port\": " + instrument.getLocalPort();
            Path rig = Rigs.copy(
                    "tlc5922-lab", folder, "\"supply.invalid\"", address, "\"lab\": {", """
"instruments": { "iref": { "type": "scpi-dmm", "model": "keysight-34461a", "host": %s,
  "function": "volts", "range": 2, "testPoint": "IREF" } },
"lab": {""".formatted(address));

            assertThat(characterize(rig).status()).isZero();
            instrument.setSoTimeout(1);
            assertThatThrownBy(instrument::accept).isInstanceOf(SocketTimeoutException.class);
        }
        UnitRecord record = Ran.record(out());
        assertThat(record.notes()).isEmpty();
        assertThat(record.steps()).flatMap(StepRecord::measurements).allMatch(each -> each.verdict() == Outcome.PASS);
        // The model draws within half of the datasheet's typical 2 %/V and 1 %/V, and has a knee of 7 Ohm.
        assertThat(Ran.measurements(record, "vo-sweep", "load-regulation"))
                .hasSize(16)
                .allSatisfy(each -> assertThat(each.value()).isBetween(0.009, 0.031));
        assertThat(Ran.measurements(record, "vcc-sweep", "supply-rejection"))
                .hasSize(16)
                .allSatisfy(each -> assertThat(each.value()).isBetween(0.004, 0.016));
        assertThat(observed(record, "knee"))
                .hasSize(16)
                .allSatisfy(volts -> assertThat(volts).isCloseTo(0.95 * 0.080 * 7, within(0.06)));
        assertThat(Ran.measurements(record, "supply-current", "icc")).hasSize(24);
        // The rig itself leaks 10 to 60 nA, and the part under 9 nA.
        assertThat(Ran.measurements(record, "leakage", "leakage"))
                .hasSize(16)
                .allSatisfy(each -> assertThat(each.value()).isBetween(0.0, 10e-9));
        assertThat(record.setup().rigSettings()).containsKey("leakageZero");
    }

    @ParameterizedTest
    @CsvSource({"tlc5922-lab, DP800, 0.2e-6", "tlc5941-lab, SPD3303X, 0.2e-6", "tlc59208f-lab, DP800, 0.7e-6"})
    void aLeakFailsOnItsOwnOutput(String name, String family, double amps) {
        Ran ran = characterize(
                Rigs.copy(name, folder, "DP800", family),
                "--plan",
                "leakage",
                "--inject",
                "leak:channel=5,amps=" + amps);

        assertThat(ran.status()).as(ran.out()).isEqualTo(1);
        assertThat(Ran.record(out()).steps().get(0).rejects()).singleElement().satisfies(leak -> {
            assertThat(leak.channel()).isEqualTo(5);
            assertThat(leak.verdict()).isEqualTo(Outcome.FAIL);
            assertThat(leak.value()).isCloseTo(amps, within(0.1 * amps));
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"stuck-on:channel=1|1", "open:channel=1|1", "dead|1", "no-led-supply|3", "adc-frozen:channel=2|3"})
    void theSupplySweepsBlameTheRightSide(String defect, int status) {
        Ran ran = characterize(
                Rigs.copy("tlc5922-lab", folder), "--plan", "vo-sweep,vcc-sweep,leakage", "--inject", defect);

        assertThat(ran.status()).as(ran.out()).isEqualTo(status);
    }

    @Test
    void aStrongPartIsNotSweptPastItsRating() {
        characterize(Rigs.copy("tlc5922-lab", folder), "--plan", "vo-sweep", "--inject", "reference:factor=1.115");

        StepRecord sweep = Ran.record(out()).steps().get(0);
        assertThat(sweep.notes()).anyMatch(note -> note.contains("more than its rating"));
        assertThat(observed(Ran.record(out()), "iout")).isNotEmpty().allMatch(amps -> amps < 0.09005);
    }

    @Test
    void aSweepFileSetsThePointsAndIsCited() throws IOException {
        Path sweep = sweepFile("\"repeats\": 2, \"sweeps\": {\"DC\": {\"from\": 10, \"to\": 35, \"step\": 10}}");

        assertThat(characterize(Rigs.copy("tlc5922", folder), "--sweep", sweep).status())
                .isZero();
        UnitRecord record = Ran.record(out());
        assertThat(Ran.measurements(record, "dc-sweep", "iout").stream()
                        .filter(each -> each.channel() == 0)
                        .map(each -> each.conditions().get("dc").toString()))
                .containsExactly("10", "10", "20", "20", "30", "30", "35", "35");
        assertThat(record.setup().rigSettings().get("sweepFile")).startsWith("sweep.json (SHA-256");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"vo\": {\"to\": 17} | 0 V to 16.8 V",
                "\"vcc\": {\"to\": 6} | 3 V to 5.5 V",
                "\"dc\": {\"step\": 0.5} | whole numbers",
                "\"dc\": {\"from\": 100, \"to\": 4} | fewer than the 3 points",
                "\"dc\": {\"step\": 0} | sweeps.dc.step",
                "\"dc\": {\"repeats\": 100} | 12,800 points",
                "\"dc\": {\"repeats\": 10, \"windowSeconds\": 2} | 2,560 s",
                "\"gs\": {} | no such sweep"
            })
    void aBadSweepFileIsRefusedBeforeAnythingRuns(String entry, String message) throws IOException {
        Ran ran = characterize(Rigs.shipped("tlc5922-lab"), "--sweep", sweepFile("\"sweeps\": {" + entry + "}"));

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
        assertThat(out()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DP800 | DP900 | lab.supply.family",
                "\"chipChannel\": 2 | \"chipChannel\": 1 | the load rail's channel",
                "\"chipChannel\": 2 | \"chipChannel\": 4 | channels 1 to 3",
                "\"leakageRange\": 26, | \"$comment\": 1, | pins.leakageRange",
                "\"bus\": 5 | \"bus\": 1 | lab.chipMeter.i2c",
                "\"shuntOhms\": 0.5 | \"shuntOhms\": 5 | under 2.521 Ω"
            })
    void aBadLabSectionIsRefused(String good, String bad, String message) {
        Ran ran = characterize(Rigs.copy("tlc5922-lab", folder, good, bad));

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
    }

    @Test
    void theReportOverlaysUnitsButNeverSimulatedOnesWithRealOnes() throws IOException {
        Path rig = Rigs.copy("tlc5922", folder);
        Path sweep = sweepFile("\"sweeps\": {\"dc\": {\"step\": 64}}");
        characterize(rig, "--sweep", sweep, "--serial", "AS-IF-REAL");
        Path real = new ResultsFolder(out()).recordFiles().get(0);
        Files.writeString(real, Files.readString(real).replace("\"simulated\":true", "\"simulated\":false"));

        characterize(rig, "--sweep", sweep, "--units", 2, "--serial", "</script>");

        assertThat(Files.readString(out().resolve("characterization/TLC5922-simulated.html")))
                .contains(
                        "SIMULATED",
                        "&lt;/script&gt;-0001",
                        "&lt;/script&gt;-0002",
                        "INL vs DC code",
                        "Output current (mA)",
                        "var uPlot=")
                .doesNotContain("AS-IF-REAL", " src=")
                .containsOnlyOnce("</script>");
        assertThat(Files.readAllLines(out().resolve("characterization/TLC5922-simulated.csv")))
                .filteredOn(row -> row.contains("\"iout\""))
                .hasSize(2 * 16 * 3);
    }

    @Test
    void theGsSweepFindsAClocksWorthOfCurrentPerCode() throws IOException {
        Path sweep = sweepFile("\"sweeps\": {\"gs\": {\"step\": 273, \"windowSeconds\": 4}}");

        assertThat(characterize(Rigs.copy("tlc5941", folder), "--sweep", sweep, "--plan", "gs-sweep")
                        .status())
                .isZero();
        // 61.03 mA, within 8%, for one of 4098 clocks.
        assertThat(observed(Ran.record(out()), "gain"))
                .hasSize(16)
                .allSatisfy(amps -> assertThat(amps).isCloseTo(14.89e-6, within(1.2e-6)));
    }

    @Test
    void thePwmSweepsFindA256thOfTheOnCurrentPerCode() {
        assertThat(characterize(Rigs.copy("tlc59208f", folder)).status()).isZero();

        UnitRecord record = Ran.record(out());
        assertThat(Ran.measurements(record, "pwm-sweep", "iout")).hasSize(8 * 256);
        assertThat(Ran.measurements(record, "grppwm-sweep", "iout")).hasSize(8 * 256);
        // 5 V over 220 + 1.5 + 2 Ohm, in 256 steps.
        assertThat(observed(record, "gain"))
                .hasSize(16)
                .allSatisfy(amps -> assertThat(amps).isCloseTo(87.4e-6, within(2e-6)));
        assertThat(observed(record, "reversals")).containsOnly(0.0);
    }

    @Test
    void anAbortInTheMiddleOfASweepKeepsItsPoints() {
        Job job = Bench.load(RigSetup.load(Rigs.copy("tlc5922", folder)), "characterize", null);
        Progress halfWay = new Progress() {
            private Attempt attempt;

            @Override
            public void started(Attempt begun, UnitRecord record) {
                attempt = begun;
            }

            @Override
            public void stepAdvanced(double share) {
                if (share == 0.5) {
                    attempt.abort("Stopped.");
                }
            }
        };
        try (Bench bench = Bench.open(
                job, true, new Publisher(new ResultsFolder(out()), warning -> {}), Duration.ZERO, waiting -> {})) {
            bench.test(
                    new Insertion("SN-1", "lab", null, null, new Insertion.Simulated(1, null, List.of(), false, null)),
                    halfWay);
        }

        UnitRecord record = Ran.record(out());
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(Ran.measurements(record, "dc-sweep", "iout")).hasSize(64 * 16);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Path sweepFile(String keys) throws IOException {
        return Files.writeString(folder.resolve("sweep.json"), "{\"format\": 1, " + keys + "}");
    }

    private Ran characterize(Path rig, Object... more) {
        return Ran.bench(
                Stream.concat(Stream.of("characterize", "--sim", "--rig", rig, "--out", out()), Stream.of(more))
                        .toArray());
    }

    private static List<Double> observed(UnitRecord record, String name) {
        return record.steps().stream()
                .flatMap(step -> step.observations().stream())
                .filter(each -> each.name().equals(name))
                .map(Observation::value)
                .toList();
    }
}
