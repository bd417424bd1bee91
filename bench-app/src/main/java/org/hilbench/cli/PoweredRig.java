package org.hilbench.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.Objects;
import org.hilbench.attempt.Insertion;
import org.hilbench.measure.Reading;
import org.hilbench.port.Board;
import org.hilbench.port.RigFault;
import org.hilbench.record.Simulation;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.runtime.RigLock;
import org.hilbench.rig.setup.RigSetup;

/** Locks, powers and self-tests a rig for a command that tests no unit, and makes it safe however the command ends. */
final class PoweredRig {
    private PoweredRig() {}

    /** What is done with the rig once it has passed its self-test. */
    interface Work<T> {
        T on(Rig rig, Board board);
    }

    static <T> T use(RigSetup setup, SimOptions simulator, LockOptions lock, PrintWriter err, Work<T> work) {

        Insertion.Simulated unit = simulator.unit(0);
        RigLock held = RigLock.acquire(setup, simulator.sim, lock.patience(), err::println);
        try (held) {
            try (Rig rig = Rig.open(
                    setup,
                    unit == null
                            ? null
                            : new Simulation(
                                    unit.seed(), Objects.requireNonNullElse(unit.noiseSeed(), 1L), unit.defects()),
                    unit != null && unit.realtime(),
                    unit == null ? null : unit.trace())) {
                // A signal must not leave the rig powered. Closing it twice does no harm.
                Runtime.getRuntime().addShutdownHook(new Thread(rig::close));
                rig.advice().forEach(advice -> err.println("Warning: " + advice));
                for (Map.Entry<String, Map<Integer, Reading>> over :
                        rig.powerUp().entrySet()) {
                    throw new RigFault(
                            "Channels " + over.getValue().keySet()
                                    + (over.getKey().isEmpty() ? "" : " of " + over.getKey())
                                    + " draw an over-current while forced off. Empty the socket; if that does not help, look for a short in the rig.");
                }
                return work.on(rig, rig.host());
            }
        }
    }
}
