package org.hilbench.rig.setup;

import java.util.List;
import org.hilbench.port.Clock;
import org.hilbench.port.LineTransport;
import org.hilbench.port.PowerSupply;

/**
 * Connects to programmable supplies. Found by {@link java.util.ServiceLoader}. Channels that one connector has opened
 * on one instrument share a connection, so a rig uses one connector for all of its supplies.
 */
public interface SupplyConnector {
    /**
     * Instruments that speak the same commands.
     *
     * @param port the TCP port that they listen on
     * @param channels how many programmable channels they have at most
     */
    record Family(String name, int port, int channels) {}

    List<Family> families();

    /** A new connector that reaches its instruments through this dialer and never through the network. */
    SupplyConnector via(LineTransport.Dialer dialer);

    /**
     * Identifies the instrument and switches the channel off. Other channels are left as they are.
     *
     * @param family the name of one of {@link #families()}
     * @param channel counted from 1, as on the front panel
     * @param clock for the pauses that an instrument needs
     * @throws org.hilbench.input.InputException if there is no such family, port or channel, or the channel is taken
     * @throws org.hilbench.port.RigFault if the instrument cannot be reached, is of another family, or reports the channel as coupled to another
     */
    PowerSupply connect(String family, String host, int port, int channel, Clock clock);

    /**
     * Connects, switches these channels off and disconnects. Unlike {@link #connect}, it accepts coupled channels.
     *
     * @throws org.hilbench.port.RigFault if a channel may still be on
     */
    void switchOff(String family, String host, int port, List<Integer> channels, Clock clock);
}
