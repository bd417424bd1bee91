package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.port.Sample;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Sweep;
import org.hilbench.rig.Sweeps;

/** The measurements that vary the chip supply, or that need the leakage range. */
@API(status = API.Status.INTERNAL)
public final class SupplySweeps {

    private SupplySweeps() {}

    /** VCC over the part's operating range. */
    public static Sweep vcc(Spec spec) {
        double min = spec.ratings().minChipVolts();
        double max = spec.ratings().maxChipVolts();
        return new Sweep("vcc", min, max, false, new Sweep.Span(min, max, 0.25, 1, 0));
    }

    /** With every output at full scale: each current against VCC, and its change per volt between the ends. */
    public static void rejection(
            Consumer<IntPredicate> light,
            Lab lab,
            CurrentMeter meter,
            SinkSpec spec,
            Limit limit,
            Sweeps sweeps,
            Checks checks) {
        Sweep.Span span = sweeps.of(vcc(spec));
        List<Double> points = span.values();
        List<Reading> volts = new ArrayList<>();
        List<Readings> amps = new ArrayList<>();
        for (double vcc : points) {
            volts.add(lab.setChipSupply(vcc));
            amps.add(pulsed(
                    light,
                    channel -> true,
                    meter,
                    span.repeats(),
                    readings -> readings.channels()
                            .forEach(channel -> checks.channel(
                                    "iout",
                                    channel,
                                    SinkChecks.atOneVolt(readings.amps(channel), readings.volts(channel), spec),
                                    spec.outputCurrent(spec.fullScale()),
                                    with("vcc", vcc)))));
            checks.progress(amps.size(), points.size());
        }
        int last = points.size() - 1;
        for (int channel : amps.get(0).channels()) {
            checks.channel(
                    "supply-rejection",
                    channel,
                    perVolt(amps.get(0).amps(channel), amps.get(last).amps(channel), volts.get(0), volts.get(last)),
                    limit,
                    with("from", points.get(0)),
                    with("to", points.get(last)));
        }
    }

    /**
     * The supply current with the outputs as they stand: at the rig's own VCC, and against VCC if that can be set.
     *
     * @param limit of one chip, at a VCC
     */
    public static void supplyCurrent(
            String outputs,
            DoubleFunction<Limit> limit,
            Lab lab,
            RigFile rig,
            Spec spec,
            Sweeps sweeps,
            Checks checks) {
        Sweep.Span span = sweeps.of(vcc(spec));
        boolean programmable = rig.lab().supply() != null && rig.lab().supply().chipChannel() != null;
        TreeSet<Double> points = new TreeSet<>(programmable ? span.values() : List.of());
        points.add(rig.supplies().chipVolts());
        for (double vcc : points) {
            if (programmable) {
                lab.setChipSupply(vcc);
            }
            for (int repeat = 0; repeat < span.repeats(); repeat++) {
                Reading perChip = lab.chipAmps().times(1.0 / rig.chips());
                checks.value("icc", perChip, limit.apply(vcc), with("outputs", outputs), with("vcc", vcc));
            }
        }
        if (rig.chips() > 1) {
            checks.note("The chips share one meter, so this is their mean: it can hide one that draws too much.");
        }
    }

    /** Judges what each output leaks at the datasheet's voltage. */
    public static void leakage(Lab lab, double volts, Limit limit, Checks checks) {
        checks.eachChannel("leakage", lab.leakage(volts), limit, with("vo", volts));
    }

    /**
     * Lights outputs, reads currents and voltages several times, hands each reading on, and returns their means. The
     * outputs are off again afterwards: the limits hold for a cool die, and the time that a supply takes must not warm it.
     */
    static Readings pulsed(
            Consumer<IntPredicate> light, IntPredicate lit, CurrentMeter meter, int repeats, Consumer<Readings> each) {
        List<Readings> taken = new ArrayList<>();
        light.accept(lit);
        for (int repeat = 0; repeat < repeats; repeat++) {
            taken.add(meter.read(Acquisition.STEADY.withVolts()));
            each.accept(taken.get(repeat));
        }
        light.accept(channel -> false);
        Map<Integer, Sample> means = new HashMap<>();
        for (int channel : taken.get(0).channels()) {
            means.put(
                    channel,
                    new Sample(
                            Reading.mean(taken.stream()
                                    .map(readings -> readings.amps(channel))
                                    .toList()),
                            Reading.mean(taken.stream()
                                    .map(readings -> readings.volts(channel))
                                    .toList()),
                            taken.get(0).sample(channel).fromNanos(),
                            taken.get(repeats - 1).sample(channel).toNanos()));
        }
        return new Readings(means);
    }

    /** The change of a current, as a fraction of its first value, per volt of its cause. */
    static Reading perVolt(Reading firstAmps, Reading lastAmps, Reading firstVolts, Reading lastVolts) {
        // Not minus(): a supply's read-back error is mostly its coarse step, which does not cancel.
        Reading volts = Reading.of(
                lastVolts.value() - firstVolts.value(),
                Unit.VOLT,
                Math.hypot(firstVolts.standardUncertainty(), lastVolts.standardUncertainty()));
        return lastAmps.minus(firstAmps).fractionOf(firstAmps).dividedBy(volts, Unit.PER_VOLT);
    }
}
