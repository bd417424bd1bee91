package org.hilbench.input;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonException;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParsingException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses JSON into a tree, noting each key's line and refusing duplicate keys and deep nesting. */
final class JsonTree {
    static final JsonProvider JSON = JsonProvider.provider();
    private static final int MAX_DEPTH = 16;

    /** The calibration of the longest chain has about 5,000. */
    private static final int MAX_VALUES = 20_000;

    private static final int MAX_KEY_LENGTH = 100;
    private static final Pattern CHARACTER_CODE = Pattern.compile("char (-?\\d+)");

    private final JsonParser parser;
    private final Faults faults;
    private int values;

    private JsonTree(JsonParser parser, Faults faults) {
        this.parser = parser;
        this.faults = faults;
    }

    static JsonValue parse(String name, String text, Faults faults) {
        if (text.isBlank()) {
            throw new InputException(name + " is empty. It should hold a JSON object.");
        }
        JsonParser parser = JSON.createParser(new StringReader(text));
        try (parser) {
            JsonValue root = new JsonTree(parser, faults).value(parser.next(), "", 0);
            if (parser.hasNext()) {
                throw new JsonException("text after the end");
            }
            return root;
        } catch (JsonException | NoSuchElementException | NumberFormatException | UnsupportedOperationException e) {
            var at = e instanceof JsonParsingException broken ? broken.getLocation() : parser.getLocation();
            String found = String.valueOf(e.getMessage()).replaceAll("\\s*at \\(line no=[^)]*\\)", "");
            found = CHARACTER_CODE
                    .matcher(found)
                    .replaceAll(code -> Matcher.quoteReplacement(shown(Integer.parseInt(code.group(1)))));
            throw new InputException(
                    name + ", line " + Math.min(at.getLineNumber(), text.lines().count()) + ": broken JSON (" + found
                            + "). Look there and just before for a missing or extra comma, quote or bracket. JSON has no comments, and hex numbers need quotes.");
        }
    }

    private static String shown(int code) {
        return code < 0
                ? "end of the file"
                : code > ' ' ? "'" + Character.toString(code) + "'" : "line break or control character";
    }

    static String child(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private JsonValue value(JsonParser.Event event, String path, int depth) {
        require(depth <= MAX_DEPTH, path, "nested more than " + MAX_DEPTH + " deep.");
        require(++values <= MAX_VALUES, path, "the file has more than " + MAX_VALUES + " values.");
        return switch (event) {
            case START_OBJECT -> object(path, depth);
            case START_ARRAY -> array(path, depth);
            default -> parser.getValue();
        };
    }

    private void require(boolean withinLimit, String path, String excess) {
        if (!withinLimit) {
            faults.add(path.isEmpty() ? "the top level" : path, excess + " Check that this is the right file.");
            throw faults.toException();
        }
    }

    private JsonValue object(String path, int depth) {
        JsonObjectBuilder object = JSON.createObjectBuilder();
        Set<String> seen = new HashSet<>();
        while (parser.next() != JsonParser.Event.END_OBJECT) {
            String key = Names.strip(parser.getString());
            require(key.length() <= MAX_KEY_LENGTH, path, "a key has more than " + MAX_KEY_LENGTH + " characters.");
            String here = child(path, key);
            faults.locate(here, parser.getLocation().getLineNumber());
            JsonValue value = value(parser.next(), here, depth + 1);
            if (seen.add(key.toLowerCase(Locale.ROOT))) {
                object.add(key, value);
            } else {
                faults.add(here, "duplicate key. Keep one of the two.");
            }
        }
        return object.build();
    }

    private JsonValue array(String path, int depth) {
        JsonArrayBuilder array = JSON.createArrayBuilder();
        int index = 0;
        for (JsonParser.Event event = parser.next(); event != JsonParser.Event.END_ARRAY; event = parser.next()) {
            String here = path + "[" + index++ + "]";
            faults.locate(here, parser.getLocation().getLineNumber());
            array.add(value(event, here, depth + 1));
        }
        return array.build();
    }
}
