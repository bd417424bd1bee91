package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.hilbench.testing.Ran;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bench check} finds the host's speed by timing transfers, without being told it. */
class CheckBusSpeedTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "slow-host:i2c-hertz=400000,call-us=2000 | 400 kHz | 2 ms | false",
                "slow-host:i2c-hertz=320000,call-us=50 | 320 kHz | 50 µs | false",
                "slow-host:i2c-hertz=250000,call-us=50 | 250 kHz | 50 µs | true",
                "slow-host:i2c-hertz=160000,call-us=400 | 160 kHz | 400 µs | true"
            })
    void theClockIsToldFromTheCostOfACall(String host, String clock, String call, boolean warns) {
        Ran ran = Ran.bench("check", "--sim", "--rig", "../rigs/tlc5922.json", "--inject", host);

        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(ran.out()).contains("SIMULATED I2C bus 1 measures " + clock + ", and a call costs " + call);
        assertThat(ran.err().contains("'core_freq=500' and 'core_freq_min=500'"))
                .isEqualTo(warns);
    }
}
