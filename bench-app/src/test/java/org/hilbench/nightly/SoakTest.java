package org.hilbench.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hilbench.check.Soak;
import org.hilbench.record.Measurement;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoakTest {
    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private static long seed(UnitRecord record) {
        return (long) Night.soakSeed(record).orElseThrow();
    }

    private Ran lossy(IntPredicate lost, Object... more) throws IOException {
        Path rig = Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "lossy-" + ProcessHandle.current().pid());
        Stream<Object> always = Stream.of(
                "run",
                "--rig",
                rig,
                "--serial",
                "A",
                "--out",
                out(),
                "--baseline",
                out(),
                "--plan",
                "soak-frames",
                "--soak-rounds",
                20,
                "--publish",
                folder.resolve("tonight"));
        return LossyBoard.bench(
                folder, lost, Stream.concat(always, Stream.of(more)).toArray());
    }

    @Test
    void oneLostPulseFailsTheNightAndIsCountedNotRetried() throws IOException {
        assertThat(lossy(pulse -> false).status()).isZero();
        // The driver's start takes two pulses and each round four, so this is round 5's first DC latch.
        assertThat(lossy(pulse -> pulse == 2 + 4 * 4 + 2, "--soak-seed", 1).status())
                .isEqualTo(1);
        UnitRecord night = Ran.records(out()).get(1);
        assertThat(night.cause()).contains("soak-frames [spi]", "ROUND=5");
        assertThat(Ran.measurements(night, "soak-frames", Soak.MISSED))
                .map(Measurement::value)
                .containsExactly(1.0, 0.0);
        assertThat(folder.resolve("tonight/summary.md"))
                .content()
                .contains("| soak-frames [spi] | flaky | 1 of 2 | 1 of 20 | 1 of 40 | 2 |", "--soak-seed 1")
                .doesNotContain("| soak-frames [gpio]");

        assertThat(lossy(pulse -> false).status()).isZero();
        assertThat(folder.resolve("tonight/summary.md"))
                .content()
                .contains("## PASS", "| soak-frames [spi] | flaky | 1 of 3 | 0 of 20 | 1 of 60 | 2 |");
        assertThat(folder.resolve("tonight/trend.html"))
                .content()
                .containsSubsequence("soak-frames [spi]", "flaky", "1 of 3", "1 of 60");
    }

    @Test
    void theSeedDiffersFromNightToNightAndGivesANightsMissesAgain() {
        Path rig = Rigs.copy("tlc5922", folder);
        String defect = "dc-bit:channel=2,bit=6,stuck=0";
        Ran.simulate(rig, out(), "--plan", "soak-frames", "--soak-rounds", 30, "--inject", defect);
        Ran.simulate(rig, out(), "--plan", "soak-frames", "--soak-rounds", 30, "--inject", defect);
        long first = seed(Ran.records(out()).get(0));
        Ran.simulate(
                rig,
                out(),
                "--plan",
                "off-state,soak-frames",
                "--soak-rounds",
                30,
                "--inject",
                defect,
                "--soak-seed",
                first);
        List<UnitRecord> nights = Ran.records(out());
        List<List<String>> misses = nights.stream()
                .map(night -> Ran.measurements(night, "soak-frames", "iout").stream()
                        .map(Measurement::label)
                        .toList())
                .toList();
        assertThat(seed(nights.get(1))).isNotEqualTo(first);
        assertThat(misses.get(0)).isNotEmpty().isEqualTo(misses.get(2)).isNotEqualTo(misses.get(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tlc5922; soak-power; blank-ignored",
                "tlc5941; soak-power; stuck-on:channel=1",
                "tlc59208f; soak-frames; register-bit:register=5,bit=2,stuck=1",
                "tlc59208f; soak-swrst; swrst-partial:register=4",
                "tlc59208f; soak-reset-pin; reset-pin-ignored",
                "tlc59208f; soak-power; open:channel=2",
                "tlc5941; soak-frames; gs-bit:channel=5,bit=9,stuck=1"
            })
    void aGoodPartPassesAndABadOneFails(String chip, String step, String defect) {
        Path rig = Rigs.copy(chip, folder);
        Ran good = Ran.simulate(rig, out(), "--plan", step, "--soak-rounds", 10);
        assertThat(good.status()).as(good.out()).isZero();
        Ran bad = Ran.simulate(rig, out(), "--plan", step, "--soak-rounds", 10, "--inject", defect);
        assertThat(bad.status()).as(bad.out()).isEqualTo(1);
    }

    @Test
    void anOverCurrentIsNotPoweredAgain() {
        Ran.simulate(Rigs.copy("tlc5922", folder), out(), "--plan", "soak-power", "--inject", "reference:factor=1.6");
        UnitRecord record = Ran.record(out());
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(Ran.measurements(record, "soak-power", "over-current")).isNotEmpty();
        assertThat(Night.Tally.of(record.steps().get(0)).rounds()).isLessThan(5);
    }
}
