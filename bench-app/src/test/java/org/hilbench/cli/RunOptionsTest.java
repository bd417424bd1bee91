package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of {@code bench run}: limits, plans, serials and what it refuses. */
class RunOptionsTest {
    @TempDir
    Path folder;

    private Ran run(Object... more) {
        return Ran.simulate(Rigs.copy("tlc5922", folder), out(), more);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Path file(String json) throws IOException {
        return Files.writeString(folder.resolve("input.json"), json.replace('\'', '"'));
    }

    private Path override(String entry) throws IOException {
        return file("{'format': 1, 'overrides': [{" + entry + "}]}");
    }

    @Test
    void anOverrideReplacesOnlyWhatItMatches() throws IOException {
        Ran ran = run(
                "--limits",
                override(
                        "'step': 'dot-correction', 'measurement': 'iout', 'channel': 2, 'transport': 'gpio', 'conditions': {'dc': 64}, 'high': 0.036"));
        UnitRecord record = Ran.record(out());
        assertThat(ran.status()).isEqualTo(1);
        assertThat(record.steps()).flatMap(StepRecord::rejects).singleElement().satisfies(reject -> {
            assertThat(reject.label()).isEqualTo("iout OUT2 at DC=64");
            assertThat(reject.high()).isEqualTo(0.036);
            assertThat(reject.low()).isCloseTo(0.03495, within(1e-5));
            assertThat(reject.limitSource()).isEqualTo("assumed");
        });
        assertThat(record.setup().limits().sha256()).hasSize(64);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'step': 'ful-scale', 'measurement': 'iout', 'low': 0|Did you mean \"full-scale\"?",
                "'step': 'full-scale', 'measurement': 'iuot', 'low': 0|Did you mean \"iout\"?",
                "'step': 'full-scale', 'measurement': 'iout', 'channel': 16, 'low': 0|matches nothing",
                "'step': 'full-scale', 'measurement': 'iout', 'low': 2, 'high': 1|above the high limit",
                "'step': 'full-scale', 'measurement': 'iout', 'low': 75|in base units",
                "'step': 'full-scale', 'measurement': 'iout'|changes nothing"
            })
    void aBadOverrideIsRefusedAndPassesNoUnit(String entry, String message) throws IOException {
        Ran ran = run("--limits", override(entry));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out() + ran.err()).contains("input.json", message);
        assertThat(Ran.records(out())).allMatch(record -> record.verdict() == Verdict.ERROR);
    }

    @ParameterizedTest
    @CsvSource({"1,MARGINAL,1", "0,PASS,0"})
    void aValueJustInsideALimitIsRejectedByTheGuardBand(int guardBand, Outcome outcome, int status) throws IOException {
        run("--plan", "full-scale", "--noise-seed", 1);
        double mean =
                Ran.measurements(Ran.record(out()), "full-scale", "mean").get(0).value();
        Path limits = file("{'format': 1, 'guardBand': " + guardBand
                + ", 'overrides': [{'step': 'full-scale', 'measurement': 'mean', 'transport': 'spi', 'high': "
                + (mean + 1e-5) + "}]}");
        assertThat(run("--plan", "full-scale", "--noise-seed", 1, "--limits", limits)
                        .status())
                .isEqualTo(status);
        assertThat(Ran.measurements(Ran.records(out()).get(1), "full-scale", "mean")
                        .get(0)
                        .verdict())
                .isEqualTo(outcome);
    }

    @Test
    void aPlanFileLeavesOutStepsAndTransports() throws IOException {
        assertThat(run("--plan", file("{'format': 1, 'skip': ['on-off', 'Latch', 'blanking'], 'transports': ['spi']}"))
                        .status())
                .isZero();
        assertThat(Ran.record(out()).steps())
                .map(StepRecord::label)
                .containsExactly("shift-chain [spi]", "off-state [spi]", "full-scale [spi]", "dot-correction [spi]");
    }

    @Test
    void aPlanThatWaivesNothingCannotPassOnThisRig() throws IOException {
        Ran ran = run("--plan", file("{'format': 1, 'waive': []}"));
        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.out()).contains("waives off-state/leakage");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOT7/0042", "../x", "..", "C:\\a", "<b>&\"'", "=1+2", "ü 😀", "a\u001b[2Jb"})
    void aSerialIsKeptExactlyAndSteersNoPath(String serial) throws IOException {
        Ran ran = run("--plan", "shift-chain", "--serial", serial);
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).doesNotContain("\u001b");
        assertThat(Ran.record(out()).serial()).isEqualTo(serial);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(file -> file.endsWith("record.json")))
                    .singleElement()
                    .matches(file -> file.getParent().getParent().getParent().equals(out().resolve("units")));
        }
    }

    @Test
    void aLotGetsASeedAndASerialForEachUnit() {
        assertThat(run("--plan", "full-scale", "--units", 3, "--seed", 5, "--serial", "L7")
                        .status())
                .isZero();
        assertThat(Ran.records(out()))
                .map(record -> record.serial() + " " + record.simulation().seed())
                .containsExactly("L7-0001 5", "L7-0002 6", "L7-0003 7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--inject|melted|dc-bit:channel=N,bit=N,stuck=N",
                "--inject|open:pin=3|Write open:channel=N",
                "--inject|open|a key is missing",
                "--inject|open:channel=16|0 to 15",
                "--inject|dc-bit:channel=1,bit=7,stuck=0|0 to 6",
                "--inject|short:channel=1,other=1|must differ",
                "--plan|quick|Plans: ",
                "--units|0|1 or more",
                "--serial|' '|1 to 200 characters",
                "--seed|x|--seed"
            })
    void badUsageNamesTheCure(String option, String value, String message) {
        Ran ran = run(option, value);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message).doesNotContain("Exception");
        assertThat(Ran.records(out())).isEmpty();
    }

    @Test
    void aFolderThatCannotBeWrittenEndsWithTheStatusOfAnError() throws IOException {
        Files.createFile(out());
        assertThat(run()).matches(ran -> ran.status() == 3 && ran.err().contains("ERROR: Cannot save results"));
    }

    @Test
    void aDefectIsNeverPlantedOnHardware() {
        Ran ran = Ran.bench("run", "--rig", Rigs.shipped("tlc5922"), "--out", out(), "--inject", "dead");
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("Add --sim");
    }

    @Test
    void checkTellsASoundRigFromABrokenOne() {
        Path rig = Rigs.copy("tlc5922", folder);
        // 1 MHz / 112 bits.
        assertThat(Ran.bench("check", "--sim", "--rig", rig).out()).contains("8.929 kHz", "passed its self-test");
        assertThat(Ran.bench("check", "--sim", "--rig", rig, "--inject", "no-led-supply")
                        .status())
                .isEqualTo(3);
    }
}
