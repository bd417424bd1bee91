package org.hilbench.record;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How much a record holds, in the counts that decide how much memory it takes.
 *
 * @param values the measurements, observations, notes and attachments
 * @param conditions the conditions of all values together
 * @param characters the length of all names, texts, conditions, notes and causes together
 */
public record Size(long values, long conditions, long characters) {
    public static final Size NONE = new Size(0, 0, 0);

    /** The heap in units of 128 MiB. Java reports a little less than was asked for, so this is rounded. */
    public static final long HEAPS = Math.max(1, (Runtime.getRuntime().maxMemory() / (1 << 20) + 16) / 128);

    /** The most that an attempt may record. */
    public static final Size RECORDED = new Size(100_000 * HEAPS, 200_000 * HEAPS, 4_000_000 * HEAPS);

    /** The most that is read from one file. It is more, because earlier releases had no limit. */
    static final Size READ = new Size(150_000 * HEAPS, 300_000 * HEAPS, 12_000_000 * HEAPS);

    /** Returns the size of a value without its note, which many values may share. */
    public static Size of(Measurand value) {
        long characters = length(value.name());
        for (Map.Entry<String, Object> condition : value.conditions().entrySet()) {
            characters += length(condition.getKey()) + (condition.getValue() instanceof String word ? length(word) : 0);
        }
        TextValue text = value.text();
        if (text != null) {
            characters += length(text.found()) + length(text.expected()) + length(text.pattern());
        }
        return new Size(1, value.conditions().size(), characters);
    }

    /** Returns the size of an attachment's entry in the record. */
    public static Size of(Attachment file) {
        return ofNote(file.name() + file.file() + file.sha256());
    }

    public static Size ofNote(String note) {
        return new Size(1, 0, length(note));
    }

    /** Returns the size of a text that is no value of its own, such as a cause. */
    public static Size ofText(@Nullable String text) {
        return new Size(0, 0, length(text));
    }

    public Size plus(Size more) {
        return new Size(values + more.values, conditions + more.conditions, characters + more.characters);
    }

    /** Returns the first limit that this size is past, in words such as {@code 100,000 values and notes}. */
    public Optional<String> past(Size limits) {
        if (values > limits.values) {
            return Optional.of(words(limits.values, "values and notes"));
        }
        if (conditions > limits.conditions) {
            return Optional.of(words(limits.conditions, "conditions"));
        }
        return characters > limits.characters
                ? Optional.of(words(limits.characters, "characters of text"))
                : Optional.empty();
    }

    /** Returns words such as {@code 5,000 steps}. */
    public static String words(long count, String things) {
        return String.format(Locale.ROOT, "%,d %s", count, things);
    }

    /** Returns the words that say how to double the limits, without a full stop. */
    public static String cure() {
        return "give Java more memory, as with JAVA_OPTS=-Xmx" + 256 * HEAPS + "m";
    }

    /** A character that is neither a letter nor printable ASCII counts as six, which it may take as an escape. */
    private static long length(@Nullable String text) {
        long length = 0;
        for (int i = 0; text != null && i < text.length(); i++) {
            char c = text.charAt(i);
            length += (c >= ' ' && c <= '~') || Character.isLetter(c) ? 1 : 6;
        }
        return length;
    }
}
