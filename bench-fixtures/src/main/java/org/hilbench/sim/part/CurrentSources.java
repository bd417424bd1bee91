package org.hilbench.sim.part;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hilbench.sim.analog.Sink;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.Seeds;

/**
 * The constant-current outputs of one chip, each a binary-weighted DAC, with their spread. It applies the defects {@code
 * gain}, {@code reference} and {@code dc-bit}.
 */
public final class CurrentSources {
    /** Assumed: the voltage under which a full-scale current of 80 mA is no longer regulated is 0.56 V. */
    private static final double KNEE_OHMS = 7;

    private final double[][] bitAmps;
    private final double perVolt;
    private final StuckBits stuck;

    /**
     * How the parts of one type differ, each as a fraction that a typical part stays within.
     *
     * @param perVolt the typical load regulation
     */
    public record Spread(double device, double channel, double perVolt) {}

    /** Draws a chip whose typical full-scale current is {@code typicalAmps}. */
    public CurrentSources(
            int channels, int bits, double typicalAmps, Spread spread, SplittableRandom random, List<Defect> defects) {
        double deviceAmps = typicalAmps * (1 + Seeds.boundedNormal(random, spread.device() / 2.5, spread.device()));
        perVolt = spread.perVolt() * random.nextDouble(0.5, 1.5);
        stuck = new StuckBits(channels, "dc-bit", defects);
        bitAmps = new double[channels][bits];
        for (int channel = 0; channel < channels; channel++) {
            double fullAmps = deviceAmps
                    * (1 + Seeds.boundedNormal(random, spread.channel() / 2, 2 * spread.channel()))
                    * factor(channel, defects);
            double[] weights = IntStream.range(0, bits)
                    .mapToDouble(bit -> (1 << bit) + Math.sqrt(1 << bit) * Seeds.boundedNormal(random, 0.01, 0.03))
                    .toArray();
            double sum = DoubleStream.of(weights).sum();
            Arrays.setAll(bitAmps[channel], bit -> fullAmps * weights[bit] / sum);
        }
    }

    private static double factor(int channel, List<Defect> defects) {
        return defects.stream()
                .filter(defect -> defect.is("reference") || (defect.is("gain") && defect.whole("channel") == channel))
                .mapToDouble(defect -> defect.number("factor"))
                .reduce(1, (a, b) -> a * b);
    }

    /** What the output draws with this code in its DC latch. */
    public Sink sink(int channel, int code) {
        int real = stuck.apply(channel, code);
        double amps = 0;
        for (int bit = 0; bit < bitAmps[channel].length; bit++) {
            amps += ((real >> bit) & 1) * bitAmps[channel][bit];
        }
        return new Sink(amps, perVolt, KNEE_OHMS);
    }
}
