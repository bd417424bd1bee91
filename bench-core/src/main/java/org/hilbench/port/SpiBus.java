package org.hilbench.port;

/** An SPI master in mode 0, with 8-bit words and the most significant bit first. */
@FunctionalInterface
public interface SpiBus {
    /**
     * Clocks the bytes out, and returns those that came in meanwhile.
     *
     * @throws RigFault if the transfer was not made in full
     */
    byte[] transfer(byte[] out);

    /** Clocks the bytes out without looking at what comes in, which is faster when bit-banged. */
    default void write(byte[] out) {
        transfer(out);
    }
}
