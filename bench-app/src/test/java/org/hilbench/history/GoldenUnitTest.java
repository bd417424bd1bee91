package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.testkit.engine.EngineTestKit;

/** A golden unit, in the terminal and under a build tool, against the faults that the rig's self-test cannot see. */
class GoldenUnitTest {
    @TempDir
    Path folder;

    @TempDir
    Path out;

    private Ran simulate(String rig, Object... more) {
        return Ran.simulate(Rigs.copy(rig, folder), out, more);
    }

    /** Runs without --sim, since only a real unit is certified. */
    private Ran real(String option, String serial, String... faults) throws IOException {
        // Hardware is locked by the rig's name.
        Path rig = Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "golden-" + ProcessHandle.current().pid());
        return StandInHost.with(
                file -> new RigSimulator()
                        .open(file, new Simulation(1, serial.hashCode(), List.of(faults)), false, null),
                () -> Ran.bench("run", "--rig", rig, "--out", out, "--lot", "L1", option, serial));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bad-contact:channel=3,ohms=20", "wrong-riref:factor=1.25", "broken-wire:signal=XLAT"})
    void aMissVoidsWhatWasTestedSinceTheLastGoodCheck(String fault) throws IOException {
        Papers papers = new Papers(out, null);
        assertThat(real("--golden", "GOLD").status()).isZero();
        assertThat(real("--serial", "PASSED").status()).isZero();
        assertThat(papers.certify("PASSED")).isEqualTo("certified");
        assertThat(real("--serial", "BLAMED", fault).status()).isEqualTo(1);

        Ran miss = real("--golden", "GOLD", fault);

        assertThat(miss.status()).isEqualTo(3);
        assertThat(miss.out()).contains("the rig is at fault", "test again: PASSED, BLAMED.");
        assertThat(papers.isCertified("PASSED")).isFalse();
        assertThat(papers.certify("PASSED")).isEqualTo("not certified");
        assertThat(papers.sheet("PASSED")).contains("Attempt 1 is void");
        assertThat(real("--serial", "BLAMED"))
                .matches(ran -> ran.status() == 3 && ran.err().contains("--golden GOLD"));

        assertThat(real("--golden", "GOLD").status()).isZero();
        assertThat(real("--serial", "BLAMED").status()).isZero();
        papers.report();
        assertThat(papers.yields("L1", "end-of-line", false)).isEqualTo("1 of 1, 1 of 1");
        assertThat(papers.certify("BLAMED")).isEqualTo("certified");
        assertThat(papers.certify("GOLD")).isEqualTo("not certified");
        List<Papers.Part> parts = Papers.parts(papers.lotFile("L1", "end-of-line", false, "stdf"));
        assertThat(parts)
                .map(part -> part.serial() + " " + part.hardBin())
                .containsExactly("PASSED 3", "BLAMED 3", "BLAMED 1");
        assertThat(Ran.records(out)).allMatch(record -> record.format() == 2);
    }

