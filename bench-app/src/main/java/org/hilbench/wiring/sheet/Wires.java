package org.hilbench.wiring.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.Faults;
import org.hilbench.input.Names;
import org.hilbench.meter.Straps;
import org.hilbench.pi.Header;
import org.hilbench.pi.Overlay;
import org.hilbench.pi.Pi;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Overlays;
import org.hilbench.wiring.Wired;
import org.hilbench.wiring.sheet.Sheet.Role;
import org.hilbench.wiring.sheet.Sheet.Wire;

/** Works out what goes to each pin of the header, and the lines of {@code config.txt} that this needs. */
final class Wires {
    /** The pins that belong to the rig and not to the part, each with where it ends. */
    private static final Map<String, String> FIXTURE = Map.ofEntries(
            Map.entry("chipSupply", "the chip supply's switch; high is on"),
            Map.entry("chipSupplyGood", "the supervisor; high is good"),
            Map.entry("loadRail", "the load rail's switch; high is on"),
            Map.entry("buffers", "the buffers' enable; high connects"),
            Map.entry("selector", "the selector; high picks the GPIOs"),
            Map.entry("testLoad", "the test loads' gates; high is on"),
            Map.entry("lid", "the lid's switch; high when closed"),
            Map.entry("leakageRange", "the leakage relays; high is on"),
            Map.entry("startButton", "a button to 3.3 V"),
            Map.entry("passLamp", "the pass lamp's transistor"),
            Map.entry("failLamp", "the fail lamp's transistor"));

    /** The signals that both a controller and GPIOs can carry. */
    private static final List<String> SELECTED = List.of("SIN", "SCLK", "SOUT", "SDA", "SCL");

    private final RigSetup setup;
    private final RigFile rig;
    private final Pi pi;
    private final Faults faults;
    private final Map<String, String> ends;
    private final List<Wire> wires = new ArrayList<>();
    private final Map<Integer, String> users = new HashMap<>();

    /** Each line of {@code config.txt}, with what it is for. */
    private final Map<String, String> lines = new LinkedHashMap<>();

    Wires(RigSetup setup, Pi pi) {
        this.setup = setup;
        this.rig = setup.file();
        this.pi = pi;
        this.faults = new Faults("For a " + pi.label() + ", " + setup.path());
        this.ends = setup.driver() instanceof Wired wired ? wired.ends(rig) : Map.of();
        lines.put(Pi.STRICT_GPIOD, "The pins fall to their safe levels if the bench is killed");
        if (pi == Pi.PI_4) {
            Pi.STEADY_CORE.forEach(line -> lines.put(line, "An idle Pi 4 would slow I2C and SPI"));
        }
        Overlays overlays = new Overlays(rig, pi);
        addPower();
        overlays.i2cBuses().forEach((key, bus) -> addI2c(key, bus, overlays.i2c(bus)));
        addSpi(overlays);
        addPwms(overlays);
        addPins();
        addInstruments();
        faults.throwIfAny();
    }

    private void addPower() {
        if (rig.findMeters().isPresent()) {
            wires.add(new Wire(
                    "3.3 V",
                    1,
                    Role.POWER,
                    "each meter's supply" + (rig.findPin("buffers").isPresent() ? ", and the rig's logic" : ""),
                    ""));
            wires.add(new Wire("GND", 9, Role.GROUND, "each meter's GND", ""));
        }
        wires.add(new Wire("GND", 20, Role.GROUND, Parts.pin(setup, "GND") + ", and any supply's", ""));
        if (Parts.chipOnHeader(rig)) {
            wires.add(new Wire("VCC", 1, Role.POWER, Parts.pin(setup, "VCC"), ""));
        }
        Parts.railPin(rig)
                .ifPresent(pin -> wires.add(new Wire(
                        "Load rail",
                        pin,
                        Role.POWER,
                        Straps.hasVbus(SocketSetup.of(setup).meter().name()) ? "each meter's IN+" : "each load",
                        "")));
    }

