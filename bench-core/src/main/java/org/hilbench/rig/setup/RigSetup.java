package org.hilbench.rig.setup;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hilbench.input.Faults;
import org.hilbench.input.InputException;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Names;
import org.hilbench.record.Setup;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Transport;
import org.hilbench.rig.Views;
import org.jspecify.annotations.Nullable;

/**
 * A rig file that has passed validation, with the unit's components, the fixture and the instruments that it names.
 *
 * @param components in the order of their names. A rig for one part has one.
 */
public record RigSetup(
        Path path,
        String sha256,
        RigFile file,
        List<Component> components,
        FixtureSetup fixture,
        List<InstrumentEntry<?>> instruments) {
    /**
     * Reads and validates a rig file.
     *
     * @throws InputException listing every fault
     */
    public static RigSetup load(Path path) {
        JsonFile<RigFile> json = JsonFile.read(path, RigFile.class, RigFile.FORMAT);
        RigFile file = json.value();
        Faults faults = json.faults();
        List<Component> components = new ArrayList<>();
        Views.ofComponents(file)
                .forEach((name, own) -> Component.read(name, own, faults).ifPresent(components::add));
        List<InstrumentEntry<?>> instruments = InstrumentEntry.read(file, faults);
        WiringRules.checkConflicts(file, components, instruments, faults);
        components.forEach(each -> each.driver().validate(each.file(), each.faults(faults)));
        FixtureSetup fixture = FixtureReader.find().read(file, json.sha256(), components, faults);
        if (!file.components().isEmpty()) {
            WiringRules.checkTop(file, faults);
            // These suites reckon with every figure of the file, so they wait until those are right.
            faults.throwIfAny();
            UnitSuites.all().forEach(suites -> suites.validate(file, components, faults));
        }
        faults.throwIfAny();
        return new RigSetup(path, json.sha256(), file, List.copyOf(components), fixture, instruments);
    }

    /** Returns what a key names, or adds the fault that it is unknown. */
    public static <T> Optional<T> find(String key, String name, Map<String, T> known, Faults faults) {
        Optional<T> found = Names.match(name, known.keySet()).map(known::get);
        if (found.isEmpty()) {
            faults.add(key, "\"" + name + "\" is unknown. " + Names.suggest(name, known.keySet()));
        }
        return found;
    }

    public RigSetup with(FixtureSetup other) {
        return new RigSetup(path, sha256, file, components, other, instruments);
    }

    /** Returns this rig with the calibration in this file, or else with the one that the rig file names, if any. */
    public RigSetup withCalibration(@Nullable Path chosen) {
        if (chosen == null && file.calibration() == null) {
            return this;
        }
        try {
            return with(fixture.withCalibration(chosen != null ? chosen : path.resolveSibling(file.calibration())));
        } catch (InvalidPathException e) {
            throw new InputException(path + ": calibration is no valid path (" + e.getReason() + "). Correct it.");
        }
    }

    /**
     * Returns this rig with only the calibration that a run uses.
     *
     * @throws org.hilbench.port.RigFault if that has expired, or is of another rig
     */
    public RigSetup forRun(boolean simulated) {
        return with(fixture.forRun(simulated));
    }

    /** Whether the file lists components, and so names a product as its part. */
    public boolean isAssembly() {
        return !file.components().isEmpty();
    }

    /** Returns the name that records give as the unit's part. */
    public String partName() {
        return isAssembly() ? Names.strip(file.part()) : only().part().name();
    }

    /**
     * Returns the one component of a rig for one part.
     *
     * @throws InputException if the file lists components
     */
    public Component only() {
        if (isAssembly()) {
            throw new InputException("This works on a rig for one part, and " + path
                    + " lists components. Use a rig file for that part alone.");
        }
        return components.get(0);
    }

    public Optional<Component> component(String name) {
        return components.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the addresses that other chips, meters and instruments answer on a component's I2C bus. */
    public Set<Integer> neighbours(Component component) {
        RigFile.I2c bus = component.file().i2c();
        return bus == null
                ? Set.of()
                : WiringRules.checkConflicts(file, components, instruments, new Faults(file.name()))
                        .answeredByOthers(WiringRules.keyOf(component), bus);
    }

    public Part part() {
        return only().part();
    }

    public Spec spec() {
        return only().spec();
    }

    public PartDriver driver() {
        return only().driver();
    }

    /** Returns the outputs that are measured if this is a desk rig, which has meters but not the whole fixture. */
    public Optional<Setup.Outputs> desk() {
        return fixture.desk();
    }

    /**
     * Returns the instrument of this role, and of this name if one is given, or none if the rig has no such instrument.
     *
     * @throws InputException if only a name could tell two of them apart
     */
    public Optional<InstrumentEntry<?>> instrument(Class<?> role, @Nullable String name) {
        List<InstrumentEntry<?>> fitting = instruments.stream()
                .filter(each -> role.isAssignableFrom(each.role()))
                .filter(each -> name == null || each.name().equalsIgnoreCase(name))
                .toList();
        if (fitting.size() > 1) {
            throw new InputException("The rig " + file.name() + " has more than one " + role.getSimpleName() + ": "
                    + fitting.stream().map(InstrumentEntry::name).collect(Collectors.joining(", "))
                    + ". Pick one by its name, as @Named(\"" + fitting.get(0).name()
                    + "\") does for a step's parameter.");
        }
        return fitting.stream().findFirst();
    }

    /** Returns every chip as one bank. For a unit of several components, that is one chip with room for any channel. */
    public Bank wholeChain() {
        return isAssembly()
                ? new Bank(
                        0,
                        1,
                        1,
                        components.stream()
                                .mapToInt(each -> each.wholeChain().channels())
                                .max()
                                .orElseThrow())
                : only().wholeChain();
    }

    /** Returns the transport of the steps that belong to no one component. */
    public Transport usualTransport() {
        return components.get(0).file().transports().get(0);
    }

    /** Cuts a component's chain into the largest groups of like chips that the supply can feed. */
    public List<Bank> banks(Component component) {
        return component.banks(fixture.chipsLit(component));
    }

    /** Returns the figures that a reader of the report needs. */
    public Map<String, String> summary() {
        Map<String, String> summary = new TreeMap<>(fixture.summary());
        components.forEach(each -> each.summary().forEach((key, value) -> summary.put(each.keyOf(key), value)));
        summary.put("chipVolts", Double.toString(file.supplies().chipVolts()));
        return summary;
    }
}
