package org.hilbench.suite.tlc5941;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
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

    /** An allowance must hold the error of the highest good current, and the guard band that this error adds. */
    private static final double ALLOWANCE_PER_ERROR = 2.6;

    private final Tlc5941 chip;
    private final CurrentMeter meter;
    private final Tlc5941Spec spec;
    private final Checks checks;
    private final IntUnaryOperator dc;
    private final Duration window;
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
        this.window = shortestWindow(meter, least);
        chip.setDotCorrection(dc);
    }

    /** The shortest window whose aliasing leaves room for a verdict at every duty. */
    private static Duration shortestWindow(CurrentMeter meter, Duration least) {
        return meter.windows().stream()
                .filter(window -> window.compareTo(least) >= 0)
                .filter(window -> IntStream.iterate(1, gs -> gs <= Tlc5941Spec.FULL_GS, gs -> gs + 1 + gs / 8)
                        .allMatch(gs ->
                                ALLOWANCE_PER_ERROR * aliasing(meter, window, gs) <= Tlc5941Spec.dutyAllowance(gs)))
                .findFirst()
                .orElseThrow(() -> new RigFault("The meters have no window that is long enough for the PWM's frame."));
    }

    private static double aliasing(CurrentMeter meter, Duration window, int gs) {
        return meter.aliasing(window, FRAME, FRAME_TOLERANCE, Tlc5941Spec.duty(gs));
    }

    /** Runs the PWMs with these GS codes, and judges every channel. Returns their means. */
    List<Reading> check(IntUnaryOperator gs, IntFunction<Condition[]> conditions) {
        // Blanked, so that no pulse mixes the old code with the new.
        chip.blank(true);
        chip.setGrayscale(gs);
        if (running) {
            chip.blank(false);
        } else {
            chip.runPwm(Tlc5941Spec.GSCLK_HERTZ, Tlc5941Spec.FRAME_HERTZ);
            running = true;
        }
        Readings readings = meter.read(Acquisition.STEADY.over(window));
        List<Reading> means = new ArrayList<>();
        int suspect = -1;
        for (int channel : readings.channels()) {
            int code = gs.applyAsInt(channel);
            if (code == 0) {
                means.add(readings.amps(channel));
                checks.channel(
                        "ioff", channel, readings.amps(channel), OffState.limit(meter), conditions.apply(channel));
                continue;
            }
            double height = spec.maxAmps() * dc.applyAsInt(channel) / spec.fullScale();
            Reading mean = readings.amps(channel).withErrorUpTo(height * aliasing(meter, window, code));
            means.add(mean);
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

    /** An output that draws its current for exactly its count of stepped clocks owes a wrong mean to the PWMs. */
    private void requirePartAtFault(int channel, int code, Reading mean) {
        Acquisition one = Acquisition.STEADY.only(List.of(channel));
        running = false;
        chip.restart();
        chip.step(code);
        Reading last = meter.read(one).amps(channel);
        chip.step(1);
        Reading after = meter.read(one).amps(channel);
        double expectedAmps = last.value() * Tlc5941Spec.duty(code);
        if (DecisionRule.DEFAULT.decide(last, spec.outputCurrent(dc.applyAsInt(channel))) == Outcome.PASS
                && Math.abs(after.value()) - after.uncertainty() < expectedAmps / 10) {
            throw new RigFault("The PWMs do not give the frame that was set: an output counts exactly " + code
                    + " stepped clocks, but under PWM it draws " + Quantities.format(mean.value(), Unit.AMPERE)
                    + " instead of " + Quantities.format(expectedAmps, Unit.AMPERE)
                    + ". Look at GSCLK (2 MHz) and BLANK (488 Hz) with a scope, and switch the Pi's analogue audio"
                    + " off. If both are right, suspect the part at speed.");
        }
    }
}
