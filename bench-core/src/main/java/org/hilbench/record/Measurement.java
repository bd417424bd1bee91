package org.hilbench.record;

import jakarta.json.bind.annotation.JsonbCreator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.jspecify.annotations.Nullable;

/**
 * One judged value, in its base unit.
 *
 * @param value absent when nothing was measured, or the result was not a finite number
 * @param unit a {@link Unit#symbol()}
 * @param limitSource a {@link LimitSource#id()}
 * @param uncertainty expanded, with k = 2
 * @param note why it is not verified, or what the number alone does not tell
 * @param text present for a check of text. Its value is then 1 for a match and else 0, with limits of exactly 1, so
 *     that a program which knows only numbers judges it rightly.
 */
public record Measurement(
        String name,
        @Nullable Integer chip,
        @Nullable Integer channel,
        Map<String, Object> conditions,
        @Nullable Double value,
        String unit,
        @Nullable Double nominal,
        @Nullable Double low,
        @Nullable Double high,
        String limitSource,
        double uncertainty,
        Outcome verdict,
        @Nullable String note,
        @Nullable TextValue text)
        implements Measurand {

    /** The name under which the bench records a current that has made the chip supply collapse. */
    public static final String CHIP_OVER_CURRENT = "chip-over-current";

    @JsonbCreator
    public Measurement {
        conditions = ConditionValues.canonical(conditions);
    }

    /** Makes the measurement of a number. */
    public Measurement(
            String name,
            @Nullable Integer chip,
            @Nullable Integer channel,
            Map<String, Object> conditions,
            @Nullable Double value,
            String unit,
            @Nullable Double nominal,
            @Nullable Double low,
            @Nullable Double high,
            String limitSource,
            double uncertainty,
            Outcome verdict,
            @Nullable String note) {
        this(
                name,
                chip,
                channel,
                conditions,
                value,
                unit,
                nominal,
                low,
                high,
                limitSource,
                uncertainty,
                verdict,
                note,
                null);
    }

    /** Such as {@code iout OUT7 at DC=64: 31.2 mA, expected 41.66 mA (34.95 to 45.68, derived)}. */
    public String describe() {
        if (note != null && verdict.rejects() && led().isPresent()) {
            return note + (note.endsWith(".") ? " " : ". ") + (note.contains(led().get()) ? "Measured" : label()) + ": "
                    + figures();
        }
        if (note != null && verdict.rejects() && conditions.containsKey("leds")) {
            // It is of several LEDs of a board, and the note says which.
            return note + (note.endsWith(".") ? "" : ".") + " Measured: " + figures();
        }
        return label() + ": " + figures() + (note == null ? "" : "; " + note);
    }

    private String figures() {
        if (text != null) {
            return text.describe() + " (" + limitSource + ")";
        }
        double size = Stream.of(nominal, low, high)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        Quantities.Scale scale = Quantities.scale(size == 0 && value != null ? value : size, unit);
        String found = value == null ? "no value" : scale.format(value);
        String margin = verdict == Outcome.MARGINAL ? "; MARGINAL, uncertainty ±" + scale.format(uncertainty) : "";
        return found + ", expected " + expectation(scale) + margin;
    }

    private String expectation(Quantities.Scale scale) {
        if (low == null || high == null) {
            String end = low == null
                    ? "at most " + scale.format(Objects.requireNonNull(high))
                    : "at least " + scale.format(low);
            return end + " (" + limitSource + ")";
        }
        if (low.equals(high)) {
            return scale.format(low) + " (" + limitSource + ")";
        }
        if (nominal == null) {
            return scale.number(low) + " to " + scale.format(high) + " (" + limitSource + ")";
        }
        return scale.format(nominal) + " (" + scale.number(low) + " to " + scale.number(high) + ", " + limitSource
                + ")";
    }
}
