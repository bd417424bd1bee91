package org.hilbench.suite.board;

import static org.hilbench.check.Condition.with;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilbench.check.Checks;
import org.hilbench.fixture.RailMeter;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;

/** The step on the pin that forces a component's LEDs off, where the rig drives that pin. */
@BenchSuite(part = BoardSuites.ANY_BOARD)
class BlankingSuite {
    @Step(
            id = "led-blanking",
            name = "BLANK or RESET turns every LED off",
            wholeChain = true,
            after = "leds",
            timeoutSeconds = BoardSuites.TIMEOUT_SECONDS)
    void blanking(Component component, RigSetup rig, Drivers drivers, RailMeter meter, Checks checks) {
        RailProbe probe = new RailProbe(rig, drivers, meter);
        List<Led> leds = probe.board.of(component);
        double half = leds.stream().mapToDouble(Led::leastAmps).min().orElseThrow() / 2;
        Limit limit = Limit.atMost(half, Unit.AMPERE, LimitSource.ASSUMED).withNominal(0);
        String pin = pin(component).orElseThrow();
        // The chips may go on drawing their share while blanked, and that must not hide one LED.
        Predicate<List<Led>> fits = group -> LedBoard.sum(group, Led::chipShareAmps) <= half / 2;
        for (List<Led> group : probe.groups(leds, probe.dark(component), fits)) {
            Reading left = blanked(probe, group);
            if (DecisionRule.DEFAULT.decide(left, limit).rejects()) {
                probe.proveRail();
                for (Led led : group) {
                    checks.explaining(led.label() + " stays on when " + pin + " should force it off")
                            .channel("stays-on", led.output(), blanked(probe, List.of(led)), limit, led.conditions());
                }
            }
            checks.explaining(pin + " of " + component.name() + " does not force its LEDs off")
                    .value(
                            "current",
                            left,
                            limit,
                            with("component", component.name()),
                            with("leds", LedBoard.span(group)));
        }
    }

    static Optional<String> pin(Component component) {
        return Stream.of("BLANK", "RESET")
                .filter(signal -> component.file().findPin(signal).isPresent())
                .findFirst();
    }

    /** Lights some LEDs, forces them off, and returns what they still draw. */
    private static Reading blanked(RailProbe probe, List<Led> leds) {
        Component component = leds.get(0).component;
        Reading dark = probe.dark(component);
        probe.litAgain(leds, dark);
        probe.lights(component).blank();
        return RailProbe.added(probe.read().amps(), dark, leds);
    }
}
