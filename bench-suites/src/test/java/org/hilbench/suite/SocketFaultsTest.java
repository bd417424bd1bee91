package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults of the rig that lie past its self-test, and so look like defects of a good part. */
class SocketFaultsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "tlc5922 bad-contact:channel=3,ohms=20",
                "tlc5941 bad-contact:channel=3,ohms=1e9",
                "tlc5922 wrong-riref:factor=1.25",
                "tlc5922 broken-wire:signal=XLAT",
                "tlc5922 broken-wire:signal=blank",
                "tlc5941 broken-wire:signal=MODE",
                "tlc5941 broken-wire:signal=GSCLK",
                "tlc59208f broken-wire:signal=RESET"
            })
    void aGoodPartIsBlamed(String rig, String fault) {
        assertThat(Units.test(Rigs.shipped(rig), 1, fault).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void aContactAddsToTheOnResistance() {
        UnitRecord unit = Units.test(
                Rigs.shipped("tlc59208f"), 1, "on-resistance:channel=0,ohms=2", "bad-contact:channel=0,ohms=10");
        assertThat(first(unit, "r-on")).isCloseTo(12, withinPercentage(2));
    }

    @Test
    void theCurrentGoesInverselyWithTheResistor() {
        double sound = first(Units.test(Rigs.shipped("tlc5941"), 1), "mean");
        assertThat(first(Units.test(Rigs.shipped("tlc5941"), 1, "wrong-riref:factor=1.25"), "mean"))
                .isCloseTo(0.8 * sound, withinPercentage(0.5));
    }

    @Test
    void aWrongResistorCanPassABadPart() {
        assertThat(Units.test(Rigs.shipped("tlc5941"), 1, "reference:factor=1.1")
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(Units.test(Rigs.shipped("tlc5941"), 1, "reference:factor=1.1", "wrong-riref:factor=1.1")
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    private static double first(UnitRecord unit, String name) {
        return Objects.requireNonNull(unit.steps().stream()
                .flatMap(step -> step.measurements().stream())
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value());
    }
}
