package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.PartFault;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweep;
import org.hilbench.rig.Sweeps;

/** The current of constant-current outputs against their voltage: the knee, and the load regulation above it. */
@API(status = API.Status.INTERNAL)
public final class OutputSweep {

    // The datasheets give the current at 1 V, and its regulation from there to 3 V.
    private static final double LOW_VOLTS = 1;
    private static final double HIGH_VOLTS = 3;

    /** The knee is where the current has reached this much of its value at 1 V. */
    private static final double KNEE = 0.95;

    /** A lowered code aims at this share of the rating, since the datasheets give no limit for a code's linearity. */
    private static final double SHARE_OF_RATING = 0.98;

    private final SinkLabSuite.Sink sink;

    private final Lab lab;
    private final CurrentMeter meter;
    private final SinkSpec spec;
    private final RigFile rig;
    private final Checks checks;

    /** The outputs that are lit together, and how many of one chip then conduct. */
    private record Group(List<Integer> channels, int outputsOn, int repeats) {}

    public OutputSweep(SinkLabSuite.Sink sink, Lab lab, CurrentMeter meter, SinkSpec spec, RigFile rig, Checks checks) {
        this.sink = sink;
        this.lab = lab;
        this.meter = meter;
        this.spec = spec;
        this.rig = rig;
        this.checks = checks;
    }

    /** V_O, up to where the rail that it takes reaches the rating of the outputs that are off. */
    public static Sweep vo(SinkSpec spec, RigFile rig) {
        double most = Math.floor((spec.ratings().outputVolts() - dropVolts(spec, rig)) * 10) / 10;
        return new Sweep("vo", 0, most, false, new Sweep.Span(0, HIGH_VOLTS, 0.1, 1, 0));
    }

    /** Sweeps the outputs in as few equal groups as the package can dissipate. 1 V and 3 V are always among the points. */
    public void run(Limit regulation, Sweeps sweeps, Bank bank) {
        sink.setDotCorrection().accept(channel -> spec.fullScale());
        Sweep.Span span = sweeps.of(vo(spec, rig));
        TreeSet<Double> points = new TreeSet<>(span.values());
        points.addAll(List.of(LOW_VOLTS, HIGH_VOLTS));
        // If not even one may be on, the lab refuses that point and says why.
        int allowed = lab.mostOutputsOn(points.last() + dropVolts(spec, rig));
        int stuck = allowed < bank.outputs() ? mostStuckOn(bank) : 0;
        if (stuck > 0 && stuck >= allowed) {
            throw new PartFault(stuck + " outputs conduct while off, which leaves the package no room for a sweep.");
        }
        int most = Math.max(1, allowed - stuck);
        int groups = (bank.outputs() + most - 1) / most;
        int size = (bank.outputs() + groups - 1) / groups;
        if (groups > 1) {
            checks.note("Swept in " + groups + " groups of up to " + size
                    + " outputs, to stay within the package's dissipation.");
        }
        for (int group = 0; group < groups; group++) {
            int turn = group;
            List<Integer> channels = IntStream.range(0, bank.channels())
                    .filter(channel -> channel % bank.outputs() % groups == turn)
                    .boxed()
                    .toList();
            Group lit = new Group(channels, size + stuck, span.repeats());
            NavigableMap<Double, Readings> curve = new TreeMap<>();
            // The current may rise on either side of 1 V, where its limit holds, so the sweep works outwards from
            // there.
            for (Set<Double> leg : List.of(
                    points.tailSet(LOW_VOLTS, true),
                    points.headSet(LOW_VOLTS, false).descendingSet())) {
                double last = LOW_VOLTS;
                for (double vo : leg) {
                    if (wouldPassRating(curve, channels, last, vo) || wouldPassSupply(curve, channels, last, vo)) {
                        checks.note(
                                "The sweep of a group stopped at " + Quantities.format(last, Unit.VOLT)
                                        + ": at the next point an output could have drawn more than its rating, or than the supply gives.");
                        break;
                    }
                    curve.put(vo, readAt(vo, lit, readings -> record(vo, channels, readings)));
                    last = vo;
                    checks.progress(group * points.size() + curve.size(), groups * points.size());
                }
            }
            judgeRegulation(lit, curve, regulation);
            channels.forEach(channel -> observeKnee(channel, curve));
        }
    }

    /**
     * Judges the slope from 1 to 3 V by two more readings, one right after the other, so that the die has one temperature.
     * If the sweep stopped short of 3 V, the outputs that would pass their rating there get a lower code.
     */
    private void judgeRegulation(Group group, NavigableMap<Double, Readings> curve, Limit limit) {
        IntUnaryOperator code =
                channel -> curve.containsKey(HIGH_VOLTS) || !group.channels().contains(channel)
                        ? spec.fullScale()
                        : safeCode(curve, channel);
        sink.setDotCorrection().accept(code);
        Readings high = readAt(HIGH_VOLTS, group, readings -> {});
        Readings low = readAt(LOW_VOLTS, group, readings -> {});
        sink.setDotCorrection().accept(channel -> spec.fullScale());
        for (int channel : group.channels()) {
            Reading slope = SupplySweeps.perVolt(
                    low.amps(channel), high.amps(channel), low.volts(channel), high.volts(channel));
            Condition from = with("from", LOW_VOLTS);
            Condition to = with("to", HIGH_VOLTS);
            int dc = code.applyAsInt(channel);
            if (dc == spec.fullScale()) {
                checks.channel("load-regulation", channel, slope, limit, from, to);
            } else {
                // The datasheets give the limit at full scale only.
                Limit derived =
                        new Limit(limit.nominal(), limit.low(), limit.high(), limit.unit(), LimitSource.DERIVED);
                checks.channel("load-regulation", channel, slope, derived, from, to, with("dc", dc));
            }
        }
    }

