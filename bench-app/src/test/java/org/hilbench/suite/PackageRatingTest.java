package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.hilbench.junit.Bench;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dissipation by package and mounting. */
class PackageRatingTest {
    private static final String RESISTOR = "\"rIrefOhms\"";

    @TempDir
    Path folder;

    private Path rig(String name, String keys, int celsius) {
        return Rigs.copy(
                name,
                folder,
                RESISTOR,
                keys.replace('\'', '"') + RESISTOR,
                "\"ambientCelsius\": 25",
                "\"ambientCelsius\": " + celsius);
    }

    /** The TLC5941's table at 25 and 70 °C. The last three rows are scaled by 2026 / 3958, or from 3.9 W, by hand. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "tlc5941|``|2.026|1.296",
                "tlc5941|'mounting': 'soldered',|3.958|2.533",
                "tlc5941|'packageType': 'QFN', 'mounting': 'soldered',|3.482|2.228",
                "tlc5941|'packageType': 'pdip',|2.456|1.572",
                "tlc5941|'packageType': 'qfn',|1.782|1.141",
                "tlc5922|``|1.996|1.273",
                "tlc5922|'mounting': 'soldered',|3.9|2.487"
            })
    void theRatingIsThatOfThePackageAsItIsMounted(String part, String keys, double at25, double at70) {
        RigSetup setup = RigSetup.load(rig(part, keys, 25));

        assertThat(setup.spec().ratings().wattsAt(25)).isCloseTo(at25, within(0.001));
        assertThat(setup.spec().ratings().wattsAt(70)).isCloseTo(at70, within(0.001));
        assertThat(setup.spec().facts()).noneMatch(fact -> fact.contains("Warning"));
    }

    /** At 3 V an output of a TLC5941 takes up to 0.206 W of the 1.83 W that a socket leaves, or of 3.76 W. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "tlc5941-lab|``|25|2 groups of up to 8",
                "tlc5941-lab|'mounting': 'soldered',|25|",
                "tlc5922-lab|``|70|6 groups of up to 3"
            })
    void theOutputSweepStaysWithinIt(String name, String keys, int celsius, String groups) {
        UnitRecord record = Units.test(Bench.load(rig(name, keys, celsius), "vo-sweep,vcc-sweep", null), 1);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.steps().get(0).notes())
                .hasSize(groups == null ? 0 : 1)
                .allSatisfy(note -> assertThat(note).contains(groups));
    }

    /** 16 × 90 mA × 0.985 V + 3.3 V × 65 mA is 1.63 W. */
    @Test
    void aHotRigThatNamesNoMountingStaysValidAndIsWarnedOf() {
        Path rig = rig("tlc5922", "", 70);
        String warning = "can dissipate 1.63 W, past the 1.27 W that it can take in a socket at 70 °C";

        Ran check = Ran.bench("check", "--sim", "--rig", rig);
        assertThat(check.status()).isZero();
        assertThat(check.out()).contains(warning);
        assertThat(Units.test(Bench.load(rig, "full-scale", null), 1).steps())
                .flatMap(StepRecord::notes)
                .anyMatch(note -> note.contains(warning));
        assertThatThrownBy(() -> RigSetup.load(rig("tlc5922", "'mounting': 'socket',", 70)))
                .hasMessageContaining("1.63 W, past the 1.27 W");
    }
}
