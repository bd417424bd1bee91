package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.RandomDefect;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedLotTest {
    @TempDir
    Path scratch;

    private String page() throws IOException {
        assertThat(Ran.bench("report", "--out", scratch.resolve("out")).status())
                .isZero();
        Path page = scratch.resolve("out/lots/_no-lot.TLC5922.end-of-line.simulated.html");
        assertThat(Files.size(page)).isLessThan(500_000);
        return Files.readString(page).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }

    private static String between(String page, String from, String to) {
        return page.substring(page.indexOf(from), page.indexOf(to));
    }

    /** Both defects are within the limits, so only the page can point at them. */
    @Test
    void thePageNamesTheWorstOutputOfEachParameterAndSetsNoiseApart() throws IOException {
        Ran ran = Ran.simulate(
                Rigs.copy("tlc5922", scratch),
                scratch.resolve("out"),
                "--units",
                12,
                "--inject",
                "gain:channel=6,factor=1.025",
                "--inject",
                "leak:channel=11,amps=8e-6");
        assertThat(ran.status()).as(ran.out()).isZero();
        String page = page();
        assertThat(between(page, "Capability, worst first", "Every case of each"))
                .containsOnlyOnce("full-scale/mismatch")
                .contains("full-scale/mismatch OUT6 at DC=127", "off-state/ioff OUT11")
                .doesNotContain("blanking/change");
        assertThat(between(page, "Only the rig's noise", "Errors and aborts"))
                .contains("blanking/change", "off-state/ioff", "on-off/ioff")
                .doesNotContain("off-state/ioff OUT11", "full-scale");
    }

    @Test
    void theUnitsThatGotARandomDefectFailAndMakeAPareto() throws IOException {
        Path out = scratch.resolve("out");
        Ran.simulate(Rigs.copy("tlc5922", scratch), out, "--units", 12, "--defect-rate", 50);
        List<UnitRecord> records = Ran.records(out);
        assertThat(records)
                .allSatisfy(each -> assertThat(each.verdict())
                        .as("%s", each.simulation())
                        .isEqualTo(each.simulation().defects().isEmpty() ? Verdict.PASS : Verdict.FAIL));
        assertThat(records).map(UnitRecord::verdict).contains(Verdict.PASS, Verdict.FAIL);
        assertThat(page()).contains("Failed units by check");
    }

    /** Of 1000 units at 20%, 200 ± 38 have one, at three standard deviations. */
    @Test
    void theShareIsKeptAndEveryDefectCanBePlanted() {
        Simulator simulator = Services.the(Simulator.class);
        for (String name : List.of("tlc5922", "tlc5941", "tlc59208f")) {
            RigSetup rig = RigSetup.load(Rigs.shipped(name));
            Catalog catalog = simulator.catalog(rig.file());
            List<String> defects = LongStream.rangeClosed(1, 1000)
                    .boxed()
                    .flatMap(seed -> RandomDefect.draw(catalog, seed, 0.2).stream())
                    .toList();
            assertThat(defects).hasSizeBetween(162, 238);
            defects.forEach(defect -> simulator.validate(rig.file(), List.of(defect)));
        }
    }

    @Test
    void aRateNeedsTheSimulatorAndIsAPercentage() {
        Path rig = Rigs.shipped("tlc5922");
        assertThat(Ran.simulate(rig, scratch, "--defect-rate", 101).err()).contains("takes 0 to 100");
        assertThat(Ran.bench("run", "--rig", rig, "--out", scratch, "--defect-rate", 5)
                        .err())
                .contains("Add --sim");
    }
}
