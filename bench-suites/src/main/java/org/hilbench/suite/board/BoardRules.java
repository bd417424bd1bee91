package org.hilbench.suite.board;

import static org.hilbench.measure.Quantities.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hilbench.fixture.RailRules;
import org.hilbench.fixture.RailSetup;
import org.hilbench.input.Faults;
import org.hilbench.input.Names;
import org.hilbench.measure.Unit;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.suite.SinkSpec;

/** Validates a board's {@code leds}, and that each can be lit safely and judged fairly. */
final class BoardRules {
    private static final double LEAST_RAIL_VOLTS = 3.3;
    private static final double MOST_RAIL_VOLTS = 12;

    /** Assumed: a single LED has no higher forward voltage. */
    private static final double MOST_SINGLE_VOLTS = 4.2;

    private static final int MOST_NAME_LENGTH = 40;

    private BoardRules() {}

    static void check(RigFile rig, List<Component> components, Faults faults) {
        if (components.stream().allMatch(each -> each.leds().isEmpty())) {
            return;
        }
        checkRail(rig.supplies(), faults);
        Map<Object, String> taken = new HashMap<>();
        components.stream()
                .filter(each -> !each.leds().isEmpty())
                .forEach(each -> checkList(each, taken, each.faults(faults)));
        // The limits are worked out from these figures, so they wait until those are right.
        faults.throwIfAny();
        LedBoard board = LedBoard.of(RailSetup.of(rig).orElseGet(() -> RailSetup.unmetered(rig)), components);
        board.leds().forEach(led -> checkLoad(board, led, led.component.faults(faults)));
        Led largest = Collections.max(board.leds(), Comparator.comparingDouble(LedBoard::peakAmps));
        if (LedBoard.peakAmps(largest) > board.ampsForLeds()) {
            RailSetup rail = board.rail();
            String needs = largest.label() + " can take the rail's current to "
                    + format(rail.usableAmps() - board.ampsForLeds() + LedBoard.peakAmps(largest), Unit.AMPERE)
                    + ", and a test may draw " + format(rail.usableAmps(), Unit.AMPERE) + ", which is 80% of ";
            if (rail.rangeAmps() < rig.supplies().loadLimitAmps()) {
                faults.add(
                        rail.readsVolts() ? "railMeter.shuntOhms" : "railMeter.instrument",
                        needs + "the meter's range. Use "
                                + (rail.readsVolts() ? "a smaller shunt." : "a higher range."));
            } else {
                faults.add("supplies.loadLimitAmps", needs + "this limit. Raise it.");
            }
        }
    }

    private static void checkRail(RigFile.Supplies supplies, Faults faults) {
        if (supplies.loadVolts() < LEAST_RAIL_VOLTS || supplies.loadVolts() > MOST_RAIL_VOLTS) {
            faults.add(
                    "supplies.loadVolts",
                    (supplies.loadVolts() == 0 ? "missing" : "out of range for a board")
                            + ". Give the voltage of the LEDs' rail, from 3.3 to 12 V.");
        }
        if (supplies.loadLimitAmps() == 0) {
            faults.add("supplies.loadLimitAmps", "missing. Give the current limit of the LEDs' supply.");
        }
    }

    private static void checkList(Component component, Map<Object, String> taken, Faults faults) {
        if (!Led.canDrive(component)) {
            faults.add(
                    "leds",
                    "the bench cannot light the outputs of a "
                            + component.part().name() + ". Take these out, and test them in a suite of your own.");
            return;
        }
        if (component.file().findMeters().isPresent()) {
            faults.add("leds", "a component has either LEDs or meters on its outputs. Take one of the two out.");
        }
        if (component.file().supplies().loadOhms() > 0) {
            faults.add(
                    Objects.requireNonNull(component.file().components().get(component.name()))
                                            .loadOhms()
                                    == null
                            ? "supplies.loadOhms"
                            : "loadOhms",
                    "belongs to outputs with meters. Give each LED's resistor as its ohms.");
        }
        for (int i = 0; i < component.leds().size(); i++) {
            checkEntry(component, component.leds().get(i), taken, faults.under("leds[" + i + "]"));
        }
    }

