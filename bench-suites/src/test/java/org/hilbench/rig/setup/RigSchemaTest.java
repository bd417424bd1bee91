package org.hilbench.rig.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hilbench.input.Default;
import org.hilbench.input.Range;
import org.hilbench.instrument.InstrumentType;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;
import org.hilbench.testing.Rigs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps the JSON Schema in step with the records that define the rig file, and with {@code rig-keys.properties}, which
 * describes each key. After changing either, run this test with {@code -Dschema.update=true}.
 */
class RigSchemaTest {
    private static final Path SCHEMA = Path.of("../rigs/rig.schema.json");
    private static final JsonProvider JSON = JsonProvider.provider();

    private final Properties descriptions = new Properties();

    @TempDir
    Path folder;

    @Test
    void theSchemaIsThatOfTheRecordsAndDescribesEveryKey() throws IOException {
        descriptions.load(new StringReader(Files.readString(Path.of("src/test/resources/rig-keys.properties"))));
        JsonArrayBuilder byPart = JSON.createArrayBuilder();
        Services.byName(Part.class, Part::name)
                .forEach((name, part) -> byPart.add(JSON.createObjectBuilder()
                        .add("if", properties("part", JSON.createObjectBuilder().add("const", name)))
                        .add(
                                "then",
                                properties(
                                        "chip",
                                        perChip(record(part.settings(), "chip.").build())))));
        JsonArray ofParts = byPart.build();
        ofParts.forEach(byPart::add);
        byPart.add(properties(
                "components",
                JSON.createObjectBuilder()
                        .add("additionalProperties", JSON.createObjectBuilder().add("allOf", ofParts))));
        JsonArrayBuilder byType = JSON.createArrayBuilder();
        Map<String, InstrumentType<?>> types = InstrumentEntry.types();

        types.forEach((name, type) -> {
            JsonObject own = record(type.settings(), name + ".").build();
            byType.add(JSON.createObjectBuilder()
                    .add("if", properties("type", JSON.createObjectBuilder().add("const", name)))
                    .add(
                            "then",
                            JSON.createObjectBuilder(own)
                                    .add(
                                            "properties",
                                            JSON.createObjectBuilder(own.getJsonObject("properties"))
                                                    .add("type", true))));
        });
        JsonObjectBuilder entry = properties(
                        "type", typed("string").add("examples", JSON.createArrayBuilder(types.keySet())))
                .add("type", "object")
                .add("required", JSON.createArrayBuilder().add("type"));
        if (!types.isEmpty()) {
            entry.add("allOf", byType);
        }
        byPart.add(properties(
                "instruments", properties("$comment", typed("string")).add("additionalProperties", entry)));
        JsonObject schema = JSON.createObjectBuilder()
                .add("$schema", "http://json-schema.org/draft-07/schema#")
                .add("title", "HIL Bench rig file")
                .addAll(record(RigFile.class, ""))
                .add("allOf", byPart)
                .build();
        String text =
                JsonbBuilder.create(new JsonbConfig().withFormatting(true))
                                .toJson(schema)
                                .strip()
                                .replace("    ", " ") + "\n";
        if (Boolean.getBoolean("schema.update")) {
            Files.writeString(SCHEMA, text);
        }
        assertThat(Files.readString(SCHEMA))
                .as("Run this test with -Dschema.update=true")
                .isEqualTo(text);
    }

