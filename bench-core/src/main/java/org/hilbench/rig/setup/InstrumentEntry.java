package org.hilbench.rig.setup;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hilbench.input.Faults;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Names;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.InstrumentType;
import org.hilbench.port.Board;
import org.hilbench.rig.RigFile;

/** One entry of a rig file's {@code instruments}, with its type found and its settings bound. */
public record InstrumentEntry<S extends Record>(String name, InstrumentType<S> type, S settings) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*");

    /** The one key that every entry has. */
    public record Head(String type) {}

    /** Returns every type of instrument on the class path, by its name. */
    public static Map<String, InstrumentType<?>> types() {
        @SuppressWarnings("unchecked")
        Class<InstrumentType<?>> service = (Class<InstrumentType<?>>) (Class<?>) InstrumentType.class;
        return Services.anyByName(service, InstrumentType::name);
    }

    /** Returns the entries that can be read, in the file's order, and adds the faults of all of them. */
    public static List<InstrumentEntry<?>> read(RigFile rig, Faults faults) {
        List<InstrumentEntry<?>> entries = new ArrayList<>();
        rig.instruments().forEach((name, json) -> {
            if (!name.equalsIgnoreCase("$comment")) {
                read(name, json, faults).ifPresent(entries::add);
            }
        });
        entries.forEach(entry -> entry.check(rig, faults));
        return List.copyOf(entries);
    }

    private static Optional<InstrumentEntry<?>> read(String name, JsonValue json, Faults faults) {
        String key = "instruments." + name;
        if (!NAME.matcher(name).matches()) {
            faults.add(key, "is no name for an instrument. Use a letter, then letters, digits and hyphens.");
        }
        return JsonFile.section(json, Head.class, key, faults, false)
                .flatMap(head -> RigSetup.find(key + ".type", head.type(), types(), faults))
                .flatMap(type -> bind(name, type, json.asJsonObject(), faults));
    }

    private static <S extends Record> Optional<InstrumentEntry<?>> bind(
            String name, InstrumentType<S> type, JsonObject json, Faults faults) {
        String key = "instruments." + name;
        JsonObject own = Json.createObjectBuilder(json)
                .remove(Names.match("type", json.keySet()).orElseThrow())
                .build();
        return JsonFile.section(own, type.settings(), key, faults, true).map(settings -> {
            type.validate(settings, faults.under(key));
            if (!type.role(settings).isInterface()) {
                faults.add(
                        key + ".type",
                        "its role " + type.role(settings).getName()
                                + " is a class, whose faults a step could hide. Have the type's role() return an interface.");
            }
            return new InstrumentEntry<>(name, type, settings);
        });
    }

    private void check(RigFile rig, Faults faults) {
        type.checkRig(settings, rig, faults);
    }

    Map<RigFile.I2c, List<Integer>> i2cAddresses() {
        return type.i2cAddresses(settings);
    }

    /** Returns the interface by which a step asks for this instrument. */
    public Class<? extends Instrument> role() {
        return type.role(settings);
    }

    /** Returns the GPIOs that this instrument uses, by the key of its entry that gives each. */
    public Map<String, Integer> gpios() {
        return type.gpios(settings);
    }

    /** Opens the real instrument. */
    public Instrument open(Board board) {
        return type.open(settings, board);
    }

    /** Returns the instrument's name and type for a message, such as {@code dmm (scpi-dmm)}. */
    public String label() {
        return name + " (" + type.name() + ")";
    }
}
