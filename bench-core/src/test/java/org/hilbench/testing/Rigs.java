package org.hilbench.testing;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The shipped rig files, and edited copies of them. A copy also has a lock of its own. */
public final class Rigs {
    private Rigs() {}

    public static Path shipped(String name) {
        return Path.of("..", "rigs", name + ".json");
    }

    /** Every shipped rig file. */
    public static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "rigs"))) {
            return files.filter(file -> file.getFileName().toString().matches("tlc\\w+(-chain|-lab)?\\.json"))
                    .sorted()
                    .toList();
        }
    }

    /** Copies a rig into a folder, replacing each text with the one after it. */
    public static Path copy(String name, Path folder, String... edits) {
        try {
            String text = Files.readString(shipped(name));
            for (int i = 0; i < edits.length; i += 2) {
                if (!text.contains(edits[i])) {
                    throw new IllegalArgumentException(name + " has no " + edits[i]);
                }
                text = text.replace(edits[i], edits[i + 1]);
            }
            return Files.writeString(Files.createTempFile(folder, name, ".json"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies the desk rig into a folder, with this part in its socket and a meter on each of up to four outputs. */
    public static Path desk(String part, List<Integer> channels, Path folder) {
        String pins = "\"XLAT\": 22, \"MODE\": 27 }";
        Stream<String> meters = Stream.of(
                "[0, 1, 2, 3]",
                channels.toString(),
                "[\"0x40\", \"0x41\", \"0x44\", \"0x45\"]",
                List.of(0x40, 0x41, 0x44, 0x45).subList(0, channels.size()).toString(),
                "\"TLC5922\"",
                '"' + part + '"');
        Stream<String> chip = switch (part) {
            case "TLC5941" -> Stream.of("820", "640", pins, """
                        "XLAT": 22, "MODE": 27, "GSCLK": 18, "XERR": 5, "gsSelector": 26 }, "pwm": { "outputs": {
                        "GSCLK": { "channel": 0, "gpio": 12 }, "BLANK": { "channel": 1, "gpio": 13 } } }""");
            case "TLC59208F" ->
                Stream.of(
                        "\"rIrefOhms\": 820",
                        "\"a2\": \"GND\", \"a1\": \"GND\", \"a0\": \"GND\"",
                        "[\"spi\"]",
                        "[\"i2c\"]",
                        "\"loadOhms\": 36",
                        "\"loadOhms\": 150",
                        "\"BLANK\": 4, " + pins,
                        "\"RESET\": 18 }",
                        "\"spi\": { \"bus\": 0, \"hertz\": 1000000 }",
                        "\"i2c\": { \"bus\": 3 }");
            default -> Stream.empty();
        };
        return copy("desk", folder, Stream.concat(meters, chip).toArray(String[]::new));
    }

    /** Copies a rig into a folder, with some of its values set anew. */
    public static Path edit(String name, Path folder, Consumer<Edit> edits) {
        try (JsonReader reader = Json.createReader(Files.newBufferedReader(shipped(name)))) {
            Edit edit = new Edit(reader.readObject());
            edits.accept(edit);
            return Files.writeString(Files.createTempFile(folder, name, ".json"), edit.json.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A rig file that is being changed. */
    public static final class Edit {
        private JsonObject json;

        private Edit(JsonObject json) {
            this.json = json;
        }

        /** Sets the text or the number at a JSON pointer, such as {@code /meters/type}. */
        public Edit set(String pointer, Object value) {
            json = Json.createPointer(pointer)
                    .add(
                            json,
                            value instanceof Number number
                                    ? Json.createValue(number)
                                    : Json.createValue(value.toString()));
            return this;
        }
    }
}
