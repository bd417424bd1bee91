package org.hilbench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import org.hilbench.port.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetersOnModelsTest {
    @ParameterizedTest
    @ValueSource(strings = {"INA228", "INA226"})
    void readsEachOutputInTheOrderAsked(String type) {
        ModelRig rig = new ModelRig(type, 16, 1).configured();
        List<Sample> samples = rig.bank.convert(List.of(9, 2, 9), rig.bank.defaultWindow(), true);
        assertThat(samples).hasSize(3);
        assertThat(samples.get(0).amps().value()).isCloseTo(0.0109, within(3e-5));
        assertThat(samples.get(1).amps().value()).isCloseTo(0.0102, within(3e-5));
        assertThat(samples.get(2)).isEqualTo(samples.get(0));
        assertThat(Objects.requireNonNull(samples.get(0).volts()).value()).isCloseTo(1.9, within(0.012));
    }

    @Test
    void sixteenMetersTakeThreeTransfersEachAndNoSleep() {
        ModelRig rig = new ModelRig("INA228", 16, 1).configured();
        long before = rig.now;
        rig.convert();
        assertThat(rig.addressed).hasSize(48);
        // 38, 48 and 57 bits of 2.5 µs, and three calls of 50 µs.
        assertThat(rig.now - before).isEqualTo(16 * 507_500L);
    }
}
