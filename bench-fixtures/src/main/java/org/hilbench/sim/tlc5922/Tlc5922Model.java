package org.hilbench.sim.tlc5922;

import java.util.List;
import java.util.Optional;
import org.hilbench.input.Default;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.part.CurrentSources;
import org.hilbench.sim.part.DefectKey;
import org.hilbench.sim.part.DefectKind;
import org.hilbench.sim.part.Electrics;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.SerialHarness;
import org.hilbench.sim.part.SinkDefects;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.part.Truth;

/** The TLC5922 as the simulator builds it. The seed also picks its {@link Design}. */
public final class Tlc5922Model implements PartModel {
    private static final List<String> CONTROLS = List.of("XLAT", "MODE", "BLANK");

    /** What the rig sets on the part. */
    public record Wiring(
            double rIrefOhms, @Default("\"socket\"") Electrics.Mounting mounting) {}

    @Override
    public String part() {
        return "TLC5922";
    }

    @Override
    public int outputs() {
        return Tlc5922Die.OUTPUTS;
    }

    @Override
    public List<DefectKind> defects() {
        return SinkDefects.kinds(
                Tlc5922Die.DC_BITS,
                new DefectKind("enable-bit", DefectKey.CHANNEL, DefectKey.STUCK),
                DefectKind.brokenWire(CONTROLS));
    }

    @Override
    public List<DefectKind> wiringFaults() {
        return List.of(SerialHarness.CHAIN);
    }

    @Override
    public Truth truth(RigFile rig) {
        double ohms = rig.chip(Wiring.class).rIrefOhms();
        return (random, defects) ->
                Tlc5922Die.sources(ohms, random.apply("spread"), defects).truth();
    }

    /** Assumed but for the ratings and the 1 %/V: 1.5 mA and five times the reference current, and 5 nA at 15 V. */
    @Override
    public Optional<Electrics> electrics(RigFile rig) {
        Wiring wiring = rig.chip(Wiring.class);
        double chipAmps = 0.0015 + 5 * 1.24 / wiring.rIrefOhms();
        Electrics.Maxima maxima =
                new Electrics.Maxima(6, 18, 3.9, 0.0314).times(wiring.mounting().share());
        return Optional.of(new Electrics(maxima, 0.01, chipAmps, 5e-9, 15));
    }

    @Override
    public Harness build(Surroundings around) {
        CurrentSources.provideReference(around);
        return new SerialHarness(
                around,
                CONTROLS,
                30_000_000,
                chip -> new Tlc5922Die(
                        around, chip, around.rig().chip(Wiring.class, chip).rIrefOhms()));
    }
}
