package org.hilbench.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.RigLock;
import org.hilbench.rig.setup.RigChanges;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.suite.tlc59208f.Tlc59208fSpec;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bench run --baseline}, and what a CI job gets from it. */
class BaselineTest {
    private static final String DRIFT = "gain:channel=7,factor=1.015";

    @TempDir
    Path folder;

    private Path rig;
    private Path out;
    private Path tonight;

    @BeforeEach
    void places() {
        rig = Rigs.copy("tlc5922", folder);
        out = folder.resolve("out");
        tonight = folder.resolve("tonight");
    }

    private Ran night(Object... more) {
        return Ran.simulate(
                rig,
                out,
                Stream.concat(
                                Stream.of("--plan", "full-scale", "--baseline", out, "--publish", tonight),
                                Stream.of(more))
                        .toArray());
    }

    private void goodNights(int count) {
        IntStream.range(0, count).forEach(i -> assertThat(night().status()).isZero());
    }

    @Test
    void aDriftInsideTheLimitsFailsAlikeInEveryReportAndNeverBecomesTheBaseline() {
        goodNights(5);
        assertThat(night().out())
                .contains("Compared 66 values with 5 passing runs")
                .doesNotContain("NOT COMPARED");

        Ran ran = night("--inject", DRIFT);
        assertThat(ran.status()).isEqualTo(1);
        UnitRecord record = Ran.records(out).get(6);
        assertThat(record.steps())
                .filteredOn(step -> step.verdict() != Verdict.PASS)
                .map(StepRecord::id)
                .containsExactly("drift");
        assertThat(record.cause()).contains("OUT7").containsPattern("moved \\+1\\.[45]");
        assertThat(tonight.resolve("junit.xml")).content().contains("failures=\"1\"", "OUT7");
        assertThat(tonight.resolve("report.html")).content().contains("verdict FAIL");
        assertThat(tonight.resolve("summary.md"))
                .content()
                .contains("## FAIL", "OUT7 drifted", "failing since attempt 7");
        assertThat(tonight.resolve("trend.html"))
                .content()
                .contains("OUT7 DRIFTED", "SIMULATED")
                .doesNotContain("OUT6 DRIFTED", "<script");

        assertThat(night("--inject", DRIFT).out()).contains("with 6 passing runs", "FAIL");
        assertThat(night("--inject", DRIFT, "--drift-floor", 2).status()).isZero();
        assertThat(night("--inject", DRIFT, "--baseline-from", 9).out())
                .contains("NOT COMPARED", "8 runs before attempt 9");
    }

    @Test
    void aBaselineSurvivesARespeltRigFileAndTheKeysOfAnotherRelease() throws IOException {
        goodNights(5);
        for (String ohms : List.of("600.0", "6e2", "\"0x258\"", "\" 600,0 \"")) {
            rig = Rigs.copy("tlc5922", folder, "\"rIrefOhms\": 600", "\"RIREFOHMS\": " + ohms, "-ref", "-Ref");
            assertThat(night("--inject", DRIFT).status()).as(ohms).isEqualTo(1);
        }
        for (Path file : new ResultsFolder(out).recordFiles()) {
            String stored = Files.readString(file);
            assertThat(stored).contains("\"chips\":\"1\"");
            Files.writeString(file, stored.replace("\"chips\":\"1\"", "\"addedLater\":\"1\""));
        }
        assertThat(night("--inject", DRIFT).status()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "a2, GND, gnd, false",
        "a2, GND, VCC, true",
        "allCallAddress, , 72, false",
        "allCallAddress, null, 0X48, false",
        "allCallAddress, , 0x49, true",
        "watchdog, BUS_TIMEOUT, , false",
        "watchdog, , idle-reset, true",
        "witnessAddress, , 0x3F, false",
        "chipVolts, 3.3, 3.30, false",
        "chipVolts, 3.3, 5.0, true",
        "meter, INA228, INA226, true",
        "addedLater, 1, 2, false"
    })
    void settingsAreComparedByTheirMeaning(String key, String was, String is, boolean changed) {
        RigChanges changes = new RigChanges(setup(key, is).rigSettings(), Tlc59208fSpec.Settings.class);
        assertThat(changes.since(setup(key, was))).hasSize(changed ? 1 : 0);
    }

    private static Setup setup(String key, String value) {
        Map<String, String> settings = new HashMap<>(Map.of("a2", "GND", "a1", "GND", "a0", "GND"));
        settings.compute(key, (same, old) -> value);
        Setup.Source source = new Setup.Source("any", null);
        return new Setup("any", source, settings, source, List.of(), 0, null, null);
    }

