package org.hilbench.sim.tlc5941;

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

/** The TLC5941 as the simulator builds it. The seed also picks its {@link Design}. */
public final class Tlc5941Model implements PartModel {
    /** What the rig sets on the part. */
    public record Wiring(
            double rIrefOhms,
            @Default("\"htssop\"") Body packageType,
            @Default("\"socket\"") Electrics.Mounting mounting) {}

    /** The packages. */
    public enum Body {
        HTSSOP,
        QFN,
        PDIP
    }

    @Override
    public String part() {
        return "TLC5941";
    }

    @Override
    public int outputs() {
        return Tlc5941Die.OUTPUTS;
    }

    @Override
    public List<DefectKind> defects() {
        return SinkDefects.kinds(
                Tlc5941Die.DC_BITS,
                new DefectKind(
                        "gs-bit", DefectKey.CHANNEL, DefectKey.whole("bit", Tlc5941Die.GS_BITS - 1), DefectKey.STUCK),
                new DefectKind("lod-blind", DefectKey.CHANNEL),
                DefectKind.brokenWire(Tlc5941Harness.CONTROLS));
    }

    @Override
    public List<DefectKind> wiringFaults() {
        DefectKey pwm = DefectKey.whole("pwm", 3);
        return List.of(
                SerialHarness.CHAIN,
                new DefectKind("pwm-dead", pwm),
                new DefectKind("pwm-rate", pwm, DefectKey.number("factor", 0.01, 10)));
    }

    @Override
    public Truth truth(RigFile rig) {
        double ohms = rig.chip(Wiring.class).rIrefOhms();
        return (random, defects) ->
                Tlc5941Die.sources(ohms, random.apply("spread"), defects).truth();
    }

    /** The supply current is the line through the typical 0.9 mA at 10 kΩ and 5.2 mA at 1.3 kΩ. The leakage is assumed. */
    @Override
    public Optional<Electrics> electrics(RigFile rig) {
        Wiring wiring = rig.chip(Wiring.class);
        double chipAmps = 0.00026 + 6.42 / wiring.rIrefOhms();
        double share = wiring.mounting().share();
        Electrics.Maxima maxima = switch (wiring.packageType()) {
            case HTSSOP -> new Electrics.Maxima(6, 18, 3.958, 0.03167).times(share);
            case QFN -> new Electrics.Maxima(6, 18, 3.482, 0.02786).times(share);
            case PDIP -> new Electrics.Maxima(6, 18, 2.456, 0.01965);
        };
        return Optional.of(new Electrics(maxima, 0.01, chipAmps, 5e-9, 15));
    }

    @Override
    public Harness build(Surroundings around) {
        CurrentSources.provideReference(around);
        return new Tlc5941Harness(
                around,
                chip -> new Tlc5941Die(
                        around, chip, around.rig().chip(Wiring.class, chip).rIrefOhms(), Design.of(around.seed())));
    }
}
