package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.measure.LineFit;
import org.hilbench.measure.Linearity;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Averaging;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Sweep;
import org.hilbench.rig.Sweeps;

/** The transfer curve of every output against one code, and the figures of a converter that follow from it. */
@API(status = API.Status.INTERNAL)
public final class CodeSweep {

    /** In expanded uncertainties: among tens of thousands of steps, chance must not make one look like a fall. */
    private static final double CLEAR_FALL = 3;

    private final Checks checks;
    private final Map<Integer, NavigableMap<Integer, Reading>> curves = new TreeMap<>();

    /** One point of a sweep. */
    public interface Converter {
        /** Sets the code on every output, judges their currents, and returns them. */
        Readings measure(int code);
    }

    private CodeSweep(Checks checks) {

        this.checks = checks;
    }

    /**
     * Takes each point, which an interrupted sweep then keeps. Then observes each
     * output's gain, offset, INL, DNL and reversals, for none of which a datasheet has a limit.
     */
    public static CodeSweep run(Sweep sweep, Sweeps sweeps, Converter converter, Checks checks) {
        CodeSweep result = new CodeSweep(checks);
        Sweep.Span span = sweeps.of(sweep);
        List<Double> codes = span.values();
        for (int i = 0; i < codes.size(); i++) {
            result.take(codes.get(i).intValue(), span.repeats(), converter);
            checks.progress(i + 1, codes.size());
        }
        result.curves.forEach(result::analyse);
        return result;
    }

    /**
     * Sweeps DC with every output on, and adds the weight of each bit and the gain of Equation 1.
     *
     * @param equationGain the factor in I_max = gain × V_IREF / R_IREF
     */
    public static void dotCorrection(
            Consumer<IntUnaryOperator> setCodes,
            double equationGain,
            CurrentMeter meter,
            SinkSpec spec,
            Sweeps sweeps,
            Checks checks) {
        Acquisition how = sweeps.of(dc(spec)).windowSeconds() == 0
                ? Acquisition.STEADY
                : Acquisition.STEADY.over(window(meter, sweeps.of(dc(spec))));
        Converter converter = code -> {
            setCodes.accept(channel -> code);
            Readings readings = meter.read(how);
            checks.eachChannel("iout", readings, spec.outputCurrent(code), with("dc", code));
            return readings;
        };
        double nominalAmps =
                Objects.requireNonNull(spec.outputCurrent(spec.fullScale()).nominal());
        run(dc(spec), sweeps, converter, checks).curves.forEach((channel, curve) -> {
            Reading zero = curve.get(0);
            Reading full = curve.get(spec.fullScale());
            if (full == null) {
                return;
            }
            Reading gain = full.times(equationGain / nominalAmps);
            checks.observe("eq1-gain", channel, Reading.of(gain.value(), Unit.NONE, gain.standardUncertainty()));
            for (int bit = 0; zero != null && bit < spec.dcBits(); bit++) {
                Reading one = curve.get(1 << bit);
                if (one != null) {
                    checks.channel(
                            "bit-weight",
                            channel,
                            one.minus(zero).fractionOf(full),
                            spec.bitWeight(bit),
                            with("bit", bit));
                }
            }
        });
    }

    /** Every DC code. */
    public static Sweep dc(SinkSpec spec) {
        return Sweep.codes("dc", spec.dcBits(), 0);
    }

    /** The meter's shortest window that is as long as the sweep asks for. */
    public static Duration window(CurrentMeter meter, Sweep.Span span) {
        return meter.window(Averaging.atLeast(Duration.ofNanos((long) Math.ceil(span.windowSeconds() * 1e9))));
    }

    private void take(int value, int repeats, Converter converter) {
        Map<Integer, List<Reading>> taken = new TreeMap<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            Readings readings = converter.measure(value);
            for (int channel : readings.channels()) {
                taken.computeIfAbsent(channel, key -> new ArrayList<>()).add(readings.amps(channel));
            }
        }
        taken.forEach((channel, readings) ->
                curves.computeIfAbsent(channel, key -> new TreeMap<>()).put(value, Reading.mean(readings)));
    }

    private void analyse(int channel, NavigableMap<Integer, Reading> curve) {
        double[] codes =
                curve.keySet().stream().mapToDouble(Integer::doubleValue).toArray();
        List<Reading> amps = List.copyOf(curve.values());
        Optional<Linearity> found =
                Linearity.of(codes, amps.stream().mapToDouble(Reading::value).toArray());
        if (found.isEmpty()) {
            checks.note("The current of channel " + channel + " does not rise with the code, so it has no INL or DNL.");
            return;
        }
        Linearity linearity = found.get();
        LineFit fit = linearity.fit();
        Reading meter = amps.get(0);
        checks.observe("gain", channel, new Reading(fit.slope(), Unit.AMPERE, fit.slopeSd(), 0, meter.gain(), false));
        checks.observe(
                "offset",
                channel,
                new Reading(fit.intercept(), Unit.AMPERE, fit.interceptSd(), meter.offset(), meter.gain(), false));
        // Which point is the worst is itself uncertain, so the noisiest of them counts.
        double noise = amps.stream().mapToDouble(Reading::noise).max().orElseThrow() / fit.slope();
        int inl = Linearity.worst(linearity.inl());
        checks.observe("inl", channel, Reading.of(linearity.inl().get(inl), Unit.LSB, noise));
        int dnl = Linearity.worst(linearity.dnl());
        double stepNoise = Math.sqrt(2) * noise / (codes[dnl + 1] - codes[dnl]);
        checks.observe("dnl", channel, Reading.of(linearity.dnl().get(dnl), Unit.LSB, stepNoise));
        if (2 * noise > 1) {
            checks.note(
                    "A reading is uncertain by more than 1 LSB, so INL and DNL show the meter rather than the part, and a small reversal goes unseen. A longer windowSeconds in a sweep file lowers that.");
        }
        long reversals = IntStream.range(1, amps.size())
                .mapToObj(i -> amps.get(i).minus(amps.get(i - 1)))
                .filter(step -> step.value() < -CLEAR_FALL * step.uncertainty())
                .count();
        checks.observe("reversals", channel, Reading.exact((double) reversals, Unit.NONE));
        if (reversals > 0) {
            checks.note(
                    "Channel " + channel + " is not monotonic: its current falls at " + reversals + " of the steps.");
        }
    }
}
