package org.hilbench.sim.wire;

/** What a device sees of an I2C bus: every transfer, whoever it is for. A whole bus segment is a target too. */
public interface I2cTarget {
    /**
     * A START or a repeated START, and the address byte.
     *
     * @return whether it is acknowledged
     */
    boolean start(int address, boolean read);

    /** A byte from the master, after an acknowledged address. Returns whether it is acknowledged. */
    boolean write(int data);

    /** The next byte for the master, after an acknowledged address. */
    int read();

    void stop();
}
