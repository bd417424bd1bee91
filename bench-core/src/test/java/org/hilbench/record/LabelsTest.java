package org.hilbench.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.hilbench.measure.Outcome;
import org.junit.jupiter.api.Test;

class LabelsTest {
    private static Measurement amps(double value, double low, double high, Outcome outcome) {
        return new Measurement(
                "iout", null, 3, Map.of(), value, "A", (low + high) / 2, low, high, "derived", 5e-6, outcome, null);
    }

    @Test
    void aMeasurementIsToldInTheScaleOfItsLimits() {
        assertThat(amps(-286.7e-9, 0.0002, 0.0012, Outcome.FAIL).describe())
                .isEqualTo("iout OUT3: -0.0002867 mA, expected 0.7 mA (0.2 to 1.2, derived)");
        assertThat(amps(0.000201, 0.0002, 0.0012, Outcome.MARGINAL).describe())
                .isEqualTo(
                        "iout OUT3: 0.201 mA, expected 0.7 mA (0.2 to 1.2, derived); MARGINAL, uncertainty ±0.005 mA");
    }

    @Test
    void aLimitOfZeroTakesTheScaleOfTheValue() {
        assertThat(amps(0.002, 0, 0, Outcome.FAIL).describe()).isEqualTo("iout OUT3: 2 mA, expected 0 mA (derived)");
    }

    @Test
    void aBankOfOneChipIsSingular() {
        assertThat(StepRecord.label("latch", "spi", "20")).isEqualTo("latch [spi, chip 20]");
        assertThat(StepRecord.label("latch", "spi", "14-20")).isEqualTo("latch [spi, chips 14-20]");
    }
}
