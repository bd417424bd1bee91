package org.hilbench.meter;

import java.util.List;
import org.apiguardian.api.API;

/** Says what the address pins of a meter or a bus switch are tied to. */
@API(status = API.Status.INTERNAL)
public final class Straps {
    private static final List<String> TIES = List.of("GND", "VS", "SDA", "SCL");

    private Straps() {}

    /** Returns a meter's straps, such as {@code A1 to GND, A0 to VS}. TI's INA2xx share one table of 16 addresses. */
    public static String meter(String type, int address) {
        return type.startsWith("INA2")
                ? "A1 to " + TIES.get((address >> 2) & 3) + ", A0 to " + TIES.get(address & 3)
                : "as its datasheet gives for this address";
    }

    /** Returns whether a meter has a VBUS pin. The INA219 has none, and reads the voltage at its IN−. */
    public static boolean hasVbus(String type) {
        return !type.equals("INA219");
    }

    /** Returns a TCA9548A's straps, which are the low three bits of its address. */
    public static String busSwitch(int address) {
        return "A2 to " + level(address & 4) + ", A1 to " + level(address & 2) + ", A0 to " + level(address & 1);
    }

    private static String level(int bit) {
        return bit == 0 ? "GND" : "VCC";
    }
}
