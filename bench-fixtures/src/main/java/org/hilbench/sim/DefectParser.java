package org.hilbench.sim;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.DefectSite.Role;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.input.Numbers;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.InstrumentEntry;
import org.hilbench.sim.part.DefectKey;
import org.hilbench.sim.part.DefectKind;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.wire.Defect;

/** Reads {@code kind[:key=value,…]}. In a chain, {@code chip=} picks the chip, or channels count through all of them. */
final class DefectParser {
    private static final List<DefectKind> OF_ANY_PART = List.of(
            new DefectKind("dead"),
            new DefectKind("open", DefectKey.CHANNEL),
            new DefectKind("stuck-on", DefectKey.CHANNEL),
            new DefectKind("short", DefectKey.CHANNEL, DefectKey.OTHER),
            new DefectKind("swap", DefectKey.CHANNEL, DefectKey.OTHER),
            new DefectKind(
                    "leak", DefectKey.CHANNEL, DefectKey.number("amps", 0, 10).swept(0, 0, 0.2)));

    /** These are no faults, so coverage does not plant them. */
    static final List<DefectKind> OF_THE_HOST = List.of(HostSpeed.SLOW, new DefectKind(Simulator.AS_HARDWARE));

    private static final DefectKey MOMENT =
            DefectKey.number(DefectSite.MOMENT, 0, 3_600_000).optional();
    static final List<DefectKind> OF_THE_RIG = List.of(
            new DefectKind("adc-absent", DefectKey.CHANNEL).as(Role.RIG_FAULT),
            new DefectKind("adc-never-ready", DefectKey.CHANNEL).as(Role.RIG_FAULT),
            new DefectKind("adc-frozen", DefectKey.CHANNEL).as(Role.RIG_FAULT),
            new DefectKind("adc-brownout", DefectKey.CHANNEL, MOMENT).as(Role.PASSING_RIG_FAULT),
            new DefectKind("no-led-supply").as(Role.RIG_FAULT),
            new DefectKind("no-chip-supply").as(Role.RIG_FAULT),
            new DefectKind("bus-stuck").as(Role.RIG_FAULT),
            // Coverage plants a dirty contact and an open one.
            new DefectKind(
                            "bad-contact",
                            DefectKey.CHANNEL,
                            DefectKey.number("ohms", 0, 1e12).swept(10, 0, 1e9))
                    .as(Role.SOCKET_FAULT),
            new DefectKind(
                            "host-stall",
                            DefectKey.number("ms", 0, 3_600_000).swept(12, 100, 2000),
                            MOMENT,
                            DefectKey.number("every-ms", 0.1, 3_600_000).optional())
                    .as(Role.PASSING_RIG_FAULT));

    /** A rig that is not as its file says, in ways that {@code bench qualify} measures. Coverage does not plant these. */
    private static final List<DefectKind> OF_QUALIFYING = List.of(
            new DefectKind("adc-noisy", DefectKey.CHANNEL, DefectKey.number("factor", 1, 1000)),
            new DefectKind("rail-resistance", DefectKey.number("ohms", 0, 100)),
            new DefectKind("rail-undischarged"),
            new DefectKind("slow-filter", DefectKey.number("seconds", 0, 0.1)));

    private final Map<String, DefectKind> kinds = new LinkedHashMap<>();
    private final String subject;
    private final int outputs;
    private final int chips;
    private final List<Integer> metered;

    /** Makes a parser of these kinds, for the part or the product that a file names. */
    DefectParser(RigFile rig, int outputs, List<DefectKind> known) {
        this.subject = rig.part().strip();
        this.outputs = outputs;
        this.chips = rig.chips();
        this.metered = rig.metered(outputs);
        known.forEach(kind -> kinds.put(kind.name(), kind));
    }

    /** Returns every kind that {@code --inject} takes on a rig for one part. */
    static List<DefectKind> allOf(PartModel model, RigFile rig) {
        return Stream.of(
                        kindsOf(model, rig),
                        model.wiringFaults(),
                        OF_THE_HOST,
                        rig.findMeters().isPresent() ? OF_QUALIFYING : List.<DefectKind>of())
                .flatMap(List::stream)
                .toList();
    }

    boolean knows(String text) {
        return Names.match(text.split(":", 2)[0], kinds.keySet()).isPresent();
    }

    /** Returns the kinds that coverage plants, which are those of the things that this rig has. */
    static List<DefectKind> kindsOf(PartModel model, RigFile rig) {
        Predicate<DefectKind> possible = kind -> switch (kind.name()) {
            case "dead", "no-chip-supply", "host-stall" -> true;
            case "bus-stuck" ->
                rig.i2c() != null
                        || rig.transports().contains(Transport.GPIO_I2C)
                        || rig.findMeters().isPresent();
            default -> rig.findMeters().isPresent();
        };
        List<String> instruments = InstrumentModels.entries(rig).stream()
                .map(InstrumentEntry::name)
                .toList();
        return Stream.of(
                        OF_ANY_PART.stream().filter(possible),
                        model.defects().stream(),
                        OF_THE_RIG.stream().filter(possible).map(kind -> asSeenBy(rig, kind)),
                        instruments.isEmpty()
                                ? Stream.<DefectKind>empty()
                                : Stream.of(new DefectKind(
                                                InstrumentModels.FAULT,
                                                DefectKey.oneOf("name", instruments)
                                                        .optional(),
                                                MOMENT)
                                        .as(Role.RIG_FAULT)))
                .flatMap(Function.identity())
                .toList();
    }

