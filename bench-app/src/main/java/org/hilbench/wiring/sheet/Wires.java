package org.hilbench.wiring.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.input.Faults;
import org.hilbench.input.Names;
import org.hilbench.meter.Straps;
import org.hilbench.pi.Header;
import org.hilbench.pi.Overlay;
import org.hilbench.pi.Pi;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Overlays;
import org.hilbench.wiring.Wired;
import org.hilbench.wiring.sheet.Sheet.Role;
import org.hilbench.wiring.sheet.Sheet.Wire;
import org.jspecify.annotations.Nullable;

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

    private final Set<Integer> shared = new HashSet<>();
    private final List<Wire> wires = new ArrayList<>();
    private final Map<Integer, String> users = new HashMap<>();

    /** Each line of {@code config.txt}, with what it is for. */
    private final Map<String, String> lines = new LinkedHashMap<>();

    Wires(RigSetup setup, Pi pi) {
        this.setup = setup;
        this.rig = setup.file();
        this.pi = pi;
        this.faults = new Faults("For a " + pi.label() + ", " + setup.path());

        lines.put(Pi.STRICT_GPIOD, "The pins fall to their safe levels if the bench is killed");
        if (pi == Pi.PI_4) {
            Pi.STEADY_CORE.forEach(line -> lines.put(line, "An idle Pi 4 would slow I2C and SPI"));
        }
        Overlays overlays = new Overlays(rig, pi);
        addPower();
        overlays.i2cBuses().forEach((key, bus) -> addI2c(key, bus, overlays.i2c(bus)));
        setup.components().forEach(each -> addSpi(each, overlays));
        setup.components().forEach(each -> addPwms(each, overlays));
        setup.components().forEach(this::addPins);
        new TreeMap<>(FIXTURE)
                .forEach((signal, end) -> rig.findPin(signal).ifPresent(gpio -> {
                    use("pins." + signal, gpio);
                    wires.add(new Wire(signal, Header.pinOf(gpio), Role.FIXTURE, end, ""));
                }));
        addInstruments();
        faults.throwIfAny();
    }

    private void addPower() {
        boolean metered =
                setup.components().stream().anyMatch(each -> !each.metered().isEmpty());
        boolean railChip = Optional.ofNullable(rig.railMeter())
                .flatMap(RailMeterFile::chip)
                .isPresent();
        if (metered || railChip) {
            String meters = metered ? "each meter's" : "the rail meter's";
            wires.add(new Wire(
                    "3.3 V",
                    1,
                    Role.POWER,
                    meters + " supply" + (rig.findPin("buffers").isPresent() ? ", and the rig's logic" : ""),
                    ""));
            wires.add(new Wire("GND", 9, Role.GROUND, meters + " GND", ""));
        }
        wires.add(new Wire("GND", 20, Role.GROUND, everyPart("GND") + ", and any supply's", ""));
        if (Parts.chipOnHeader(rig)) {
            wires.add(new Wire("VCC", 1, Role.POWER, everyPart("VCC"), ""));
        }
        Parts.railPin(rig).ifPresent(pin -> wires.add(new Wire("Load rail", pin, Role.POWER, railEnd(railChip), "")));
    }

    private String railEnd(boolean railChip) {
        if (rig.railMeter() != null) {
            return railChip ? "the rail meter's IN+" : "the ammeter's current input";
        }
        return CircuitSetup.of(setup).sockets().stream()
                .filter(each -> !each.metered().isEmpty())
                .map(each -> Straps.hasVbus(each.meter().name()) ? "each meter's IN+" : "each load")
                .distinct()
                .collect(Collectors.joining(" or "));
    }

    private String everyPart(String pin) {
        return setup.components().size() == 1
                ? ComponentParts.pin(setup.components().get(0), pin)
                : "each chip's " + pin;
    }

    private void addI2c(String key, RigFile.I2c bus, Overlay overlay) {
        if (!take(key, overlay, "I2C bus " + bus.bus())) {
            return;
        }
        Predicate<RigFile.@Nullable I2c> here = other -> other != null && other.bus() == bus.bus();
        List<String> names = List.of("SDA", "SCL");
        for (String name : names) {
            String signal = "I2C" + bus.bus() + " " + name;
            int pin = Header.pinOf(overlay.gpios().get(names.indexOf(name)));
            Set<String> meters = new LinkedHashSet<>();
            if (rig.railMeter() != null && here.test(rig.railMeter().i2c())) {
                meters.add("the rail meter's ");
            }
            for (Component each : setup.components()) {
                each.file()
                        .findMeters()
                        .filter(own -> here.test(own.i2c()))
                        .ifPresent(own -> meters.add(own.switches().isEmpty() ? "each meter's " : "each TCA9548A's "));
                if (here.test(each.file().i2c())) {
                    wires.add(toPart(each, signal, pin, name));
                }
            }
            if (key.startsWith("lab.")) {
                meters.add("the VCC meter's ");
            }
            meters.forEach(whose -> wires.add(new Wire(signal, pin, Role.METERS, whose + name, "")));
        }
    }

    private void addSpi(Component component, Overlays overlays) {
        RigFile.Spi spi = component.file().spi();
        if (spi == null || !component.file().transports().contains(Transport.SPI)) {
            return;
        }
        Overlay overlay = overlays.spi(spi.bus(), spi.chipSelect());
        String bus = "SPI" + spi.bus();
        if (take(keyOf(component, "spi"), overlay, bus + "; its chip select stays unconnected")) {
            wires.add(toPart(
                    component, bus + " MOSI", Header.pinOf(overlay.gpios().get(1)), "SIN"));
            wires.add(toPart(
                    component, bus + " MISO", Header.pinOf(overlay.gpios().get(0)), "SOUT"));
            wires.add(toPart(
                    component, bus + " SCLK", Header.pinOf(overlay.gpios().get(2)), "SCLK"));
        }
    }

    private void addPwms(Component component, Overlays overlays) {
        RigFile.Pwm pwm = component.file().pwm();
        if (pwm != null && take(keyOf(component, "pwm.outputs"), overlays.pwm(), "The PWMs")) {
            if (pi == Pi.PI_4) {
                lines.put("dtparam=audio=off", "Analogue audio would take the PWMs");
            }
            new TreeMap<>(pwm.outputs())
                    .forEach((signal, output) ->
                            wires.add(toPart(component, signal + " PWM", Header.pinOf(output.gpio()), signal)));
        }
    }

    private void addPins(Component component) {
        RigFile file = component.file();
        Set<String> signals = new LinkedHashSet<>(component.driver().pins(file));
        signals.addAll(component.driver().optionalPins());
        new TreeSet<>(file.pins().keySet())
                .forEach(key -> signals.add(Names.match(key, signals).orElse(key)));
        signals.removeIf(signal -> Names.match(signal, FIXTURE.keySet()).isPresent());
        for (String signal : signals) {
            file.findPin(signal).ifPresent(gpio -> {
                if (!component.driver().sharablePins().contains(signal) || shared.add(gpio)) {
                    use(keyOf(component, "pins." + signal), gpio);
                }
                wires.add(toPart(component, signal, Header.pinOf(gpio), signal));
            });
        }
    }

    private static String keyOf(Component component, String key) {
        return component.name().isEmpty() ? key : "components." + component.keyOf(key);
    }

    private void addInstruments() {
        setup.instruments()
                .forEach(each -> new TreeMap<>(each.gpios()).forEach((key, gpio) -> {
                    use("instruments." + each.name() + "." + key, gpio);
                    wires.add(new Wire(each.name() + "." + key, Header.pinOf(gpio), Role.FIXTURE, each.label(), ""));
                }));
    }

    private Wire toPart(Component component, String signal, int pin, String partsPin) {
        Map<String, String> ends = component.driver() instanceof Wired wired ? wired.ends(component.file()) : Map.of();
        String end = Names.match(signal, ends.keySet()).map(ends::get).orElse(null);
        if (end != null) {
            return new Wire(
                    signal, pin, Role.PART, component.name().isEmpty() ? end : component.name() + ": " + end, "");
        }
        List<String> through = new ArrayList<>();
        if (SELECTED.contains(partsPin) && rig.findPin("selector").isPresent()) {
            through.add("the selector");
        }
        if (rig.findPin("buffers").isPresent()) {
            through.add("the buffers");
        }
        return new Wire(signal, pin, Role.PART, ComponentParts.pin(component, partsPin), String.join(" and ", through));
    }

    /** Notes an overlay's line and pins, and returns whether the rig file can have it as it stands. */
    private boolean take(String key, Overlay overlay, String purpose) {
        if (overlay.change() != null || overlay.line() == null) {
            faults.add(key, Objects.requireNonNullElse(overlay.change(), ""));
            return false;
        }
        // Components may share a bus, whose pins are then taken once.
        if (lines.put(overlay.line(), purpose) == null) {
            overlay.gpios().forEach(gpio -> use(key, gpio));
        }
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
        if (pi == Pi.PI_5
                && setup.components().stream().anyMatch(each -> each.file().pwm() != null)) {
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
