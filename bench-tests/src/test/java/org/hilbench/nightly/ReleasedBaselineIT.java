package org.hilbench.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A baseline that a released program stored, read by this one. */
@OnlyInCi
class ReleasedBaselineIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void stillCatchesADriftUnderARespeltRigFile(Release release) throws Exception {
        Path out = folder.resolve("out");
        List<String> night = List.of("--plan", "full-scale", "--baseline", out.toString());
        for (int i = 0; i < Reference.LEAST; i++) {
            Ran released = release.bench(
                    folder,
                    Map.of(),
                    "run",
                    "--sim",
                    "--rig",
                    release.folder() + "/rigs/tlc5922.json",
                    "--out",
                    out,
                    "--plan",
                    "full-scale",
                    "--baseline",
                    out);
            assertThat(released.out()).contains("PASS  TLC5922");
        }
        Path rig = Rigs.copy("tlc5922", folder, "600", "600.0");
        Ran same = Ran.simulate(rig, out, night.toArray());
        assertThat(same.out()).contains("with 5 passing runs").doesNotContain("NOT COMPARED");
        assertThat(same.status()).isZero();

        Ran drifted = Ran.simulate(
                rig, out, "--plan", "full-scale", "--baseline", out, "--inject", "gain:channel=7,factor=1.015");
        assertThat(drifted.out()).contains("FAIL    drift", "OUT7");
        assertThat(drifted.status()).isEqualTo(1);
    }
}
