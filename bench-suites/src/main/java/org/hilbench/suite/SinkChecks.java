package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.input.Faults;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigFile;

/** The checks that are the same for every chip with dot correction, given the way to set its codes. */
@API(status = API.Status.INTERNAL)
public final class SinkChecks {
    private SinkChecks() {}

    /** With every output on at full scale: each current, each chip's mean, and each output's mismatch from that. A chip with outputs that have no meter is held to what those two limits imply. */
    public static void fullScale(CurrentMeter meter, SinkSpec spec, Bank bank, Checks checks) {
        Readings on = meter.read(Acquisition.STEADY.withVolts());
        Condition dc = with("dc", spec.fullScale());
        for (int chip = 0; chip < bank.chips(); chip++) {
            List<Integer> metered = bank.channelsOf(chip).stream()
                    .filter(on.channels()::contains)
                    .toList();
            if (metered.size() < bank.outputs()) {
                someOutputs(chip, metered, on, spec, checks);
                continue;
            }
            Reading mean =
                    Reading.mean(bank.channelsOf(chip).stream().map(on::amps).toList());
            // The outputs' voltages differ by less than the noise of one reading.
            Reading volts =
                    Reading.mean(bank.channelsOf(chip).stream().map(on::volts).toList());
            List<Reading> sound = new ArrayList<>();
            for (int channel : bank.channelsOf(chip)) {
                Outcome outcome = checks.channel(
                        "iout",
                        channel,
                        atOneVolt(on.amps(channel), volts, spec),
                        spec.outputCurrent(spec.fullScale()),
                        dc);
                if (outcome != Outcome.FAIL) {
                    sound.add(on.amps(channel));
                }
            }
            checks.chip("mean", chip, atOneVolt(mean, volts, spec), spec.deviceMean(), dc);
            // The unit has failed by then, and a dead output in the mean would accuse the others.
            boolean fewFailed = sound.size() < bank.outputs() && 2 * sound.size() > bank.outputs();
            if (fewFailed) {
                checks.note("Outputs whose iout failed are left out of the mean that mismatch refers to.");
            }
            Reading among = fewFailed ? Reading.mean(sound) : mean;
            // An error that the meters share cancels in the ratio, and one that they do not averages out in the mean.
            Reading reference = divisor(Reading.of(among.value(), Unit.AMPERE, among.noise()), spec, checks);
            for (int channel : bank.channelsOf(chip)) {
                checks.channel(
                        "mismatch",
                        channel,
                        on.amps(channel).dividedBy(reference, Unit.RATIO).plus(-1),
                        spec.mismatch(),
                        dc);
                checks.observe("vout", channel, on.volts(channel), dc);
            }
        }
    }

    /**
     * The mean and the mismatch are defined on all of a chip's outputs. If each is within ±m of their mean, then any two
     * differ by at most m times their sum, and each lies within the mean's limits widened by m. No more follows.
     */
    private static void someOutputs(int chip, List<Integer> metered, Readings on, SinkSpec spec, Checks checks) {
        if (metered.isEmpty()) {
            return;
        }
        Condition dc = with("dc", spec.fullScale());
        for (int channel : metered) {
            checks.channel(
                    "iout",
                    channel,
                    atOneVolt(on.amps(channel), on.volts(channel), spec),
                    spec.outputCurrent(spec.fullScale()),
                    dc);
            checks.observe("vout", channel, on.volts(channel), dc);
        }
        checks.note(
                "Not verified: mean and mismatch, which are defined on all outputs. Only what they imply is judged.");
        Reading mean = Reading.mean(metered.stream().map(on::amps).toList());
        Reading volts = Reading.mean(metered.stream().map(on::volts).toList());
        checks.chip("partial-mean", chip, atOneVolt(mean, volts, spec), SinkDemands.partialMean(spec), dc);
        if (metered.size() == 1) {
            return;
        }
        Comparator<Integer> byCurrent =
                Comparator.comparingDouble(channel -> on.amps(channel).value());
        int most = Collections.max(metered, byCurrent);
        int least = Collections.min(metered, byCurrent);
        Reading high = on.amps(most);
        Reading low = on.amps(least);
        double sum = 2
                * divisor(Reading.exact((high.value() + low.value()) / 2, Unit.AMPERE), spec, checks)
                        .value();
        // Behind load resistors the two outputs are at different voltages, which may account for some of the
        // difference.
        double regulation = spec.loadRegulationPerVolt()
                * Math.abs(on.volts(most).value() - on.volts(least).value())
                / 2;
        Reading spread = Reading.of(
                (high.value() - low.value()) / sum,
                Unit.RATIO,
                Math.hypot(high.standardUncertainty(), low.standardUncertainty()) / sum);
        checks.chip("spread", chip, spread.withErrorUpTo(regulation), SinkDemands.spread(spec), dc);
    }

