package org.hilbench.rig;

import java.util.List;
import org.apiguardian.api.API;
import org.hilbench.input.Faults;
import org.hilbench.port.Board;

/**
 * Connects a part's driver to a rig. The driver itself is any class of yours that turns calls into bits on the wire.
 * List a public class with no constructor arguments in {@code META-INF/services/org.hilbench.rig.PartDriver}. For a
 * shift-register chip, extend {@code org.hilbench.serial.SerialDriver}.
 *
 * <pre>{@code
 * public final class Driver implements PartDriver {
 *     public String part() { return "MCP4725"; }
 *     public int outputs() { return 0; }
 *     public List<Transport> transports() { return List.of(Transport.I2C); }
 *     public List<String> pins(RigFile rig) { return List.of(); }
 *
 *     public Socket attach(RigFile rig, Board board) {
 *         return Socket.of((transport, bank) -> new Mcp4725(board.i2c(rig.i2c().bus())));
 *     }
 * }
 * }</pre>
 */
public interface PartDriver {
    /** Returns the {@link Part#name()} of the part that this drives. */
    String part();

    /** Returns the outputs per chip, by which checks and meters count channels. A part may have 0. */
    int outputs();

    /** Returns the transports that the driver can use, among which a rig file picks. */
    List<Transport> transports();

    /** Returns the signals that this rig must have in {@code pins}, given its transports. */
    List<String> pins(RigFile rig);

    /** Returns the signals that a rig may have in {@code pins} besides. By default there are none. */
    default List<String> optionalPins() {
        return List.of();
    }

    /** Returns the signals for which components of this part may have one GPIO. */
    @API(status = API.Status.INTERNAL)
    default List<String> sharablePins() {
        return List.of();
    }

    /** Returns the I2C addresses that are the part's alone on this rig. No other chip on its bus may have one. */
    default List<Integer> addresses(RigFile rig) {
        return List.of();
    }

    /**
     * Returns the I2C addresses that the part or its steps use together with other chips, such as that of a software reset.
     * No chip on its bus may have one as its own.
     */
    default List<Integer> groupAddresses(RigFile rig) {
        return List.of();
    }

    /** Adds what is wrong with the wiring for this part. */
    default void validate(RigFile rig, Faults faults) {}

    /**
     * Claims the part's pins, at levels that keep its outputs off. The part is not powered yet. The board is the Pi or
     * the simulator, and a driver must treat both alike.
     */
    Socket attach(RigFile rig, Board board);
}
