package org.hilbench.sim.part;

/** The pins of a chip on I2C. It gets no edge while it is unpowered. */
public interface I2cChip {
    void power(boolean on);

    /** The level of its active-low RESET, which it is told after power-up too. */
    void resetPin(boolean high);

    /** The level of SCL, and that which all other devices leave SDA at. */
    void lines(boolean scl, boolean sda);

    boolean pullsSda();
}
