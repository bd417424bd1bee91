package org.hilbench.rig.setup;

import jakarta.json.JsonString;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.input.Faults;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Names;
import org.hilbench.input.TextFile;
import org.hilbench.rig.Bank;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Views;

/**
 * A chip of the unit, or a chain of chips of one part, with its spec and its driver. A rig for one part has one.
 *
 * @param name its key under {@code components}; empty on a rig for one part
 * @param file the rig file as its part, its driver and its model see it
 * @param specs one for each chip of the chain. Neighbours that have the same settings share one.
 */
public record Component(String name, RigFile file, Part part, PartDriver driver, List<Spec> specs) {
    /** Step ids are made of it, and are in lower case. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]{0,15}");

    /** Finds the part and the driver, and binds the settings. It adds what is wrong, and then returns none. */
    static Optional<Component> read(String name, RigFile file, Faults all) {
        Faults faults = faultsOf(name, all);
        if (!file.components().isEmpty() && !NAME.matcher(name).matches()) {
            all.add(
                    "components." + name,
                    "is no name for a component. Use a letter, then up to 15 letters and digits.");
        }
        Optional<Part> part = RigSetup.find("part", file.part(), Services.byName(Part.class, Part::name), faults);
        Optional<PartDriver> driver = part.flatMap(known ->
                RigSetup.find("part", file.part(), Services.byName(PartDriver.class, PartDriver::part), faults));
        Optional<List<Spec>> specs = part.flatMap(known -> specs(known, file, faults));
        driver.ifPresent(known -> WiringRules.checkNeeds(name, file, known, faults));
        return driver.flatMap(known -> specs.map(each -> new Component(name, file, part.orElseThrow(), known, each)));
    }

    private static Optional<List<Spec>> specs(Part part, RigFile file, Faults faults) {
        Views.perChip(file.chip(), part.settings()).forEach((key, values) -> {
            if (values.size() != file.chips()) {
                faults.add(
                        "chip." + key,
                        "has " + values.size() + " values, and chips is " + file.chips()
                                + ". Give one value, or one for each chip.");
            }
        });
        List<Spec> specs = new ArrayList<>();
        Record last = null;
        for (int place = 0; place < file.chips(); place++) {
            RigFile own = Views.ofChip(file, part.settings(), place);
            Record settings = JsonFile.section(own.chip(), part.settings(), "chip", faults, true)
                    .orElse(null);
            if (settings == null) {
                return Optional.empty();
            }
            specs.add(settings.equals(last) ? specs.get(place - 1) : part.spec(own));
            last = settings;
        }
        return Optional.of(specs);
    }

    private static Faults faultsOf(String name, Faults all) {
        return name.isEmpty()
                ? all
                : all.under("components." + name, Set.of("supplies", "lab", "calibration", "railMeter"));
    }

    /** Returns a view of the file's faults in which this component's keys stand at the top. */
    public Faults faults(Faults all) {
        return faultsOf(name, all);
    }

    /** Returns the spec of the chip that draws the most, which the rig must be able to feed. */
    public Spec spec() {
        return specs.stream()
                .reduce((a, b) -> b.ratings().mostAmps() > a.ratings().mostAmps() ? b : a)
                .orElseThrow();
    }

    /** Returns its LEDs, which only a component of a board has. */
    public List<ComponentFile.Led> leds() {
        ComponentFile own = file.components().get(name);
        return own == null ? List.of() : own.leds();
    }

    /** Returns the id that a step has on this component, such as {@code u1.full-scale}. */
    public String idOf(String step) {
        return name.isEmpty() ? step : name.toLowerCase(Locale.ROOT) + "." + step;
    }

    /** Returns the output of each meter in turn, counted through the chain. */
    public List<Integer> metered() {
        return file.metered(driver.outputs());
    }

    /** Returns the name of a channel of the chain, such as {@code OUT3}, {@code chip 1 OUT3} or {@code U2 OUT3}. */
    public String outputName(int channel) {
        return (name + " " + (file.chips() > 1 ? "chip " + channel / driver.outputs() + " " : "") + "OUT"
                        + channel % driver.outputs())
                .strip();
    }

    /** Returns every chip as one bank. */
    public Bank wholeChain() {
        return new Bank(0, file.chips(), file.chips(), driver.outputs());
    }

    /** Cuts the chain into banks of at most so many chips, all of which have the same settings. */
    @SuppressWarnings("ReferenceEquality") // A spec need not say when it equals another.
    List<Bank> banks(int most) {
        List<Bank> banks = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= file.chips(); next++) {
            if (next == file.chips() || next - first == most || specs.get(next) != specs.get(first)) {
                banks.add(new Bank(first, next - first, file.chips(), driver.outputs()));
                first = next;
            }
        }
        return banks;
    }

    /** Returns the figures that a reader of the report needs. */
    Map<String, String> summary() {
        Map<String, String> summary = new TreeMap<>();
        List<String> keys = Stream.of(part.settings().getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        file.chip()
                .forEach((key, value) -> Names.match(key, keys)
                        .ifPresent(known -> summary.put(
                                known,
                                value instanceof JsonString text ? Names.strip(text.getString()) : value.toString())));
        summary.put("chips", Integer.toString(file.chips()));
        if (!name.isEmpty()) {
            summary.put("part", part.name());
        }
        if (!leds().isEmpty()) {
            String circuit = leds().stream()
                    .map(led -> led.output() + " " + led.forwardVolts() + " " + led.ohms())
                    .sorted()
                    .collect(Collectors.joining(","));
            summary.put(
                    "leds",
                    leds().size() + " ("
                            + TextFile.sha256(circuit.getBytes(StandardCharsets.UTF_8))
                                    .substring(0, 8) + ")");
        }
        return summary;
    }

    /** Returns the key that one of its figures has among those of the whole rig. */
    public String keyOf(String figure) {
        return name.isEmpty() ? figure : name + "." + figure;
    }
}
