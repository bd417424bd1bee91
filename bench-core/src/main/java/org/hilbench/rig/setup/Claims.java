package org.hilbench.rig.setup;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbench.input.Faults;
import org.hilbench.pi.Pi;
import org.hilbench.rig.RigFile;

/** Notes who uses each GPIO, bus and I2C address of a rig, and adds a fault for each that is used twice. */
public final class Claims {
    /** MISO, MOSI and SCLK, then the chip selects. */
    private static final Map<Integer, List<Integer>> SPI_PINS =
            Map.of(0, List.of(9, 10, 11, 8, 7), 1, List.of(19, 20, 21, 18, 17, 16));

    private final Faults faults;
    private final Map<Integer, String> gpios = new HashMap<>();
    private final Map<Integer, Map.Entry<String, RigFile.I2c>> buses = new HashMap<>();
    private final Map<List<Integer>, String> addresses = new HashMap<>();
    private final Map<List<Integer>, String> groups = new HashMap<>();
    private final Map<List<Integer>, Set<String>> answers = new HashMap<>();
    private final Map<List<Integer>, String> selects = new HashMap<>();

    Claims(Faults faults) {
        this.faults = faults;
    }

    public void gpio(String key, int gpio) {
        String other = gpios.putIfAbsent(gpio, key);
        if (other != null) {
            faults.add(key, "GPIO " + gpio + " is already used by " + other + ". Move one of the two to a free pin.");
        }
    }

    /** Claims an I2C bus. Several may share one, if they describe it alike. */
    public void i2c(String key, RigFile.I2c bus) {
        Map.Entry<String, RigFile.I2c> first = buses.putIfAbsent(bus.bus(), Map.entry(key, bus));
        if (first == null) {
            pinsOf(bus).forEach(gpio -> gpio(key, gpio));
        } else if (first.getValue().hertz() != bus.hertz()
                || !pinsOf(first.getValue()).equals(pinsOf(bus))) {
            faults.add(
                    key,
                    "gives bus " + bus.bus() + " another clock or other pins than " + first.getKey()
                            + " does. Make the two agree.");
        }
    }

    private static List<Integer> pinsOf(RigFile.I2c bus) {
        return bus.gpios() != null
                ? bus.gpios()
                : Pi.PI_4.i2c(bus.bus(), null, bus.hertz()).gpios();
    }

    /** Claims an address that one chip has to itself. */
    public void address(String key, RigFile.I2c bus, int address) {
        String other = addresses.putIfAbsent(List.of(bus.bus(), address), key);
        if (key.equals(other)) {
            faults.add(key, describe(address) + " is used twice. Each must differ.");
        } else if (other != null) {
            faults.add(
                    key,
                    describe(address) + " is already used by " + other
                            + " on this bus. Strap one of the two to another.");
        }
        note(key, bus, address);
    }

    /** Claims an address that several chips answer together, such as that of a software reset. */
    void group(String key, RigFile.I2c bus, int address) {
        groups.putIfAbsent(List.of(bus.bus(), address), key);
        note(key, bus, address);
    }

    /** Notes who answers an address, and adds a fault if that is both one chip's own and a group's. */
    private void note(String key, RigFile.I2c bus, int address) {
        answers.computeIfAbsent(List.of(bus.bus(), address), place -> new HashSet<>())
                .add(key);
        String owner = addresses.get(List.of(bus.bus(), address));
        String group = groups.get(List.of(bus.bus(), address));
        if (owner != null && group != null && !owner.equals(group)) {
            faults.add(
                    owner,
                    describe(address) + " is a group or reset address of " + group
                            + ", which is on the same bus. Strap it to another, or move it to another bus.");
        }
    }

    /** Returns the addresses on a bus that anything answers which was claimed under another key. */
    Set<Integer> answeredByOthers(String key, RigFile.I2c bus) {
        return answers.entrySet().stream()
                .filter(each ->
                        each.getKey().get(0) == bus.bus() && !each.getValue().equals(Set.of(key)))
                .map(each -> each.getKey().get(1))
                .collect(Collectors.toSet());
    }

    private static String describe(int address) {
        return String.format(Locale.ROOT, "address 0x%02X", address);
    }

    /** Claims an SPI bus. Several may share one, each with a chip select of its own. */
    void spi(String key, RigFile.Spi spi) {
        boolean first = selects.keySet().stream().noneMatch(each -> each.get(0) == spi.bus());
        String other = selects.putIfAbsent(List.of(spi.bus(), spi.chipSelect()), key);
        if (other != null) {
            faults.add(
                    key,
                    "has the bus and the chip select of " + other
                            + ". Chain the chips as one component, or give each a chip select or a bus of its own.");
            return;
        }
        List<Integer> pins = SPI_PINS.getOrDefault(spi.bus(), List.of());
        IntStream.range(0, pins.size())
                .filter(i -> (first && i < 3) || i == 3 + spi.chipSelect())
                .forEach(i -> gpio(key, pins.get(i)));
    }
}
