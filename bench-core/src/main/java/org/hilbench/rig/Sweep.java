package org.hilbench.rig;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A stimulus that a part's steps sweep, and that a sweep file may narrow.
 *
 * @param name in a sweep file, and as the condition of each point
 * @param min the lowest value that the part allows
 * @param whole whether it is a code
 * @param usual the points where no file gives any
 */
public record Sweep(String name, double min, double max, boolean whole, Span usual) {

    /**
     * Evenly spaced values, both ends among them, each read {@code repeats} times.
     *
     * @param windowSeconds the least time over which a reading is averaged
     */
    public record Span(double from, double to, double step, int repeats, double windowSeconds) {

        /** In rising order, rounded to the millivolt that a supply can be set to. */
        public List<Double> values() {
            return DoubleStream.concat(
                            IntStream.range(0, (int) steps()).mapToDouble(i -> from + i * step), DoubleStream.of(to))
                    .map(value -> Math.round(value * 1000) / 1000.0)
                    .distinct()
                    .boxed()
                    .toList();
        }

        double steps() {
            return Math.ceil((to - from) / step - 1e-9);
        }
    }

    /** Every code of a register with this many bits. */
    public static Sweep codes(String name, int bits, double windowSeconds) {
        int last = (1 << bits) - 1;
        return new Sweep(name, 0, last, true, new Span(0, last, 1, 1, windowSeconds));
    }
}
