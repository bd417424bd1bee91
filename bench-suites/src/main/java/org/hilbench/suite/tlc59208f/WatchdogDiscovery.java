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
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.qualification.Qualification;
import org.hilbench.rig.Transport;
import org.hilbench.suite.tlc59208f.Tlc59208fSpec.Watchdog;
import org.hilbench.tlc59208f.Tlc59208f;
import org.jspecify.annotations.Nullable;

/** Tries both stimuli on a known-good part, and records what happened and when. It judges none of that. */
final class WatchdogDiscovery {
    /** Three times the longest period. */
    private static final double PATIENCE_SECONDS = 0.105;

    private final Tlc59208fSpec spec;
    private final Checks checks;
    private final WatchdogTrials trials;

    /** A wider bracket than this means that the host stalled. */
    private final double widestNanos;

    private interface Stimulus {
        Optional<WatchdogTrials.Firing> apply(boolean enabled, int code, double patienceSeconds);
    }

    /** How a stimulus was answered. */
    private enum Answer {
        NEVER,
        /** At each period, and not while disabled. */
        ON_TIME,
        OTHERWISE
    }

    WatchdogDiscovery(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        this.spec = spec;
        this.checks = checks;
        this.trials = new WatchdogTrials(chip, Optional.of(meter), spec, clock);
        WatchdogTrials.Pace pace = trials.pace();
        widestNanos = Math.max(5e6, Timed.JITTER * (pace.writeNanos() + 2 * pace.lookNanos()));
    }

    void run(Transport transport) {
        Answer idle = explore("outputs-off", "With the bus idle, the outputs went off", trials::idle);
        if (!transport.bitBanged()) {
            checks.note("The I2C controller cannot stall the clock, so that stimulus is given on gpio-i2c alone.");
            conclude(idle == Answer.ON_TIME ? Watchdog.IDLE_RESET : null);
            return;
        }
        Answer stall = explore("sda-released", "With the clock stalled, SDA was released", trials::stall);
        if (idle == Answer.ON_TIME) {
            conclude(Watchdog.IDLE_RESET);
        } else if (idle == Answer.NEVER && stall == Answer.ON_TIME) {
            conclude(Watchdog.BUS_TIMEOUT);
        } else {
            checks.note("Neither bus-timeout nor idle-reset fits. Leave chip.watchdogDiscovery out of the rig file.");
            confirms(Reading.exact(0, Unit.NONE));
        }
    }

    /** Records what fits. With nothing, this transport could not tell. */
    private void conclude(@Nullable Watchdog fits) {
        if (fits == null) {
            confirms(Reading.exact(Double.NaN, Unit.NONE));
            return;
        }
        checks.note("This fits " + WatchdogChecks.name(fits)
                + ". If the part is real and known to be good, set chip.watchdog to \"" + WatchdogChecks.name(fits)
                + "\" and run bench qualify.");
        confirms(Reading.exact(fits == spec.settings().watchdog() ? 1 : 0, Unit.NONE));
    }

    private void confirms(Reading shown) {
        checks.observe(
                Qualification.CONFIRMS,
                shown,
                with("that", WatchdogChecks.behaviour(spec.settings().watchdog())));
    }

    private Answer explore(String name, String sentence, Stimulus stimulus) {
        List<String> seen = new ArrayList<>();
        boolean onTime = true;
        boolean ever = false;
        for (int code = 0; code < WatchdogChecks.PERIODS; code++) {
            Limit period = spec.watchdogPeriod(code);
            Bracket after = time(stimulus, true, code);
            seen.add(describe(after) + " at " + Quantities.format(Timed.nominal(period), Unit.SECOND));
            onTime &= after != null
                    && after.latest() >= Timed.nanos(Timed.low(period))
                    && after.earliest() <= Timed.nanos(Timed.high(period));
            if (after != null) {
                ever = true;
                checks.observe(name, after.seconds(), WatchdogChecks.periodOf(period));
            }
        }
        Bracket disabled = time(stimulus, false, 0);
        if (disabled != null) {
            checks.observe(name, disabled.seconds(), with("watchdog", "disabled"));
        }
        checks.note(sentence + ": " + String.join(", ", seen) + ", and " + describe(disabled) + " while disabled. Each"
                + " was watched for " + Quantities.format(PATIENCE_SECONDS, Unit.SECOND) + ".");
        if (disabled == null && onTime) {
            return Answer.ON_TIME;
        }
        return disabled == null && !ever ? Answer.NEVER : Answer.OTHERWISE;
    }

    private @Nullable Bracket time(Stimulus stimulus, boolean enabled, int code) {
        return Timed.decide(
                        "the watchdog",
                        checks,
                        () -> stimulus.apply(enabled, code, PATIENCE_SECONDS)
                                .filter(firing ->
                                        firing.after() == null || firing.after().width() <= widestNanos))
                .after();
    }

    private static String describe(@Nullable Bracket after) {
        return after == null
                ? "never"
                : "after " + Quantities.format(after.seconds().value(), Unit.SECOND);
    }
}
