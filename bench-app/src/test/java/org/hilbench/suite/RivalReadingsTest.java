package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.port.Board;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.hilbench.tlc5941.Status;
import org.hilbench.tlc5941.Tlc5941;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Good TLC5922s and TLC5941s pass whichever way their datasheets are read. The first 16 seeds have every reading. */
class RivalReadingsTest {
    @TempDir
    Path folder;

    private List<UnitRecord> units(String part, String plan) {
        Job job = Bench.load(Rigs.copy(part, folder, "[\"spi\", \"gpio\"]", "[\"spi\"]"), plan, null);
        return LongStream.rangeClosed(1, 16)
                .mapToObj(seed -> Units.test(job, seed))
                .toList();
    }

    private static List<Double> seen(List<UnitRecord> units, String name) {
        return units.stream()
                .flatMap(unit -> unit.steps().stream())
                .flatMap(step -> step.observations().stream())
                .filter(each -> each.name().equals(name))
                .map(each -> each.value())
                .toList();
    }

    @Test
    void aTlc5922PassesUnderEachReading() {
        assertThat(units("tlc5922", "shift-chain,full-scale,latch"))
                .map(UnitRecord::verdict)
                .containsOnly(Verdict.PASS);
    }

    @Test
    void aTlc5941PassesUnderEachReadingAndItsRecordSaysWhich() {
        List<UnitRecord> units = units("tlc5941", "shift-chain,blanking,latch,status");

        assertThat(units).map(UnitRecord::verdict).containsOnly(Verdict.PASS);
        assertThat(seen(units, "status-delay")).containsOnly(0.0, 1.0);
        assertThat(seen(units, "off-at-clock")).containsOnly(4095.0, 4096.0);
    }

    /** Such codes read the same one clock later, and a status that is misplaced by one would lose LOD15 or set TEF. */
    @ParameterizedTest
    @ValueSource(ints = {0, 63})
    void theStatusIsPlacedRightEvenWhereAllDcBitsAreEqual(int dc) {
        RigSetup setup = RigSetup.load(Rigs.copy("tlc5941", folder));
        for (long seed = 1; seed <= 8; seed++) {
            Board board = new RigSimulator().open(setup.file(), new Simulation(seed, 1, List.of()), false, null);
            try (Rig rig = Rig.open(setup, board)) {
                rig.powerUp();
                Tlc5941 chip = (Tlc5941)
                        rig.lease(Transport.SPI, setup.wholeChain()).start().get(0);
                chip.setDotCorrection(21);
                boolean late = chip.readStatus().oneClockLate();
                chip.setDotCorrection(dc);

                for (Status status : List.of(chip.readStatus(), chip.readStatus(), chip.readStatus())) {
                    assertThat(status.oneClockLate()).isEqualTo(late);
                    assertThat(IntStream.range(0, 16).map(status::dotCorrection))
                            .containsOnly(dc);
                }
            }
        }
    }

    /** Unit 1 takes 300 ns from SCLK to SOUT, and unit 2 takes 30 ns. */
    @Test
    void anSclkThatOutrunsSoutIsTheRigsFault() {
        Path rig = Rigs.copy("tlc5922", folder, "\"hertz\": 1000000", "\"hertz\": 5000000");
        Job job = Bench.load(rig, "shift-chain", null);

        assertThat(Ran.bench("check", "--sim", "--rig", rig).out()).contains("Set spi.hertz to 3000000 or less.");
        UnitRecord slow = Units.test(job, 1);
        assertThat(slow.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(slow.cause()).contains("spi.hertz");
        assertThat(Units.test(job, 2).verdict()).isEqualTo(Verdict.PASS);
        assertThat(Units.test(job, 1, "sout-stuck:stuck=1").verdict()).isEqualTo(Verdict.FAIL);
    }
}
