package org.hilbench.port;

/**
 * An I2C master, with 7-bit addresses. Each call is one transfer from START to STOP. It throws {@link I2cNack} when an
 * address or a byte gets no ACK, and {@link RigFault} for any other failure.
 */
public interface I2cBus {
    void write(int address, byte... data);

    byte[] read(int address, int length);

    /** Writes one byte, then reads after a repeated START. */
    byte[] readRegister(int address, int register, int length);
}
