package org.hilbench.record;

import jakarta.json.Json;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonGeneratorFactory;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParser.Event;
import jakarta.json.stream.JsonParserFactory;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hilbench.measure.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record or a step from a stream of JSON, one value at a time. It gives up once it holds more than
 * {@link Size#READ}, so that no file can take the memory that a test under way needs.
 */
final class RecordReader implements AutoCloseable {
    private static final JsonGeneratorFactory GENERATORS = Json.createGeneratorFactory(Map.of());

    /** Left alone, the parser gives up after 15 million characters, which one sweep of 4096 codes exceeds. */
    static final JsonParserFactory PARSERS =
            Json.createParserFactory(Map.of("org.eclipse.parsson.maxParsingLimit", Integer.MAX_VALUE));

    /** The most characters of JSON in one value, note or cause, and in all that comes before the steps. */
    private static final long LONGEST_PIECE = 4_000_000 * Size.HEAPS;

    /** The most keys, values and brackets in such a piece. */
    private static final long MOST_TOKENS = 100_000 * Size.HEAPS;

    /** A step takes about as much memory as this many values. */
    private static final Size STEP = new Size(4, 0, 0);

    private final JsonParser json;
    private final Set<String> notes = new HashSet<>();
    private Size size;
    private long piece;
    private long tokens;

    /** Thrown for a file that may well be sound, and that a process with more memory can read. */
    static final class TooLarge extends IOException {
        TooLarge(String limit) {
            super("it holds more than " + limit + ", too much for this process. To read it, " + Size.cure());
        }
    }

    /** A record in two parts: its steps, and the JSON of all else. */
    record Parts(String head, List<StepRecord> steps) {}

    private interface Item<T> {
        T read(Event first) throws IOException;
    }

    /** Starts to read, given the size of what the caller holds already. */
    RecordReader(Reader text, Size held) {
        size = held;
        json = PARSERS.createParser(new FilterReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                piece += Math.max(0, count);
                if (piece > LONGEST_PIECE) {
                    throw new TooLarge(Size.words(LONGEST_PIECE, "characters in one piece"));
                }
                return count;
            }
        });
    }

    /** Returns the size of all that has been read, with what the caller held. */
    Size size() {
        return size;
    }

    /** Reads a record, and stops at once if it is of a later release. */
    Parts record() throws IOException {
        require(Event.START_OBJECT, next());
        StringWriter text = new StringWriter();
        JsonGenerator head = GENERATORS.createGenerator(text).writeStartObject();
        List<StepRecord> steps = null;
        while (next() == Event.KEY_NAME) {
            String key = json.getString();
            Event first = next();
            if (key.equals("steps")) {
                steps = list(first, this::step);
            } else {
                if (key.equals("format") && first == Event.VALUE_NUMBER) {
                    RecordJson.requireKnown(json.getInt());
                }
                copy(first, head.writeKey(key));
            }
        }
        head.writeStartArray("steps").writeEnd().writeEnd().close();
        count(Size.ofText(text.toString()));
        return new Parts(text.toString(), present(steps, "steps"));
    }

    private void copy(Event first, JsonGenerator to) throws TooLarge {
        int depth = 0;
        for (Event event = first; ; event = next()) {
            switch (event) {
                case START_OBJECT -> to.writeStartObject();
                case START_ARRAY -> to.writeStartArray();
                case END_OBJECT, END_ARRAY -> to.writeEnd();
                case KEY_NAME -> to.writeKey(json.getString());
                default -> to.write(json.getValue());
            }
            depth += event == Event.START_OBJECT || event == Event.START_ARRAY ? 1 : 0;
            depth -= event == Event.END_OBJECT || event == Event.END_ARRAY ? 1 : 0;
            if (depth == 0) {
                return;
            }
        }
    }

    StepRecord step() throws IOException {
        return step(next());
    }

    private StepRecord step(Event start) throws IOException {
        require(Event.START_OBJECT, start);
        Fields step = new Fields();
        List<String> sentences = null;
        List<Measurement> measurements = null;
        List<Observation> observations = null;
        List<Attachment> attachments = List.of();
        while (next() == Event.KEY_NAME) {
            String key = json.getString();
            Event first = next();
            switch (key) {
                case "notes" -> sentences = list(first, this::note);
                case "measurements" -> measurements = list(first, this::measurement);
                case "observations" -> observations = list(first, this::observation);
                case "attachments" ->
                    attachments = first == Event.VALUE_NULL ? List.of() : list(first, this::attachment);
                default -> step.read(key, first);
            }
        }
        StepRecord read = new StepRecord(
                step.text("id"),
                step.text("name"),
                step.text("transport"),
                step.findText("chips"),
                Verdict.valueOf(step.text("verdict")),
                step.findText("cause"),
                step.numberOrZero("rigSeconds"),
                present(sentences, "notes"),
                present(measurements, "measurements"),
                present(observations, "observations"),
                attachments);
        count(STEP.plus(Size.ofText(read.label() + read.name())).plus(Size.ofText(read.cause())));
        return read;
    }

    private String note(Event first) throws IOException {
        require(Event.VALUE_STRING, first);
        String note = json.getString();
        count(Size.ofNote(note));
        return note;
    }

    private Measurement measurement(Event first) throws IOException {
        Fields each = object(first);
        Observation taken = observation(each);
        String note = each.findText("note");
        if (note != null && notes.add(note)) {
            count(Size.ofText(note));
        }
        return new Measurement(
                taken.name(),
                taken.chip(),
                taken.channel(),
                taken.conditions(),
                taken.value(),
                taken.unit(),
                each.findLimit("nominal"),
                each.findLimit("low"),
                each.findLimit("high"),
                each.text("limitSource"),
                taken.uncertainty(),
                Outcome.valueOf(each.text("verdict")),
                note,
                taken.text());
    }

    private Observation observation(Event first) throws IOException {
        return observation(object(first));
    }

    private Observation observation(Fields each) throws IOException {
        Fields text = each.findObject("text");
        Map<String, Object> conditions = new HashMap<>();
        present(each.findObject("conditions"), "conditions")
                .values
                .forEach((key, value) ->
                        conditions.put(key, value instanceof Digits number ? new BigDecimal(number.text) : value));
        Observation read = new Observation(
                each.text("name"),
                each.findWhole("chip"),
                each.findWhole("channel"),
                conditions,
                each.findNumber("value"),
                each.text("unit"),
                each.numberOrZero("uncertainty"),
                text == null
                        ? null
                        : new TextValue(text.text("found"), text.findText("expected"), text.findText("pattern")));
        count(Size.of(read));
        return read;
    }

    private Attachment attachment(Event first) throws IOException {
        Fields each = object(first);
        Attachment read = new Attachment(each.text("name"), (long) each.numberOrZero("bytes"), each.text("sha256"));
        count(Size.of(read));
        return read;
    }

    private <T> List<T> list(Event start, Item<T> item) throws IOException {
        require(Event.START_ARRAY, start);
        List<T> items = new ArrayList<>();
        for (Event first = next(); first != Event.END_ARRAY; first = next()) {
            items.add(item.read(first));
        }
        return items;
    }

    private Event next() throws TooLarge {
        if (++tokens > MOST_TOKENS) {
            throw new TooLarge(Size.words(MOST_TOKENS, "items in one piece"));
        }
        return json.next();
    }

    private Fields object(Event start) throws TooLarge {
        require(Event.START_OBJECT, start);
        Fields fields = new Fields();
        while (next() == Event.KEY_NAME) {
            fields.read(json.getString(), next());
        }
        return fields;
    }

    private void count(Size more) throws TooLarge {
        piece = 0;
        tokens = 0;
        size = size.plus(more);
        Optional<String> limit = size.past(Size.READ);
        if (limit.isPresent()) {
            throw new TooLarge(limit.get());
        }
    }

    private void require(Event wanted, Event found) {
        if (found != wanted) {
            throw new IllegalArgumentException("unexpected JSON at " + json.getLocation());
        }
    }

    private static <T> T present(@Nullable T value, String key) {
        return Objects.requireNonNull(value, () -> "\"" + key + "\" is missing");
    }

    @Override
    public void close() {
        json.close();
    }

    /** A number as it was written, since a condition is exact and a value is a double. */
    private record Digits(String text) {}

    /** The members of one small JSON object. */
    private final class Fields {
        final Map<String, Object> values = new HashMap<>();

        void read(String key, Event first) throws TooLarge {
            switch (first) {
                case VALUE_STRING -> values.put(key, Shared.of(json.getString()));
                case VALUE_NUMBER -> values.put(key, new Digits(json.getString()));
                case START_OBJECT -> values.put(key, object(first));
                case VALUE_NULL -> values.remove(key);
                case START_ARRAY -> json.skipArray();
                default -> values.put(key, json.getValue());
            }
        }

        String text(String key) {
            return present(findText(key), key);
        }

        @Nullable
        String findText(String key) {
            return find(key, String.class);
        }

        @Nullable
        Fields findObject(String key) {
            return find(key, Fields.class);
        }

        @Nullable
        Integer findWhole(String key) {
            Digits number = find(key, Digits.class);
            return number == null ? null : Integer.valueOf(number.text);
        }

        @Nullable
        Double findNumber(String key) {
            Digits number = find(key, Digits.class);
            return number == null ? null : Double.valueOf(number.text);
        }

        @Nullable
        Double findLimit(String key) {
            Double limit = findNumber(key);
            return limit == null ? null : Shared.of(limit);
        }

        double numberOrZero(String key) {
            return Objects.requireNonNullElse(findNumber(key), 0.0);
        }

        private <T> @Nullable T find(String key, Class<T> type) {
            Object value = values.get(key);
            if (value != null && !type.isInstance(value)) {
                throw new IllegalArgumentException("\"" + key + "\" has the wrong type");
            }
            return type.cast(value);
        }
    }
}
