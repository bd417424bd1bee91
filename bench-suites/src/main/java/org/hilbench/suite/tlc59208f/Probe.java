package org.hilbench.suite.tlc59208f;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Averaging;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.RigFault;
import org.hilbench.port.Sample;

/** Follows whether one output conducts, with readings as short as the meter allows. */
final class Probe {
    /** Takes in many periods of the 97 kHz PWM. */
    private static final Duration WINDOW = Duration.ofNanos(80_000);

    /** In expanded uncertainties, so that noise makes no edge among thousands of readings. */
    private static final double SURE = 3;

    private final CurrentMeter meter;
    private final int channel;
    private final Acquisition how;
    private final double onAmps;

    /** Whether something was active, at some time within a bracket. */
    record Look(boolean active, Bracket when) {
        /** When it changed, given the look before this one. */
        Bracket changeAfter(Look previous) {
            return new Bracket(previous.when.earliest(), when.latest());
        }
    }

    Probe(CurrentMeter meter, int channel, Tlc59208fSpec spec) {
        this.meter = meter;
        this.channel = channel;
        this.onAmps = spec.onAmps();
        this.how = Acquisition.STEADY.atOnce().only(List.of(channel)).over(meter.window(Averaging.atLeast(WINDOW)));
    }

    /** Returns the lowest output that has a meter. */
    static int first(CurrentMeter meter) {
        return Collections.min(meter.metered());
    }

    /** Returns the highest output that has a meter. */
    static int last(CurrentMeter meter) {
        return Collections.max(meter.metered());
    }

    int channel() {
        return channel;
    }

    /** How long a look takes on this host. */
    long paceNanos(Clock clock) {
        return Timed.quickest(() -> Bracket.of(clock, this::look).width());
    }

    Look look() {
        return look(how, 1.0 / 2);
    }

    /** A look once the meter's filter has forgotten the last change. */
    Look settledLook() {
        return look(new Acquisition(how.window(), how.channels(), false, true), 1.0 / 2);
    }

    /** A look with hysteresis, so that noise on an edge that the filter has slowed does not make three of it. */
    Look lookAfter(Look previous) {
        return look(how, previous.active() ? 1.0 / 3 : 2.0 / 3);
    }

    private Look look(Acquisition acquisition, double share) {
        Sample sample = meter.read(acquisition).sample(channel);
        if (SURE * sample.amps().uncertainty() > onAmps / 3) {
            throw new RigFault("A short reading is too noisy to tell whether OUT" + channel
                    + " is on. Fit the shunts that bench check names.");
        }
        return new Look(sample.amps().value() > share * onAmps, new Bracket(sample.fromNanos(), sample.toNanos()));
    }
}
