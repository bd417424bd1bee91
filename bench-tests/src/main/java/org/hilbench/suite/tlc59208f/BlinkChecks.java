package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.PartFault;
import org.hilbench.rig.RigFile;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;

/** Times the blinking from three edges in a row of one output's current. */
final class BlinkChecks {
    /** An edge that is bracketed this closely is as sharp as a sound host gets it, so a repeat would not help. */
    private static final long SHARP_NANOS = 1_500_000;

    /** In periods. Three edges take at most two. */
    private static final double PATIENCE = 2.5;

    private static final double FAST_BUS_HERTZ = 400_000;

    private final Tlc59208f chip;
    private final CurrentMeter meter;
    private final Tlc59208fSpec spec;
    private final Checks checks;

    /** Meters on a slower bus take this many times longer to read, and the blinking is slowed to match. */
    private final int slowness;

    private record Blink(Reading period, Reading duty) {}

    BlinkChecks(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, RigFile rig, Checks checks) {
        this.chip = chip;
        this.meter = meter;
        this.spec = spec;
        this.checks = checks;
        this.slowness = (int) Math.ceil(FAST_BUS_HERTZ / rig.meters().i2c().hertz());
    }

    /**
     * The part must be fresh from a reset, since a period that is running may finish first.
     *
     * @param periods GRPFREQ + 1, on a rig whose meters are on a fast bus
     */
    void check(int channel, int periods, int grppwm) {
        int grpfreq = periods * slowness - 1;
        chip.setPwm(each -> 255);
        chip.blink(grppwm, grpfreq);
        chip.setOutputs(Ldr.GROUP);
        Probe probe = new Probe(meter, channel, spec);
        Limit period = spec.blinkPeriod(grpfreq);
        Limit duty = spec.blinkDuty(grppwm);
        Blink blink = Timed.decide("the blinking", checks, () -> follow(probe, channel, period, duty));
        checks.channel("period", channel, blink.period(), period, with("grpfreq", grpfreq));
        checks.channel("duty", channel, blink.duty(), duty, with("grppwm", grppwm));
    }

    private Optional<Blink> follow(Probe probe, int channel, Limit period, Limit duty) {
        double seconds = Timed.nominal(period);
        // A longer gap between two readings could hide a whole pulse.
        long longestGap = Timed.nanos(seconds * Math.min(Timed.low(duty), 1 - Timed.high(duty)) / 2);
        List<Bracket> edges = new ArrayList<>();
        Probe.Look previous = probe.look();
        boolean startsOn = previous.active();
        long end = previous.when().latest() + Timed.nanos(PATIENCE * seconds);
        while (edges.size() < 3) {
            if (previous.when().earliest() > end) {
                throw new PartFault("OUT" + channel + " does not blink with a period of "
                        + Quantities.format(seconds, Unit.SECOND) + ": it changed " + edges.size() + " times in "
                        + Quantities.format(PATIENCE * seconds, Unit.SECOND) + ".");
            }
            Probe.Look look = probe.look();
            Bracket between = look.changeAfter(previous);
            if (between.width() > longestGap) {
                return Optional.empty();
            }
            if (look.active() != previous.active()) {
                edges.add(between);
            }
            previous = look;
        }
        Reading whole = edges.get(2).secondsSince(edges.get(0));
        Reading lit = startsOn
                ? edges.get(2).secondsSince(edges.get(1))
                : edges.get(1).secondsSince(edges.get(0));
        Blink blink = new Blink(whole, lit.dividedBy(whole, Unit.RATIO));
        boolean sharp = edges.stream().allMatch(edge -> edge.width() <= SHARP_NANOS * slowness);
        return sharp || (Timed.clear(blink.period(), period) && Timed.clear(blink.duty(), duty))
                ? Optional.of(blink)
                : Optional.empty();
    }
}
