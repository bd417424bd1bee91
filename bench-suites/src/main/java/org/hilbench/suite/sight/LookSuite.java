package org.hilbench.suite.sight;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hilbench.check.Operator;
import org.hilbench.input.Names;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.suite.board.Lights;

/** The step in which the operator looks at the LEDs of one component. */
@BenchSuite(part = SightSuites.ANY_BOARD)
class LookSuite {
    /**
     * Lights the even outputs of each chip, and then the odd ones. A shorted LED stays dark in its turn. Of two that are
     * bridged at neighbouring pins, at least one is lit out of turn.
     */
    @Step(
            id = "look",
            name = "The operator sees each LED lit, and none with its neighbour",
            wholeChain = true,
            after = "leds")
    void look(Component component, RigSetup rig, Drivers drivers, Operator operator) {
        Lights lights = Lights.of(component, drivers);
        int outputs = component.driver().outputs();
        int count = 0;
        for (int half = 0; half < 2 * component.file().chips(); half++) {
            int chip = half / 2;
            int parity = half % 2;
            for (List<Integer> lit :
                    Lights.groups(rig, component, output -> output / outputs == chip && output % 2 == parity)) {
                lights.light(lit::contains);
                String names = component.leds().stream()
                        .filter(led -> lit.contains(led.output()))
                        .map(led -> Names.strip(led.name()))
                        .collect(Collectors.joining(", "));
                count++;
                operator.expecting("yes")
                        .confirm(
                                component.name().toLowerCase(Locale.ROOT) + "-pattern-" + count,
                                "Are these LEDs lit, and no others: " + names + "?");
            }
        }
    }
}
