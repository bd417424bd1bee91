package org.hilbench.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.cli.Main;
import org.hilbench.junit.Plans;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code bench coverage} as a user does, on seeded samples. */
class CoverageTest {
    private static final String TLC5922 = "../rigs/tlc5922.json";
    private static final Jsonb JSONB = JsonbBuilder.create();

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {
        Coverage coverage() {
            return JSONB.fromJson(out, Coverage.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlc5922", "tlc5941"})
    @OnlyInCi
    void aSinkHasNoEscapeAndTheReportSaysWhatPassesAllTheSame(String chip) {
        Result result = coverage("../rigs/" + chip + ".json", "--json", "--sample", "16", "--seed", "7");

        Coverage coverage = result.coverage();
        assertThat(coverage.clean()).as(result.out()).isTrue();
        assertThat(coverage.notes()).isEmpty();
        assertThat(List.of(coverage.injected(), coverage.caught(), coverage.goodUnits()))
                .containsOnly(16);
        assertThat(coverage.rigFaultKinds()).hasSize(8);
        assertThat(coverage.unresolved())
                .singleElement()
                .satisfies(leak -> assertThat(leak.smallestCaught()).isGreaterThan(leak.size()));
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("Good units", "16/16");

        assertThat(verified(coverage)).containsExactly("Output current", "Channel to channel", "Device to device");
        // A hundred times the datasheet's 0.1 µA, and three times its 6%/V.
        assertThat(worst(coverage, "Leakage at 15 V").value()).isGreaterThan(10e-6);
        assertThat(Math.abs(worst(coverage, "Load regulation").value())).isGreaterThan(0.18);
        assertThat(again(worst(coverage, "Leakage at 15 V").command()).status()).isZero();
        assertThat(coverage.socketFaults())
                .extracting(Coverage.RigFaultKind::kind)
                .containsExactlyInAnyOrder("bad-contact", "wrong-riref", "broken-wire");
        assertThat(coverage.socketFaults())
                .allSatisfy(kind -> assertThat(kind.onGood()).containsKey("FAIL"));
    }

    @Test
    @OnlyInCi
    void theSwitchEscapesWhatItWouldOnHardwareAndTheReportNamesTheNightlyPlan() {
        Result result =
                coverage("../rigs/tlc59208f.json", "--json", "--sample", "21", "--classpath", folder.toString());

        Coverage coverage = result.coverage();
        assertThat(result.status()).isOne();
        assertThat(coverage.rejected()).isEmpty();
        assertThat(coverage.misjudged()).isEmpty();
        assertThat(coverage.notes()).isEmpty();
        assertThat(coverage.escapes())
                .filteredOn(escape -> escape.caughtBy() == null)
                .hasSize(2)
                .allSatisfy(escape -> {
                    assertThat(escape.cause()).contains("watchdog/", "not judged");
                    assertThat(escape.command()).contains("--classpath " + folder);
                    assertThat(again(escape.command()).status()).isZero();
                });
        assertThat(coverage.escapes())
                .filteredOn(escape -> "nightly".equals(escape.caughtBy()))
                .isNotEmpty()
                .allSatisfy(escape -> assertThat(escape.defect()).startsWith("grp"));
        assertThat(CoverageReports.text(coverage))
                .contains(
                        "Sleep: the plan passes outputs that stay lit.",
                        "OCH: the plan passes a part on which it has no effect.",
                        "Auto-increment from ECh: the plan passes any order of the registers after 11h.",
                        "Blink period, which has no tolerance: the plan passes a period up to 50% off.");
    }

    @ParameterizedTest
    @CsvSource({"tlc5922, 9", "tlc5941, 9", "tlc59208f, 5"})
    @OnlyInCi
    void theLabPlanPassesNoPartOutsideALimitThatItsRigCanMeasure(String chip, int limits) {
        Coverage coverage = coverage("../rigs/" + chip + "-lab.json", "--plan", "lab", "--json", "--sample", "1")
                .coverage();

        assertThat(coverage.rejected()).isEmpty();
        assertThat(coverage.misjudged()).isEmpty();
        assertThat(coverage.steps()).containsAll(Plans.stepIds("end-of-line", RigSetup.load(Rigs.shipped(chip))));
        assertThat(coverage.datasheet())
                .filteredOn(each -> each.outside() > 0)
                .hasSize(limits)
                .allMatch(Coverage.Promise::verified);
    }

    @Test
    void aBoardsDefectsAreCaughtOrListedAsOnesThatItsMeterCannotSee() {
        Result result = coverage("../rigs/led-board.json", "--json", "--sample", "8");

        Coverage coverage = result.coverage();
        assertThat(result.status()).as(result.out()).isZero();
        assertThat(coverage.caught()).isEqualTo(coverage.injected()).isPositive();
        assertThat(coverage.injected() + coverage.unseen().size()).isEqualTo(8);
        // Only U1 has constant-current outputs. The resistors on U3 show both defects.
        assertThat(coverage.unseen())
                .extracting(Coverage.Inert::defect)
                .isNotEmpty()
                .allMatch(defect -> defect.matches("led-(shorted|bridge):component=U1,.*"));
    }

    @Test
    void aRunOfTheLabPlanFindsItsZeroAndFailsALeak() {
        Result result =
                again("bench run --rig ../rigs/tlc5922-lab.json --sim --plan lab --inject leak:channel=5,amps=0.2e-6");

        assertThat(result.status()).isOne();
        assertThat(result.out()).contains("leakage OUT5");
    }

    @Test
    void aCoarserRigLetsMoreLeakPassAndCostsMoreGuardBand() throws IOException {
        Path coarse = write(
                "coarse.json",
                Files.readString(Path.of(TLC5922))
                        .replace("INA228", "INA226")
                        .replace("1.5,", "0.5,")
                        .replace("1.12", "1.04")
                        .replace("Percent\": 0.1", "Percent\": 0.3"));
        String[] options = {"--plan", "off-state,full-scale", "--json", "--sample", "1"};
        Coverage fine = coverage(TLC5922, options).coverage();
        Coverage rough = coverage(coarse.toString(), options).coverage();

        assertThat(worst(rough, "Leakage at 15 V").value())
                .isGreaterThan(2 * worst(fine, "Leakage at 15 V").value());
        assertThat(promise(rough, "Output current").guardShare())
                .isGreaterThan(promise(fine, "Output current").guardShare());
    }

    @Test
    @OnlyInCi
    void withoutDotCorrectionStuckDcBitsEscapeAndTheirCommandsShowIt() throws IOException {
        Path plan = write("plan.json", "{\"format\": 1, \"skip\": [\"dot-correction\"]}");

        Result result = coverage(TLC5922, "--plan", plan.toString(), "--json", "--sample", "60");

        assertThat(result.status()).isOne();
        List<Coverage.Finding> escapes = result.coverage().escapes();
        assertThat(escapes)
                .isNotEmpty()
                .allSatisfy(escape -> assertThat(escape.defect()).startsWith("dc-bit:"));
        assertThat(result.coverage().caught()).isEqualTo(60 - escapes.size());
        assertThat(again(escapes.get(0).command()).status()).isZero();
        assertThat(again(escapes.get(0).command().replaceFirst(" --plan \\S+", ""))
                        .status())
                .isOne();
        assertThat(folder.resolve("coverage-tlc5922-reference.html"))
                .content()
                .contains("SIMULATED", "class=\"escaped\"", escapes.get(0).command());
    }

    @Test
    @OnlyInCi
    void wideLimitsLetDefectsEscapeAndDoNotChangeWhatIsBad() throws IOException {
        Result result = withLimits("mismatch", -0.2, 0.2, "60");

        assertThat(result.status()).isOne();
        assertThat(result.coverage().escapes())
                .isNotEmpty()
                .allSatisfy(escape -> assertThat(escape.defect()).startsWith("gain:"));
        assertThat(result.coverage().falseRejects()).isZero();
        assertThat(verified(result.coverage())).doesNotContain("Channel to channel");
        // The datasheet's figures, in amperes and as fractions.
        assertThat(result.coverage().limits())
                .extracting(Coverage.Reach::measurement, Coverage.Reach::low, Coverage.Reach::high)
                .contains(
                        tuple("full-scale/mismatch", -0.04, 0.04),
                        tuple("full-scale/iout", 0.070, 0.090),
                        tuple("off-state/leakage", null, 0.1e-6));
    }

    /** No typical unit has a mismatch of 3%, so only units from the edge of the spread show this. */
    @Test
    @OnlyInCi
    void narrowLimitsRejectGoodUnitsAndTheirCommandsShowIt() throws IOException {
        Result result = withLimits("mismatch", -0.033, 0.033, "16");

        assertThat(result.status()).isOne();
        assertThat(result.coverage().escapes()).isEmpty();
        assertThat(result.coverage().falseRejects()).isPositive();
        Coverage.Finding reject = result.coverage().rejected().get(0);
        assertThat(again(reject.command()).out()).contains("FAIL", "mismatch");
        assertThat(again(reject.command().replaceFirst(" --limits \\S+", "")).status())
                .isZero();
    }

    @Test
    void theSameSeedGivesTheSameResultAndTheTableSaysIt() throws IOException {
        Result table = coverage(TLC5922, "--plan", "off-state", "--sample", "13");
        String saved = Files.readString(folder.resolve("coverage-tlc5922-reference.json"));

        assertThat(coverage(TLC5922, "--plan", "off-state", "--sample", "13", "--json")
                        .out())
                .isEqualTo(saved);
        assertThat(table.out())
                .contains(
                        "(SIMULATED)",
                        "False rejects: 0 of 13",
                        "bench run --rig " + TLC5922 + " --plan off-state --sim")
                .containsPattern("open +1 +0 +1")
                .containsPattern("stuck-on +1 +1 +0 +off-state");
    }

    @Test
    void aChainHasSitesOnEachChip() throws IOException {
        Path rig = write(
                "chain.json",
                Files.readString(Path.of(TLC5922))
                        .replace("\"format\": 1,", "\"format\": 1, \"chips\": 2,")
                        .replace("\"shuntOhms\"", "\"switches\": [\"0x70\"], \"shuntOhms\""));

        Result result = coverage(rig.toString(), "--plan", "full-scale", "--sample", "26", "--json");

        assertThat(result.coverage().escapes())
                .extracting(Coverage.Finding::defect)
                .anyMatch(defect -> defect.contains("chip=1"))
                .noneMatch(defect -> defect.startsWith("gain") || defect.startsWith("reference"));
        assertThat(result.coverage().rejected()).isEmpty();
    }

    @Test
    void aStallOutsideAnyStepIsNoted() {
        assertThat(again("bench run --rig " + TLC5922 + " --sim --serial S --inject host-stall:ms=12,at-ms=1")
                        .status())
                .isZero();

        assertThat(folder.resolve("units/S/001/record.json")).content().contains("The host stalled for 12");
    }

    /** At 1.28 V, the datasheet's 6%/V moves a current by many times the meter's own uncertainty. */
    @Test
    @OnlyInCi
    void aRigAwayFromOneVoltBlamesNoGoodPartAndPassesNoBadOne() throws IOException {
        Path rig = write("high.json", Files.readString(Path.of(TLC5922)).replace("1.12", "1.4"));

        Coverage coverage = coverage(rig.toString(), "--plan", "full-scale", "--sample", "104", "--json")
                .coverage();

        assertThat(coverage.goodUnits()).isEqualTo(104);
        assertThat(coverage.rejected()).isEmpty();
        assertThat(coverage.escapes())
                .extracting(Coverage.Finding::defect)
                .noneMatch(defect -> defect.startsWith("reference") || defect.startsWith("gain"));
    }

    @Test
    void badInputIsRefusedBeforeAnyFigure() throws IOException {
        Result typo = withLimits("mismach", -0.2, 0.2, "5");

        assertThat(typo.status()).isEqualTo(2);
        assertThat(typo.err()).contains("Did you mean \"mismatch\"?");
        assertThat(typo.out()).isEmpty();
        assertThat(coverage(TLC5922, "--sample", "0").status()).isEqualTo(2);
    }

    private static List<String> verified(Coverage coverage) {
        return coverage.datasheet().stream()
                .filter(Coverage.Promise::verified)
                .map(Coverage.Promise::name)
                .toList();
    }

    private static Coverage.Promise promise(Coverage coverage, String name) {
        return coverage.datasheet().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Coverage.Passed worst(Coverage coverage, String name) {
        return Objects.requireNonNull(promise(coverage, name).worst());
    }

    private Result withLimits(String measurement, double low, double high, String sample) throws IOException {
        Path limits = write(
                "limits.json",
                "{\"format\": 1, \"overrides\": [{\"step\": \"full-scale\", \"measurement\": \"" + measurement
                        + "\", \"low\": " + low + ", \"high\": " + high + "}]}");
        return coverage(TLC5922, "--limits", limits.toString(), "--json", "--sample", sample);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Result again(String command) {
        return bench(Stream.of(command.split(" ", -1)).skip(1));
    }

    private Result coverage(String rig, String... options) {
        return bench(Stream.concat(Stream.of("coverage", "--rig", rig), Stream.of(options)));
    }

    private Result bench(Stream<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(args, Stream.of("--out", folder.toString())).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }
}
