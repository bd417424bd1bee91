package org.hilbench.suite.tlc59208f;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilbench.input.Faults;
import org.hilbench.input.InputException;

/** The 7-bit addresses that the suite uses on the part's bus. */
final class Addresses {
    static final int SWRST = 0x96 / 2;

    private static final int LOWEST = 0x08;
    private static final int HIGHEST = 0x77;

    /** Table 1's blocks of eight. A letter per pin from A2 to A0: on a supply, or on a bus line. */
    private static final Map<String, Integer> TABLE_1 = Map.of(
            "sbs", 0x20, "sbb", 0x30, "sss", 0x40, "ssb", 0x50, "bbs", 0xA0, "bbb", 0xB0, "bss", 0xC0, "bsb", 0xE0);

    private final Tlc59208fSpec.Settings settings;
    private final Set<Integer> others;

    /**
     * A group address.
     *
     * @param enable its bit in MODE1
     * @param moved what the suite reprograms it to, which no strap can give and no other device has
     */
    record Group(String name, int register, int enable, int initial, int moved) {}

    /** Takes the addresses that the rig's other chips, meters and instruments answer on the part's bus. */
    Addresses(Tlc59208fSpec.Settings settings, Set<Integer> neighbours) {
        this.settings = settings;
        others = new HashSet<>(neighbours);
        others.addAll(settings.otherAddresses());
    }

    int strapped() {
        StringBuilder block = new StringBuilder();
        int row = 0;
        for (Tlc59208fSpec.Tie pin : List.of(settings.a2(), settings.a1(), settings.a0())) {
            block.append(pin == Tlc59208fSpec.Tie.GND || pin == Tlc59208fSpec.Tie.VCC ? 's' : 'b');
            row = 2 * row + (pin == Tlc59208fSpec.Tie.VCC || pin == Tlc59208fSpec.Tie.SDA ? 1 : 0);
        }
        return Objects.requireNonNull(TABLE_1.get(block.toString())) / 2 + row;
    }

    List<Group> groups() {
        return groups(settings.allCallAddress());
    }

    /** The groups of a part that has this All Call address. */
    List<Group> groups(int allCall) {
        return List.of(
                new Group("Sub Call 1", 0x0E, 0x08, 0x92 / 2, free(0x36)),
                new Group("Sub Call 2", 0x0F, 0x04, 0x94 / 2, free(0x35)),
                new Group("Sub Call 3", 0x10, 0x02, 0x98 / 2, free(0x33)),
                new Group("All Call", 0x11, 0x01, allCall, free(0x37)));
    }

    /**
     * Returns the preferred address, or another if that is taken. On a part with a fixed prefix 0x3n becomes 0x4n, where
     * meters are, so both must be free. 0x48 to 0x4C are the chip's own defaults.
     */
    private int free(int preferred) {
        return IntStream.concat(
                        IntStream.of(preferred),
                        IntStream.range(0x30, 0x40)
                                .filter(address -> (address < 0x38 || address > 0x3C)
                                        && !isWitness(address)
                                        && !isWitness(address + 0x10)))
                .filter(address -> !others.contains(address) && !others.contains(address + 0x10))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "The TLC59208F's bus has no address left to test its groups on. Free one from 0x40 to 0x47, and the one that is 0x10 below it."));
    }

    /** The addresses one bit away from the strapped one that nothing should answer. */
    List<Integer> neighbours(int allCall) {
        return IntStream.range(0, 7)
                .map(bit -> strapped() ^ (1 << bit))
                .filter(address -> address >= LOWEST && address <= HIGHEST)
                .filter(address -> address != SWRST && address != allCall)
                .filter(address -> !isTaken(address))
                .boxed()
                .toList();
    }

    /** Returns whether another device answers this address, so that an ACK there says nothing of the part. */
    boolean isTaken(int address) {
        return isWitness(address) || others.contains(address);
    }

    /** Returns whether the bus has a device on it besides the part and the witness. */
    boolean isShared() {
        return !others.isEmpty();
    }

    boolean isWitness(int address) {
        return Objects.equals(settings.witnessAddress(), address);
    }

    /** Adds a fault for each address that would have two meanings on the part's bus. */
    void validate(Faults faults) {
        Map<Integer, String> taken = new HashMap<>(Map.of(SWRST, "the SWRST address"));
        others.stream()
                .filter(address -> List.of(SWRST, 0x90 / 2, 0xD0 / 2, settings.allCallAddress(), strapped())
                        .contains(address))
                .forEach(
                        address -> faults.add(
                                "chip.otherAddresses",
                                hex(address)
                                        + " is the chip's own, its All Call or its SWRST address. Move that device to another address or bus."));
        for (Group group : groups()) {
            taken.put(group.moved(), "what the suite reprograms " + group.name() + " to");
            if (group.name().startsWith("Sub")) {
                taken.put(group.initial(), "the address of " + group.name() + ", which the suite enables");
            }
        }
        claim("chip.allCallAddress", settings.allCallAddress(), "the All Call address", taken, faults);
        claim("chip.a0", strapped(), "the strapped address", taken, faults);
        if (settings.witnessAddress() != null) {
            claim("chip.witnessAddress", settings.witnessAddress(), "the witness's address", taken, faults);
        }
    }

    private static void claim(String key, int address, String role, Map<Integer, String> taken, Faults faults) {
        if (address < LOWEST || address > HIGHEST) {
            faults.add(
                    key,
                    hex(address) + " is no 7-bit device address, 0x08 to 0x77."
                            + " The datasheet prints 8-bit forms: for its 90h write 0x48.");
        }
        String other = taken.putIfAbsent(address, role);
        if (other != null) {
            faults.add(key, role + ", " + hex(address) + ", is also " + other + ". Change it.");
        }
    }

    static String hex(int address) {
        return String.format(Locale.ROOT, "0x%02X", address);
    }
}
