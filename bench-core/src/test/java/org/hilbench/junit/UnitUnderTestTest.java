package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.check.Checks;
import org.hilbench.check.UnitUnderTest;
import org.hilbench.measure.LimitSource;
import org.hilbench.record.Measurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A step can compare what a unit holds with what the bench knows of it. */
class UnitUnderTestTest {
    private static final List<UnitUnderTest> SEEN = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class Identity {
        @Step(id = "identity", name = "The unit knows itself")
        void identity(UnitUnderTest unit, Checks checks) {
            SEEN.add(unit);
            checks.equal("maker", 0x54, 0x54);
            checks.equal("revision", 3, 3, LimitSource.ASSUMED);
            checks.equal("serial", "SN-7", unit.serial());
            checks.equal("model", "LAMP", "LAMP", LimitSource.DATASHEET);
        }
    }

    @Test
    void aStepGetsTheSerialLotSiteAndAttempt() throws IOException {
        SEEN.clear();

        LampRig.run(folder, Map.of("bench.serial", "SN-7"), selectClass(Identity.class));
        LampRig.run(
                folder,
                Map.of("bench.serial", "SN-7", "bench.lot", "L1", "bench.site", "2"),
                selectClass(Identity.class));

        assertThat(SEEN)
                .containsExactly(new UnitUnderTest("SN-7", null, null, 1), new UnitUnderTest("SN-7", "L1", 2, 2));
    }

    @Test
    void equalRecordsWhereItsExpectedValueComesFrom() throws IOException {
        LampRig.run(folder, Map.of("bench.serial", "SN-7"), selectClass(Identity.class));

        assertThat(LampRig.record(folder).steps().get(0).measurements())
                .extracting(Measurement::limitSource)
                .containsExactly("datasheet", "assumed", "assumed", "datasheet");
    }
}
