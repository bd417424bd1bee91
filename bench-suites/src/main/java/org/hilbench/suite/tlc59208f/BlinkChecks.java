package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.PartFault;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.jspecify.annotations.Nullable;

/** Times the blinking from three edges in a row of one output's current, and looks at the other outputs between the edges. */
final class BlinkChecks {
    private static final String WHAT = "the blinking";

    /** The longest that a look at the current may take at a slowness of 1. */
    private static final long LOOK_NANOS = 1_000_000;

    /** These are far apart, so that a host keeps to one of them and its units are all tested at the same codes. */
    private static final List<Integer> SLOWNESSES = List.of(1, 4, 16);

    /** In a good part's longest periods. Three edges take at most two. */
    private static final double PATIENCE = 2.1;

    private final Tlc59208f chip;
    private final CurrentMeter meter;
    private final Tlc59208fSpec spec;
    private final Clock clock;
    private final Checks checks;

    /** The blinking is slowed this many times, to match the pace at which the host reads a meter. */
    private final int slowness;

    /** A blink period and its duty, as they were measured at this code. */
    record Period(int grpfreq, Reading seconds, Reading duty) {}

    private record Blink(Reading period, Reading duty) {}

    BlinkChecks(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        this.chip = chip;
        this.meter = meter;
        this.spec = spec;
        this.clock = clock;
        this.checks = checks;
        long pace = new Probe(meter, Probe.first(meter), spec).paceNanos(clock);
        slowness = SLOWNESSES.stream()
                .filter(times -> pace <= times * LOOK_NANOS)
                .findFirst()
                .orElseThrow(() -> Timed.tooSlow(WHAT));
    }

    /** The GRPFREQ that gives this many of the shortest period on a fast host, and as many more as a slow one needs. */
    int paced(int periods) {
        return periods * slowness - 1;
    }

    /** Checks one period and its duty, and that each other output is lit and dark along with this one. */
    Period checkAll(int channel, int grpfreq, int grppwm) {
        Followers others = new Followers(meter, spec, channel);
        Period period = check(channel, grpfreq, grppwm, others);
        others.judge(checks);
        return period;
    }

    /** Checks one period and its duty. */
    Period check(int channel, int grpfreq, int grppwm) {
        return check(channel, grpfreq, grppwm, null);
    }

    /** Starts from a reset, since a period that is running may finish first. */
    private Period check(int channel, int grpfreq, int grppwm, @Nullable Followers others) {
        Probe probe = new Probe(meter, channel, spec);
        chip.restart();
        chip.blink(grppwm, grpfreq);
        chip.setPwm(each -> 255);
        chip.setOutputs(Ldr.ON);
        // The edges of the dimming period that may still run are not the blinking's.
        clock.sleep(Tlc59208fSpec.LONGEST_DIMMING_PERIOD);
        if (!probe.look().active()) {
            throw new PartFault("OUT" + channel + " draws no current, so it cannot show the blinking.");
        }
        chip.setOutputs(Ldr.GROUP);
        Limit period = spec.blinkPeriod(grpfreq);
        Limit duty = spec.blinkDuty(grppwm);
        Blink blink = Timed.decide(WHAT, checks, () -> follow(probe, channel, period, duty, others));
        checks.channel("period", channel, blink.period(), period, with("grpfreq", grpfreq));
        checks.channel("duty", channel, blink.duty(), duty, with("grppwm", grppwm));
        Checks guess = Guesses.unconfirmed(checks);
        Limit guessedPeriod = Guesses.blinkPeriod(Timed.nominal(period));
        guess.channel("expected-period", channel, blink.period(), guessedPeriod, with("grpfreq", grpfreq));
        guess.channel("expected-duty", channel, blink.duty(), Guesses.blinkDuty(grppwm), with("grppwm", grppwm));
        return new Period(grpfreq, blink.period(), blink.duty());
    }

    /** Users report that the TLC59116 may stay dark for its longest period, 10.7 s, before it starts to blink. */
    private boolean startsLate(Probe probe, Limit period, Limit duty) {
        Duration poll = Duration.ofNanos(Timed.nanos(Timed.low(period) * Timed.low(duty) / 2));
        long end = clock.nanos() + Timed.nanos(Timed.high(spec.blinkPeriod(255)));
        for (Probe.Look look = probe.look(); !look.active(); look = probe.look()) {
            if (look.when().earliest() > end) {
                return false;
            }
            clock.sleep(poll);
        }
        checks.note("The output stayed dark for several periods before it began to blink.");
        return true;
    }

    private Optional<Blink> follow(Probe probe, int channel, Limit period, Limit duty, @Nullable Followers others) {
        // A longer gap between two readings could hide a whole pulse.
        long longestGap = Timed.nanos(Timed.low(period) * Math.min(Timed.low(duty), 1 - Timed.high(duty)) / 2);
        double patience = PATIENCE * Timed.high(period);
        List<Bracket> edges = new ArrayList<>();
        Probe.Look previous = probe.settledLook();
        boolean startsOn = previous.active();
        long end = previous.when().latest() + Timed.nanos(patience);
        boolean waited = false;
        while (edges.size() < 3) {
            if (previous.when().earliest() > end) {
                if (waited || startsOn || (edges.isEmpty() && !startsLate(probe, period, duty))) {
                    throw new PartFault("OUT" + channel + " does not blink with a period of "
                            + Quantities.format(Timed.nominal(period), Unit.SECOND) + ": it changed " + edges.size()
                            + " times in " + Quantities.format(patience, Unit.SECOND) + ".");
                }
                // The blinking may have begun late, so it gets its whole time from now.
                waited = true;
                edges.clear();
                previous = probe.look();
                startsOn = previous.active();
                end = previous.when().latest() + Timed.nanos(patience);
            }
            // From an edge on, a whole phase is left for the others, in time that would be spent waiting.
            Runnable keep = others == null || edges.isEmpty() ? () -> {} : others.lookAtNext(previous);
            Probe.Look look = probe.lookAfter(previous);
            Bracket between = look.changeAfter(previous);
            if (between.width() > longestGap) {
                return Optional.empty();
            }
            if (look.active() != previous.active()) {
                edges.add(between);
            } else {
                keep.run();
            }
            previous = look;
        }
        Reading whole = edges.get(2).secondsSince(edges.get(0));
        Reading lit = startsOn
                ? edges.get(2).secondsSince(edges.get(1))
                : edges.get(1).secondsSince(edges.get(0));
        // An edge lies within two looks. One that a stall has blurred could decide the ratio of two periods.
        return edges.stream().allMatch(edge -> edge.width() <= Timed.JITTER * 2 * LOOK_NANOS * slowness)
                ? Optional.of(new Blink(whole, lit.dividedBy(whole, Unit.RATIO)))
                : Optional.empty();
    }
}
