package org.hilbench.sim.dmm;

import org.hilbench.dmm.ScpiDmm;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.InstrumentModel;
import org.hilbench.instrument.SimulatedRig;
import org.hilbench.port.Clock;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.DirectLines;

/** Runs the multimeters' real driver against a simulated instrument, whose leads are on the settings' test point. */
public final class DmmModel implements InstrumentModel<ScpiDmm.Settings> {
    @Override
    public Class<ScpiDmm> type() {
        return ScpiDmm.class;
    }

    @Override
    public Instrument open(ScpiDmm.Settings settings, SimulatedRig rig) {
        String point = settings.testPoint();
        if (point == null) {
            throw new RigFault(
                    "A simulated multimeter must know what its leads are on. Give it a \"testPoint\" in the rig file, which is \"RAIL-AMPS\" for a board's rail meter.");
        }
        SimulatedDmm.Leads leads = new SimulatedDmm.Leads(
                settings.function() == ScpiDmm.Function.AMPS,
                () -> rig.testPoints().read(point));
        Clock clock = rig.board().clock();
        SimulatedDmm model = switch (settings.model()) {
            case KEYSIGHT_34461A ->
                new Keysight34461a(leads, clock, rig.tolerances(), rig.noise())
                        .wiredAtRear(settings.terminals() == ScpiDmm.Terminals.REAR);
            case RIGOL_DM3058 -> new RigolDm3058(leads, clock, rig.tolerances(), rig.noise());
        };
        return ScpiDmm.open(settings, (host, port) -> new DirectLines(model::execute), clock);
    }
}
