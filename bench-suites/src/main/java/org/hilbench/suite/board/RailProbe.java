package org.hilbench.suite.board;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilbench.fixture.RailMeter;
import org.hilbench.measure.Reading;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.hilbench.port.Sample;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;

/** Lights a board's LEDs and reads the rail meter, for the length of one step. */
final class RailProbe {
    final LedBoard board;
    private final Drivers drivers;
    private final RailMeter meter;
    private final double noiseAmps;
    private final Map<String, Lights> lights = new HashMap<>();

    /** The components that may have LEDs on. */
    private final Map<String, Lights> inUse = new HashMap<>();

    RailProbe(RigSetup rig, Drivers drivers, RailMeter meter) {
        this.board = LedBoard.of(rig);
        this.drivers = drivers;
        this.meter = meter;
        this.noiseAmps = board.noiseAmps();
    }

    Lights lights(Component component) {
        return lights.computeIfAbsent(component.name(), name -> Lights.of(component, drivers));
    }

    /** Reads the rail as it is. */
    Sample read() {
        return meter.read(noiseAmps);
    }

    /** Lights these LEDs alone at their full current, and reads the rail. They stay on until the next call. */
    Sample lit(List<Led> leds) {
        Map<String, List<Led>> byComponent = leds.stream().collect(Collectors.groupingBy(led -> led.component.name()));
        darkenAllBut(byComponent.keySet());
        byComponent.forEach((name, own) -> {
            Set<Integer> outputs = own.stream().map(Led::output).collect(Collectors.toSet());
            use(own.get(0).component).light(outputs::contains);
        });
        return read();
    }

    /**
     * Does the same for LEDs that have passed, and returns the current.
     *
     * @throws RigFault if they now add nothing to the dark reading
     */
    Reading litAgain(List<Led> leds, Reading dark) {
        Reading lit = lit(leds).amps();
        Reading amps = added(lit, dark, leds);
        if (leds.stream().allMatch(led -> led.isDarkAt(amps))) {
            throw new RigFault(LedBoard.span(leds) + " drew current before, and none now. A contact is loose: check"
                    + " the rail's plug and the meter, and then the board's solder joints.");
        }
        return lit;
    }

    /** Cuts LEDs into groups that may be lit together on top of this dark current. */
    List<List<Led>> groups(List<Led> leds, Reading dark, Predicate<List<Led>> fits) {
        return board.groups(
                leds,
                Math.max(0, dark.value() - Objects.requireNonNull(board.dark().high())),
                fits);
    }

    /** Lights one LED alone at a lower level, and reads the rail. */
    Sample lit(Led led, int level) {
        darkenAllBut(Set.of(led.component.name()));
        use(led.component).light(channel -> channel == led.output(), level);
        return read();
    }

    /** Reads the current with every LED off, and a component's chips otherwise as they are for lighting at a level. */
    Reading dark(Component component, int level) {
        darkenAllBut(Set.of(component.name()));
        use(component).light(channel -> false, level);
        return read().amps();
    }

    Reading dark(Component component) {
        return dark(component, lights(component).fullLevel());
    }

    /** Does the same for all the chips that have LEDs. */
    Reading dark() {
        inUse.clear();
        board.components().stream()
                .filter(each -> !each.leds().isEmpty())
                .forEach(each -> lights(each).light(channel -> false));
        return read().amps();
    }

    private Lights use(Component component) {
        Lights own = lights(component);
        inUse.put(component.name(), own);
        return own;
    }

    private void darkenAllBut(Set<String> names) {
        inUse.forEach((name, own) -> {
            if (!names.contains(name)) {
                own.dark();
            }
        });
        inUse.keySet().retainAll(names);
    }

    /** Returns what some LEDs add to a dark reading. Their chips add between nothing and their share. */
    static Reading added(Reading lit, Reading dark, List<Led> leds) {
        double share = LedBoard.sum(leds, Led::chipShareAmps);
        return lit.minus(dark).plus(-share / 2).withErrorUpTo(share / 2);
    }

    /** Returns whether an LED adds any current, by a dark reading of its own. */
    boolean draws(Led led) {
        Reading dark = dark(led.component);
        Reading lit = lit(List.of(led)).amps();
        return !led.isDarkAt(added(lit, dark, List.of(led))) && RailMeter.flows(lit.minus(dark));
    }

    /** Returns every LED of the board that adds no current. */
    List<Led> silent() {
        return board.leds().stream()
                .filter(led -> isReachable(led) && !draws(led))
                .toList();
    }

    /**
     * Proves that the rail reaches the board and that the meter follows it, by finding an LED that draws current.
     *
     * @throws RigFault if none does, which one meter cannot tell from a rail that is unplugged
     */
    void proveRail() {
        if (board.leds().stream().noneMatch(led -> isReachable(led) && draws(led))) {
            throw new RigFault("No LED of the board follows its output. Check that the rail is plugged in, that its"
                    + " supply and the chips' are on, and that its current flows through the meter. If a known-good board passes,"
                    + " look at this one's connector, its chips and the way round that its LEDs are fitted.");
        }
        darkenAllBut(Set.of());
    }

    /** A chip that does not answer fails its own steps. */
    private boolean isReachable(Led led) {
        try {
            lights(led.component);
            return true;
        } catch (PartFault dead) {
            return false;
        }
    }
}
