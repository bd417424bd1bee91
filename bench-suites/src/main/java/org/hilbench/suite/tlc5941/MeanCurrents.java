package org.hilbench.suite.tlc5941;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Averaging;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.port.RigFault;
import org.hilbench.suite.OffState;
import org.hilbench.tlc5941.Tlc5941;

/** Measures and judges mean currents while the PWMs run, without blaming the part for a PWM at the wrong rate. */
final class MeanCurrents {
    private static final Duration FRAME = Duration.ofSeconds(1).dividedBy(Tlc5941Spec.FRAME_HERTZ);

    /** Assumed of the host's crystal. */
    private static final double FRAME_TOLERANCE = 100e-6;

    /** From this bit up, a rig must resolve the mean current. A lower bit that it cannot is seen as a steady current. */
    static final int LOWEST_NEEDED_BIT = 6;

    /** Sixteen outputs need the eight bits from this one up for their walks through the bits to differ. */
    static final int LOWEST_WALKED_BIT = 4;

    /** Assumed of a typical part: its current is up to 4% low, and the datasheet lets a pulse be 90 ns short. */
    private static final double TYPICAL_LOW = 0.96;

    private static final double EDGE_CLOCKS = 90e-9 * Tlc5941Spec.GSCLK_HERTZ;

    private final Tlc5941 chip;
    private final CurrentMeter meter;
    private final Tlc5941Spec spec;
    private final Checks checks;
    private final IntUnaryOperator dc;
    private final Duration shortest;
    private boolean running;
    private boolean partBlamed;

    /** Sets these DC codes. */
    MeanCurrents(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks, IntUnaryOperator dc) {
        this(chip, meter, spec, checks, dc, Duration.ZERO);
    }

    /** Sets these DC codes, and averages for at least this long. */
    MeanCurrents(
            Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks, IntUnaryOperator dc, Duration least) {
        this.chip = chip;
        this.meter = meter;
        this.spec = spec;
        this.checks = checks;
        this.dc = dc;
        List<Demand> strong =
                demands(spec, LOWEST_WALKED_BIT).stream().filter(this::resolves).toList();
        this.shortest = meter.window(Averaging.atLeast(least).meeting(strong));
        chip.setDotCorrection(dc);
    }

    /** What each bit alone from this one up, and all bits together, ask of the meters. */
    static List<Demand> demands(Tlc5941Spec spec, int lowestBit) {
        return IntStream.concat(
                        IntStream.range(lowestBit, Tlc5941Spec.GS_BITS).map(bit -> 1 << bit),
                        IntStream.of(Tlc5941Spec.FULL_GS))
                .mapToObj(gs -> demand(spec, gs))
                .toList();
    }

    /** Whether the mean current of this code is strong enough to be judged. */
    boolean resolves(int gs) {
        return resolves(demand(spec, gs));
    }

    private boolean resolves(Demand demand) {
        return meter.resolves(demand, meter.window(Averaging.SHORTEST.meeting(List.of(demand))));
    }

    private static Demand demand(Tlc5941Spec spec, int gs) {
        Limit limit = spec.meanCurrent(spec.fullScale(), gs);
        double amps = Objects.requireNonNull(limit.nominal());
        // By one reading of the datasheet a pulse ends a clock early.
        double typical = amps * TYPICAL_LOW * (Math.max(1, gs - 1) - EDGE_CLOCKS) / gs;
        double room = typical - Objects.requireNonNull(limit.low());
        return Demand.amps("grayscale/iout", amps, room)
                .pulsed(new Demand.Pulses(spec.maxAmps(), FRAME, FRAME_TOLERANCE, Tlc5941Spec.duty(gs)));
    }

    private static double aliasing(CurrentMeter meter, Duration window, int gs) {
        return meter.aliasing(window, FRAME, FRAME_TOLERANCE, Tlc5941Spec.duty(gs));
    }

    /** Runs the PWMs with these GS codes, and judges every channel. Returns their means. */
    Readings check(IntUnaryOperator gs, IntFunction<Condition[]> conditions) {
        // Blanked, so that no pulse mixes the old code with the new.
        chip.blank(true);
        chip.setGrayscale(gs);
        if (running) {
            chip.blank(false);
        } else {
            chip.runPwm(Tlc5941Spec.GSCLK_HERTZ, Tlc5941Spec.FRAME_HERTZ);
            running = true;
        }
        Duration window = meter.window(Averaging.atLeast(shortest)
                .meeting(meter.metered().stream()
                        .mapToInt(gs::applyAsInt)
                        .filter(code -> code > 0)
                        .distinct()
                        .mapToObj(code -> demand(spec, code))
                        .toList()));
        Readings readings = meter.read(Acquisition.STEADY.over(window));
        Readings means = readings.withErrorUpTo(channel -> gs.applyAsInt(channel) == 0
                ? 0
                : spec.maxAmps()
                        * dc.applyAsInt(channel)
                        / spec.fullScale()
                        * aliasing(meter, window, gs.applyAsInt(channel)));
        int suspect = -1;
        for (int channel : readings.channels()) {
            int code = gs.applyAsInt(channel);
            if (code == 0) {

                checks.channel(
                        "ioff", channel, readings.amps(channel), OffState.limit(meter), conditions.apply(channel));
                continue;
            }
            Reading mean = means.amps(channel);
            Limit limit = spec.meanCurrent(dc.applyAsInt(channel), code);
            checks.channel("iout", channel, mean, limit, conditions.apply(channel));
            if (DecisionRule.DEFAULT.decide(mean, limit).rejects() && (suspect < 0 || code > gs.applyAsInt(suspect))) {
                suspect = channel;
            }
        }
        if (suspect >= 0 && !partBlamed) {
            requirePartAtFault(suspect, gs.applyAsInt(suspect), readings.amps(suspect));
            partBlamed = true;
        }
        return means;
    }

    /** An output that draws its current for its count of stepped clocks owes a wrong mean to the PWMs. */
    private void requirePartAtFault(int channel, int code, Reading mean) {
        Acquisition one = Acquisition.STEADY.only(List.of(channel));
        running = false;
        chip.restart();
        // At clock `code` itself a good output may be on or off.
        int lastOn = Math.max(1, code - 1);
        chip.step(lastOn);
        Reading last = meter.read(one).amps(channel);
        chip.step(code + 1 - lastOn);
        Reading after = meter.read(one).amps(channel);
        double expectedAmps = last.value() * Tlc5941Spec.duty(code);
        if (DecisionRule.DEFAULT.decide(last, spec.outputCurrent(dc.applyAsInt(channel))) == Outcome.PASS
                && Math.abs(after.value()) - after.uncertainty() < expectedAmps / 10) {
            throw new RigFault("The PWMs do not give the frame that was set: an output counts " + code
                    + " stepped clocks, but under PWM it draws " + Quantities.format(mean.value(), Unit.AMPERE)
                    + " instead of " + Quantities.format(expectedAmps, Unit.AMPERE)
                    + ". Look at GSCLK (2 MHz) and BLANK (488 Hz) with a scope, and switch the Pi's analogue audio"
                    + " off. If both are right, suspect the part at speed.");
        }
    }
}
