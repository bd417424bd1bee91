package org.hilbench.instrument;

import java.util.Map;
import org.apiguardian.api.API;
import org.hilbench.measure.Reading;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Transport;

/**
 * An instrument that has a part in running each step, as the rig's own switches and meters do. Implement it beside the
 * instrument's role. Each method does nothing by default.
 *
 * <pre>{@code
 * final class Source implements SourceRole, Fixture {
 *     public boolean drivesTheUnit() { return true; }
 *
 *     public Turn prepare(Transport transport) {
 *         off();
 *         return new Turn() {};
 *     }
 *     ...
 * }
 * }</pre>
 */
public interface Fixture extends Instrument {
    /**
     * Returns whether this instrument drives a pin of the unit. If so, it is made safe while the unit still has its
     * supply. Any other instrument is made safe after the unit has lost it.
     */
    default boolean drivesTheUnit() {
        return false;
    }

    /** Gets ready for a step that uses this transport. The unit's outputs are forced off, and no driver has started. */
    default Turn prepare(Transport transport) {
        return new Turn() {};
    }

    /** Throws if anything has happened since the start that could have made a reading false. It runs before any verdict. */
    default void audit() {}

    /** The instrument's share in one step. */
    interface Turn {
        /**
         * Returns objects that the step may ask for, each by its type. If the type is an interface, the step can use the
         * object only until it ends.
         *
         * @param component the name that the rig file gives the component, or an empty text if the rig has one part
         * @param bank the chips of that component that the step works on
         */
        default Map<Class<?>, Object> parameters(String component, Bank bank) {
            return Map.of();
        }

        /** Returns the currents for which the instrument has cut the unit's load, by channel. Any of them fails the unit. */
        default Map<Integer, Reading> overCurrents() {
            return Map.of();
        }

        /** Returns whether a reading was taken again because the host stalled during it. */
        @API(status = API.Status.INTERNAL)
        default boolean repeated() {
            return false;
        }

        /** Runs after a step that found nothing wrong. Throw if the rig was not as it should be during the step. */
        default void end() {}
    }
}
