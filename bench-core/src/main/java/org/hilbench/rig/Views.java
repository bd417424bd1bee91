package org.hilbench.rig;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.hilbench.input.Names;

/** Makes the files that a part's own code gets: those of one component of a rig, and of one chip of a chain. */
@API(status = API.Status.INTERNAL)
public final class Views {
    private Views() {}

    /** Returns each component's file by its name, in alphabetical order. A rig for one part has itself, with no name. */
    public static SortedMap<String, RigFile> ofComponents(RigFile rig) {
        SortedMap<String, RigFile> files =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        rig.components().forEach((name, own) -> files.put(name, of(rig, own)));
        if (files.isEmpty()) {
            files.put("", rig);
        }
        return files;
    }

    /** Returns the name of the component whose file this is, which is empty on a rig for one part. */
    public static String nameOf(RigFile file) {
        return file.components().entrySet().stream()
                .filter(each -> of(file, each.getValue()).equals(file))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    /** The component shares the rig's supplies and the fixture's pins. */
    private static RigFile of(RigFile rig, ComponentFile own) {
        Map<String, Integer> pins = new HashMap<>(rig.pins());
        pins.putAll(own.pins());
        RigFile.Supplies all = rig.supplies();
        RigFile.Supplies supplies = new RigFile.Supplies(
                all.chipVolts(),
                all.loadVolts(),
                all.loadLimitAmps(),
                Objects.requireNonNullElse(own.loadOhms(), all.loadOhms()),
                all.settleSeconds(),
                all.dischargeSeconds(),
                all.railOhms(),
                all.railFarads(),
                all.railDischargeOhms());
        return new RigFile(
                rig.format(),
                rig.name(),
                own.part(),
                own.chip(),
                own.chips(),
                own.transports(),
                rig.ambientCelsius(),
                supplies,
                pins,
                own.spi(),
                own.i2c(),
                own.pwm(),
                own.meters(),
                rig.calibration(),
                rig.qualification(),
                rig.lab(),
                rig.instruments(),
                rig.components(),
                rig.railMeter(),
                rig.programsInSimulation());
    }

    /** Returns the file as it would be if every chip had the settings of this one. */
    public static RigFile ofChip(RigFile rig, Class<? extends Record> settings, int place) {
        return new RigFile(
                rig.format(),
                rig.name(),
                rig.part(),
                keysOfChip(rig.chip(), settings, place),
                rig.chips(),
                rig.transports(),
                rig.ambientCelsius(),
                rig.supplies(),
                rig.pins(),
                rig.spi(),
                rig.i2c(),
                rig.pwm(),
                rig.findMeters().orElse(null),
                rig.calibration(),
                rig.qualification(),
                rig.lab(),
                rig.instruments(),
                rig.components(),
                rig.railMeter(),
                rig.programsInSimulation());
    }

    /** Returns the keys that take one value and have a list, which gives one for each chip. */
    public static Map<String, JsonArray> perChip(JsonObject chip, Class<? extends Record> settings) {
        Map<String, JsonArray> lists = new TreeMap<>();
        for (RecordComponent setting : settings.getRecordComponents()) {
            Class<?> type = setting.getType();
            Names.match(setting.getName(), chip.keySet())
                    .filter(key -> !Collection.class.isAssignableFrom(type)
                            && !JsonValue.class.isAssignableFrom(type)
                            && !type.isArray())
                    .filter(key -> chip.get(key) instanceof JsonArray values && !values.isEmpty())
                    .ifPresent(key -> lists.put(key, chip.getJsonArray(key)));
        }
        return lists;
    }

    /** Returns the section {@code chip} with one chip's value in place of each such list. */
    public static JsonObject keysOfChip(JsonObject chip, Class<? extends Record> settings, int place) {
        Map<String, JsonArray> lists = perChip(chip, settings);
        if (lists.isEmpty()) {
            return chip;
        }
        JsonObjectBuilder own = Json.createObjectBuilder(chip);
        lists.forEach((key, values) -> own.add(key, values.get(Math.min(place, values.size() - 1))));
        return own.build();
    }
}