    private static void checkEntry(
            Component component, ComponentFile.Led led, Map<Object, String> taken, Faults faults) {
        String name = Names.strip(led.name());
        if (name.length() > MOST_NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            faults.add("name", "give the LED's name in 1 to 40 characters on one line, such as \"D7 green\".");
        } else if (taken.putIfAbsent(name.toLowerCase(Locale.ROOT), name) != null) {
            faults.add("name", "\"" + name + "\" is used twice. Give each LED a name of its own.");
        }
        int channels = component.wholeChain().channels();
        String sharer = taken.putIfAbsent(List.of(component.name(), led.output()), name);
        if (led.output() >= channels) {
            faults.add("output", component.name() + " has the outputs 0 to " + (channels - 1) + ". Give one of those.");
        } else if (sharer != null) {
            faults.add(
                    "output",
                    sharer
                            + " is on this output too. List a string of LEDs once, with the sum of their forward voltages.");
        }
        List<Double> volts = led.forwardVolts();
        if (volts.size() != 2 || volts.get(0) > volts.get(1)) {
            faults.add("forwardVolts", "give the lowest and then the highest forward voltage, such as [1.8, 2.4].");
        } else if (volts.get(1) > MOST_SINGLE_VOLTS && led.inSeries() == null) {
            faults.add("inSeries", "missing. So high a forward voltage suggests a string. Give its number of LEDs.");
        }
        List<Integer> at = led.at();
        if (at != null && at.size() != 2) {
            faults.add("at", "give a column and a row, such as [3, 0].");
        } else if (at != null) {
            Optional.ofNullable(taken.putIfAbsent(at, name))
                    .ifPresent(other -> faults.add("at", other + " is at this place too. Each must differ."));
        }
        if (led.ohms() == 0 && !(component.specs().get(0) instanceof SinkSpec)) {
            faults.add(
                    "ohms",
                    "missing. A " + component.part().name()
                            + " does not limit the current, so give the LED's series resistor.");
        }
    }

    private static void checkLoad(LedBoard board, Led led, Faults all) {
        Faults faults = all.under("leds[" + led.component.leds().indexOf(led.file) + "]");
        double rating = led.ratings().outputAmps();
        if (led.spareVolts() < 0) {
            boolean sink = led instanceof SinkLed;
            double needed = sink ? SinkLed.LEAST_OUTPUT_VOLTS : SwitchedLed.LEAST_RESISTOR_VOLTS;
            double raised =
                    Math.ceil(10 * (led.nominalRail() - led.spareVolts() / (1 - RailRules.RAIL_TOLERANCE))) / 10;
            String less = led.file.ohms() > 0 && sink ? "a smaller resistor or " : "";
            String cure = raised <= MOST_RAIL_VOLTS
                    ? String.format(Locale.ROOT, "Raise supplies.loadVolts to %.1f V, or use ", raised)
                    : "Use ";
            faults.add(
                    "forwardVolts",
                    String.format(
                            Locale.ROOT,
                            "with the rail 5%% low, %s leaves %.2f V %s, which needs %.2f V. %s.",
                            led.name(),
                            led.spareVolts() + needed,
                            sink ? "on its output" : "across its resistor",
                            needed,
                            cure + less + "a lower forward voltage"));
        } else if (led instanceof SwitchedLed switched && switched.peakAmps() > rating) {
            faults.add(
                    "ohms",
                    led.name() + " could draw " + format(switched.peakAmps(), Unit.AMPERE)
                            + ", past the output's rating of " + format(rating, Unit.AMPERE) + ". Use "
                            + format(Math.ceil(led.file.ohms() * switched.peakAmps() / rating), Unit.OHM)
                            + " or more.");
        } else if (led.watts() > board.wattsForLeds(led)) {
            faults.add(
                    "ohms",
                    String.format(
                            Locale.ROOT,
                            "%s alone could put %.2f W into its chip, which can take %.2f W at %.0f °C. Lower the rail or the current, or add a resistor.",
                            led.name(),
                            led.watts(),
                            Math.max(0, board.wattsForLeds(led)),
                            board.rail().rig().ambientCelsius()));
        }
    }
}
