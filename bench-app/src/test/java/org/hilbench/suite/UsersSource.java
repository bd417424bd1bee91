package org.hilbench.suite;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.hilbench.input.Faults;
import org.hilbench.instrument.Fixture;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.InstrumentModel;
import org.hilbench.instrument.InstrumentType;
import org.hilbench.instrument.SimulatedRig;
import org.hilbench.port.Board;
import org.hilbench.port.GuardedBoard;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.sim.wire.VirtualClock;
import org.hilbench.testing.Extras;

/** A user's instrument for a simulated LED board. It notes what the bench asks of it, and watches the rail. */
public final class UsersSource implements InstrumentType<UsersSource.Settings> {
    /** What the bench has asked of the last one that was opened. */
    static final List<String> CALLS = new CopyOnWriteArrayList<>();

    /** The highest current through the rail meter, sampled every 20 µs. */
    static final DoubleAccumulator PEAK_AMPS = new DoubleAccumulator(Math::max, 0);

    /** Its keys in the rig file. */
    public record Settings(boolean drives, double mostVolts) {}

    /** A step can do nothing with it. */
    public interface Role extends Instrument {}

    /** What it gives each step. */
    public record Label(String component) {}

    /** Lists this type and its model in service files, and returns what {@code --classpath} takes. */
    static Path offer(Path folder) throws IOException {
        Extras.offer(folder, InstrumentModel.class, Model.class);
        return Extras.offer(folder, InstrumentType.class, UsersSource.class);
    }

    @Override
    public String name() {
        return "source";
    }

    @Override
    public Class<Settings> settings() {
        return Settings.class;
    }

    @Override
    public Class<Role> role(Settings settings) {
        return Role.class;
    }

    @Override
    public void checkRig(Settings settings, RigFile rig, Faults faults) {
        if (rig.supplies().loadVolts() > settings.mostVolts()) {
            faults.add("supplies.loadVolts", "too high for the source.");
        }
    }

    @Override
    public Role open(Settings settings, Board board) {
        throw new RigFault("There is only a model.");
    }

    /** It also provides FLICKER, which is the board's light in a room whose own changes by 100 lx each second. */
    public static final class Model implements InstrumentModel<Settings> {
        @Override
        public Class<UsersSource> type() {
            return UsersSource.class;
        }

        @Override
        public Role open(Settings settings, SimulatedRig rig) {
            CALLS.clear();
            PEAK_AMPS.reset();
            rig.testPoints()
                    .provide(
                            "FLICKER",
                            () -> rig.testPoints().read("LIGHT")
                                    + rig.board().clock().nanos() / 1e7);
            sample(rig, ownClock(rig));
            return new Source(settings, rig);
        }

        /** An instrument gets a guarded clock, which cannot set alarms. */
        private static VirtualClock ownClock(SimulatedRig rig) {
            try {
                Field clock = GuardedBoard.class.getDeclaredField("clock");
                clock.setAccessible(true);
                return (VirtualClock) clock.get(rig.board());
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("GuardedBoard has changed.", e);
            }
        }

        private static void sample(SimulatedRig rig, VirtualClock clock) {
            PEAK_AMPS.accumulate(rig.testPoints().read("RAIL-AMPS"));
            clock.at(clock.nanos() + 20_000, () -> sample(rig, clock));
        }
    }

    private record Source(Settings settings, SimulatedRig rig) implements Role, Fixture {
        @Override
        public Identity identity() {
            return Identity.of("A source");
        }

        @Override
        public void selfTest() {}

        @Override
        public boolean drivesTheUnit() {
            return settings.drives();
        }

        @Override
        public Turn prepare(Transport transport) {
            CALLS.add("prepare " + transport.id());
            return new Turn() {
                @Override
                public Map<Class<?>, Object> parameters(String component, Bank bank) {
                    return Map.of(Label.class, new Label(component));
                }

                @Override
                public void end() {
                    CALLS.add("end at " + Math.round(1e3 * rig.testPoints().read("RAIL-AMPS")) + " mA");
                }
            };
        }

        @Override
        public void makeSafe() {
            CALLS.add("off at " + Math.round(rig.testPoints().read("RAIL")) + " V");
        }
    }
}
