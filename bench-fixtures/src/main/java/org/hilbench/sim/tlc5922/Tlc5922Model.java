package org.hilbench.sim.tlc5922;

import java.util.List;
import org.hilbench.sim.part.DefectKind.Key;
import org.hilbench.sim.part.DefectKind;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.SerialHarness;
import org.hilbench.sim.part.Surroundings;

/** The TLC5922 as the simulator builds it. */
public final class Tlc5922Model implements PartModel {
    /** What the rig sets on the part. */
    public record Wiring(double rIrefOhms) {}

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
        return List.of(
                new DefectKind("gain", Key.CHANNEL, Key.FACTOR),
                new DefectKind("reference", Key.FACTOR),
                new DefectKind("dc-bit", Key.CHANNEL, Key.whole("bit", Tlc5922Die.DC_BITS - 1), Key.STUCK),
                new DefectKind("enable-bit", Key.CHANNEL, Key.STUCK),
                new DefectKind("blank-ignored", Key.CHANNEL.optional()),
                new DefectKind("latch-transparent"),
                new DefectKind("sout-stuck", Key.STUCK));
    }

    @Override
    public Harness build(Surroundings around) {
        double ohms = around.rig().chip(Wiring.class).rIrefOhms();
        return new SerialHarness(around, List.of("XLAT", "MODE", "BLANK"), 30_000_000, chip -> new Tlc5922Die(around, chip, ohms));
    }
}