    /**
     * Returns the limit of a partial code as it holds on this rig. Behind a load resistor a smaller current leaves the output
     * far above the 1 V of the datasheet's limits, and the part's load regulation may move the current by that much.
     */
    public static Limit atOwnVoltage(Limit atOneVolt, SinkSpec spec, RigFile rig) {
        if (rig.supplies().loadOhms() == 0) {
            return atOneVolt;
        }
        DoubleUnaryOperator drift = amps -> Math.abs(amps * (rig.outputVolts(amps) - 1)) * spec.loadRegulationPerVolt();
        double low = Objects.requireNonNull(atOneVolt.low());
        double high = Objects.requireNonNull(atOneVolt.high());
        return new Limit(
                atOneVolt.nominal(),
                low - drift.applyAsDouble(Math.max(0, low)),
                high + drift.applyAsDouble(high),
                atOneVolt.unit(),
                atOneVolt.source());
    }

    /** A full-scale current to divide by: the nominal one where hardly any flows, as a ratio to that would be noise. */
    private static Reading divisor(Reading fullScale, SinkSpec spec, Checks checks) {
        double nominal =
                Objects.requireNonNull(spec.outputCurrent(spec.fullScale()).nominal());
        if (fullScale.value() > nominal / 10) {
            return fullScale;
        }
        checks.note("Where hardly any current flows at full scale, a ratio refers to the nominal current.");
        return Reading.exact(nominal, Unit.AMPERE);
    }

    /** The limits hold at 1 V. At any other voltage the part's load regulation, which is not known, adds to the error. */
    static Reading atOneVolt(Reading amps, Reading volts, SinkSpec spec) {
        return amps.withErrorUpTo(Math.abs(amps.value() * (volts.value() - 1)) * spec.loadRegulationPerVolt());
    }

    /**
     * With every output on: the current at no code, at full scale and at each bit alone, and what each bit adds.
     * Neighbours get different bits, so that a code that reaches the wrong channel shows too.
     */
    public static void dotCorrection(
            Consumer<IntUnaryOperator> setCodes, CurrentMeter meter, SinkSpec spec, Checks checks) {
        Readings zero = atCodes(channel -> 0, setCodes, meter, spec, checks);
        Readings full = atCodes(channel -> spec.fullScale(), setCodes, meter, spec, checks);
        for (int turn = 0; turn < spec.dcBits(); turn++) {
            int first = turn;
            IntUnaryOperator bit = channel -> (first + channel) % spec.dcBits();
            Readings one = atCodes(channel -> 1 << bit.applyAsInt(channel), setCodes, meter, spec, checks);
            for (int channel : one.channels()) {
                Reading weight = one.amps(channel)
                        .minus(zero.amps(channel))
                        .fractionOf(divisor(full.amps(channel), spec, checks));
                checks.channel(
                        "bit-weight",
                        channel,
                        weight,
                        spec.bitWeight(bit.applyAsInt(channel)),
                        with("bit", bit.applyAsInt(channel)));
            }
        }
    }

    private static Readings atCodes(
            IntUnaryOperator code,
            Consumer<IntUnaryOperator> setCodes,
            CurrentMeter meter,
            SinkSpec spec,
            Checks checks) {
        setCodes.accept(code);
        Readings readings = meter.read();
        for (int channel : readings.channels()) {
            int dc = code.applyAsInt(channel);
            checks.channel("iout", channel, readings.amps(channel), spec.outputCurrent(dc), with("dc", dc));
        }
        return readings;
    }

