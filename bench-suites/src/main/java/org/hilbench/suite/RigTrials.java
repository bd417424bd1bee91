package org.hilbench.suite;

import static org.hilbench.measure.Quantities.format;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Spec;

/**
 * Measures the rig through a part that is known to be good, for {@code bench qualify}. No result here says anything of
 * the part, so each is recorded as NOT_VERIFIED, with the cure for a miss as its note.
 */
@API(status = API.Status.INTERNAL)
public final class RigTrials {
    public static final String NAME = "The rig's noise, sag and settling";
    public static final int TIMEOUT_SECONDS = 240;

    /** So many readings give a standard deviation to 9%, so a sound meter never shows half as much again. */
    private static final int NOISE_READINGS = 64;

    private static final double MOST_NOISE = 1.5;
    private static final int CYCLES = 8;

    /** The self-test allows the load rail this far from its setting, and this much when it is off. */
    private static final double RAIL_TOLERANCE = 0.05;

    /** Contacts and copper vary by so much that a stated resistance is still true within this factor. */
    private static final double STATED_OHMS_FACTOR = 1.25;

    private static final Acquisition WITH_VOLTS = Acquisition.STEADY.withVolts();

    private final Consumer<IntPredicate> light;
    private final CurrentMeter meter;
    private final RigFile rig;
    private final Clock clock;
    private final Checks checks;

    /** Each meter's measured noise, in amperes. */
    private final Map<Integer, Double> noise = new HashMap<>();

    /** Takes the way to hold some outputs fully on, and the others off. */
    public RigTrials(Consumer<IntPredicate> light, CurrentMeter meter, RigFile rig, Clock clock, Checks checks) {
        this.light = light;
        this.meter = meter;
        this.rig = rig;
        this.clock = clock;
        this.checks = checks;
    }

    /** Compares each chip's mean current with its equation. A good part that misses it has the wrong resistor. */
    public void reference(SinkSpec spec, Bank bank) {
        light.accept(channel -> true);
        Readings on = meter.read();
        for (int chip = 0; chip < bank.chips(); chip++) {
            List<Reading> amps = bank.channelsOf(chip).stream()
                    .filter(on.channels()::contains)
                    .map(on::amps)
                    .toList();
            if (!amps.isEmpty()) {
                Reading mean = Reading.mean(amps);
                double share =
                        mean.value() / Objects.requireNonNull(spec.deviceMean().nominal());
                checks.unconfirmed("The outputs give " + format(100 * share, "%")
                                + " of the equation's current. Measure the resistor on IREF"
                                + " against chip.rIrefOhms, and see that it returns to the GND pin.")
                        .chip(
                                "reference-current",
                                chip,
                                mean,
                                amps.size() == bank.outputs()
                                        ? spec.deviceMean()
                                        : spec.outputCurrent(spec.fullScale()));
            }
        }
    }

    /** Makes the trials that every part allows. It leaves the outputs forced off. */
    public void run(Spec spec, RigControl control) {
        List<Integer> channels = noise();
        // A quarter of the load shows the rail's resistance without the sag that would end the step.
        List<Integer> lit = channels.subList(0, Math.max(1, channels.size() / 4));
        sag(lit, channels.size() * spec.ratings().mostAmps());
        settling(channels);
        switchedRail(control);
    }

    private List<Integer> noise() {
        light.accept(channel -> false);
        List<Readings> dark = read(Acquisition.STEADY, NOISE_READINGS);
        Readings last = dark.get(dark.size() - 1);
        checks.eachChannel("ioff", last, OffState.limit(meter));
        for (int channel : last.channels()) {
            double mean = mean(dark, each -> each.amps(channel).value());
            double sd = Math.sqrt(mean(dark, each -> Math.pow(each.amps(channel).value() - mean, 2))
                    * NOISE_READINGS
                    / (NOISE_READINGS - 1));
            noise.put(channel, sd);
            checks.unconfirmed(
                            "Every uncertainty of this output is too small. Shorten and twist its meter's input leads, keep them"
                                    + " from the clocks, or change the meter.")
                    .channel(
                            "noise-against-stated",
                            channel,
                            Reading.exact(sd / last.amps(channel).noise(), Unit.RATIO),
                            Limit.atMost(MOST_NOISE, Unit.RATIO, LimitSource.ASSUMED));
        }
        return last.channels();
    }