    /** The mean's limits are 16.5 mA apart, so it may move by 1.65 mA and its noise. 3.5 % of 79 mA is 2.7 mA. */
    @Test
    void aDriftInsideTheLimitsMissesThoughEachStepOfItIsSmall() {
        assertThat(Stream.of("1", "0.985", "0.966")
                        .map(factor -> simulate("tlc5922", "--golden", "G", "--inject", "wrong-riref:factor=" + factor)
                                .status()))
                .containsExactly(0, 0, 3);
        assertThat(Ran.records(out).get(2).steps())
                .filteredOn(step -> step.verdict() != Verdict.PASS)
                .map(step -> step.id())
                .containsExactly("golden");
        assertThat(simulate(
                                "tlc5922",
                                "--golden",
                                "G",
                                "--golden-tolerance",
                                30,
                                "--inject",
                                "wrong-riref:factor=0.966")
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlc5922", "tlc5941", "tlc59208f"})
    void noiseAloneMissesNoCheck(String rig) {
        for (int i = 0; i < Integer.getInteger("golden.checks", Needs.CI ? 20 : 2); i++) {
            Ran ran = simulate(rig, "--golden", "G");
            assertThat(ran.status()).as(ran.out()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--golden G --plan off-state|needs the end-of-line plan",
                "--golden G --serial A|leave out --serial",
                "--golden G --golden-tolerance 0|over 0"
            })
    void badUsageNamesItsCure(String options, String cure) {
        assertThat(simulate("tlc5922", (Object[]) options.split(" ")))
                .matches(ran -> ran.status() == 2 && ran.err().contains(cure));
    }

    @Test
    void aMissStopsItsRigUnderAnyStationAndSiteAndNoOtherRig() {
        assertThat(simulate("tlc5922", "--site", 1, "--golden", "G", "--inject", "dead")
                        .status())
                .isEqualTo(3);
        for (String where : List.of("--site 1", "--site 2", "--station other", "--lot none")) {
            assertThat(simulate("tlc5922", (Object[]) (where + " --serial A").split(" "))
                            .err())
                    .contains("The last golden check missed");
        }
        assertThat(Ran.simulate(renamed("TLC5922-Reference"), out, "--serial", "A")
                        .status())
                .isEqualTo(3);

        Ran other = Ran.simulate(renamed("right"), out, "--serial", "A", "--plan", "off-state");
        assertThat(other.status()).isZero();
        assertThat(other.err()).contains("The rig tlc5922-reference is stopped", "the rig right");
        assertThat(Ran.simulate(renamed("right"), out, "--serial", "G").err()).contains("G is a golden unit");
    }

    private Path renamed(String name) {
        return Rigs.copy("tlc5922", folder, "tlc5922-reference", name);
    }

    @Test
    void aDamagedFileStopsOnlyItsOwnRig() throws IOException {
        simulate("tlc5922", "--golden", "G");
        Files.writeString(out.resolve("golden/simulated/tlc5922-reference.txt"), "\0\0");
        assertThat(simulate("tlc5922", "--serial", "A"))
                .matches(ran -> ran.status() == 3 && ran.err().contains("is damaged"));
        assertThat(Ran.simulate(renamed("right"), out, "--serial", "A", "--plan", "off-state")
                        .status())
                .isZero();
    }

    @Test
    void unitsStayVoidWhenTheMissedChecksRecordIsDamaged() throws IOException {
        real("--golden", "G");
        real("--serial", "X");
        real("--golden", "G", "dead");
        Files.writeString(out.resolve("units/G/002/record.json"), "{");
        Papers papers = new Papers(out, null);
        papers.report("--all");
        assertThat(Line.heading(out.resolve("units/X/001"))).isEqualTo("VOID");
        assertThat(papers.certify("X")).isEqualTo("not certified");
    }

    @Test
    void aNewGoldenUnitOnAStoppedRigGetsAWarning() {
        assertThat(simulate("tlc5922", "--golden", "A").err()).isEmpty();
        simulate("tlc5922", "--golden", "A", "--inject", "wrong-riref:factor=0.966");
        assertThat(simulate("tlc5922", "--golden", "B", "--inject", "wrong-riref:factor=0.966")
                        .err())
                .contains("cannot show that a drift is gone");
    }

    @Test
    void aCheckWithNoFindingEndsNoStop() {
        simulate("tlc5922", "--golden", "A");
        simulate("tlc5922", "--golden", "B", "--inject", "dead");
        assertThat(simulate("tlc5922", "--golden", "A", "--inject", "adc-absent:channel=3")
                        .out())
                .contains("It has no finding");
        assertThat(simulate("tlc5922", "--serial", "X").err()).contains("The last golden check missed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"600.0", "6e2", "\"600,0\""})
    void aRespeltRigFileKeepsItsReference(String ohms) {
        assertThat(simulate("tlc5922", "--golden", "G").status()).isZero();
        Path respelt = Rigs.copy("tlc5922", folder, "\"rIrefOhms\": 600", "\"RIREFOHMS\": " + ohms);
        assertThat(Ran.simulate(respelt, out, "--golden", "G", "--inject", "wrong-riref:factor=0.966")
                        .out())
                .contains("The golden unit missed");
    }

    /** Each letter is a run: a good check with A or B, a test of X, Y or Z, and a miss with b or c. */
    @ParameterizedTest
    @CsvSource({"BXAYb, XY", "ABXAYb, Y", "BXAZAYb, XYZ", "ABXAYbb, Y", "AXBYBZb, Z", "AXAYc, Y"})
    void aMissVoidsBackToTheLastCheckThatCouldHaveSeenIt(String runs, String voided) throws IOException {
        for (String run : runs.split("")) {
            boolean miss = run.matches("[bc]");
            Ran ran = miss
                    ? real("--golden", run.toUpperCase(Locale.ROOT), "wrong-riref:factor=1.25")
                    : real(run.matches("[AB]") ? "--golden" : "--serial", run);
            assertThat(ran.status()).as(ran.out()).isEqualTo(miss ? 3 : 0);
        }
        assertThat(VoidUnits.awaitingRetest(new ResultsFolder(out), "TLC5922", false))
                .containsExactly(voided.split(""));
        for (String serial : runs.replaceAll("[^XYZ]", "").split("")) {
            assertThat(out.resolve("units/" + serial + "/001/report.html"))
                    .content()
                    .contains("class=\"verdict " + (voided.contains(serial) ? "VOID" : "PASS"));
            assertThat(new Papers(out, null).certify(serial))
                    .isEqualTo(voided.contains(serial) ? "not certified" : "certified");
        }
    }

    @Test
    void aVoidUnitIsListedUntilItHasHadTheWholeTestAgain() throws IOException {
        simulate("tlc5922", "--golden", "G");
        simulate("tlc5922", "--serial", "X");
        simulate("tlc5922", "--golden", "G", "--inject", "dead");
        simulate("tlc5922", "--golden", "G");
        simulate("tlc5922", "--serial", "X", "--plan", "off-state");
        assertThat(VoidUnits.awaitingRetest(new ResultsFolder(out), "TLC5922", true))
                .containsExactly("X");
        simulate("tlc5922", "--serial", "X");
        assertThat(VoidUnits.awaitingRetest(new ResultsFolder(out), "TLC5922", true))
                .isEmpty();
    }

    @Test
    void aCertifiedUnitThatDiesAsTheGoldenOneLosesItsCertificate() throws IOException {
        Papers papers = new Papers(out, null);
        real("--serial", "SN");
        real("--golden", "SN");
        assertThat(papers.certify("SN")).isEqualTo("certified");
        real("--golden", "SN", "dead");
        assertThat(papers.isCertified("SN")).isFalse();
        assertThat(papers.certify("SN")).isEqualTo("not certified");
    }

    @Test
    void aCheckThatCannotBeReadMayHaveMissed() throws IOException {
        simulate("tlc5922", "--golden", "G");
        Files.writeString(Files.createDirectories(out.resolve("units/G/002")).resolve("record.json"), "{");
        assertThat(simulate("tlc5922", "--serial", "A"))
                .matches(ran -> ran.status() == 3 && ran.err().contains("cannot be read"));
    }

    @Test
    void aBuildToolChecksTheRigToo() {
        Map<String, String> parameters = Map.of(
                "bench.rig",
                Rigs.copy("tlc5922", folder).toString(),
                "bench.out",
                out.toString(),
                "bench.sim",
                "true",
                "bench.site",
                "4",
                "bench.golden",
                "G");
        assertThat(Stream.of("1", "0.966")
                        .map(factor -> EngineTestKit.engine("junit-jupiter")
                                .configurationParameters(parameters)
                                .configurationParameter("bench.inject", "wrong-riref:factor=" + factor)
                                .selectors(selectClass("org.hilbench.suite.tlc5922.Tlc5922Suite"))
                                .execute()
                                .allEvents()
                                .failed()
                                .count()))
                .containsExactly(0L, 1L);
        assertThat(Ran.records(out))
                .allMatch(record -> record.setup().site() == 4)
                .map(UnitRecord::verdict)
                .containsExactly(Verdict.PASS, Verdict.ERROR);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "tlc5922 bad-contact:channel=3,ohms=1e9 true",
                "tlc5941 open:channel=3 true",
                "tlc59208f open:channel=3 true",
                "tlc5922 gain:channel=3,factor=0.5 false"
            })
    void onlyAnOutputThatNeverConductsIsReseated(String rig, String defect, boolean reseat) {
        Ran ran = simulate(rig, "--inject", defect);
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.out().contains("  OUT3 never conducted. Reseat the part and test again before you scrap it."))
                .as(ran.out())
                .isEqualTo(reseat);
    }
}
