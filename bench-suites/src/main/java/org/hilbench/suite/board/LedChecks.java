package org.hilbench.suite.board;

import static org.hilbench.check.Condition.with;
import static org.hilbench.measure.Quantities.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.fixture.RailMeter;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.port.Sample;
import org.hilbench.rig.setup.Component;
import org.jspecify.annotations.Nullable;

/** Measures the LEDs of one chip one by one, and says in the board's terms what a miss means. */
final class LedChecks {
    /** What is left out is still listed, so that a limit file's override of it finds its measurement. */
    private static final Reading NOT_READ = Reading.exact(Double.NaN, Unit.AMPERE);

    private final RailProbe probe;
    private final Checks checks;
    private final List<Led> leds;
    private final Component component;

    /** Each full current that was read, less the dark one. */
    private Map<Led, Reading> currents = Map.of();

    private Reading dark = Reading.exact(0, Unit.AMPERE);
    private @Nullable List<Led> silent;

    LedChecks(RailProbe probe, Checks checks, List<Led> leds) {
        this.probe = probe;
        this.checks = checks;
        this.leds = leds;
        this.component = leds.get(0).component;
    }

    /** Judges each LED at its full current, and those that pass at two lower levels. */
    void run() {
        int full = probe.lights(component).fullLevel();
        currents = measure(leds, full);
        Map<Led, Reading> missed = new LinkedHashMap<>();
        currents.forEach((led, amps) -> {
            if (checks.explaining(explain(led, amps))
                    .channel("current", led.output(), amps, led.current(), led.conditions())
                    .rejects()) {
                missed.put(led, amps);
            }
        });
        confirm(missed, full);
        leds.stream()
                .filter(led -> !currents.containsKey(led))
                .forEach(led -> checks.unconfirmed("not lit, since another output of its chip was past its rating")
                        .channel("current", led.output(), NOT_READ, led.current(), led.conditions()));
        if (leds.get(0) instanceof SinkLed) {
            checkMean();
        }
        List<Led> sound = currents.keySet().stream()
                .filter(led -> !missed.containsKey(led))
                .toList();
        leds.get(0).dimLevels().forEach(level -> checkDimmed(sound, level));
    }

    /** Reads each LED between two dark readings. It stops at one that is past its output's rating. */
    private Map<Led, Reading> measure(List<Led> some, int level) {
        Reading before = probe.dark(component, level);
        Map<Led, Sample> lit = new LinkedHashMap<>();
        for (Led led : some) {
            Sample sample = probe.lit(led, level);
            lit.put(led, sample);
            if (led instanceof SinkLed
                    && sample.amps().minus(before).value()
                            > Math.max(led.ratings().outputAmps(), led.mostAmps() + led.chipShareAmps())) {
                break;
            }
        }
        Reading after = probe.dark(component, level);
        Reading drift = after.minus(before);
        // A meter that froze while an LED was on would pass every later one.
        if (Math.abs(drift.value()) > probe.board.leastAmps() / 8 && RailMeter.flows(drift)) {
            throw new RigFault("With every LED off, the rail's current went from " + format(before.value(), Unit.AMPERE)
                    + " to " + format(after.value(), Unit.AMPERE) + " while "
                    + leds.get(0).chipName()
                    + " was tested. Check the meter and the rail's contacts, and keep the board's other loads steady.");
        }
        dark = Reading.mean(List.of(before, after)).withErrorUpTo(Math.abs(drift.value()) / 2);
        Map<Led, Reading> added = new LinkedHashMap<>();
        lit.forEach((led, sample) ->
                added.put(led, led.atNominalRail(RailProbe.added(sample.amps(), dark, List.of(led)), sample.volts())));
        return added;
    }

    /** Lets misses stand only if they repeat between two proofs of the rail, so that a loose plug fails no LED. */
    private void confirm(Map<Led, Reading> missed, int level) {
        List<Led> low = missed.keySet().stream()
                .filter(led -> Objects.requireNonNull(missed.get(led)).value() < led.nominalAmps())
                .toList();
        if (low.isEmpty()) {
            return;
        }
        // An LED that draws too little but is not dark has just proved the rail itself.
        boolean anyDark = low.stream().anyMatch(led -> led.isDarkAt(Objects.requireNonNull(missed.get(led))));
        if (anyDark) {
            probe.proveRail();
        }
        measure(low, level).forEach((led, again) -> {
            Reading first = Objects.requireNonNull(missed.get(led));
            if (Math.abs(again.value() - first.value()) > led.leastAmps() / 16 + 3 * first.uncertainty()) {
                throw new RigFault(led.label() + " drew " + format(first.value(), Unit.AMPERE) + " and then "
                        + format(again.value(), Unit.AMPERE)
                        + ". A contact is loose: check the rail's plug, and then that LED's solder joints.");
            }
        });
        if (anyDark) {
            probe.proveRail();
        }
    }

