package org.hilbench.input;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits one JSON value to a number, a truth value, an enum constant, a date or a string. */
final class JsonScalars {
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);

    private JsonScalars() {}

    static JsonValue fit(JsonValue value, Class<?> type, @Nullable Range range) {
        if (value instanceof JsonObject || value instanceof JsonArray || value.equals(JsonValue.NULL)) {
            throw new InputException("should be a single value, not a list, an object or null.");
        }
        String text = value instanceof JsonString string ? Names.strip(string.getString()) : value.toString();
        if (type == String.class) {
            if (text.isEmpty()) {
                throw new InputException("is empty. Give it a value.");
            }
            return JsonTree.JSON.createValue(text);
        }
        if (type == boolean.class || type == Boolean.class) {
            return choose(text, List.of("true", "false")) == 0 ? JsonValue.TRUE : JsonValue.FALSE;
        }
        if (type.isEnum()) {
            List<String> constants = Stream.of(type.getEnumConstants())
                    .map(each -> ((Enum<?>) each).name())
                    .toList();
            List<String> ids = constants.stream()
                    .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
            return JsonTree.JSON.createValue(constants.get(choose(text.replace('_', '-'), ids)));
        }
        if (type == LocalDate.class) {
            return JsonTree.JSON.createValue(Dates.parse(text).toString());
        }
        return number(Numbers.parse(text), type, range);
    }

    private static int choose(String text, List<String> choices) {
        return choices.indexOf(Names.match(text, choices)
                .orElseThrow(() -> new InputException(
                        "\"" + text + "\" is not a choice. Use one of: " + String.join(", ", choices) + ".")));
    }

    private static JsonValue number(BigDecimal number, Class<?> type, @Nullable Range range) {
        double largest = type == int.class || type == Integer.class ? Integer.MAX_VALUE : 1e18;
        double min = Math.max(-largest, range == null ? -largest : range.min());
        double max = Math.min(largest, range == null ? largest : range.max());
        if (number.doubleValue() < min) {
            throw new InputException(number + " is too small. Use " + plain(min) + " or more.");
        }
        if (number.doubleValue() > max) {
            throw new InputException(number + " is too large. Use " + plain(max) + " or less.");
        }
        if (!WHOLE.contains(type)) {
            return JsonTree.JSON.createValue(number);
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw new InputException(number + " has a fraction. Use a whole number.");
        }
        return JsonTree.JSON.createValue(number.longValue());
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
