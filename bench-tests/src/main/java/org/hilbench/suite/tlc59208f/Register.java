package org.hilbench.suite.tlc59208f;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of the datasheet's register map.
 *
 * @param initial its value after any reset
 * @param writable the bits that a write changes; the others read 0, but for those of MODE1 that mirror the control byte
 */
record Register(int number, String name, int initial, int writable) {
    static final int MODE1 = 0x00;
    static final int MODE2 = 0x01;
    static final int LEDOUT0 = 0x0C;
    static final int LEDOUT1 = 0x0D;
    static final int SUBADR1 = 0x0E;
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
        map.add(new Register(0x11, "ALLCALLADR", 2 * allCallAddress, 0xFE));
        return List.copyOf(map);
    }

    /** A value that was read, without MODE1's mirror of the control byte. */
    int unmirrored(int read) {
        return number == MODE1 ? read & writable : read;
    }
}