    @Test
    void aSummaryKeepsWhatOthersWroteWhileTheRunWasUnderWay() throws IOException {
        Path page = folder.resolve("page.md");
        SummaryFile summary = new SummaryFile(page);
        summary.draft("waiting;");
        summary.draft("testing;");
        Files.writeString(page, "another job;", StandardOpenOption.APPEND);
        summary.keep("done");
        assertThat(page).hasContent("testing;another job;done");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "600; 620; rIrefOhms was 600 and is 620",
                "tlc5922-reference; other; the rig was tlc5922-reference and is other"
            })
    void aChangeThatDropsTheBaselineIsAnErrorUntilItIsAccepted(String before, String after, String change) {
        goodNights(5);
        rig = Rigs.copy("tlc5922", folder, before, after);
        assertThat(night("--inject", DRIFT).status()).isEqualTo(3);
        assertThat(List.of("summary.md", "junit.xml", "trend.html"))
                .allSatisfy(name -> assertThat(tonight.resolve(name)).content().contains(change, "--baseline-from 6"));
        assertThat(night("--inject", "open:channel=3").status())
                .as("a bad part is still a FAIL")
                .isEqualTo(1);

        assertThat(night("--baseline-from", 6).status()).isZero();
        assertThat(tonight.resolve("summary.md")).content().contains("**Drift was not compared");
    }

    @Test
    void tooFewRunsIsSaidEverywhereAndIsNoAlarm() {
        goodNights(4);
        Ran ran = night("--inject", DRIFT);
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).contains("NOT COMPARED", "the baseline has 4");
        assertThat(Ran.measurements(Ran.records(out).get(4), "drift", "history"))
                .map(Measurement::verdict)
                .containsExactly(Outcome.NOT_VERIFIED);
        assertThat(tonight.resolve("junit.xml")).content().contains("history NOT_VERIFIED", "<skipped");
        assertThat(tonight.resolve("summary.md"))
                .content()
                .contains("NOT COMPARED")
                .doesNotContain("No drift");
        assertThat(tonight.resolve("trend.html")).content().contains("NOT COMPARED");
    }

    @Test
    void runsOfOtherUnitsRigsAndHardwareAndDamagedRecordsAreLeftOut() throws IOException {
        goodNights(5);
        assertThat(night("--seed", 2).out()).contains("the baseline has 0");
        Path own = rig;
        Path real = Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "real-" + ProcessHandle.current().pid());
        assertThat(LossyBoard.bench(
                                folder,
                                pulse -> false,
                                "run",
                                "--rig",
                                real,
                                "--serial",
                                "SIM-TLC5922-1",
                                "--plan",
                                "full-scale",
                                "--out",
                                out,
                                "--baseline",
                                out)
                        .out())
                .contains("the baseline has 0", "5 runs on the simulator");
        rig = Rigs.copy("tlc5922", folder, "tlc5922-reference", "other");
        assertThat(night().out()).contains("the baseline has 0", "5 runs on another rig");
        rig = Rigs.copy("tlc5922", folder, "\"rIrefOhms\": 600", "\"rIrefOhms\": 620");
        assertThat(night().out()).contains("the baseline has 0", "5 runs with other rig settings");

        rig = own;
        Path damaged = new ResultsFolder(out).recordFiles("SIM-TLC5922-1").get(2);
        Files.writeString(damaged, Files.readString(damaged).substring(0, 5000));
        Ran ran = night();
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).contains("NOT COMPARED", damaged.toString());
    }

    @Test
    void driftOnARigThatHasSinceBrokenBlamesTheRig() throws IOException {
        Path named = Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "drifting-" + ProcessHandle.current().pid());
        Object[] args = {"run", "--rig", named, "--serial", "A", "--plan", "full-scale", "--out", out, "--baseline", out
        };
        for (int night = 0; night < 5; night++) {
            assertThat(LossyBoard.bench(folder, pulse -> false, args).status()).isZero();
        }
        assertThat(LossyBoard.withSupplyLostAfterPowerUp(folder, DRIFT, args).status())
                .isEqualTo(3);
        assertThat(Ran.records(out).get(5).cause()).startsWith("drift [spi]: The chip supply is missing");
    }

    @Test
    void aUsersTextStaysTextAndTheSummaryIsAppended() throws IOException {
        Path summary = Files.writeString(folder.resolve("page.md"), "earlier");
        night("--serial", "<b>`x`\n# @all", "--summary", summary);
        assertThat(summary).content().startsWith("earlier\n## PASS: `` TLC5922 <b>`x` # @all `` (SIMULATED)\n");
        assertThat(tonight.resolve("trend.html"))
                .content()
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");
    }

    @Test
    void aRunThatNeverStartsPublishesNoOldReportAndSaysWhy() {
        goodNights(1);
        RigLock held = RigLock.acquire(RigSetup.load(rig), true, Duration.ZERO, sentence -> {});
        try (held) {
            assertThat(night().status()).isEqualTo(3);
        }
        assertThat(tonight.toFile().list()).containsExactlyInAnyOrder("summary.md", "junit.xml");
        assertThat(tonight.resolve("junit.xml")).content().contains("errors=\"1\"", "is in use");
        assertThat(tonight.resolve("summary.md")).content().contains("nothing was tested", "is in use");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--baseline FOLDER/typo; is no folder",
                "--drift-floor 1; Add --baseline",
                "--baseline FOLDER/out --drift-floor NaN; NaN",
                "--soak-rounds 0; 1 to 10000 rounds",
                "--soak-seed -1; from 0",
                "--publish FOLDER/out; holds results",
                "--publish FOLDER/p --units 2; one unit",
                "--summary FOLDER; Cannot write"
            })
    void badOptionsAreRefusedBeforeAnyTest(String options, String message) {
        Ran ran = Ran.simulate(
                rig,
                out,
                Stream.of(options.split(" ", -1))
                        .map(word -> word.replace("FOLDER", folder.toString()))
                        .toArray());
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
        assertThat(Ran.records(out)).isEmpty();
    }
}
