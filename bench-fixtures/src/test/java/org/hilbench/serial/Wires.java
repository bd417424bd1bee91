package org.hilbench.serial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.SpiBus;

/** Stands in for a chip's pins, and writes down all that a driver does with them. */
public final class Wires implements SpiBus {
    private final List<String> events = new ArrayList<>();
    private final Map<String, Boolean> levels = new HashMap<>();
    private byte[] sout = new byte[0];

    /** A pin that starts low. Each change is written down, as {@code XLAT=1}. */
    public DigitalOut pin(String name) {
        return high -> {
            if (high != levels.getOrDefault(name, false)) {
                levels.put(name, high);
                events.add(name + (high ? "=1" : "=0"));
            }
        };
    }

    /** What each transfer returns from now on. */
    public void answer(String hex) {
        sout = HexFormat.of().parseHex(hex);
    }

    @Override
    public byte[] transfer(byte[] out) {
        events.add(HexFormat.of().withUpperCase().formatHex(out));
        return Arrays.copyOf(sout, out.length);
    }

    /** What has happened since the last call. */
    public List<String> take() {
        List<String> taken = List.copyOf(events);
        events.clear();
        return taken;
    }
}
