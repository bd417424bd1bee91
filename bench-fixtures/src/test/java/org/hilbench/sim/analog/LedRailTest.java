package org.hilbench.sim.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hilbench.input.JsonFile;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The board's circuit against Ohm's law. The supply is within 2% of 5 V, and the wiring has 20 mΩ. */
class LedRailTest {
    private static final Sink TWENTY_MILLIAMPS = new Sink(0.020, 0, 7);
    private static final Sink SWITCH = Sink.resistor(0.5);

    private final VirtualClock clock = new VirtualClock(false);
    private LedRail rail;
    private Outputs outputs;

    /** Outputs 0 and 1 have an LED of 2 V, and outputs 2 and 3 have one behind 299 Ω. */
    private void build(Path folder, Defect... defects) throws IOException {
        Path file = Files.writeString(folder.resolve("rig.json"), """
                {"format": 1, "name": "r", "part": "P", "supplies": {"chipVolts": 3.3, "loadVolts": 5, "loadLimitAmps": 0.5}}
                """);
        RigFile rig = JsonFile.read(file, RigFile.class, RigFile.FORMAT).value();
        rail = new LedRail(rig, clock, 1, List.of(defects));
        outputs = new Outputs(rig, 4, clock, 1, List.of());
        rail.solder(
                outputs,
                4,
                IntStream.range(0, 4)
                        .mapToObj(output -> new ComponentFile.Led(
                                "D", output, List.of(2.0, 2.0), output < 2 ? 0 : 299, 0, null, 1, null))
                        .toList(),
                new SplittableRandom(1),
                List.of(defects));
        rail.switched(true, false);
    }

    private static Defect at(String kind, int output) {
        return new Defect(kind, Map.of("output", (double) output, "other", output + 1.0));
    }

    private double milliamps(int output, Sink sink) {
        outputs.set(output, sink, Gate.ON);
        double amps = rail.amps();
        outputs.set(output, sink, Gate.OFF);
        return 1e3 * amps;
    }

    @Test
    void aSinkSetsItsCurrentAndAResistorTakesWhatTheLedLeaves(@TempDir Path folder) throws IOException {
        build(folder);
        assertThat(milliamps(0, TWENTY_MILLIAMPS)).isCloseTo(20, within(0.01));
        assertThat(milliamps(2, SWITCH)).isCloseTo(10, within(0.35));
    }

    @Test
    void aShortOrABridgeShowsOnlyBehindAResistor(@TempDir Path folder) throws IOException {
        build(folder, at("led-shorted", 0), at("led-shorted", 2));
        assertThat(milliamps(0, TWENTY_MILLIAMPS)).isCloseTo(20, within(0.01));
        assertThat(milliamps(2, SWITCH)).isCloseTo(16.7, within(0.4));
        build(folder, at("led-bridge", 0), at("led-bridge", 2));
        assertThat(milliamps(0, TWENTY_MILLIAMPS)).isCloseTo(20, within(0.01));
        assertThat(milliamps(2, SWITCH)).isCloseTo(20, within(0.7));
    }

    @Test
    void aMeterSeesTheMeanOfItsWindow(@TempDir Path folder) throws IOException {
        build(folder);
        clock.spend(3_000_000);
        outputs.set(0, TWENTY_MILLIAMPS, new Gate(1000, 0, 500, 1));
        clock.spend(1_000_000);
        assertThat(rail.amps(0, 4_000_000)).isCloseTo(0.0025, within(1e-5));
    }

    @Test
    void aShortTakesTheSupplysLimitAndPullsTheRailDown(@TempDir Path folder) throws IOException {
        build(folder, new Defect("rail-short", Map.of("ohms", 1.0)));
        assertThat(rail.amps()).isCloseTo(0.5, within(1e-4));
        assertThat(rail.volts()).isCloseTo(0.5, within(1e-4));
    }
}
