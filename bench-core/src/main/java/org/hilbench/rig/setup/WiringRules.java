package org.hilbench.rig.setup;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hilbench.input.Faults;
import org.hilbench.input.Names;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.Views;

/** Validates a rig file's pins, buses and addresses: none is used twice, and none that a part needs is missing. */
final class WiringRules {
    private WiringRules() {}

    /** Finds whatever is used twice, and returns who uses what. */
    static Claims checkConflicts(
            RigFile rig, List<Component> components, List<InstrumentEntry<?>> instruments, Faults faults) {
        Claims claims = new Claims(faults);
        FixtureReader.find().claim(rig, claims, faults);
        Set<List<Integer>> pwms = new HashSet<>();
        Views.ofComponents(rig).forEach((name, file) -> {
            String at = name.isEmpty() ? "" : "components." + name + ".";
            if (file.i2c() != null) {
                claims.i2c(at + "i2c", file.i2c());
            }
            if (file.spi() != null) {
                claims.spi(at + "spi", file.spi());
            }
            RigFile.Pwm pwm = Objects.requireNonNullElse(file.pwm(), new RigFile.Pwm(0, Map.of()));
            new TreeMap<>(pwm.outputs()).forEach((signal, output) -> {
                claims.gpio(at + "pwm.outputs." + signal, output.gpio());
                if (!pwms.add(List.of(pwm.chip(), output.channel()))) {
                    faults.add(at + "pwm.outputs", "channel " + output.channel() + " is used twice. Each must differ.");
                }
            });
            file.transports().stream()
                    .filter(each -> Collections.frequency(file.transports(), each) > 1)
                    .forEach(each -> faults.add(at + "transports", each.id() + " is used twice. Each must differ."));
        });
        new TreeMap<>(rig.pins()).forEach((signal, gpio) -> claims.gpio("pins." + signal, gpio));
        Set<List<Object>> shared = new HashSet<>();
        new TreeMap<>(rig.components())
                .forEach((name, own) -> new TreeMap<>(own.pins()).forEach((signal, gpio) -> {
                    boolean again = components.stream()
                            .filter(each -> each.name().equals(name))
                            .flatMap(each -> Names.match(signal, each.driver().sharablePins()).stream()
                                    .map(known -> List.<Object>of(each.part().name(), known, gpio)))
                            .anyMatch(use -> !shared.add(use));
                    if (!again) {
                        claims.gpio("components." + name + ".pins." + signal, gpio);
                    }
                }));
        components.forEach(each -> claimAddresses(each, claims));
        for (InstrumentEntry<?> entry : instruments) {
            String key = "instruments." + entry.name();
            new TreeMap<>(entry.gpios()).forEach((own, gpio) -> claims.gpio(key + "." + own, gpio));
            entry.i2cAddresses().forEach((bus, addresses) -> {
                claims.i2c(key, bus);
                addresses.forEach(address -> claims.address(key, bus, address));
            });
        }
        return claims;
    }

    /** Returns the key under which a component's addresses are claimed. */
    static String keyOf(Component component) {
        return component.name().isEmpty() ? "chip" : "components." + component.name();
    }

    private static void claimAddresses(Component component, Claims claims) {
        RigFile.I2c bus = component.file().i2c();
        String key = keyOf(component);
        if (bus != null) {
            component.driver().addresses(component.file()).forEach(address -> claims.address(key, bus, address));
            component.driver().groupAddresses(component.file()).forEach(address -> claims.group(key, bus, address));
        }
    }

    /** Finds whatever a part needs and its file lacks. */
    static void checkNeeds(String name, RigFile rig, PartDriver driver, Faults faults) {
        checkTransports(rig, driver, faults);
        List<String> required = driver.pins(rig);
        ComponentFile own = rig.components().get(name);
        Set<String> known = new LinkedHashSet<>(required);
        known.addAll(own == null ? FixtureReader.find().signals() : List.of());
        known.addAll(driver.optionalPins());
        checkSignals(own == null ? rig.pins() : own.pins(), known, faults);
        for (String signal : required) {
            if (rig.findPin(signal).isEmpty()) {
                faults.add("pins." + signal, "missing. Add the BCM number of the GPIO that carries it.");
            }
        }
    }

    /** Finds what a file with components has at its top, though it belongs to one of them. */
    static void checkTop(RigFile rig, Faults faults) {
        Map<String, Boolean> stated = new TreeMap<>(Map.of(
                "chip",
                !rig.chip().isEmpty(),
                "chips",
                rig.chips() > 1,
                "transports",
                !rig.transports().isEmpty(),
                "spi",
                rig.spi() != null,
                "i2c",
                rig.i2c() != null,
                "pwm",
                rig.pwm() != null,
                "meters",
                rig.findMeters().isPresent()));
        stated.forEach((key, there) -> {
            if (there) {
                faults.add(key, "belongs to one component. Move it into that one's entry under components.");
            }
        });
        checkSignals(rig.pins(), FixtureReader.find().signals(), faults);
        if (rig.part().isBlank()
                || rig.part().length() > 64
                || Names.match(
                                rig.part(),
                                Services.byName(Part.class, Part::name).keySet())
                        .isPresent()) {
            faults.add("part", "must name the product, in 1 to 64 characters, and differ from the name of any chip.");
        }
    }

    private static void checkSignals(Map<String, Integer> pins, Collection<String> known, Faults faults) {
        for (String signal : new TreeSet<>(pins.keySet())) {
            if (Names.match(signal, known).isEmpty()) {
                faults.add("pins." + signal, "unknown key. " + Names.suggest(signal, known));
            }
        }
    }

    private static void checkTransports(RigFile rig, PartDriver driver, Faults faults) {
        if (rig.transports().isEmpty() || !driver.transports().containsAll(rig.transports())) {
            faults.add(
                    "transports",
                    (rig.transports().isEmpty() ? "missing. List" : "list") + " one or more of those that the "
                            + driver.part() + " has: "
                            + driver.transports().stream().map(Transport::id).collect(Collectors.joining(", ")) + ".");
            return;
        }
        if (rig.transports().contains(Transport.SPI) && rig.spi() == null) {
            faults.add("spi", "missing. Add the bus and its clock, or take spi out of transports.");
        }
        if (rig.transports().contains(Transport.I2C) && rig.i2c() == null) {
            faults.add("i2c", "missing. Add the bus and its clock, or take i2c out of transports.");
        }
    }
}
