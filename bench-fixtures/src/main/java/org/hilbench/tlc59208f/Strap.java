package org.hilbench.tlc59208f;

import java.util.List;
import org.apiguardian.api.API;

/** What an address pin is tied to. */
@API(status = API.Status.INTERNAL)
public enum Strap {
    GND(0, 0),
    VCC(0, 1),
    SCL(1, 0),
    SDA(1, 1);

    /** Table 1 in blocks of eight, by which of A2, A1 and A0 are tied to a bus line. */
    private static final List<Integer> BLOCKS = List.of(0x20, 0x28, 0x10, 0x18, 0x60, 0x70, 0x50, 0x58);

    private final int bus;
    private final int low;

    Strap(int bus, int low) {
        this.bus = bus;
        this.low = low;
    }

    /** The 7-bit address. Table 1 prints twice this: all pins at GND is 40h there, and 0x20 here. */
    public static int address(Strap a2, Strap a1, Strap a0) {
        return BLOCKS.get((a2.bus << 2) | (a1.bus << 1) | a0.bus) | (a2.low << 2) | (a1.low << 1) | a0.low;
    }
}
