package org.hilbench.tlc59208f;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.bitbang.BitBangI2c;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Transport;
import org.hilbench.rig.Views;
import org.hilbench.wiring.Wired;
import org.jspecify.annotations.Nullable;

/** Connects {@link Tlc59208f} to a rig. */
@API(status = API.Status.INTERNAL)
public final class Tlc59208fDriver implements PartDriver, Wired {
    private static final String RESET = "RESET";

    /** The datasheet gives both for the All Call address at power-up, and real chips are reported with each. */
    private static final List<Integer> ALL_CALLS = List.of(0x48, 0x68);

    private static final List<String> GPIO_PINS = List.of("sclDrive", "sclSense", "sdaDrive", "sdaSense");

    /**
     * The keys of the rig file's {@code chip} that the driver reads.
     *
     * @param witnessAddress any device on the host's side of the isolating buffers
     */
    public record Wiring(
            Strap a2,
            Strap a1,
            Strap a0,
            @Nullable Integer witnessAddress,
            @Default("72") int allCallAddress) {
        int address() {
            return Strap.address(a2, a1, a0);
        }
    }

    @Override
    public String part() {
        return "TLC59208F";
    }

    @Override
    public int outputs() {
        return Tlc59208f.OUTPUTS;
    }

    @Override
    public List<Transport> transports() {
        return List.of(Transport.I2C, Transport.GPIO_I2C);
    }

    @Override
    public List<String> pins(RigFile rig) {
        return Stream.concat(
                        rig.components().isEmpty() ? Stream.of(RESET) : Stream.empty(),
                        rig.transports().contains(Transport.GPIO_I2C) ? GPIO_PINS.stream() : Stream.empty())
                .toList();
    }

    @Override
    public List<String> optionalPins() {
        return Stream.concat(Stream.of(RESET), GPIO_PINS.stream()).toList();
    }

    @Override
    public List<String> sharablePins() {
        return List.of(RESET);
    }

    @Override
    public List<Integer> addresses(RigFile rig) {
        return List.of(rig.chip(Wiring.class).address());
    }

    /** The Sub Call addresses are not among them, since they are off at power-up and the steps keep clear of any that is taken. */
    @Override
    public List<Integer> groupAddresses(RigFile rig) {
        return Stream.concat(Stream.of(Tlc59208f.SWRST, rig.chip(Wiring.class).allCallAddress()), ALL_CALLS.stream())
                .distinct()
                .toList();
    }

    @Override
    public void validate(RigFile rig, Faults faults) {
        if (rig.chips() != 1) {
            faults.add("chips", "the TLC59208F does not cascade, and SWRST resets every chip on a bus. Use 1.");
        }
        if (!rig.components().isEmpty()
                && Stream.of(RESET, "loadRail", "chipSupply")
                        .allMatch(signal -> rig.findPin(signal).isEmpty())) {
            faults.add(
                    "pins." + RESET,
                    "missing. Without it only a working bus can turn the outputs off. Wire RESET to a GPIO, or give the rig a switch in a supply (pins.loadRail or pins.chipSupply).");
        }
    }

    @Override
    public Socket attach(RigFile rig, Board board) {
        Wiring wiring = rig.chip(Wiring.class);
        int address = wiring.address();
        String name = Views.nameOf(rig);
        DigitalOut reset =
                rig.findPin(RESET).map(pin -> board.output(pin, false)).orElse(null);
        Map<Transport, I2cBus> buses = new EnumMap<>(Transport.class);
        if (rig.transports().contains(Transport.I2C)) {
            buses.put(Transport.I2C, board.i2c(Objects.requireNonNull(rig.i2c()).bus()));
        }
        if (rig.transports().contains(Transport.GPIO_I2C)) {
            buses.put(
                    Transport.GPIO_I2C,
                    new BitBangI2c(line(rig, board, "scl"), line(rig, board, "sda"), board.clock()));
        }
        return new Socket() {
            /** Whether the chip has taken an SWRST call since a step last had it. */
            private volatile boolean cleared;

            @Override
            public void quiet() {
                if (reset != null) {
                    reset.set(false);
                } else if (!cleared) {
                    cleared = buses.values().stream().anyMatch(Tlc59208fDriver::tryReset);
                }
            }

            @Override
            public void checkLink(Transport transport) {
                checkIsolated(
                        Objects.requireNonNull(buses.get(transport)), transport, address, wiring.witnessAddress());
            }

            @Override
            public Tlc59208f start(Transport transport, Bank bank) {
                cleared = false;
                Tlc59208f chip = new Tlc59208f(
                        Objects.requireNonNull(buses.get(transport)), address, reset, board.clock(), name);
                if (name.isEmpty()) {
                    chip.restart();
                } else {
                    chip.restartAlone(wiring.allCallAddress());
                }
                return chip;
            }
        };
    }

