package org.hilbench.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** Writes quantities for people: {@code 41.66 mA}, {@code 1.2 %}. The same in every locale. */
@API(status = API.Status.INTERNAL)
public final class Quantities {
    private static final List<String> PREFIXES = List.of("n", "µ", "m", "", "k", "M");
    private static final Set<String> PREFIXED = Set.of("A", "V", "Ohm", "s", "Hz");
    private static final MathContext DIGITS = new MathContext(4);

    private Quantities() {}

    /** How to show the values of one unit that are of one magnitude. */
    public record Scale(double factor, String symbol) {
        /** The value in this scale, without the symbol. */
        public String number(double value) {
            if (!Double.isFinite(value)) {
                return Double.toString(value);
            }
            BigDecimal shown = BigDecimal.valueOf(value * factor);
            boolean count = factor == 1 && value == Math.rint(value);
            return (count ? shown : shown.round(DIGITS)).stripTrailingZeros().toPlainString();
        }

        /** The value in this scale, with the symbol. */
        public String format(double value) {
            return symbol.isEmpty() ? number(value) : number(value) + " " + symbol;
        }
    }

    /** The scale that suits values near {@code magnitude}, for a {@link Unit#symbol()}. */
    public static Scale scale(double magnitude, String unit) {
        if (!PREFIXED.contains(unit)) {
            return switch (unit) {
                case "1" -> new Scale(100, "%");
                case "1/V" -> new Scale(100, "%/V");
                default -> new Scale(1, unit);
            };
        }
        int thousands = magnitude == 0 || !Double.isFinite(magnitude)
                ? 0
                : (int) Math.max(-3, Math.min(2, Math.floor(Math.log10(Math.abs(magnitude)) / 3)));
        return new Scale(Math.pow(1000, -thousands), PREFIXES.get(thousands + 3) + (unit.equals("Ohm") ? "Ω" : unit));
    }

    public static String format(double value, String unit) {
        return scale(value, unit).format(value);
    }

    public static String format(double value, Unit unit) {
        return format(value, unit.symbol());
    }
}