    private void addI2c(String key, RigFile.I2c bus, Overlay overlay) {
        if (take(key, overlay, "I2C bus " + bus.bus())) {
            List<String> names = List.of("SDA", "SCL");
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                String signal = "I2C" + bus.bus() + " " + name;
                int pin = Header.pinOf(overlay.gpios().get(i));
                wires.add(
                        switch (key) {
                            case "i2c" -> toPart(signal, pin, name);
                            case "meters.i2c" ->
                                new Wire(
                                        signal,
                                        pin,
                                        Role.METERS,
                                        (rig.meters().switches().isEmpty() ? "each meter's " : "each TCA9548A's ")
                                                + name,
                                        "");
                            default -> new Wire(signal, pin, Role.METERS, "the VCC meter's " + name, "");
                        });
            }
        }
    }

    private void addSpi(Overlays overlays) {
        RigFile.Spi spi = rig.spi();
        if (spi == null || !rig.transports().contains(Transport.SPI)) {
            return;
        }
        Overlay overlay = overlays.spi(spi.bus(), spi.chipSelect());
        String bus = "SPI" + spi.bus();
        if (take("spi", overlay, bus + "; its chip select stays unconnected")) {
            wires.add(toPart(bus + " MOSI", Header.pinOf(overlay.gpios().get(1)), "SIN"));
            wires.add(toPart(bus + " MISO", Header.pinOf(overlay.gpios().get(0)), "SOUT"));
            wires.add(toPart(bus + " SCLK", Header.pinOf(overlay.gpios().get(2)), "SCLK"));
        }
    }

    private void addPwms(Overlays overlays) {
        if (rig.pwm() != null && take("pwm.outputs", overlays.pwm(), "The PWMs")) {
            if (pi == Pi.PI_4) {
                lines.put("dtparam=audio=off", "Analogue audio would take the PWMs");
            }
            new TreeMap<>(rig.pwm().outputs())
                    .forEach((signal, output) ->
                            wires.add(toPart(signal + " PWM", Header.pinOf(output.gpio()), signal)));
        }
    }

    private void addPins() {
        Set<String> signals = new LinkedHashSet<>(setup.driver().pins(rig));
        signals.addAll(setup.driver().optionalPins());
        signals.addAll(new TreeSet<>(FIXTURE.keySet()));
        new TreeSet<>(rig.pins().keySet())
                .forEach(key -> signals.add(Names.match(key, signals).orElse(key)));
        for (String signal : signals) {
            rig.findPin(signal).ifPresent(gpio -> {
                use("pins." + signal, gpio);
                String end = FIXTURE.get(signal);
                wires.add(
                        end == null
                                ? toPart(signal, Header.pinOf(gpio), signal)
                                : new Wire(signal, Header.pinOf(gpio), Role.FIXTURE, end, ""));
            });
        }
    }

    private void addInstruments() {
        setup.instruments()
                .forEach(each -> new TreeMap<>(each.gpios()).forEach((key, gpio) -> {
                    use("instruments." + each.name() + "." + key, gpio);
                    wires.add(new Wire(each.name() + "." + key, Header.pinOf(gpio), Role.FIXTURE, each.label(), ""));
                }));
    }

    private Wire toPart(String signal, int pin, String partsPin) {
        String end = Names.match(signal, ends.keySet()).map(ends::get).orElse(null);
        if (end != null) {
            return new Wire(signal, pin, Role.PART, end, "");
        }
        List<String> through = new ArrayList<>();
        if (SELECTED.contains(partsPin) && rig.findPin("selector").isPresent()) {
            through.add("the selector");
        }
        if (rig.findPin("buffers").isPresent()) {
            through.add("the buffers");
        }
        return new Wire(signal, pin, Role.PART, Parts.pin(setup, partsPin), String.join(" and ", through));
    }

    /** Notes an overlay's line and pins, and returns whether the rig file can have it as it stands. */
    private boolean take(String key, Overlay overlay, String purpose) {
        if (overlay.change() != null || overlay.line() == null) {
            faults.add(key, Objects.requireNonNullElse(overlay.change(), ""));
            return false;
        }
        lines.put(overlay.line(), purpose);
        overlay.gpios().forEach(gpio -> use(key, gpio));
        return true;
    }

    /** Validation does not know the model of Pi, and so not every pin that an overlay takes. */
    private void use(String key, int gpio) {
        String other = users.putIfAbsent(gpio, key);
        if (other != null) {
            faults.add(key, "the overlay of " + other + " takes " + Header.describe(gpio) + ". Move one of the two.");
        }
    }

    List<Wire> all() {
        return List.copyOf(wires);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (users.containsKey(14) || users.containsKey(15)) {
            notes.add(
                    "GPIO 14 and 15 are the serial port. Turn it and its login shell off in 'sudo raspi-config', under Interface Options.");
        }
        if (pi == Pi.PI_5 && rig.pwm() != null) {
            notes.add(
                    "Set pwm.chip to the chip in /sys/class/pwm whose device link ends in 1f00098000.pwm: 2 on kernel 6.6, and usually 0 on 6.12.");
        }
        return notes;
    }

    /** The overlays come last, since a dtparam after a dtoverlay is first offered to that overlay. */
    List<String> config() {
        Set<String> config = new LinkedHashSet<>(List.of("[all]"));
        lines.entrySet().stream()
                .sorted(Comparator.comparing(line -> line.getKey().startsWith("dtoverlay")))
                .forEach(line -> config.addAll(List.of("# " + line.getValue(), line.getKey())));
        return List.copyOf(config);
    }
}
