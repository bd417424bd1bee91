package org.hilbench.report.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.measure.Quantities;

/**
 * One linear axis of a {@link Plot}.
 *
 * @param title with the unit, such as {@code iout (mA)}
 * @param min in the unit of the plotted data
 */
public record Axis(String title, double min, double max, List<Tick> ticks) {
    private static final int TICKS = 6;

    /** How many digits fit along the x axis of a plot of half the page's width. */
    private static final int CHARACTERS = 62;

    /** A labelled place on the axis. */
    public record Tick(double at, String label) {}

    /** For values in a base unit, labelled with the prefix that suits them. It covers the range with some room. */
    public static Axis quantity(String name, String unit, double low, double high) {
        Quantities.Scale scale = Quantities.scale(Math.max(Math.abs(low), Math.abs(high)), unit);
        double size = Math.max(Math.abs(low), Math.abs(high));
        double room = high - low > size * 1e-9 ? (high - low) * 0.06 : size == 0 ? 1 : size * 0.05;
        String title = scale.symbol().isEmpty() ? name : name + " (" + scale.symbol() + ")";
        return new Axis(title, low - room, high + room, ticks(low - room, high + room, scale.factor(), 0));
    }

    /** For whole numbers, such as codes or the places of units in a lot. */
    public static Axis whole(String title, double low, double high) {
        double room = Math.max(0.5, (high - low) * 0.03);
        return new Axis(title, low - room, high + room, ticks(low - room, high + room, 1, 1));
    }

    /** For the heights of bars: from exactly zero. */
    public static Axis counts(String title, double most) {
        double top = Math.max(1, most) * 1.06;
        return new Axis(title, 0, top, ticks(0, top, 1, 1));
    }

    /** For named places at 0, 1, 2 and so on. Where the names would touch, only some are shown. */
    public static Axis categories(String title, List<String> names) {
        int longest = names.stream().mapToInt(String::length).max().orElse(0);
        int stride = 1 + names.size() * (longest + 1) / CHARACTERS;
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < names.size(); i += stride) {
            ticks.add(new Tick(i, names.get(i)));
        }
        return new Axis(title, -0.5, Math.max(1, names.size()) - 0.5, ticks);
    }

    /** Where a value lies, from 0 to 1. One beyond an end lies at that end. */
    double fraction(double value) {
        return Math.max(0, Math.min(1, (value - min) / (max - min)));
    }

    private static List<Tick> ticks(double min, double max, double factor, double leastStep) {
        double rough = Math.max(leastStep, (max - min) * factor / TICKS);
        if (!Double.isFinite(rough) || rough <= 0) {
            return List.of();
        }
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        int digit = leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10;
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
        long first = (long) Math.ceil(min * factor / step.doubleValue());
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < 2 * TICKS; i++) {
            BigDecimal shown = step.multiply(BigDecimal.valueOf(first + i));
            if (shown.doubleValue() / factor <= max) {
                ticks.add(new Tick(
                        shown.doubleValue() / factor, shown.stripTrailingZeros().toPlainString()));
            }
        }
        return ticks;
    }
}
