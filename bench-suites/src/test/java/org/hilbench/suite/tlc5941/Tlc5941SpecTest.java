package org.hilbench.suite.tlc5941;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits against the electrical table of SLVS589D. */
class Tlc5941SpecTest {
    @TempDir
    Path folder;

    private Path rig(int ohms, int celsius) {
        return Rigs.copy(
                "tlc5941",
                folder,
                "640",
                Integer.toString(ohms),
                "\"ambientCelsius\": 25",
                "\"ambientCelsius\": " + celsius);
    }

    @ParameterizedTest
    @CsvSource({
        "640, 85, 0.04, 0.04, 0.06, 0.060, 0.060",
        "640, -20, 0.04, 0.04, 0.06, 0.060, 0.060",
        "640, -21, 0.08, 0.04, 0.06, 0.060, 0.060",
        "512, 25, 0.06, 0.06, 0.08, 0.075, 0.075",
        "1300, 25, 0.04, 0.04, 0.06, 0.012, 0.025"
    })
    void eachLimitComesFromTheRowThatCoversTheRig(
            int ohms, int celsius, double mismatch, double line, double load, double ampsOff, double ampsOn) {
        Tlc5941Spec spec = (Tlc5941Spec) RigSetup.load(rig(ohms, celsius)).spec();

        assertThat(spec.mismatch().high()).isEqualTo(mismatch);
        assertThat(spec.supplyRejection().high()).isEqualTo(line);
        assertThat(spec.loadRegulation().high()).isEqualTo(load);
        assertThat(spec.supplyCurrent(false).high()).isCloseTo(ampsOff, within(1e-9));
        assertThat(spec.supplyCurrent(true).high()).isCloseTo(ampsOn, within(1e-9));
    }

    @Test
    void aWarmRoomDoesNotExcuseAMismatch() {
        assertThat(Units.test(rig(640, 36), 1, "gain:channel=3,factor=1.07").cause())
                .contains("mismatch OUT3");
    }
}
