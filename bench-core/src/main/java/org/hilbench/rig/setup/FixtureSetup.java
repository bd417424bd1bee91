package org.hilbench.rig.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Fixture;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.measure.Reading;
import org.hilbench.port.Board;
import org.hilbench.port.GuardedBoard;
import org.hilbench.port.SafeState;
import org.hilbench.record.Setup;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Socket;

/** A fixture whose description has passed validation. Each default is that of a rig with no fixture. */
public interface FixtureSetup {
    /** Returns the figures that a reader of the report needs. */
    default Map<String, String> summary() {
        return Map.of();
    }

    /** Returns the outputs that are measured, if the fixture is too incomplete to certify a unit. */
    default Optional<Setup.Outputs> desk() {
        return Optional.empty();
    }

    /** Returns a sentence for each thing that this fixture cannot check. */
    default List<String> untested() {
        return List.of();
    }

    /** Returns the cause of a FAIL, followed by the faults of the rig that could look the same. */
    default String qualify(String cause) {
        return cause;
    }

    /** Returns what the fixture lacks of some equipment, as words that can follow "needs". */
    default Optional<String> lacks(Component component, Equipment equipment) {
        return Optional.of("a fixture, which bench-fixtures provides");
    }

    /** Returns what the fixture lacks to give a step a parameter of this type, in the same form. */
    default Optional<String> lacks(Component component, Class<?> parameter) {
        return Optional.empty();
    }

    /** Returns how many of a component's chips the supply can light at once. */
    default int chipsLit(Component component) {
        return component.file().chips();
    }

    /** Returns this fixture with the calibration in a file. */
    default FixtureSetup withCalibration(Path file) {
        throw new InputException("The rig has no meters to calibrate. Leave the calibration out.");
    }

    /** Returns the calibration that a run uses. That of the real meters says nothing of the simulated ones. */
    default Optional<Setup.Source> calibration(boolean simulated) {
        return Optional.empty();
    }

    /** Returns this fixture with only the calibration that a run uses. It throws a fault of the rig if that has lapsed. */
    default FixtureSetup forRun(boolean simulated) {
        return this;
    }

    /** Claims the fixture's pins at their safe levels, and powers nothing. The sockets go by their components' names. */
    default Opened open(GuardedBoard board, Map<String, Socket> sockets) {
        return () -> SafeState.tryAll(
                sockets.values().stream().<Runnable>map(each -> each::quiet).toList());
    }

    /** Switches off all that it can reach, on a rig that could not be opened. */
    default void switchOff(Board board) {}

    /** The fixture as an instrument. It is opened last and made safe early, because it powers the unit. */
    interface Opened extends Fixture {
        /** Throws if nothing may be opened or powered yet, as when a lid is open. */
        default void admit() {}

        /**
         * Powers the unit, and names each piece of the fixture to the roll.
         *
         * @param instruments gives an instrument of the rig file by its name
         */
        default void start(Function<String, Instrument> instruments, Roll roll) {}

        /** Returns the channels of a component that drew too much in the last self-test, although they were forced off. */
        default Map<Integer, Reading> overCurrents(String component) {
            return Map.of();
        }

        /** Returns the collapse of a supply that the unit has or may have caused, if there has been one. */
        default Optional<Overload> overload() {
            return Optional.empty();
        }

        @Override
        default Identity identity() {
            return Identity.of("The fixture");
        }

        @Override
        default void selfTest() {}
    }

    /** Hears of each instrument once it can say what it is. */
    interface Roll {
        void add(String name, String type, Instrument instrument);
    }
}