    /** A rig fault that this rig has no self-test for looks like a bad part, so all that can be asked is that the unit does not pass. */
    private static DefectKind asSeenBy(RigFile rig, DefectKind kind) {
        boolean unseen = switch (kind.name()) {
            case "bus-stuck" ->
                rig.i2c() != null
                        && rig.findPin("buffers").isEmpty()
                        && rig.findMeters().isPresent();
            case "no-chip-supply" -> rig.findPin("chipSupplyGood").isEmpty();
            case "adc-frozen" -> rig.findPin("testLoad").isEmpty();
            default -> false;
        };
        return unseen ? kind.as(Role.SOCKET_FAULT) : kind;
    }

    /** Reads a defect. A message quotes it as it was typed. */
    Defect parse(String text, String typed) {
        try {
            String[] halves = text.split(":", 2);
            DefectKind kind = Names.match(halves[0], kinds.keySet())
                    .map(kinds::get)
                    .orElseThrow(() -> new InputException("the " + subject + " has no such defect. Known:"
                            + kinds.values().stream()
                                    .map(each -> "\n  " + usage(each))
                                    .collect(Collectors.joining())));
            Defect defect = new Defect(
                    kind.name(),
                    place(values(kind, halves.length == 1 ? List.of() : List.of(halves[1].split(",", -1)))));
            if (kind.role().ofRig() && defect.has("channel") && !metered.contains(defect.whole("channel"))) {
                throw new InputException("that output is unconnected. Pick one of meters.channels: " + metered + ".");
            }
            return defect;
        } catch (InputException e) {
            throw new InputException("--inject " + typed + ": " + e.getMessage());
        }
    }

    private Map<String, Double> values(DefectKind kind, List<String> pairs) {
        Map<String, DefectKey> keys =
                new HashMap<>(Map.of("chip", DefectKey.whole("chip", chips - 1).optional()));
        kind.keys().forEach(key -> keys.put(key.name(), key));
        Map<String, Double> values = new HashMap<>();
        for (String pair : pairs) {
            String[] sides = pair.split("=", 2);
            DefectKey key = Names.match(sides[0], keys.keySet())
                    .map(keys::get)
                    .filter(known -> sides.length == 2)
                    .orElseThrow(() -> new InputException(
                            "\"" + pair + "\" is not one of its keys with a value. Write " + usage(kind) + "."));
            double value = key.choices().isEmpty() ? Numbers.parse(sides[1]).doubleValue() : choice(key, sides[1]);
            boolean output = key.name().equals("channel") || key.name().equals("other");
            double max = output ? chips * outputs - 1 : key.max();
            if (value < key.min()
                    || value > max
                    || (key.whole() && value != Math.rint(value))
                    || values.put(key.name(), value) != null) {
                throw new InputException(key.name() + " takes one " + (key.whole() ? "whole " : "") + "number from "
                        + Quantities.format(key.min(), Unit.NONE) + " to " + Quantities.format(max, Unit.NONE) + ".");
            }
        }
        if (kind.keys().stream().anyMatch(key -> key.required() && !values.containsKey(key.name()))) {
            throw new InputException("a key is missing. Write " + usage(kind) + ".");
        }
        return values;
    }

    /** Makes channels count through the chain, and gives every defect its chip. */
    private Map<String, Double> place(Map<String, Double> values) {
        Double chip = values.get("chip");
        for (String key : List.of("channel", "other")) {
            Double channel = values.get(key);
            if (chip != null && channel != null) {
                if (channel >= outputs) {
                    throw new InputException(
                            "with chip=, " + key + " counts on that chip: 0 to " + (outputs - 1) + ".");
                }
                values.put(key, chip * outputs + channel);
            }
        }
        if (values.containsKey("other") && values.get("other").equals(values.get("channel"))) {
            throw new InputException("channel and other must differ.");
        }
        values.putIfAbsent("chip", Math.floor(values.getOrDefault("channel", 0.0) / Math.max(1, outputs)));
        return Map.copyOf(values);
    }

    static String usage(DefectKind kind) {
        StringBuilder usage = new StringBuilder(kind.name());
        String separator = ":";
        for (DefectKey key : kind.keys()) {
            String pair =
                    separator + key.name() + "=" + (key.choices().isEmpty() ? "N" : String.join("|", key.choices()));
            usage.append(key.required() ? pair : "[" + pair + "]");
            separator = ",";
        }
        return usage.toString();
    }

    private static int choice(DefectKey key, String word) {
        return Names.match(word, key.choices())
                .map(key.choices()::indexOf)
                .orElseThrow(() ->
                        new InputException(key.name() + " takes one of " + String.join(", ", key.choices()) + "."));
    }
}
