package org.hilbench.suite.board;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.RailRules;
import org.hilbench.fixture.RailSetup;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;

/**
 * All the LEDs of a board, and what follows for the rail as a whole.
 *
 * @param leds in the order of their components and outputs
 */
record LedBoard(RailSetup rail, List<Component> components, List<Led> leds) {
    /** The noise of a reading as a share of the smallest LED's current. */
    private static final double NOISE = 1.0 / 150;

    /** Assumed: how far a group may be from the sum of its LEDs, for the heat and the board's own tracks. */
    private static final double GROUP_TOLERANCE = 0.1;

    static LedBoard of(RailSetup rail, List<Component> components) {
        return new LedBoard(
                rail,
                components,
                components.stream()
                        .flatMap(each -> each.leds().stream()
                                .sorted(Comparator.comparingInt(ComponentFile.Led::output))
                                .map(led -> Led.of(each, led, rail)))
                        .toList());
    }

    /** Returns the board of a rig that has a rail meter. */
    static LedBoard of(RigSetup rig) {
        return of(Objects.requireNonNull(CircuitSetup.of(rig).rail()), rig.components());
    }

    List<Led> of(Component component) {
        return leds.stream()
                .filter(led -> led.component.name().equals(component.name()))
                .toList();
    }

    /** Sorts LEDs by their chips, and keeps their order. */
    static Collection<List<Led>> byChip(List<Led> some) {
        return some.stream()
                .collect(Collectors.groupingBy(Led::chipName, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    double leastAmps() {
        return leds.stream().mapToDouble(Led::leastAmps).min().orElseThrow();
    }

    /** Returns the noise that every reading should stay under. */
    double noiseAmps() {
        return NOISE * leastAmps();
    }

    /** Returns the limit on the current while every LED is off. Beyond the board's own, it allows half an LED's. */
    Limit dark() {
        return Limit.atMost(ownAmps(Led::chipIdleAmps) + leastAmps() / 2, Unit.AMPERE, LimitSource.ASSUMED);
    }

    /** Returns what is left for the LEDs of the most that a test may draw. */
    double ampsForLeds() {
        return rail.usableAmps() - ownAmps(Led::chipBusyAmps);
    }

    /** Returns the most that flows through the meter besides the LEDs' currents. */
    private double ownAmps(ToDoubleFunction<Led> ofChip) {
        double amps = rail.meter().otherAmps();
        if (rail.feedsChips()) {
            Map<String, Double> known = new HashMap<>();
            leds.forEach(led -> known.put(led.component.name() + " " + led.chip(), ofChip.applyAsDouble(led)));
            for (Component each : components) {
                for (int chip = 0; chip < each.file().chips(); chip++) {
                    amps += known.getOrDefault(
                            each.name() + " " + chip,
                            each.specs().get(chip).ratings().supplyAmps());
                }
            }
        }
        return amps;
    }

    /** Returns the heat that the outputs of this LED's chip may make together. */
    double wattsForLeds(Led led) {
        RigFile rig = rail.rig();
        return led.ratings().wattsAt(rig.ambientCelsius()) - rig.supplies().chipVolts() * led.chipBusyAmps();
    }

    /**
     * Cuts LEDs into groups that may be lit together. A group stays within the supply, the meter's range and each
     * package's rating, and leaves each of its LEDs its headroom.
     *
     * @param leakAmps what a bad board draws beyond its dark limit
     * @param fits any further rule for a group of several
     */
    List<List<Led>> groups(List<Led> some, double leakAmps, Predicate<List<Led>> fits) {
        List<List<Led>> groups = new ArrayList<>();
        List<Led> group = new ArrayList<>();
        for (Led led : some) {
            group.add(led);
            if (group.size() > 1 && !(isSafe(group, leakAmps) && fits.test(group))) {
                groups.add(List.copyOf(group.subList(0, group.size() - 1)));
                group = new ArrayList<>(List.of(led));
            }
        }
        groups.add(List.copyOf(group));
        return groups;
    }

    private boolean isSafe(List<Led> group, double leakAmps) {
        double amps = sum(group, LedBoard::peakAmps);
        return amps + leakAmps <= ampsForLeds()
                && group.stream().allMatch(led -> (amps - peakAmps(led)) * rail.feedOhms() <= led.spareVolts())
                && byChip(group).stream().allMatch(chip -> sum(chip, Led::watts) <= wattsForLeds(chip.get(0)));
    }

    static double peakAmps(Led led) {
        return led instanceof SwitchedLed switched ? switched.peakAmps() : led.mostAmps();
    }

    /** Returns the limit on a group's current as a share of the sum of its LEDs'. Under the group the rail may sag. */
    Limit share(List<Led> group) {
        double sag = sum(group, LedBoard::peakAmps) * rail.feedOhms()
                + RailRules.RAIL_TOLERANCE * rail.rig().supplies().loadVolts();
        double loss = sag * sum(group, led -> led.perVolt() * led.nominalAmps()) / sum(group, Led::nominalAmps);
        return new Limit(1.0, 1 - GROUP_TOLERANCE - loss, 1 + GROUP_TOLERANCE, Unit.RATIO, LimitSource.ASSUMED);
    }

    static double sum(List<Led> some, ToDoubleFunction<Led> value) {
        return some.stream().mapToDouble(value).sum();
    }

    /** Names some LEDs for a sentence, such as {@code D1 red to D8 green}. */
    static String span(List<Led> some) {
        return some.get(0).name()
                + (some.size() == 1 ? "" : " to " + some.get(some.size() - 1).name());
    }
}
