package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows why a board's record, with its list of LEDs and its steps that were held back, can stay at format 1. */
class ReleasedBoardIT {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @EnumSource
    void aReleaseCountsAGoodAndABadBoardRightly(Release release) throws Exception {
        Path out = scratch.resolve("out");
        Path rig = Rigs.copy("led-board", scratch);
        Ran.simulate(rig, out, "--serial", "GOOD");
        Ran.simulate(rig, out, "--serial", "BAD", "--inject", "led-open:component=U1,output=7");

        Ran report = release.bench(scratch, Map.of(), "report", "--out", out, "--all");

        assertThat(report.out()).contains("2 units, first-pass yield 50.0 %");
        assertThat(report.status()).as(report.err()).isZero();
    }
}
