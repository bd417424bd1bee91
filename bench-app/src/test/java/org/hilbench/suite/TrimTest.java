package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.attempt.Job;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.record.Attachment;
import org.hilbench.record.Observation;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

class TrimTest {
    private static final String[] SPREAD = {"gain:channel=2,factor=1.035", "gain:channel=9,factor=0.965"};

    @TempDir
    Path scratch;

    private static Job trim(Path rig) {
        return Bench.load(rig, Step.TRIM, null);
    }

    private static List<Double> observed(UnitRecord record, String name) {
        return record.steps().stream()
                .flatMap(step -> step.observations().stream())
                .filter(each -> each.name().equals(name))
                .map(Observation::value)
                .toList();
    }

    private static void assertWithinHalfACodePlusU(UnitRecord record, int outputs) {
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(Ran.measurements(record, "trim", "after"))
                .hasSize(outputs)
                .allSatisfy(each -> assertThat(Math.abs(each.value())).isLessThanOrEqualTo(0.5 + each.uncertainty()));
    }

    /** The weak output has 0.965 / 1.035 of the strong one's current, which is 8.6 codes of 127 less, or 4.3 of 63. */
    @ParameterizedTest
    @CsvSource({"tlc5922, 127, 8.6", "tlc5941, 63, 4.3"})
    void aSpreadOfThreeAndAHalfPercentFallsToHalfACodePlusU(String rig, int fullScale, double codesApart) {
        Job job = trim(Rigs.shipped(rig));
        for (int seed = 1; seed <= 10; seed++) {
            UnitRecord record = Units.test(job, seed, SPREAD);
            assertWithinHalfACodePlusU(record, 16);
            assertThat(observed(record, "before").get(2)).isBetween(0.6 * codesApart, 1.4 * codesApart);
            assertThat(observed(record, "code").get(9)).isEqualTo(fullScale);
        }
    }

    @Test
    void theReportOfATrimSaysThatItIsNoEndOfLineTest() throws IOException {
        Path rig = Rigs.copy("tlc5922", scratch);
        Path out = scratch.resolve("out");
        Ran.simulate(rig, out, "--serial", "U", "--plan", "trim");
        Ran.simulate(rig, out, "--serial", "U");
        assertThat(Files.readString(out.resolve("units/U/001/report.html")))
                .contains("The plan is no whole end-of-line test, so no certificate follows.");
        assertThat(Files.readString(out.resolve("units/U/002/report.html"))).doesNotContain("no certificate");
    }

    @Test
    void aChainThatTheRailFeedsChipByChipGetsOneTarget() {
        Path rig = Rigs.edit(
                "tlc5941-chain", scratch, edit -> edit.set("/chips", 3).set("/supplies/loadLimitAmps", 1.2));
        UnitRecord record = Units.test(trim(rig), 1, "reference:chip=0,factor=1.035", "reference:chip=2,factor=0.965");
        assertWithinHalfACodePlusU(record, 48);
        assertThat(observed(record, "code").subList(0, 16)).allMatch(code -> code < 62);
        assertThat(observed(record, "code").subList(32, 48)).contains(63.0);
    }

    /** With bit 3 stuck high there is no current between those of codes 111 and 120, and OUT2 needs about 115. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dc-bit:channel=2,bit=3,stuck=1 | after OUT2",
                "stuck-on:channel=2 | ioff OUT2",
                "open:channel=5 | iout OUT5",
                "dead | trim-chain"
            })
    void aPartThatCannotBeTrimmedFails(String defect, String cause) {
        UnitRecord record = Units.test(
                trim(Rigs.shipped("tlc5922")), 1, "gain:channel=2,factor=1.05", "gain:channel=9,factor=0.95", defect);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains(cause);
        assertThat(record.steps()).allMatch(step -> step.attachments().isEmpty());
    }

    /** U is 2 / √3 of the shunts' tolerance, and a quarter of a code is 0.197% of full scale. */
    @ParameterizedTest
    @CsvSource({"0.15, FAIL, iout OUT5", "0.2, ERROR, a quarter of a code is 162.7 µA. Run bench calibrate"})
    void aCoarseRigIsRefusedBeforeThePartIsBlamed(double tolerancePercent, Verdict verdict, String cause) {
        Path rig = Rigs.edit("tlc5922", scratch, edit -> edit.set("/meters/shuntTolerancePercent", tolerancePercent));
        UnitRecord record = Units.test(trim(rig), 1, "open:channel=5");
        assertThat(record.cause()).contains(cause);
        assertThat(record.verdict()).isEqualTo(verdict);
    }

