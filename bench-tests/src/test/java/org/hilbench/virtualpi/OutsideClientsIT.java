package org.hilbench.virtualpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Debian's own tools, which share no code with the bench, find in the stand-in kernel what they would on a Pi. */
@ExtendWith(VirtualPi.Shared.class)
class OutsideClientsIT {
    private final VirtualPi pi;
    private WiredRig rig;

    OutsideClientsIT(VirtualPi pi) {
        this.pi = pi;
    }

    @BeforeEach
    void boot() {
        rig = WiredRig.boot(pi, "tlc5922", "adc-absent:channel=3");
    }

    @Test
    void i2cdetectFindsEveryMeterButTheAbsentOne() throws IOException {
        assertThat(succeed("usr/sbin/i2cdetect", "-y", "1"))
                .contains("30: -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --")
                .contains("40: 40 41 42 -- 44 45 46 47 48 49 4a 4b 4c 4d 4e 4f")
                .contains("50: -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --");
    }

    @Test
    void i2cgetReadsTheManufacturer() throws IOException {
        // "TI" is 0x5449, and an SMBus word takes its low byte first.
        assertThat(succeed("usr/sbin/i2cget", "-y", "1", "0x40", "0x3e", "w")).isEqualTo("0x4954\n");
        assertThat(pi.start("usr/sbin/i2cget", "-y", "1", "0x43", "0x3e", "w")
                        .finish()
                        .err())
                .contains("Read failed");
    }

    @Test
    void gpiosetSwitchesTheChipSupplyAndGpiogetSeesIt() throws IOException {
        assertThat(succeed("usr/bin/gpiodetect")).isEqualTo("gpiochip0 [pinctrl-bcm2711] (58 lines)\n");
        assertThat(succeed("usr/bin/gpioget", "gpiochip0", "16")).isEqualTo("0\n");
        succeed("usr/bin/gpioset", "gpiochip0", "17=1");
        assertThat(succeed("usr/bin/gpioget", "gpiochip0", "16")).isEqualTo("1\n");
    }

    /** Shows that the judge of every other test can fail. */
    @Test
    void aLoadRailThatComesOnUnblankedIsNoticed() throws IOException {
        succeed("usr/bin/gpioset", "gpiochip0", "4=0", "17=1", "22=1");
        pi.start("usr/bin/gpioset", "gpiochip0", "27=1").finish();
        assertThatThrownBy(rig::assertSafeThroughout).hasMessageContaining("load rail came on before");
    }

    private String succeed(String program, String... args) throws IOException {
        Program.Result result = pi.start(program, args).finish();
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }
}
