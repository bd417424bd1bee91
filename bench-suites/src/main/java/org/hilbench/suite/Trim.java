package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Averaging;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.serial.Frames;

/**
 * Finds, by measuring, the DC codes that make all outputs of a chain equal. A code can only lower a current, so the
 * weakest output keeps full scale and the others come down to it. That output is read anew with each set of codes, so
 * that a drift which all outputs share, such as that of a warming die, cancels.
 */
final class Trim {
    /** The most that a reading may be uncertain by, in codes. */
    private static final double MOST_UNCERTAINTY = 0.25;

    /**
     * Even steps leave half a code. No datasheet says how even the steps are, so the limit is one that only an output
     * with a missing code can miss.
     */
    private static final Limit EQUAL = Limit.around(0, 1, Unit.LSB, LimitSource.ASSUMED);

    /** A sound output needs two tries: the code that its full scale suggests, and a neighbour. */
    private static final int MOST_TRIES = 5;

    private final Consumer<IntUnaryOperator> setCodes;
    private final Consumer<IntPredicate> light;
    private final CurrentMeter meter;
    private final SinkSpec spec;
    private final Bank chain;
    private final double nominalAmps;
    private final Acquisition how;

    Trim(SinkLabSuite.Sink sink, CurrentMeter meter, SinkSpec spec, Bank chain) {
        this.setCodes = sink.setDotCorrection();
        this.light = sink.light();
        this.meter = meter;
        this.spec = spec;
        this.chain = chain;
        this.nominalAmps =
                Objects.requireNonNull(spec.outputCurrent(spec.fullScale()).nominal());
        // Noise decides between neighbouring codes, so the window keeps it to a small part of one.
        Demand quiet = Demand.amps("trim/after", 0, nominalAmps / spec.fullScale() / 16);
        this.how = Acquisition.STEADY
                .over(meter.window(Averaging.SHORTEST.meeting(List.of(quiet))))
                .withVolts();
    }

    /** Trims the chain, judges a fresh reading at the codes that it found, and attaches them if that passes. */
    void run(Checks checks) {
        setCodes.accept(channel -> spec.fullScale());
        light.accept(channel -> false);
        Readings dark = meter.read(how);
        requireFineMeters(dark);
        boolean sound = true;
        for (int channel : dark.channels()) {
            sound &= !checks.channel("ioff", channel, dark.amps(channel), OffState.limit(meter))
                    .rejects();
        }
        List<Reading> before = read(channel -> spec.fullScale());
        for (int channel = 0; channel < chain.channels(); channel++) {
            sound &= !checks.channel(
                            "iout",
                            channel,
                            before.get(channel),
                            spec.outputCurrent(spec.fullScale()),
                            with("dc", spec.fullScale()))
                    .rejects();
        }
        if (!sound) {
            checks.note("Nothing was trimmed, since an output is out of its limits.");
            return;
        }
        int weakest = IntStream.range(0, chain.channels())
                .boxed()
                .min(Comparator.comparingDouble(channel -> before.get(channel).value()))
                .orElseThrow();
        int[] codes = search(before, weakest);
        List<Reading> after = read(channel -> codes[channel]);
        for (int channel = 0; channel < chain.channels(); channel++) {
            checks.observe("before", channel, excess(before, channel, weakest, before));
            checks.observe("code", channel, Reading.exact(codes[channel], Unit.NONE));
            sound &= checks.channel("after", channel, excess(after, channel, weakest, before), EQUAL) == Outcome.PASS;
        }
        checks.observe("target", after.get(weakest));
        checks.note(String.format(
                Locale.ROOT,
                "The outputs were within ±%.2f%% before the trim, and are within ±%.2f%% after it, at %s.",
                spreadPercent(before),
                spreadPercent(after),
                Quantities.format(after.get(weakest).value(), Unit.AMPERE)));
        if (sound) {
            checks.attach("trim.csv", table(codes, before, after).getBytes(StandardCharsets.US_ASCII));
            checks.attach("trim.bin", Frames.pack(chain, spec.dcBits(), channel -> codes[channel]));
        }
    }

