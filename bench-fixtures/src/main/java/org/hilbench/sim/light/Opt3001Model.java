package org.hilbench.sim.light;

import org.hilbench.instrument.InstrumentModel;
import org.hilbench.instrument.LightSensor;
import org.hilbench.instrument.SimulatedRig;
import org.hilbench.light.Opt3001Type;

/** Runs the light sensor's real driver against a simulated chip, which sees the settings' test point. */
public final class Opt3001Model implements InstrumentModel<Opt3001Type.Settings> {
    @Override
    public Class<Opt3001Type> type() {
        return Opt3001Type.class;
    }

    @Override
    public LightSensor open(Opt3001Type.Settings settings, SimulatedRig rig) {
        return Opt3001Type.open(
                settings, new Opt3001Chip(settings, rig), rig.board().clock());
    }
}