    /** An output that stays off is at the rail, so its voltage falls by the sag alone, and its meter's errors cancel. */
    private void sag(List<Integer> lit, double fullAmps) {
        double setVolts = rig.supplies().loadVolts();
        List<Readings> idle = read(WITH_VOLTS, CYCLES);
        List<Integer> dark = idle.get(0).channels().stream()
                .filter(channel -> !lit.contains(channel))
                .toList();
        Reading rail = volts(idle, idle.get(0).channels());
        checks.unconfirmed("Set the load supply to supplies.loadVolts.")
                .value(
                        "rail-voltage",
                        rail,
                        Limit.around(setVolts, RAIL_TOLERANCE * setVolts, Unit.VOLT, LimitSource.DERIVED));
        double budget = (rail.value() - (1 - RAIL_TOLERANCE) * setVolts) / fullAmps;
        Double stated = rig.supplies().railOhms();
        Limit most = Limit.atMost(
                stated == null ? budget : Math.min(budget, STATED_OHMS_FACTOR * stated), Unit.OHM, LimitSource.DERIVED);
        if (dark.isEmpty()) {
            checks.notVerified("rail-resistance", most, "It takes a second meter, on an output that stays off.");
            return;
        }
        light.accept(lit::contains);
        List<Readings> loaded = read(WITH_VOLTS, CYCLES);
        double amps = mean(
                loaded,
                each -> lit.stream()
                        .mapToDouble(channel -> each.amps(channel).value())
                        .sum());
        if (amps < 100 * meter.floorAmps()) {
            checks.notVerified("rail-resistance", most, "The outputs drew too little current to show it.");
            return;
        }
        Reading ohms =
                volts(idle, dark).minus(volts(loaded, dark)).dividedBy(Reading.exact(amps, Unit.AMPERE), Unit.OHM);
        checks.unconfirmed("At the full load of " + format(fullAmps, Unit.AMPERE) + " the rail would sag by "
                        + format(ohms.value() * fullAmps, Unit.VOLT)
                        + ". Use shorter and thicker leads and return, and no breadboard."
                        + (stated == null ? "" : " The rig file states " + format(stated, Unit.OHM) + "."))
                .value("rail-resistance", ohms, most);
    }

    /** After each change of the outputs, the usual reading must be within its uncertainty of one taken ten times later. */
    private void settling(List<Integer> channels) {
        Duration wait = seconds(Math.max(0.01, 100 * rig.meters().filterSeconds()));
        Map<Integer, Reading> worst = new HashMap<>();
        List<Readings> early = new ArrayList<>();
        List<Readings> late = new ArrayList<>();
        for (int i = 0; i < 2 * CYCLES; i++) {
            boolean on = i % 2 == 1;
            light.accept(channel -> !on);
            clock.sleep(wait);
            light.accept(channel -> on);
            early.add(meter.read());
            clock.sleep(wait);
            late.add(meter.read());
        }
        for (int channel : channels) {
            for (int first = 0; first < 2; first++) {
                double moved = 0;
                for (int i = first; i < early.size(); i += 2) {
                    moved += (early.get(i).amps(channel).value()
                                    - late.get(i).amps(channel).value())
                            / CYCLES;
                }
                double uncertainty = late.get(first).amps(channel).uncertainty();
                double scatter = noise.getOrDefault(channel, 0.0) * Math.sqrt(2.0 / CYCLES);
                // Twice the scatter goes in, so that the expanded uncertainty is four standard deviations.
                worst.merge(
                        channel,
                        Reading.of(Math.abs(moved) / uncertainty, Unit.RATIO, 2 * scatter / uncertainty),
                        (one, other) -> Stream.of(one, other)
                                .max(Comparator.<Reading, Boolean>comparing(
                                                each -> each.value() - each.uncertainty() > 1)
                                        .thenComparingDouble(Reading::value))
                                .orElseThrow());
            }
        }
        channels.forEach(channel -> checks.unconfirmed(
                        "A reading still moves after the bench has taken it. Raise meters.filterSeconds to the filter's real time constant.")
                .channel(
                        "settling-against-uncertainty",
                        channel,
                        Objects.requireNonNull(worst.get(channel)),
                        Limit.atMost(1, Unit.RATIO, LimitSource.ASSUMED)));
    }

    private void switchedRail(RigControl control) {
        light.accept(channel -> false);
        if (rig.findPin("loadRail").isEmpty()) {
            return;
        }
        double setVolts = rig.supplies().loadVolts();
        control.loadRail(false);
        Readings off = meter.read(WITH_VOLTS);
        checks.unconfirmed(
                        "The load rail does not discharge. Fit a discharge resistor or a smaller one, or raise supplies.settleSeconds.")
                .value(
                        "rail-when-off",
                        off.volts(off.channels().get(0)),
                        Limit.atMost(RAIL_TOLERANCE * setVolts, Unit.VOLT, LimitSource.DERIVED));
        control.loadRail(true);
        List<Readings> early = read(WITH_VOLTS, 1);
        clock.sleep(seconds(10 * rig.supplies().settleSeconds()));
        checks.unconfirmed("The load rail still moves after supplies.settleSeconds. Raise that.")
                .value(
                        "rail-settling",
                        volts(read(WITH_VOLTS, 1), off.channels()).minus(volts(early, off.channels())),
                        Limit.around(0, 0.01 * setVolts, Unit.VOLT, LimitSource.ASSUMED));
    }

    private List<Readings> read(Acquisition how, int count) {
        return Stream.generate(() -> meter.read(how)).limit(count).toList();
    }

    private static Reading volts(List<Readings> readings, List<Integer> channels) {
        return Reading.mean(readings.stream()
                .flatMap(each -> channels.stream().map(each::volts))
                .toList());
    }

    private static double mean(List<Readings> readings, ToDoubleFunction<Readings> value) {
        return readings.stream().mapToDouble(value).average().orElseThrow();
    }

    private static Duration seconds(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
