package org.hilbench.suite.tlc59208f;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hilbench.measure.Limit;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.PartFault;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.jspecify.annotations.Nullable;

/**
 * The stimuli for the watchdog, each from a reset. Whatever the watchdog does, it may do during a stall of the host, so
 * a trial that a stall could have spoilt gives no result.
 */
final class WatchdogTrials {
    private static final Duration POLL = Duration.ofNanos(50_000);

    private final Tlc59208f chip;
    private final Tlc59208fSpec spec;
    private final Clock clock;
    private final Optional<Probe> probe;

    /** The time that the watchdog took, or none if it had not fired when the trial ended. */
    record Firing(@Nullable Bracket after) {}

    /** Whether the output was still on just before the period's band, and off just after it. */
    record Window(boolean held, boolean fired) {}

    /** How long the host takes to write a register and to look at a current, when it does not stall. */
    record Pace(long writeNanos, long lookNanos) {
        /** How far from an end of the band a look at the current may come. A quick host is allowed 1.5 ms. */
        long slackNanos() {
            return Math.max(1_500_000, Math.round(Timed.JITTER * (writeNanos + lookNanos)));
        }
    }

    WatchdogTrials(Tlc59208f chip, Optional<CurrentMeter> meter, Tlc59208fSpec spec, Clock clock) {
        this.chip = chip;
        this.spec = spec;
        this.clock = clock;
        this.probe = meter.map(own -> new Probe(own, Probe.first(own), spec));
    }

    /** The trials of an idle bus watch a current, and so need meters. */
    private Probe probe() {
        return probe.orElseThrow();
    }

    Pace pace() {
        return new Pace(writeNanos(), probe().paceNanos(clock));
    }

    long writeNanos() {
        chip.restart();
        return Timed.quickest(
                () -> Bracket.of(clock, () -> chip.setWatchdog(false, 0)).width());
    }

    /** How closely this host brackets a time-out in {@link #stall}, when it does not stall itself. */
    long stallBracketNanos() {
        chip.restart();
        return Timed.quickest(() -> {
            long before = clock.nanos();
            return chip.stallClock(sda -> {
                lookAt(sda);
                clock.sleep(POLL);
                return lookAt(sda).when().latest() - before;
            });
        });
    }

    /** Enables the watchdog, does something, and reads MODE2. The expected value counts however long that took. */
    Optional<Integer> mode2After(int code, Runnable action, int expected) {
        chip.restart();
        return beforeItCanFire(code, read -> read == expected, () -> {
            chip.setWatchdog(true, code);
            action.run();
            return chip.read(Register.MODE2);
        });
    }

    /** Stalls the clock during an ACK, and watches for the part to let go of SDA. */
    Optional<Firing> stall(boolean enabled, int code, double patienceSeconds) {
        chip.restart();
        long begun = clock.nanos();
        if (set(enabled, code).isEmpty()) {
            return Optional.empty();
        }
        // It is unknown which edge of the transfer starts the timer, so the bracket takes in all of them.
        long before = clock.nanos();
        return chip.stallClock(sda -> {
            Probe.Look first = lookAt(sda);
            if (first.active()) {
                Bracket start = new Bracket(before, first.when().earliest());
                return Optional.of(watch(start, first, patienceSeconds, () -> {
                    clock.sleep(POLL);
                    return lookAt(sda);
                }));
            }
            // No ACK to begin with: fired at once, unless the host has taken long enough to explain it.
            return first.when().latest() - begun < shortestNanos(code)
                    ? Optional.of(new Firing(new Bracket(0, first.when().latest() - before)))
                    : Optional.empty();
        });
    }

    /** Leaves the bus idle with the outputs on, and watches for the current to stop. */
    Optional<Firing> idle(boolean enabled, int code, double patienceSeconds) {
        light();
        Probe.Look lit = probe().look();
        if (!lit.active()) {
            throw new PartFault(
                    "OUT" + probe().channel() + " draws no current, so it cannot show what the watchdog does.");
        }
        return set(enabled, code).map(start -> watch(start, lit, patienceSeconds, probe()::look));
    }

    /** The same stimulus, with one reading at each end of the band: the meter is too slow to time 5 ms by watching. */
    Optional<Window> idleWindow(int code, Duration filterLag, Pace pace) {
        light();
        long slack = pace.slackNanos();
        // The early look is meant to end before the band, with half of the time to spare on each side.
        long lead = (slack + pace.lookNanos() - pace.writeNanos()) / 2;
        Limit period = spec.watchdogPeriod(code);
        long low = Timed.nanos(Timed.low(period));
        long high = Timed.nanos(Timed.high(period)) + filterLag.toNanos();
        return set(true, code).flatMap(start -> {
            sleepUntil(start.earliest() + low - lead);
            Probe.Look early = probe().look();
            sleepUntil(start.latest() + high);
            Probe.Look late = probe().look();
            // A miss counts only if it was seen wholly outside the band, and a hit only if seen close to it.
            Bracket earlyAt = early.when().since(start);
            boolean decided = (early.active() ? earlyAt.earliest() >= low - slack : earlyAt.latest() <= low)
                    && (late.active() || late.when().since(start).latest() <= high + slack);
            return decided ? Optional.of(new Window(early.active(), !late.active())) : Optional.empty();
        });
    }

    /** Gives no result if the transfers took so long that the watchdog may rightly have fired among them. */
    private <T> Optional<T> beforeItCanFire(int code, Predicate<T> good, Supplier<T> transfers) {
        long deadline = clock.nanos() + shortestNanos(code);
        try {
            T result = transfers.get();
            return clock.nanos() < deadline || good.test(result) ? Optional.of(result) : Optional.empty();
        } catch (PartFault e) {
            if (clock.nanos() < deadline) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static Firing watch(Bracket start, Probe.Look first, double patienceSeconds, Supplier<Probe.Look> next) {
        long end = start.latest() + Timed.nanos(patienceSeconds);
        Probe.Look previous = first;
        while (previous.when().earliest() < end) {
            Probe.Look look = next.get();
            if (!look.active()) {
                return new Firing(look.changeAfter(previous).since(start));
            }
            previous = look;
        }
        return new Firing(null);
    }

    private Probe.Look lookAt(DigitalIn sda) {
        long before = clock.nanos();
        boolean held = !sda.isHigh();
        return new Probe.Look(held, new Bracket(before, clock.nanos()));
    }

    private Optional<Bracket> set(boolean enabled, int code) {
        return beforeItCanFire(code, when -> !enabled, () -> Bracket.of(clock, () -> chip.setWatchdog(enabled, code)));
    }

    private void light() {
        chip.restart();
        chip.setOutputs(Ldr.ON);
        clock.sleep(Duration.ofMillis(1));
    }

    long shortestNanos(int code) {
        return Timed.nanos(Timed.low(spec.watchdogPeriod(code)));
    }

    private void sleepUntil(long nanos) {
        clock.sleep(Duration.ofNanos(Math.max(0, nanos - clock.nanos())));
    }
}
