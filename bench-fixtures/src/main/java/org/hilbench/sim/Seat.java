package org.hilbench.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.meter.SimulatedMeters;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.I2cTarget;
import org.hilbench.sim.wire.MeterInputs;
import org.hilbench.sim.wire.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * One simulated component, with its wiring and the fixture's switches as they bear on it.
 *
 * @param name empty on a rig for one part
 * @param meters those on its outputs, if it has any
 */
record Seat(
        String name,
        PartModel model,
        Surroundings around,
        Harness harness,
        Fixture fixture,
        @Nullable I2cTarget meters) {
    RigFile file() {
        return around.rig();
    }

    /** Returns a seed of its own for each component. A rig for one part keeps the one that it was given. */
    static long seedOf(String name, long seed) {
        return name.isEmpty() ? seed : Seeds.stream(seed, "component " + name).nextLong();
    }

    /** Builds the component, unpowered unless its supply has no switch. */
    static Seat build(String name, PartModel model, Surroundings around, long rigSeed, long noiseSeed) {
        around.trace().nameAfter(name);
        Harness harness = model.build(around);
        Fixture fixture = new Fixture(around, harness);
        return new Seat(
                name,
                model,
                around,
                harness,
                fixture,
                around.rig()
                        .findMeters()
                        .map(meters -> meterChips(meters, model, around, rigSeed, noiseSeed))
                        .orElse(null));
    }

    /** Builds the meters, which go by their places among the addresses, where the circuit and the defects go by outputs. */
    private static I2cTarget meterChips(
            RigFile.Meters meters, PartModel model, Surroundings around, long rigSeed, long noiseSeed) {
        List<Integer> metered = around.rig().metered(model.outputs());
        MeterInputs inputs = new MeterInputs() {
            @Override
            public double shuntVolts(int meter, long fromNanos, long toNanos) {
                return around.outputs().shuntVolts(metered.get(meter), fromNanos, toNanos);
            }

            @Override
            public double busVolts(int meter, long fromNanos, long toNanos) {
                return around.outputs().busVolts(metered.get(meter), fromNanos, toNanos);
            }
        };
        List<Defect> byMeter = around.defects().stream()
                .map(defect -> {
                    Map<String, Double> values = new HashMap<>(defect.values());
                    values.computeIfPresent("channel", (key, channel) -> (double) metered.indexOf(channel.intValue()));
                    return new Defect(defect.kind(), values);
                })
                .toList();
        return SimulatedMeters.bus(meters, metered.size(), inputs, around.clock()::nanos, rigSeed, noiseSeed, byMeter);
    }
}
