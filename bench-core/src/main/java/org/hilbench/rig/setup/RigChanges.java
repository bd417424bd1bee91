package org.hilbench.rig.setup;

import jakarta.json.Json;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.InputException;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Numbers;
import org.hilbench.record.Setup;
import org.hilbench.rig.Views;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the rig of an earlier record differs from the present one. A record holds the rig's settings as the rig file spelt
 * them, and only those that its release knew. So they are compared by meaning, and a setting that one side does not
 * state is no change.
 */
public final class RigChanges {
    /** The settings that the readings depend on, besides the part's own. Any other key of a record only informs. */
    private static final List<String> FIXTURE =
            List.of("chips", "chipVolts", "loadVolts", "meter", "shuntOhms", "shuntTolerancePercent", "part", "leds");

    private final Map<String, String> now;
    private final Class<? extends Record> partSettings;
    private final Map<String, RigChanges> components = new TreeMap<>();
    private final Map<Map<String, String>, List<String>> known = new HashMap<>();

    /**
     * Prepares comparisons.
     *
     * @param now the present settings, as a record holds them
     * @param partSettings the type that the rig file's {@code chip} section is read into
     */
    public RigChanges(Map<String, String> now, Class<? extends Record> partSettings) {
        this.now = now;
        this.partSettings = partSettings;
        known.put(now, List.of());
    }

    /** Prepares comparisons with a rig, whose components each have settings of their own. */
    public static RigChanges of(Map<String, String> now, RigSetup rig) {
        RigChanges changes = new RigChanges(
                now, rig.isAssembly() ? NoSettings.class : rig.part().settings());
        if (rig.isAssembly()) {
            rig.components()
                    .forEach(each -> changes.components.put(
                            each.keyOf(""),
                            new RigChanges(
                                    within(now, each.keyOf("")), each.part().settings())));
        }
        return changes;
    }

    private record NoSettings() {}

    private static Map<String, String> within(Map<String, String> settings, String prefix) {
        Map<String, String> own = new HashMap<>();
        settings.forEach((key, value) -> {
            if (key.regionMatches(true, 0, prefix, 0, prefix.length())) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    /** Returns a phrase for each setting that has changed, such as {@code rIrefOhms was 600 and is 620}. */
    public List<String> since(Setup earlier) {
        return known.computeIfAbsent(earlier.rigSettings(), this::compare);
    }

    private List<String> compare(Map<String, String> before) {

        List<String> changes = new ArrayList<>();
        for (String key : FIXTURE) {
            if (!sameText(before.get(key), now.get(key))) {
                changes.add(key + " was " + before.get(key) + " and is " + now.get(key));
            }
        }
        components.forEach(
                (prefix, own) -> own.compare(within(before, prefix)).forEach(change -> changes.add(prefix + change)));
        // Only a desk rig states this, so here a side that does not is a change.
        if (!Objects.equals(before.get("metered"), now.get("metered"))) {
            changes.add("the meters were on " + before.getOrDefault("metered", "every output") + " and are on "
                    + now.getOrDefault("metered", "every output"));
        }
        for (RecordComponent setting : partSettings.getRecordComponents()) {
            String was = statedOrDefault(before, setting);
            String is = statedOrDefault(now, setting);
            if (was != null && is != null && !was.equals(is) && !readsAsNow(setting, was)) {
                changes.add(setting.getName() + " was " + was + " and is " + is);
            }
        }
        return changes;
    }

    private static boolean sameText(@Nullable String was, @Nullable String is) {
        try {
            return was == null
                    || is == null
                    || was.equalsIgnoreCase(is)
                    || Numbers.parse(was).compareTo(Numbers.parse(is)) == 0;
        } catch (InputException notNumbers) {
            return false;
        }
    }

    private static @Nullable String statedOrDefault(Map<String, String> settings, RecordComponent setting) {
        String stated = settings.get(setting.getName());
        if (stated != null && !stated.equals("null")) {
            return stated;
        }
        Default fallback = setting.getAnnotation(Default.class);
        return fallback == null ? null : fallback.value().replaceAll("^\"|\"$", "");
    }

    /** Asks the rig file's own reader, which knows every spelling, whether this value would change the part. */
    private boolean readsAsNow(RecordComponent setting, String value) {
        Map<String, String> swapped = new HashMap<>(now);
        swapped.put(setting.getName(), value);
        Optional<?> read = read(swapped);
        return read.isPresent() && Objects.equals(read, read(now));
    }

    private Optional<?> read(Map<String, String> settings) {
        JsonObjectBuilder section = Json.createObjectBuilder();
        settings.forEach((key, text) -> section.add(key, json(text)));
        JsonObject chip = section.build();
        int chips = Views.perChip(chip, partSettings).values().stream()
                .mapToInt(List::size)
                .max()
                .orElse(1);
        List<Optional<?>> each = IntStream.range(0, chips)
                .<Optional<?>>mapToObj(place -> JsonFile.section(
                        Views.keysOfChip(chip, partSettings, place), partSettings, "chip", new Faults(""), false))
                .toList();
        return Optional.of(each).filter(all -> all.stream().allMatch(Optional::isPresent));
    }

    /** A record holds a list, an object or null as JSON, and any other value as bare text. */
    private static JsonValue json(String text) {
        if (text.startsWith("[") || text.startsWith("{") || text.equals("null")) {
            try (JsonReader reader = Json.createReader(new StringReader(text))) {
                return reader.readValue();
            } catch (JsonException bareText) {
                // It only begins like JSON.
            }
        }
        return Json.createValue(text);
    }
}
