package org.hilbench.sim.part;

/** The pins of a chip with a shift register. It gets no edge while it is unpowered. */
public interface SerialChip {
    void power(boolean on);

    /** A control pin has changed. After power-up the chip is told the level of each. */
    void control(String pin, boolean high);

    /** A rising edge of SCLK. */
    void clock(boolean sin);

    boolean sout();
}
