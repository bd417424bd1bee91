package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A part that overloads a supply never fares better than one that only draws too much. */
class ShortedSupplyTest {
    private static final String MAY_SHORT = "The part may be shorting the supply";

    @TempDir
    Path folder;

    /** The factors run from a miss of the limit, through a supply that sags at 5.5 V alone, to a dead short. */
    @ParameterizedTest
    @CsvSource({
        "tlc5922, 12",
        "tlc5922, 18",
        "tlc5922, 21",
        "tlc5922, 24",
        "tlc5922, 30",
        "tlc5922, 1000",
        "tlc5941, 12",
        "tlc5941, 24",
        "tlc5941, 30",
        "tlc5941, 1000",
        "tlc59208f, 12",
        "tlc59208f, 90",
        "tlc59208f, 110",
        "tlc59208f, 1000"
    })
    void theLabFailsAnySupplyCurrentThatIsTooHigh(String part, int factor) {
        UnitRecord record = lab(Rigs.shipped(part + "-lab"), "supply-current:factor=" + factor);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
    }

    /** With this shunt the meter's range ends at 82 mA, well before the supply's limit. */
    @Test
    void aCurrentPastTheChipMetersRangeFails() {
        Path rig = Rigs.edit(
                "tlc59208f-lab",
                folder,
                edit -> edit.set("/lab/chipMeter/shuntOhms", 2).set("/lab/supply/chipLimitAmps", 1));

        UnitRecord record = lab(rig, "supply-current:factor=100");

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
    }

    /** The TLC5941's 16 good outputs draw up to 16 × 69 mA, which is 1.104 A, and the sweep lowers the limit to that. */
    @ParameterizedTest
    @CsvSource({
        "2, load-regulation:per-volt=0.3",
        "2, load-regulation:per-volt=1",
        "2, reference:factor=1.2",
        "1.15, reference:factor=1.45",
        "1.15, supply-rejection:per-volt=-1"
    })
    void outputsThatReachTheLoadRailsLimitFail(double limitAmps, String defect) {
        UnitRecord record = lab(limitedTo(limitAmps), defect);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
    }

    /** At 65 mA the test loads tip the supply into its limit, and at 80 mA the leaks alone do. */
    @ParameterizedTest
    @ValueSource(doubles = {0.065, 0.08})
    void soDoOutputsThatLeakThatMuchInTheSelfTest(double amps) {
        UnitRecord record = lab(
                limitedTo(1.15),
                IntStream.range(0, 16)
                        .mapToObj(channel -> "leak:channel=" + channel + ",amps=" + amps)
                        .toArray(String[]::new));

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("overloads its supply");
    }

    @ParameterizedTest
    @CsvSource({
        "tlc5922-lab, no-chip-supply",
        "tlc5922-lab, no-led-supply",
        "tlc5922, no-led-supply",
        "tlc5941-lab, rail-resistance:ohms=1"
    })
    void aRigThatKnowsItsSupplyToBeBrokenCastsNoDoubt(String rig, String defect) {
        UnitRecord record = Units.test(Rigs.shipped(rig), 1, defect);

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).doesNotContain(MAY_SHORT);
        assertThat(UnitHistory.of(List.of(record)).latest().countsAgainst()).isFalse();
    }

    @Test
    void aLabRigWithoutAChipMeterCannotTell() throws IOException {
        Path rig = folder.resolve("rig.json");
        Files.writeString(rig, Files.readString(Rigs.shipped("tlc5922-lab")).replaceFirst(",\\s*\"chipMeter\".*", ""));

        UnitRecord record = Units.test(rig, 1, "supply-current:factor=30");

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(MAY_SHORT);
        assertThat(UnitHistory.of(List.of(record)).latest().doubtful()).isTrue();
    }

    /** All that a line's rig sees of a short on VCC is that the supply is missing. */
    @Test
    void aLineThatCannotTellWithholdsTheCertificateUntilAPass() throws IOException {
        Path line = own("tlc5922");
        Papers papers = new Papers(folder.resolve("out"), null);
        test(0, line);
        assertThat(papers.certify("SN")).isEqualTo("certified");

        assertThat(test(3, line, "no-chip-supply").out()).contains(MAY_SHORT);

        assertThat(papers.isCertified("SN")).isFalse();
        assertThat(papers.certify("SN")).isEqualTo("not certified");
        test(0, line);
        assertThat(papers.certify("SN")).isEqualTo("certified");
    }

    @Test
    void aLineWhoseSupplyCarriesTheCurrentDoesNotOverturnTheLabsFailure() throws IOException {
        Path lab = own("tlc5922-lab");
        Papers papers = new Papers(folder.resolve("out"), null);
        assertThat(test(1, lab, "supply-current:factor=30").out()).contains("overloads its supply");

        test(0, own("tlc5922"), "supply-current:factor=30");
        assertThat(papers.certify("SN")).isEqualTo("not certified");

        test(0, lab);
        assertThat(papers.certify("SN")).isEqualTo("certified");
    }

    private static UnitRecord lab(Path rig, String... defects) {
        return Units.test(Bench.load(rig, Step.LAB, null), 1, defects);
    }

    private Path limitedTo(double amps) {
        return Rigs.edit("tlc5941-lab", folder, edit -> edit.set("/supplies/loadLimitAmps", amps));
    }

    /** Hardware is locked by the rig's name. */
    private Path own(String rig) {
        return Rigs.edit(rig, folder, edit -> edit.set("/name", "rig-" + UUID.randomUUID()));
    }

    private Ran test(int status, Path rig, String... defects) throws IOException {
        Ran ran = StandInHost.with(
                file -> new RigSimulator().open(file, new Simulation(1, 1, List.of(defects)), false, null),
                () -> Ran.bench("run", "--rig", rig, "--out", folder.resolve("out"), "--serial", "SN"));
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
        return ran;
    }
}
