package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hilbench.check.Checks;
import org.hilbench.junit.AddedSuite;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the bench's own fixture can do, a user's instrument can do. */
class UsersFixtureTest {
    @TempDir
    Path folder;

    /** A user's step that takes what the instrument provides. */
    @BenchSuite(part = "TLC59208F")
    public static class Own implements AddedSuite {
        @Step(id = "label", name = "Gets the instrument's parameter")
        void label(UsersSource.Label label, Checks checks) {
            checks.equal("component", label.component(), "U3");
        }
    }

    private Ran run(String settings, String plan) throws IOException {
        Path rig = Rigs.copy(
                "led-board",
                folder,
                ", \"testLoad\": 24",
                "",
                "\"testLoadOhms\": 100",
                "\"$comment\": \"No test load draws current.\"",
                "\"railMeter\"",
                "\"instruments\": { \"mine\": { \"type\": \"source\", " + settings + " } }, \"railMeter\"");
        Extras.offer(folder, AddedSuite.class, Own.class);
        return Ran.simulate(
                rig, folder.resolve("out"), "--record-only", "--plan", plan, "--classpath", UsersSource.offer(folder));
    }

    @ParameterizedTest
    @CsvSource({"true, off at 5 V", "false, off at 0 V"})
    void itPreparesAStepAndGoesOffFirstIfItDrivesTheUnit(boolean drives, String off) throws IOException {
        Ran ran = run("\"drives\": " + drives + ", \"mostVolts\": 6", "label");

        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        assertThat(UsersSource.CALLS).containsExactly("prepare i2c", "end at 0 mA", off);
    }

    @Test
    void itChecksTheRigFile() throws IOException {
        Ran ran = run("\"drives\": true, \"mostVolts\": 4", "label");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("supplies.loadVolts", "too high for the source.");
    }

    @Test
    void theChipsOwnStepsLightNoMoreThanOneLed() throws IOException {
        Ran ran = run(
                "\"drives\": false, \"mostVolts\": 6",
                "shift-chain,status,registers,auto-increment,addressing,swrst,reset-pin,watchdog");

        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        // One LED of U3 draws at most 2.3 V / 180 Ω = 12.8 mA, and two draw at least 2 × 1.5 V / 180 Ω = 16.7 mA.
        assertThat(UsersSource.PEAK_AMPS.get()).isLessThan(0.013);
    }
}
