package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code bench run} prints when it is given no rig. */
class FirstRunTest {
    @TempDir
    Path out;

    @BeforeEach
    void useTheShippedRigs() {
        System.setProperty("bench.home", "..");
    }

    @AfterEach
    void forgetThem() {
        System.clearProperty("bench.home");
    }

    @Test
    void unitsThatPassGetASummaryThatAdmitsWhatWasNotVerified() {
        Ran ran = Ran.bench("run", "--out", out);
        assertThat(ran.status()).isZero();
        assertThat(ran.out())
                .contains("PASS  TLC5941 SIM-TLC5941-1", "Not verified", "report.html", "3 PASS (SIMULATED)")
                .doesNotContain("full-scale");
        assertThat(ran.out().lines()).hasSizeLessThan(20);
    }

    @Test
    void aUnitThatFailsKeepsItsSteps() {
        Ran ran = Ran.bench("run", "--out", out, "--inject", "open:channel=3");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.out()).contains("PASS    shift-chain [spi]", "FAIL    full-scale [spi]", "iout OUT3");
    }
}