    @Test
    void aTrimCountsInNoYieldAndOneThatFailsWithholdsTheCertificate() throws IOException {
        Path rig = Rigs.copy("tlc5922", scratch);
        Path out = scratch.resolve("out");
        Path plan = Files.writeString(scratch.resolve("own.json"), "{\"format\": 1, \"base\": \"trim\"}");
        Ran.simulate(rig, out, "--serial", "A", "--plan", "trim", "--inject", "open:channel=5");
        Ran.simulate(rig, out, "--serial", "A");
        Ran.simulate(rig, out, "--serial", "A", "--plan", plan, "--inject", "open:channel=5");

        UnitHistory history = new UnitFolder(new ResultsFolder(out), "A").read("TLC5922", true);
        assertThat(history.tries()).isOne();
        assertThat(history.certification(List.of(), List.of()).objection())
                .isEqualTo("Attempt 3 failed trim/iout. Test the unit again.");
        assertThat(Ran.bench("report", "--out", out).out())
                .contains(
                        "plan end-of-line, SIMULATED: 1 unit, first-pass yield 100.0 %, final yield 100.0 %",
                        "plan trim, SIMULATED: 0 PASS and 1 FAIL, in no yield",
                        "plan own.json, SIMULATED: 0 PASS and 1 FAIL, in no yield");
    }

    @Test
    void theSuiteTrimsUnderMavenToo() {
        Path out = scratch.resolve("out");
        EngineTestKit.engine("junit-jupiter")
                .configurationParameter(
                        "bench.rig", Rigs.copy("tlc5941", scratch).toString())
                .configurationParameter("bench.out", out.toString())
                .configurationParameter("bench.sim", "true")
                .configurationParameter("bench.plan", "trim")
                .selectors(DiscoverySelectors.selectClass("org.hilbench.suite.tlc5941.Tlc5941LabSuite"))
                .execute();
        UnitRecord record = Ran.record(out);
        assertWithinHalfACodePlusU(record, 16);
        assertThat(record.setup().testsTheUnit()).isFalse();
    }

    /** The first bits sent travel furthest, so the frame is one number whose lowest bits are OUT0 of chip 0. */
    @ParameterizedTest
    @CsvSource({"tlc5922, 1, 7", "tlc5941-chain, 2, 6"})
    void theTableIsAttachedAsCsvAndAsTheFrame(String name, int chips, int bits) throws IOException {
        Path out = scratch.resolve("out");
        Ran.simulate(
                Rigs.edit(name, scratch, edit -> edit.set("/chips", chips)),
                out,
                "--plan",
                "trim",
                "--inject",
                SPREAD[0],
                "--inject",
                SPREAD[1]);
        UnitRecord record = Ran.record(out);
        List<Attachment> files = record.steps().get(1).attachments();
        assertThat(files).map(Attachment::name).containsExactly("trim.csv", "trim.bin");
        Path folder = new ResultsFolder(out).folderOf(record);
        List<String> rows = Files.readAllLines(folder.resolve(files.get(0).file()));
        byte[] frame = Files.readAllBytes(folder.resolve(files.get(1).file()));
        assertThat(rows).hasSize(1 + 16 * chips).startsWith("chip,channel,code,amps_before,amps_after");
        assertThat(frame).hasSize(2 * bits * chips);
        for (int i = 0; i < 16 * chips; i++) {
            int code = new BigInteger(1, frame).shiftRight(bits * i).intValue() & ((1 << bits) - 1);
            assertThat(observed(record, "code").get(i)).isEqualTo(code);
            assertThat(rows.get(1 + i)).startsWith(i / 16 + "," + i % 16 + "," + code + ",0.0");
        }
    }
}
