package org.hilbench.record;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.input.Names;
import org.hilbench.input.Numbers;
import org.jspecify.annotations.Nullable;

/** What a value is of: its name, and where and under which conditions it was taken. */
public interface Measurand {
    String name();

    /** The chip's place in a chain, 0 being nearest the host. Absent for a single chip. */
    @Nullable
    Integer chip();

    /** The output on its chip. Absent for a value of the whole device. */
    @Nullable
    Integer channel();

    /** The stimulus. Each value is a {@link BigDecimal} or a {@link String}. */
    Map<String, Object> conditions();

    /** Returns the text of a value that is no number. */
    default @Nullable TextValue text() {
        return null;
    }

    /** Returns the name of the LED that the value is of, which is its condition {@code led}, if it has one. */
    default Optional<String> led() {
        return Optional.ofNullable(conditions().get("led")).map(Object::toString);
    }

    /** Whether the value is of an LED on a board. People then know it by the LED's name, and not by its output. */
    default boolean isOfBoardsLed() {
        return conditions().containsKey("led") && conditions().containsKey("component");
    }

    /** Such as {@code chip 2 OUT7}, or {@code D7 green} on a board; empty for a value of a single whole device. */
    default String pin() {
        if (isOfBoardsLed()) {
            return led().orElseThrow();
        }
        return ((chip() == null ? "" : "chip " + chip()) + (channel() == null ? "" : " OUT" + channel())).strip();
    }

    /** Lists the outputs concerned, such as {@code OUT3, OUT9}; empty if the values are all of a whole device. */
    static String pins(Stream<? extends Measurand> measurands) {
        int most = 4;
        List<String> pins = measurands
                .map(Measurand::pin)
                .filter(pin -> !pin.isEmpty())
                .distinct()
                .toList();
        return pins.size() <= most
                ? String.join(", ", pins)
                : String.join(", ", pins.subList(0, most - 1)) + " and " + (pins.size() - most + 1) + " more";
    }

    /** Such as {@code DC=64, BLANK=high}. */
    default String stimulus() {
        boolean named = isOfBoardsLed();
        return conditions().entrySet().stream()
                .filter(each ->
                        !named || !(each.getKey().equals("led") || each.getKey().equals("component")))
                .map(each -> each.getKey().toUpperCase(Locale.ROOT) + "="
                        + (each.getValue() instanceof BigDecimal number ? number.toPlainString() : each.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code iout OUT7 at DC=64}. Unique within a step. */
    default String label() {
        String stimulus = conditions().isEmpty() ? "" : stimulus();
        return (name() + (isOfBoardsLed() ? " of " : " ") + pin()).strip()
                + (stimulus.isEmpty() ? "" : " at " + stimulus);
    }

    /** Whether the stimulus includes these conditions, as a person wrote them. */
    default boolean isUnder(Map<String, String> wanted) {
        return wanted.entrySet().stream().allMatch(each -> {
            Object actual = Names.match(each.getKey(), conditions().keySet())
                    .map(conditions()::get)
                    .orElse(null);
            return actual instanceof BigDecimal number
                    ? Numbers.parse(each.getValue()).compareTo(number) == 0
                    : actual != null && each.getValue().equalsIgnoreCase(actual.toString());
        });
    }
}
