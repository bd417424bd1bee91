package org.hilbench.rig;

/** A part in its socket, as the rig handles it between steps. */
public interface Socket {
    /** Forces every output off by pins alone: BLANK high, or RESET low. It may be called from any thread, at any time. */
    void quiet();

    /**
     * Proves the way from the host to the isolating buffers, with the part cut off and this transport selected.
     *
     * @throws org.hilbench.port.RigFault if it is broken
     */
    void checkLink(Transport transport);

    /**
     * Brings the part to a known state with its outputs off.
     *
     * @return the driver, which a step gets by declaring a parameter of its class
     */
    Object start(Transport transport, Bank bank);
}