    /** Returns the highest code at which an output stays under its rating at 3 V, be it as steep as a good part can be. */
    private int safeCode(NavigableMap<Double, Readings> curve, int channel) {
        double most = Math.max(
                foreseenAmps(curve, channel, LOW_VOLTS, HIGH_VOLTS),
                foreseenAmps(curve, channel, curve.lastKey(), HIGH_VOLTS));
        double allowed = SHARE_OF_RATING
                * Math.min(spec.ratings().outputAmps(), spec.ratings().mostAmps());
        return most <= allowed ? spec.fullScale() : (int) (spec.fullScale() * allowed / most);
    }

    private Readings readAt(double vo, Group group, Consumer<Readings> each) {
        lab.setLoadRail(vo + dropVolts(spec, rig), group.outputsOn());
        return SupplySweeps.pulsed(sink.light(), group.channels()::contains, meter, group.repeats(), each);
    }

    /** The most outputs of one chip that conduct while off. They heat the package along with every group. */
    private int mostStuckOn(Bank bank) {
        sink.light().accept(channel -> false);
        Readings dark = meter.read();
        double threshold =
                Objects.requireNonNull(spec.outputCurrent(spec.fullScale()).low()) / 10;
        return IntStream.range(0, bank.chips())
                .map(chip -> (int) bank.channelsOf(chip).stream()
                        .filter(channel -> dark.amps(channel).value() > threshold)
                        .count())
                .max()
                .orElse(0);
    }

    private void record(double vo, List<Integer> channels, Readings readings) {
        for (int channel : channels) {
            if (vo == LOW_VOLTS) {
                checks.channel(
                        "iout", channel, readings.amps(channel), spec.outputCurrent(spec.fullScale()), with("vo", vo));
            } else {
                checks.observe("iout", channel, readings.amps(channel), with("vo", vo));
            }
            checks.observe("vout", channel, readings.volts(channel), with("vo", vo));
        }
    }

    private boolean wouldPassRating(
            NavigableMap<Double, Readings> curve, List<Integer> channels, double last, double next) {
        return next != LOW_VOLTS
                && channels.stream()
                        .anyMatch(channel -> foreseenAmps(curve, channel, last, next)
                                > spec.ratings().outputAmps());
    }

    /**
     * As the rail rises, the supply's current limit falls to what the strongest good outputs draw. A part that is too steep
     * must stay under that, or the rail would collapse before its slope is judged.
     */
    private boolean wouldPassSupply(
            NavigableMap<Double, Readings> curve, List<Integer> channels, double last, double next) {
        return next > LOW_VOLTS
                && channels.stream()
                                .mapToDouble(channel -> foreseenAmps(curve, channel, last, next))
                                .sum()
                        > channels.size() * spec.ratings().mostAmps();
    }

    /**
     * Returns the most that an output may draw at the next point, by its slope from 1 V to the last one. Until that slope
     * is known, it is the steepest of a good part.
     */
    private double foreseenAmps(NavigableMap<Double, Readings> curve, int channel, double last, double next) {
        Reading base = Objects.requireNonNull(curve.get(LOW_VOLTS)).amps(channel);
        double rise = last == LOW_VOLTS
                ? base.value() * spec.loadRegulationPerVolt() * Math.abs(next - LOW_VOLTS)
                : (Objects.requireNonNull(curve.get(last)).amps(channel).value() - base.value())
                        * (next - LOW_VOLTS)
                        / (last - LOW_VOLTS);
        return base.value() + base.uncertainty() + rise;
    }

    private void observeKnee(int channel, NavigableMap<Double, Readings> curve) {
        Readings low = Objects.requireNonNull(curve.get(LOW_VOLTS));
        double kneeAmps = KNEE * low.amps(channel).value();
        List<Readings> rising = List.copyOf(curve.headMap(LOW_VOLTS, true).values());
        for (int i = rising.size() - 1; i > 0; i--) {
            Readings under = rising.get(i - 1);
            if (under.amps(channel).value() < kneeAmps) {
                Readings over = rising.get(i);
                double share = (kneeAmps - under.amps(channel).value())
                        / over.amps(channel).minus(under.amps(channel)).value();
                double gap = over.volts(channel).value() - under.volts(channel).value();
                // The curve bends between the two points, so all that is sure is that the knee lies between them.
                checks.observe(
                        "knee",
                        channel,
                        under.volts(channel).plus(share * gap).withErrorUpTo(Math.max(share, 1 - share) * gap));
                return;
            }
        }
    }

    private static double dropVolts(SinkSpec spec, RigFile rig) {
        return Objects.requireNonNull(spec.outputCurrent(spec.fullScale()).nominal()) * rig.seriesOhms();
    }
}