    @Test
    void anOutsideValidatorAcceptsTheShippedRigsAndRefusesTypos() throws IOException {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Files.readString(SCHEMA));
        assertThat(Stream.concat(Rigs.all().stream(), Stream.of(Rigs.shipped("desk"))))
                .hasSizeGreaterThan(3)
                .allSatisfy(rig -> assertThat(schema.validate(Files.readString(rig), InputFormat.JSON))
                        .as("%s", rig)
                        .isEmpty());
        for (String[] typo : new String[][] {
            {"rIrefOhms", "rIref"}, {"shuntOhms", "shunt"}, {"\"XLAT\": 14", "\"XLAT\": 41"}, {"\"gpio\"", "\"uart\""}
        }) {
            assertThat(schema.validate(Files.readString(Rigs.copy("tlc5922", folder, typo)), InputFormat.JSON))
                    .as(typo[1])
                    .isNotEmpty();
        }
    }

    /** The reference resistor may be a list, with a value for each chip of a chain. */
    private static JsonObjectBuilder perChip(JsonObject chip) {
        JsonObject keys = chip.getJsonObject("properties");
        JsonObject one = keys.getJsonObject("rIrefOhms");
        return one == null
                ? JSON.createObjectBuilder(chip)
                : JSON.createObjectBuilder(chip)
                        .add(
                                "properties",
                                JSON.createObjectBuilder(keys)
                                        .add(
                                                "rIrefOhms",
                                                JSON.createObjectBuilder(one)
                                                        .add(
                                                                "type",
                                                                JSON.createArrayBuilder(List.of("number", "array")))
                                                        .add(
                                                                "items",
                                                                JSON.createObjectBuilder(one)
                                                                        .remove("description"))));
    }

    private static JsonObjectBuilder properties(String key, JsonObjectBuilder value) {
        return JSON.createObjectBuilder()
                .add("properties", JSON.createObjectBuilder().add(key, value));
    }

    private JsonObjectBuilder record(Class<?> type, String prefix) {
        JsonObjectBuilder properties = JSON.createObjectBuilder();
        List<String> required = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            // A component's keys mean what they do at the top of the file.
            String key = (type == RigFile.I2c.class ? "i2c." : type == ComponentFile.class ? "" : prefix)
                    + component.getName();
            JsonObjectBuilder property = of(component.getGenericType(), component.getAnnotation(Range.class), key);
            Optional.ofNullable(descriptions.getProperty(key))
                    .ifPresent(description -> property.add("description", description));
            Default fallback = component.getAnnotation(Default.class);
            Range range = component.getAnnotation(Range.class);
            if (fallback != null) {
                // A 0 below the range stands for none, and no file may give it.
                if (!(fallback.value().equals("0") && range != null && range.min() > 0)) {
                    property.add(
                            "default",
                            JSON.createReader(new StringReader(fallback.value()))
                                    .readValue());
                }
            } else if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                required.add(component.getName());
            }
            properties.add(component.getName(), property);
        }
        return typed("object")
                .add("properties", properties)
                .add("required", JSON.createArrayBuilder(required))
                .add("patternProperties", JSON.createObjectBuilder().add("^\\$(schema|comment)$", true))
                .add("additionalProperties", false);
    }

    private JsonObjectBuilder of(Type type, Range range, String key) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            JsonObjectBuilder element = of(arguments[arguments.length - 1], range, key);
            return generic.getRawType() == List.class
                    ? typed("array").add("items", element)
                    : typed("object").add("additionalProperties", element);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return record(plain, key + ".");
        }
        assertThat(descriptions).as("rig-keys.properties").containsKey(key);
        if (plain.isEnum()) {
            return JSON.createObjectBuilder()
                    .add(
                            "enum",
                            JSON.createArrayBuilder(Stream.of(plain.getEnumConstants())
                                    .flatMap(each -> Stream.of(
                                            each.toString()
                                                    .toLowerCase(Locale.ROOT)
                                                    .replace('_', '-'),
                                            each.toString()))
                                    .toList()));
        }
        if (plain == String.class || plain == JsonObject.class) {
            return typed(plain == String.class ? "string" : "object");
        }
        return number(plain == int.class || plain == Integer.class, range);
    }

    private static JsonObjectBuilder number(boolean whole, Range range) {
        JsonObjectBuilder number = whole
                ? JSON.createObjectBuilder()
                        .add("type", JSON.createArrayBuilder(List.of("integer", "string")))
                        .add("pattern", "^0[xX][0-9a-fA-F]+$")
                : typed("number");
        if (range != null) {
            Map<String, Double> ends = new TreeMap<>(Map.of("minimum", range.min(), "maximum", range.max()));
            ends.values().removeIf(end -> end.isInfinite());
            ends.forEach((name, end) -> number.add(
                    name,
                    new BigDecimal(BigDecimal.valueOf(end).stripTrailingZeros().toPlainString())));
        }
        return number;
    }

    private static JsonObjectBuilder typed(String type) {
        return JSON.createObjectBuilder().add("type", type);
    }
}