    private String table(int[] codes, List<Reading> before, List<Reading> after) {
        StringBuilder csv = new StringBuilder("chip,channel,code,amps_before,amps_after\r\n");
        for (int channel = 0; channel < codes.length; channel++) {
            csv.append(String.format(
                    Locale.ROOT,
                    "%d,%d,%d,%.7f,%.7f\r\n",
                    channel / chain.outputs(),
                    channel % chain.outputs(),
                    codes[channel],
                    before.get(channel).value(),
                    after.get(channel).value()));
        }
        return csv.toString();
    }

    /** Works out U at full scale from a dark reading, so that the part has no say in whether the rig is refused. */
    private void requireFineMeters(Readings dark) {
        double uncertainty = dark.channels().stream()
                .map(dark::amps)
                .mapToDouble(zero -> zero.plus(nominalAmps - zero.value()).uncertainty())
                .max()
                .orElseThrow();
        double code = nominalAmps / spec.fullScale();
        if (uncertainty > MOST_UNCERTAINTY * code) {
            throw new RigFault(
                    "This rig cannot trim: a reading is uncertain by " + Quantities.format(uncertainty, Unit.AMPERE)
                            + ", and a quarter of a code is " + Quantities.format(MOST_UNCERTAINTY * code, Unit.AMPERE)
                            + ". Run bench calibrate, or fit shunts that are more exact or larger.");
        }
    }

    /** Moves each code by as many steps as its output is off, until it comes to one that it has tried. Returns the best. */
    private int[] search(List<Reading> before, int weakest) {
        int[] next = new int[chain.channels()];
        List<Map<Integer, Double>> misses = new ArrayList<>();
        for (int channel = 0; channel < next.length; channel++) {
            next[channel] = nearer(
                    spec.fullScale(), excess(before, channel, weakest, before).value());
            misses.add(new HashMap<>());
        }
        boolean untried = true;
        for (int tries = 0; untried && tries < MOST_TRIES; tries++) {
            List<Reading> now = read(channel -> next[channel]);
            untried = false;
            for (int channel = 0; channel < next.length; channel++) {
                double excess = excess(now, channel, weakest, before).value();
                misses.get(channel).put(next[channel], Math.abs(excess));
                next[channel] = nearer(next[channel], excess);
                untried |= !misses.get(channel).containsKey(next[channel]);
            }
        }
        return misses.stream()
                .mapToInt(tried -> tried.entrySet().stream()
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey())
                .toArray();
    }

    private int nearer(int code, double excess) {
        return (int) Math.max(0, Math.min(spec.fullScale(), code - Math.round(excess)));
    }

    /** Returns how far an output is above the weakest, in its own codes, whose size its full scale gives. */
    private Reading excess(List<Reading> now, int channel, int weakest, List<Reading> fullScale) {
        double code = fullScale.get(channel).value() / spec.fullScale();
        Reading amps = now.get(channel);
        return Reading.of(
                (amps.value() - now.get(weakest).value()) / code, Unit.LSB, amps.standardUncertainty() / code);
    }

    /** Lights one chip at a time. Any load rail can feed that, and every chip is then as warm as the others when read. */
    private List<Reading> read(IntUnaryOperator codes) {
        setCodes.accept(codes);
        List<Reading> amps = new ArrayList<>();
        for (int chip = 0; chip < chain.chips(); chip++) {
            List<Integer> lit = chain.channelsOf(chip);
            light.accept(lit::contains);
            Readings readings = meter.read(how.only(lit));
            lit.forEach(channel -> amps.add(readings.amps(channel)));
        }
        light.accept(channel -> false);
        return amps;
    }

    private static double spreadPercent(List<Reading> amps) {
        DoubleSummaryStatistics all = amps.stream().mapToDouble(Reading::value).summaryStatistics();
        return 100 * (all.getMax() - all.getMin()) / (all.getMax() + all.getMin());
    }
}
