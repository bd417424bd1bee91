package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.tlc59208f.Tlc59208f;

/** The checks on the watchdog. Its register bits are the datasheet's; what it does is an expectation. */
final class WatchdogChecks {
    static final int PERIODS = 4;

    /** A time-out that is bracketed this closely is as sharp as a sound host gets it, so a repeat would not help. */
    private static final long SHARP_NANOS = 300_000;

    /** How long to wait for it, in periods. */
    private static final double PATIENCE = 1.3;

    /** Writing MODE2 and reading it back takes as long as this many writes. */
    private static final double READ_BACK_WRITES = 2.4;

    private static final String WHAT = "the watchdog";
    private static final String TOO_SLOW = "this host is too slow to resolve so short a period";

    private static final int WDT_ENABLE = 0x04;

    private final Tlc59208f chip;
    private final Tlc59208fSpec spec;
    private final Checks checks;
    private final WatchdogTrials trials;

    WatchdogChecks(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        this.chip = chip;
        this.spec = spec;
        this.checks = checks;
        this.trials = new WatchdogTrials(chip, meter, spec, clock);
    }

    /** With this period code, WDT ENABLE holds a 1. */
    void readBack(int code) {
        int written = WDT_ENABLE | code;
        Condition[] when = {with("register", "MODE2"), with("written", Addresses.hex(written))};
        Optional<Integer> read =
                Timed.attempt("the watchdog's register", checks, () -> trials.mode2After(code, () -> {}, written));
        if (read.isPresent()) {
            checks.equal("read-back", read.get(), written, when);
        } else if (resolves(code, Timed.JITTER * READ_BACK_WRITES * trials.writeNanos() < trials.shortestNanos(code))) {
            throw Timed.tooSlow("the watchdog's register");
        } else {
            checks.notVerified("read-back", Limit.around(written, 0, Unit.NONE, LimitSource.DATASHEET), TOO_SLOW, when);
        }
    }

    /** Each period reads back, and either reset disables the watchdog. */
    void bits(RigFile rig) {
        IntStream.range(0, PERIODS).forEach(this::readBack);
        int initial = spec.registers().get(Register.MODE2).initial();
        checks.equal("default", mode2After(2, chip::softwareReset, initial), initial, with("reset", "SWRST"));
        if (rig.findPin("RESET").isEmpty()) {
            return;
        }
        Runnable pulse = () -> {
            chip.resetPin(false);
            chip.resetPin(true);
        };
        checks.equal("default", mode2After(2, pulse, initial), initial, with("reset", "RESET"));
    }

    /** Each period holds before its time and fires after it, and a disabled watchdog never fires. */
    void timing(RigFile rig, Transport transport, RigControl control, Addresses addresses) {
        Checks timed = spec.settings().watchdogDiscovery() != null
                        || checks.qualified(behaviour(spec.settings().watchdog()))
                        || control.confirms("watchdog")
                ? checks
                : checks.unconfirmed("what the watchdog does is a guess until bench qualify has shown it");
        boolean idle = spec.settings().watchdog() == Tlc59208fSpec.Watchdog.IDLE_RESET;
        if (addresses.isShared()) {
            // A stall may trip another device's own time-out, and a meter's traffic may feed the watchdog.
            checks.notVerified("timeout", spec.watchdogPeriod(PERIODS - 1), "needs a bus with no other device on it");
        } else if (idle && spec.onBoard()) {
            checks.notVerified("timeout", spec.watchdogPeriod(PERIODS - 1), "needs a meter on an output");
        } else if (idle) {
            checks.note("Assumed: with no traffic for the period, the outputs go off (idle-reset).");
            idleReset(timed, Duration.ofNanos(Timed.nanos(2 * rig.meters().filterSeconds())));
        } else if (transport.bitBanged()) {
            checks.note("Assumed: the part drops a transfer that stalls for the period, and frees SDA (bus-timeout).");
            busTimeout(timed);
        } else if (rig.transports().contains(Transport.GPIO_I2C)) {
            checks.note("The I2C controller cannot stall the clock, so the periods are timed on gpio-i2c alone.");
        } else {
            checks.notVerified("timeout", spec.watchdogPeriod(PERIODS - 1), "needs gpio-i2c, to stall the clock");
        }
    }

