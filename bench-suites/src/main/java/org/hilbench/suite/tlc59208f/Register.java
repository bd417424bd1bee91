package org.hilbench.suite.tlc59208f;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of the datasheet's register map.
 *
 * @param initial its value after any reset
 * @param writable the bits that a write changes; the others are written as 0, and read 0 or mirror the control byte
 */
record Register(int number, String name, int initial, int writable) {
    static final int MODE1 = 0x00;
    static final int MODE2 = 0x01;
    static final int PWM0 = 0x02;
    static final int LEDOUT0 = 0x0C;
    static final int LEDOUT1 = 0x0D;
    static final int SUBADR1 = 0x0E;
    static final int ALLCALLADR = 0x11;
    static final int COUNT = 0x12;

    /** Tables 3 to 11. */
    static List<Register> map(int allCallAddress) {
        List<Register> map = new ArrayList<>();
        map.add(new Register(MODE1, "MODE1", 0x11, 0x1F));
        map.add(new Register(MODE2, "MODE2", 0x03, 0x2F));
        IntStream.range(0, 8).forEach(x -> map.add(new Register(0x02 + x, "PWM" + x, 0x00, 0xFF)));
        map.add(new Register(0x0A, "GRPPWM", 0xFF, 0xFF));
        map.add(new Register(0x0B, "GRPFREQ", 0x00, 0xFF));
        map.add(new Register(LEDOUT0, "LEDOUT0", 0x00, 0xFF));
        map.add(new Register(LEDOUT1, "LEDOUT1", 0x00, 0xFF));
        map.add(new Register(SUBADR1, "SUBADR1", 0x92, 0xFE));
        map.add(new Register(0x0F, "SUBADR2", 0x94, 0xFE));
        map.add(new Register(0x10, "SUBADR3", 0x98, 0xFE));
        map.add(new Register(ALLCALLADR, "ALLCALLADR", 2 * allCallAddress, 0xFE));
        return List.copyOf(map);
    }

    /**
     * The default to expect, given what was read: a part may have either of those that witnesses give. A real part's dump
     * has SLEEP clear, against Table 4, and the datasheet has both 90h and D0h for All Call.
     */
    int initialGiven(int read) {
        boolean rival = (number == MODE1 && read == 0x01) || (number == ALLCALLADR && (read == 0x90 || read == 0xD0));
        return rival ? read : initial;
    }

    /** A group address's register as it is on a part whose top three bits are fixed at 100, as the TLC59108's are. */
    static int withFixedPrefix(int value) {
        return (value & 0x1F) | 0x80;
    }

    /** A value that was read, without MODE1's mirror of the control byte. */
    int unmirrored(int read) {
        return number == MODE1 ? read & writable : read;
    }
}
