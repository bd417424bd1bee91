package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbench.junit.Bench;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains of both serial chips. */
class ChainTest {
    private static final List<String> PARTS = List.of("tlc5922", "tlc5941");

    @TempDir
    Path folder;

    /** At 3 A, either part's rail feeds two chips. */
    private Path chain(String part, int chips, int limitAmps) {
        return Rigs.copy(
                part,
                folder,
                "\"transports\": [\"spi\", \"gpio\"]",
                "\"chips\": " + chips + ", \"transports\": [\"spi\"]",
                "\"loadLimitAmps\": 2",
                "\"loadLimitAmps\": " + limitAmps,
                "\"shuntOhms\"",
                "\"switches\": [\"0x70\", \"0x71\", \"0x72\"], \"shuntOhms\"");
    }

    @Test
    void theShippedChainPassesInThreeBanks() {
        UnitRecord record = Units.test(Rigs.shipped("tlc5941-chain"), 1);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(Ran.measurements(record, "shift-chain", "chips")).hasSize(4).allMatch(each -> each.value() == 21);
        assertThat(Ran.measurements(record, "full-scale", "iout"))
                .hasSize(2 * 336)
                .map(each -> each.chip() * 16 + each.channel())
                .containsAll(IntStream.range(0, 336).boxed().toList());
        assertThat(record.steps()).map(StepRecord::label).contains("latch [gpio, chips 14-20]");
        // Modelled time: one chip takes 1.1 s.
        assertThat(record.rigSeconds()).isLessThan(21 * 1.25);
    }

    /** 1 MHz over 21 × 112 bits, and over 21 × 192. */
    @ParameterizedTest
    @CsvSource({"tlc5922, 425.2 Hz, 4 banks", "tlc5941, 248 Hz, 3 banks"})
    void checkGivesTheUpdateRateAndTheBanks(String part, String rate, String banks) {
        Ran ran = Ran.bench("check", "--sim", "--rig", chain(part, 21, 9));
        assertThat(ran.status()).isZero();
        assertThat(ran.out()).contains("highest update rate is " + rate, banks);
    }

    @Test
    void aRailThatFeedsAllTheChipsTestsThemAsOneBank() {
        UnitRecord record = Units.test(chain("tlc5922", 21, 35), 1);
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.steps()).hasSize(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "open:chip=4,channel=5|chip 4 OUT5",
                "dc-bit:chip=3,channel=15,bit=0,stuck=0|chip 3 OUT15",
                "blank-ignored:chip=2,channel=1|chip 2 OUT1",
                "short:channel=3,other=67|chip 0 OUT3",
                "latch-transparent:chip=1|chip 1 OUT",
                "dead:chip=2|chip 2 OUT0",
                "sout-stuck:chip=1,stuck=0|chip 2 OUT0",
                "sout-stuck:chip=1,stuck=1|chip 2 OUT0",
                "sout-stuck:chip=4,stuck=1|chip 4",
                "chain:chips=4|: 4, expected 5",
                "chain:chips=9|: 9, expected 5"
            })
    void aFailureNamesItsPlace(String defect, String place) {
        for (String part : PARTS) {
            UnitRecord record = Units.test(chain(part, 5, 3), 1, defect);
            assertThat(record.verdict()).as(part).isEqualTo(Verdict.FAIL);
            assertThat(record.cause()).as(part).contains(place);
        }
    }

    @ParameterizedTest
    @CsvSource({"tlc5922, on-off", "tlc5941, grayscale"})
    void aSwapOfTheSameOutputOfTwoChipsShows(String part, String step) {
        UnitRecord record = Units.test(Bench.load(chain(part, 3, 5), step, null), 1, "swap:channel=19,other=35");
        assertThat(record.steps().get(0).rejects())
                .map(each -> each.chip() + "/" + each.channel())
                .containsOnly("1/3", "2/3");
    }

    @Test
    void aBrokenChainIsNotLitBankByBank() {
        assertThat(Units.test(chain("tlc5922", 5, 3), 1, "sout-stuck:chip=0,stuck=1")
                        .steps())
                .singleElement()
                .satisfies(step -> assertThat(step.notes()).anyMatch(note -> note.contains("the SOUT of chip 0")));
    }
}