    /** A period counts as resolved if the bracket takes no more than a quarter of its band. */
    private void busTimeout(Checks timed) {
        long steady = trials.stallBracketNanos();
        long write = trials.writeNanos();
        double sharp = Math.max(SHARP_NANOS, Timed.JITTER * steady);
        for (int code = 0; code < PERIODS; code++) {
            int each = code;
            Limit period = spec.watchdogPeriod(code);
            boolean resolved = resolves(code, 4 * steady <= bandNanos(period) && canEnable(code, write));
            Optional<WatchdogTrials.Firing> firing = observe(
                    resolved,
                    () -> trials.stall(true, each, PATIENCE * Timed.nominal(period))
                            .filter(seen -> seen.after() == null
                                    || seen.after().width() <= sharp
                                    || Timed.clear(seen.after().seconds(), period)));
            if (firing.isEmpty()) {
                checks.notVerified("timeout", period, TOO_SLOW, periodOf(period));
                continue;
            }
            Bracket after = firing.get().after();
            truth(timed, "fired", after != null, true, periodOf(period));
            if (after != null) {
                boolean missed = Timed.margin(after.seconds(), period) < -after.width() / 2e9;
                (resolved || missed ? timed : checks.unconfirmed(TOO_SLOW))
                        .value("timeout", after.seconds(), period, periodOf(period));
            }
        }
        disabled(timed, () -> trials.stall(false, 0, longestSeconds()));
    }

    /** A period counts as resolved if each look comes within the band's own width of it. A miss counts on any host. */
    private void idleReset(Checks timed, Duration filterLag) {
        WatchdogTrials.Pace pace = trials.pace();
        for (int code = 0; code < PERIODS; code++) {
            int each = code;
            Limit period = spec.watchdogPeriod(code);
            boolean resolved =
                    resolves(code, pace.slackNanos() <= bandNanos(period) && canEnable(code, pace.writeNanos()));
            Optional<WatchdogTrials.Window> window = observe(resolved, () -> trials.idleWindow(each, filterLag, pace));
            if (window.isEmpty()) {
                checks.notVerified("timeout", period, TOO_SLOW, periodOf(period));
                continue;
            }
            Checks ofHit = resolved ? timed : checks.unconfirmed(TOO_SLOW);
            truth(window.get().held() ? ofHit : timed, "held", window.get().held(), true, periodOf(period));
            truth(window.get().fired() ? ofHit : timed, "fired", window.get().fired(), true, periodOf(period));
        }
        disabled(timed, () -> trials.idle(false, 0, longestSeconds()));
    }

    /** A host that cannot resolve even the longest period is no rig for this step. */
    private static boolean resolves(int code, boolean quickEnough) {
        if (!quickEnough && code == PERIODS - 1) {
            throw Timed.tooSlow(WHAT);
        }
        return quickEnough;
    }

    /** Where the host's pace resolves a period, only stalls can leave it undecided, and they are never waived. */
    private <T> Optional<T> observe(boolean resolved, Supplier<Optional<T>> trial) {
        return resolved ? Optional.of(Timed.decide(WHAT, checks, trial)) : Timed.attempt(WHAT, checks, trial);
    }

    private boolean canEnable(int code, long writeNanos) {
        return Timed.JITTER * writeNanos < trials.shortestNanos(code);
    }

    private static long bandNanos(Limit period) {
        return Timed.nanos(Timed.high(period) - Timed.low(period));
    }

    private void disabled(Checks timed, Supplier<Optional<WatchdogTrials.Firing>> trial) {
        boolean fired = Timed.decide(WHAT, checks, trial).after() != null;
        truth(timed, "fired", fired, false, with("watchdog", "disabled"));
    }

    private double longestSeconds() {
        return Timed.high(spec.watchdogPeriod(PERIODS - 1));
    }

    private int mode2After(int code, Runnable action, int expected) {
        return Timed.decide("the watchdog's register", checks, () -> trials.mode2After(code, action, expected));
    }

    /** Names an expectation as a qualification file does, such as {@code watchdog=bus-timeout}. */
    static String behaviour(Tlc59208fSpec.Watchdog watchdog) {
        return "watchdog=" + name(watchdog);
    }

    static String name(Tlc59208fSpec.Watchdog watchdog) {
        return watchdog.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Condition periodOf(Limit period) {
        return with("period-ms", Math.round(Timed.nominal(period) * 1e3));
    }

    private static void truth(Checks timed, String name, boolean actual, boolean expected, Condition when) {
        Limit limit = Limit.around(expected ? 1 : 0, 0, Unit.NONE, LimitSource.ASSUMED);
        timed.value(name, Reading.exact(actual ? 1 : 0, Unit.NONE), limit, when);
    }
}
