package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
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
import org.jspecify.annotations.Nullable;

/** The checks on the watchdog. Its register bits are the datasheet's; what it does is an expectation. */
final class WatchdogChecks {
    static final int PERIODS = 4;

    /** A time-out that is bracketed this closely is as sharp as a sound host gets it, so a repeat would not help. */
    private static final long SHARP_NANOS = 300_000;

    /** How long to wait for it, in periods. */
    private static final double PATIENCE = 1.3;

    private static final int WDT_ENABLE = 0x04;

    private final Tlc59208f chip;
    private final Tlc59208fSpec spec;
    private final Checks checks;
    private final WatchdogTrials trials;

    WatchdogChecks(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Checks checks) {
        this.chip = chip;
        this.spec = spec;
        this.checks = checks;
        this.trials = new WatchdogTrials(chip, meter, spec, clock);
    }

    /** With this period code, WDT ENABLE holds a 1. */
    void readBack(int code) {
        checks.equal(
                "read-back",
                mode2After(code, () -> {}, WDT_ENABLE | code),
                WDT_ENABLE | code,
                with("register", "MODE2"),
                with("written", Addresses.hex(WDT_ENABLE | code)));
    }

    /** Each period reads back, and either reset disables the watchdog. */
    void bits() {
        IntStream.range(0, PERIODS).forEach(this::readBack);
        int initial = spec.registers().get(Register.MODE2).initial();
        checks.equal("default", mode2After(2, chip::softwareReset, initial), initial, with("reset", "SWRST"));
        Runnable pulse = () -> {
            chip.resetPin(false);
            chip.resetPin(true);
        };
        checks.equal("default", mode2After(2, pulse, initial), initial, with("reset", "RESET"));
    }

    /** Each period holds before its time and fires after it, and a disabled watchdog never fires. */
    void timing(RigFile rig, Transport transport, RigControl control) {
        Checks timed = spec.settings().watchdogDiscovery() != null || control.confirms("watchdog")
                ? checks
                : checks.unconfirmed("what the watchdog does is a guess until chip.watchdogDiscovery cites a run");
        if (spec.settings().watchdog() == Tlc59208fSpec.Watchdog.IDLE_RESET) {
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

    private void busTimeout(Checks timed) {
        for (int code = 0; code < PERIODS; code++) {
            int each = code;
            Limit period = spec.watchdogPeriod(code);
            Bracket after = Timed.decide(
                            "the watchdog",
                            checks,
                            () -> trials.stall(true, each, PATIENCE * Timed.nominal(period))
                                    .filter(firing -> decides(firing.after(), period)))
                    .after();
            truth(timed, "fired", after != null, true, periodOf(period));
            if (after != null) {
                timed.value("timeout", after.seconds(), period, periodOf(period));
            }
        }
        disabled(timed, () -> trials.stall(false, 0, longestSeconds()));
    }

    private void idleReset(Checks timed, Duration filterLag) {
        for (int code = 0; code < PERIODS; code++) {
            int each = code;
            WatchdogTrials.Window window =
                    Timed.decide("the watchdog", checks, () -> trials.idleWindow(each, filterLag));
            truth(timed, "held", window.held(), true, periodOf(spec.watchdogPeriod(code)));
            truth(timed, "fired", window.fired(), true, periodOf(spec.watchdogPeriod(code)));
        }
        disabled(timed, () -> trials.idle(false, 0, longestSeconds()));
    }

    private void disabled(Checks timed, Supplier<Optional<WatchdogTrials.Firing>> trial) {
        boolean fired = Timed.decide("the watchdog", checks, trial).after() != null;
        truth(timed, "fired", fired, false, with("watchdog", "disabled"));
    }

    private double longestSeconds() {
        return Timed.high(spec.watchdogPeriod(PERIODS - 1));
    }

    private int mode2After(int code, Runnable action, int expected) {
        return Timed.decide("the watchdog's register", checks, () -> trials.mode2After(code, action, expected));
    }

    private static boolean decides(@Nullable Bracket after, Limit period) {
        return after == null || after.width() <= SHARP_NANOS || Timed.clear(after.seconds(), period);
    }

    static Condition periodOf(Limit period) {
        return with("period-ms", Math.round(Timed.nominal(period) * 1e3));
    }

    private static void truth(Checks timed, String name, boolean actual, boolean expected, Condition when) {
        Limit limit = Limit.around(expected ? 1 : 0, 0, Unit.NONE, LimitSource.ASSUMED);
        timed.value(name, Reading.exact(actual ? 1 : 0, Unit.NONE), limit, when);
    }
}
