package org.hilbench.suite.sight;

import static org.hilbench.check.Condition.with;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.input.Names;
import org.hilbench.instrument.LightSensor;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.hilbench.rig.ComponentFile.Led;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.suite.SinkSpec;

/** The step in which a light sensor looks at the LEDs of one component. */
@BenchSuite(part = SightSuites.ANY_BOARD)
class LightSuite {
    /**
     * Two bridged outputs light the same LEDs, so their light differs no more than their currents: by 17% at a mismatch of
     * ±8%. The rest is assumed, as an allowance for the LEDs' efficiency.
     */
    private static final Limit APART = Limit.atLeast(1.25, Unit.RATIO, LimitSource.ASSUMED);

    @Step(id = "light", name = "Each LED gives light", wholeChain = true, after = "leds", waives = "contrast")
    void light(Component component, RigSetup rig, Drivers drivers, LightSensor sensor, Checks checks) {
        LightProbe probe = new LightProbe(component, drivers, sensor);
        Map<Led, Reading> added = new LinkedHashMap<>();
        component.leds().stream()
                .sorted(Comparator.comparingInt(Led::output))
                .forEach(led -> added.put(led, probe.added(led)));
        List<Led> seen = added.keySet().stream()
                .filter(led -> LightProbe.shines(led, Objects.requireNonNull(added.get(led))))
                .toList();
        if (seen.size() < added.size()) {
            proveSensor(rig, component, seen, drivers, sensor);
            // A hand may have been in the way, so an LED that seemed dark gets a second look between two proofs.
            added.replaceAll((led, first) -> seen.contains(led) ? first : probe.added(led));
            proveSensor(rig, component, seen, drivers, sensor);
        }
        added.forEach((led, lux) -> checks.explaining(label(component, led)
                        + " draws its current and gives too little light: it is shorted, covered or of the wrong kind")
                .channel("light", led.output(), lux, LightProbe.limit(led), conditions(component, led)));
        if (component.spec() instanceof SinkSpec) {
            added.keySet().retainAll(seen);
            checkNeighbours(component, added, checks);
        }
    }

    /** Finds an LED that the sensor sees now, on this component or else on another. */
    private static void proveSensor(RigSetup rig, Component own, List<Led> seen, Drivers drivers, LightSensor sensor) {
        boolean sees = seen.isEmpty()
                ? rig.components().stream()
                        .filter(other -> !other.equals(own))
                        .anyMatch(other -> seesAny(other, other.leds(), drivers, sensor))
                : seesAny(own, seen, drivers, sensor);
        if (!sees) {
            throw new RigFault(
                    "The light sensor sees no LED of the board. Uncover it and aim it at the board. If the LEDs are dim, lower their leastLux.");
        }
    }

    private static boolean seesAny(Component component, List<Led> leds, Drivers drivers, LightSensor sensor) {
        try {
            return leds.stream()
                    .anyMatch(led -> LightProbe.shines(led, new LightProbe(component, drivers, sensor).added(led)));
        } catch (PartFault dead) {
            // A chip that does not answer fails its own steps.
            return false;
        }
    }

    /**
     * Neighbours that give different light are not bridged. Good LEDs may give the same, so that is no failure and only
     * leaves the question open. Behind resistors the rail meter has settled it already.
     */
    private static void checkNeighbours(Component component, Map<Led, Reading> added, Checks checks) {
        Map.Entry<Led, Reading> last = null;
        for (Map.Entry<Led, Reading> next : added.entrySet()) {
            int output = next.getKey().output();
            if (last != null
                    && last.getKey().output() == output - 1
                    && output % component.driver().outputs() != 0) {
                Reading ratio = next.getValue().value() > last.getValue().value()
                        ? next.getValue().fractionOf(last.getValue())
                        : last.getValue().fractionOf(next.getValue());
                Checks judge = DecisionRule.DEFAULT.decide(ratio, APART) == Outcome.PASS
                        ? checks
                        : checks.unconfirmed(
                                "these neighbours give nearly the same light, as they would if they were bridged");
                judge.value(
                        "contrast",
                        ratio,
                        APART,
                        with("component", component.name()),
                        with(
                                "leds",
                                Names.strip(last.getKey().name()) + " and "
                                        + Names.strip(next.getKey().name())));
            }
            last = next;
        }
    }

    private static String label(Component component, Led led) {
        return Names.strip(led.name()) + " (" + component.outputName(led.output()) + ")";
    }

    private static Condition[] conditions(Component component, Led led) {
        return new Condition[] {with("component", component.name()), with("led", Names.strip(led.name()))};
    }
}