    /**
     * Lights the outputs of every chip in a few patterns, such that each output is once lit while any given other is dark. A
     * swap or a short between any two then shows. Each output's worst reading while lit is recorded, and its worst while dark.
     */
    public static void outputsApart(
            Consumer<IntPredicate> light, CurrentMeter meter, Limit on, Bank bank, Checks checks) {
        Patterns patterns = Patterns.of(bank.outputs());
        Map<Integer, Reading> worstLit = new TreeMap<>();
        Map<Integer, Reading> worstDark = new TreeMap<>();
        double middle = (Objects.requireNonNull(on.low()) + Objects.requireNonNull(on.high())) / 2;
        for (int pattern = 0; pattern < patterns.count(); pattern++) {
            IntPredicate lit = patterns.litIn(pattern);
            light.accept(lit);
            Readings readings = meter.read();
            for (int channel : readings.channels()) {
                if (lit.test(channel)) {
                    worstLit.merge(channel, readings.amps(channel), furthestFrom(middle));
                } else {
                    worstDark.merge(channel, readings.amps(channel), furthestFrom(0));
                }
            }
        }
        Limit off = OffState.limit(meter);
        worstLit.forEach((channel, amps) -> checks.channel("iout", channel, amps, on));
        worstDark.forEach((channel, amps) -> checks.channel("ioff", channel, amps, off));
        double conducting = Objects.requireNonNull(on.low()) / 4;
        if (worstDark.values().stream().anyMatch(amps -> amps.value() > conducting)) {
            noteStrays(light, meter, conducting, bank, checks);
        }
    }

    private static BinaryOperator<Reading> furthestFrom(double amps) {
        return BinaryOperator.maxBy(Comparator.comparingDouble(reading -> Math.abs(reading.value() - amps)));
    }

    /** The patterns show that a dark output conducts, but not with which other. Lighting each output alone tells that. */
    private static void noteStrays(
            Consumer<IntPredicate> light, CurrentMeter meter, double conducting, Bank bank, Checks checks) {
        Map<Integer, Double> most = new TreeMap<>();
        Map<Integer, Integer> litAtMost = new TreeMap<>();
        for (int output = 0; output < bank.outputs(); output++) {
            int lit = output;
            light.accept(channel -> channel % bank.outputs() == lit);
            Readings readings = meter.read();
            for (int channel : readings.channels()) {
                double amps = readings.amps(channel).value();
                if (channel % bank.outputs() != lit && amps > most.getOrDefault(channel, conducting)) {
                    most.put(channel, amps);
                    litAtMost.put(channel, lit);
                }
            }
        }
        Map<Integer, List<String>> strays = new TreeMap<>();
        litAtMost.forEach((channel, lit) ->
                strays.computeIfAbsent(lit, key -> new ArrayList<>()).add("OUT" + channel % bank.outputs()));
        strays.forEach((lit, others) ->
                checks.note(String.join(", ", others) + " conducted while only OUT" + lit + " was on."));
    }

    /**
     * Lights the chips of a bank in groups, so that each two are once in different groups. That shows a swap or a short
     * between outputs of different chips. A bank of one chip needs none of it.
     */
    public static void chipsApart(
            Consumer<IntPredicate> light, CurrentMeter meter, Limit on, Bank bank, Checks checks) {
        Limit off = OffState.limit(meter);
        for (int mask = 1; mask < bank.chips(); mask <<= 1) {
            int addressBit = mask;
            IntPredicate lit = channel -> ((channel / bank.outputs()) & addressBit) != 0;
            Condition group = with("group", Integer.numberOfTrailingZeros(mask));
            light.accept(lit);
            Readings readings = meter.read();
            for (int channel : readings.channels()) {
                boolean isLit = lit.test(channel);
                checks.channel(isLit ? "ion" : "ioff", channel, readings.amps(channel), isLit ? on : off, group);
            }
        }
    }

    /** Adds a fault if the outputs would not be near the 1 V at which the datasheets give their limits. */
    public static void requireOneVolt(RigFile rig, double nominalAmps, Faults faults) {
        double volts = rig.outputVolts(nominalAmps);
        // On a board the LEDs set that voltage, and the board's own rules check it.
        if (rig.findMeters().isPresent() && (volts < 0.85 || volts > 1.3)) {
            faults.add(
                    "supplies.loadVolts",
                    String.format(
                            Locale.ROOT,
                            "leaves %.2f V at an output, and the datasheet's limits hold at 1 V. Use %.2f V.",
                            volts,
                            1 + nominalAmps * rig.seriesOhms()));
        }
    }
}