    /** The mean of a chip's outputs has a narrower limit than each, and so finds a smaller error of R_IREF. */
    private void checkMean() {
        Led first = leds.get(0);
        Condition[] conditions = {with("component", component.name()), with("leds", "mean")};
        List<Led> lit = currents.entrySet().stream()
                .filter(each -> !each.getKey().isDarkAt(each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (lit.isEmpty()) {
            checks.unconfirmed("no LED of the chip draws current")
                    .chip("mean", first.chip(), NOT_READ, SinkLed.mean(leds), conditions);
            return;
        }
        // The chip's own share is the same in each reading, so it does not average out.
        // The chip's own share is the same in each reading, so it does not average out.
        Reading mean = Reading.mean(lit.stream().map(currents::get).toList()).withErrorUpTo(first.chipShareAmps() / 2);
        Limit limit = SinkLed.mean(lit);
        String why = DecisionRule.DEFAULT.decide(mean, limit).rejects()
                ? "draw too " + (mean.value() > first.nominalAmps() ? "much" : "little")
                        + " on average: check its R_IREF"
                : "miss the limit that the limit file sets on their mean";
        checks.explaining("The LEDs of " + first.chipName() + " " + why)
                .chip("mean", first.chip(), mean, limit, with("component", component.name()), with("leds", "mean"));
    }

    private void checkDimmed(List<Led> sound, int level) {
        leds.stream()
                .filter(led -> !sound.contains(led))
                .forEach(led -> checks.unconfirmed("the LED did not pass at its full current")
                        .channel(
                                "dimmed",
                                led.output(),
                                NOT_READ,
                                led.current(level),
                                led.conditions(with("code", level))));
        Map<Led, Reading> missed = new LinkedHashMap<>();
        measure(sound, level).forEach((led, amps) -> {
            String why = led.label() + " does not dim as it should: its chip does not follow the code " + level;
            if (checks.explaining(why)
                    .channel("dimmed", led.output(), amps, led.current(level), led.conditions(with("code", level)))
                    .rejects()) {
                missed.put(led, amps);
            }
        });
        confirm(missed, level);
    }

    private String explain(Led led, Reading amps) {
        if (led.isDarkAt(amps)) {
            return led.label() + " " + whyDark(led);
        }
        if (!DecisionRule.DEFAULT.decide(amps, led.current()).rejects()) {
            return led.label() + " misses the limit that the limit file sets";
        }
        boolean high = amps.value() > led.nominalAmps();
        String draws = led.label() + " draws too " + (high ? "much" : "little") + ": ";
        if (led instanceof SwitchedLed) {
            return draws
                    + (high
                            ? "it is shorted or bridged to a neighbour, or its resistor is too small"
                            : "its resistor is too large, or it is the wrong LED");
        }
        double mean =
                currents.values().stream().mapToDouble(Reading::value).average().orElseThrow();
        return draws
                + (Math.abs(mean - led.nominalAmps()) > Math.abs(amps.value() - led.nominalAmps()) / 2
                        ? "check the R_IREF of " + led.chipName()
                        : high
                                ? "it is shorted, or that output of the chip is faulty"
                                : "it is the wrong LED, or it or its output is faulty");
    }

    /** An LED that is stuck on adds nothing either, but its current is in the dark reading. */
    private String whyDark(Led led) {
        double ownAmps = Objects.requireNonNull(probe.board.dark().high());
        boolean allDark =
                currents.entrySet().stream().allMatch(each -> each.getKey().isDarkAt(each.getValue()));
        if (leds.size() > 1 && allDark && dark.value() <= ownAmps) {
            return "draws no current, nor does any other LED of " + led.chipName() + ": check that chip, its signals"
                    + (led instanceof SinkLed ? " and its R_IREF" : " and its LEDs' supply");
        }
        if (dark.value() < led.leastAmps() / 2) {
            return "draws no current: it is open or reversed";
        }
        if (dark.value() > ownAmps) {
            if (silent == null) {
                silent = probe.silent();
            }
            double all = LedBoard.sum(silent, LedBoard::peakAmps);
            if (dark.value() <= ownAmps + all && dark.value() > ownAmps + all - LedBoard.peakAmps(led)) {
                return "is stuck on: its output is shorted to ground, or the chip is faulty";
            }
        }
        return "does not follow its output: it is open, reversed or stuck on";
    }
}
