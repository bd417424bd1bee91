package org.hilbench.measure;

/** What a quantity is measured in. Values are always in the base unit: amperes, never milliamperes. */
public enum Unit {
    AMPERE("A"),
    VOLT("V"),
    OHM("Ohm"),
    SECOND("s"),
    HERTZ("Hz"),
    /** A fraction, shown to people as a percentage. */
    RATIO("1"),
    /** A fraction per volt, shown to people as %/V. */
    PER_VOLT("1/V"),
    /** Steps of a converter's least significant bit. */
    LSB("LSB"),
    /** A count, a code or a truth value. */
    NONE("");

    private final String symbol;

    Unit(String symbol) {
        this.symbol = symbol;
    }

    /** The ASCII symbol that records carry. */
    public String symbol() {
        return symbol;
    }
}