    /** Sends SWRST in place of a RESET that is tied high. All components are turned off together, so it may reset the others. */
    private static boolean tryReset(I2cBus bus) {
        try {
            bus.write(Tlc59208f.SWRST, (byte) 0xA5, (byte) 0x5A);
            return true;
        } catch (I2cNack | RigFault unreachable) {
            // The chip has no supply or is broken. The switch that validation requires still makes the rig safe.
            return false;
        }
    }

    private static BitBangI2c.Line line(RigFile rig, Board board, String name) {
        return new BitBangI2c.Line(board.output(rig.pin(name + "Drive"), true), board.input(rig.pin(name + "Sense")));
    }

    /** Some controllers take an SDA that is stuck low for an ACK, and a broken wire looks like a NACK: so it takes one of each. */
    private static void checkIsolated(I2cBus bus, Transport transport, int address, @Nullable Integer witness) {
        if (bus instanceof BitBangI2c master) {
            master.checkLines();
        }
        if (answers(bus, address)) {
            throw new RigFault(String.format(
                    Locale.ROOT,
                    "On %s, 0x%02X gets an ACK although the part is isolated. Look for an SDA that is stuck low, another"
                            + " device at that address, or buffers that do not open.",
                    transport.id(),
                    address));
        }
        if (witness != null && !answers(bus, witness)) {
            throw new RigFault(String.format(
                    Locale.ROOT,
                    "On %s, the rig's own device at 0x%02X (chip.witnessAddress) does not answer. Check the selector"
                            + " and the wires of SCL and SDA.",
                    transport.id(),
                    witness));
        }
    }

    private static boolean answers(I2cBus bus, int address) {
        try {
            bus.read(address, 1);
            return true;
        } catch (I2cNack e) {
            return false;
        }
    }

    @Override
    public Map<String, Integer> packagePins() {
        Map<String, Integer> pins = new HashMap<>(Map.of("GND", 8, "RESET", 13, "SCL", 14, "SDA", 15, "VCC", 16));
        List<Integer> outputs = List.of(4, 5, 6, 7, 9, 10, 11, 12);
        outputs.forEach(pin -> pins.put("OUT" + outputs.indexOf(pin), pin));
        return pins;
    }

    @Override
    public Map<String, String> ends(RigFile rig) {
        return Map.of(
                "sclDrive",
                "the input of SCL's open-drain buffer",
                "sdaDrive",
                "the input of SDA's open-drain buffer",
                "sclSense",
                "SCL, behind its open-drain buffer",
                "sdaSense",
                "SDA, behind its open-drain buffer");
    }

    @Override
    public List<Item> parts(RigFile rig) {
        List<Item> parts = new ArrayList<>();
        if (rig.findPin(RESET).isPresent()) {
            parts.add(new Item(
                    1,
                    "Resistor, 10 kΩ",
                    "From the part's RESET to GND, so that the outputs are off while nothing drives it."));
        }
        if (rig.transports().contains(Transport.GPIO_I2C)) {
            parts.add(new Item(
                    2,
                    "Open-drain buffer, non-inverting",
                    "Pulls SCL or SDA down while its drive pin is low. Each line needs a pull-up of 2.2 kΩ to 3.3 V."));
        }
        Integer witness = rig.chip(Wiring.class).witnessAddress();
        if (witness != null) {
            parts.add(new Item(
                    1,
                    String.format(Locale.ROOT, "Any I2C device at 0x%02X", witness),
                    "The witness, on the Pi's side of any buffers. Its ACK tells a silent part from a broken bus."));
        }
        return parts;
    }

    @Override
    public List<String> notes(RigFile rig) {
        Wiring wiring = rig.chip(Wiring.class);
        return List.of(String.format(
                Locale.ROOT,
                "Tie the part's A2 (pin 3) to %s, A1 (pin 2) to %s and A0 (pin 1) to %s, which gives it the address 0x%02X.",
                wiring.a2(),
                wiring.a1(),
                wiring.a0(),
                wiring.address()));
    }
}
