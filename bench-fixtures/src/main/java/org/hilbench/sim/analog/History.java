package org.hilbench.sim.analog;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The shunts' currents over the recent past, so that a meter's window can be worked out when its result is read. */
final class History {
    /** Longer than any meter's window. */
    private static final long KEPT_NANOS = Duration.ofSeconds(20).toNanos();

    /** Bounds the memory when a defect changes a long chain's currents at every clock. No window spans so many. */
    private static final int MOST_WAVES = 1 << 20;

    private static final int PRUNE_AT = 1024;

    private final double tauNanos;
    private final List<Stretch> stretches = new ArrayList<>();

    /** From its start to that of the next, nothing changes but that the filters settle. */
    private static final class Stretch {
        private final long start;
        private final double railVolts;
        private final Wave[] waves;
        private final double[] unsettledAmps;

        Stretch(long start, double railVolts, Wave[] waves) {
            this.start = start;
            this.railVolts = railVolts;
            this.waves = waves;
            this.unsettledAmps = new double[waves.length];
        }
    }

    History(int channels, double filterSeconds) {
        tauNanos = filterSeconds * 1e9;
        Wave[] none = new Wave[channels];
        Arrays.fill(none, Wave.NONE);
        stretches.add(new Stretch(0, 0, none));
    }

    void add(long nanos, double railVolts, Wave[] waves) {
        Stretch last = stretches.get(stretches.size() - 1);
        Stretch next = new Stretch(nanos, railVolts, waves);
        for (int channel = 0; tauNanos > 0 && channel < waves.length; channel++) {
            next.unsettledAmps[channel] =
                    filteredAmps(last, channel, nanos) - waves[channel].filteredAmps(nanos, tauNanos);
        }
        stretches.add(next);
        if (stretches.size() % PRUNE_AT == 0) {
            int tooMany = stretches.size() - MOST_WAVES / Math.max(1, waves.length);
            stretches.subList(0, Math.max(tooMany, indexAt(nanos - KEPT_NANOS))).clear();
        }
    }

    /** Keeps only the present. */
    void forget() {
        stretches.subList(0, stretches.size() - 1).clear();
    }

    /** The mean current behind the filter. An RC filter keeps charge, but for what its level changes by. */
    double meanFilteredAmps(int channel, long from, long to) {
        double amps = mean(from, to, (stretch, a, b) -> stretch.waves[channel].charge(a, b));
        if (tauNanos == 0) {
            return amps;
        }
        double rise = filteredAmps(stretches.get(indexAt(to)), channel, to)
                - filteredAmps(stretches.get(indexAt(from)), channel, from);
        return amps - tauNanos * rise / (to - from);
    }

    double meanOutputVolts(int channel, long from, long to, double seriesOhms) {
        return mean(
                from,
                to,
                (stretch, a, b) -> stretch.railVolts * (b - a) - seriesOhms * stretch.waves[channel].charge(a, b));
    }

    private interface Integral {
        double over(Stretch stretch, long from, long to);
    }

    private double mean(long from, long to, Integral integral) {
        double sum = 0;
        long end = to;
        for (int i = indexAt(to); end > from; i--) {
            long begin = i == 0 ? from : Math.max(from, stretches.get(i).start);
            sum += integral.over(stretches.get(i), begin, end);
            end = begin;
        }
        return sum / (to - from);
    }

    private double filteredAmps(Stretch stretch, int channel, long nanos) {
        double decay = Math.exp(Math.min(0, stretch.start - nanos) / tauNanos);
        return stretch.waves[channel].filteredAmps(nanos, tauNanos) + stretch.unsettledAmps[channel] * decay;
    }

    private int indexAt(long nanos) {
        int index = stretches.size() - 1;
        while (index > 0 && stretches.get(index).start > nanos) {
            index--;
        }
        return index;
    }
}
