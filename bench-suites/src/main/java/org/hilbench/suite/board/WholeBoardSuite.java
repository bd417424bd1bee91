package org.hilbench.suite.board;

import static org.hilbench.check.Condition.with;

import java.util.List;
import org.hilbench.check.Checks;
import org.hilbench.fixture.RailMeter;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.port.RigFault;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;
import org.junit.jupiter.api.Order;

/** The steps on all the LEDs of a board together. They come last, so that a failure has named its LED by then. */
@BenchSuite(part = BoardSuites.ANY_BOARD)
class WholeBoardSuite {
    @Order(1)
    @Step(
            id = "dark",
            name = "The board draws no more than its own current while every LED is off",
            after = {"supply", "shift-chain", "registers"},
            waives = "current",
            timeoutSeconds = BoardSuites.TIMEOUT_SECONDS)
    void dark(RigSetup rig, Drivers drivers, RailMeter meter, Checks checks) {
        RailProbe probe = new RailProbe(rig, drivers, meter);
        Reading dark = probe.dark();
        Limit limit = probe.board.dark();
        if (DecisionRule.DEFAULT.decide(dark, limit).rejects()) {
            probe.proveRail();
        }
        checks.explaining("The board draws current while every LED is off: an LED is stuck on, or something leaks")
                .value("current", dark, limit, with("leds", "off"));
    }

    @Order(2)
    @Step(
            id = "led-groups",
            name = "LEDs that are lit together draw the sum of their currents",
            after = {"leds", "dark"},
            waives = "share",
            timeoutSeconds = BoardSuites.TIMEOUT_SECONDS)
    void groups(RigSetup rig, Drivers drivers, RailMeter meter, Checks checks) {
        RailProbe probe = new RailProbe(rig, drivers, meter);
        Reading dark = probe.dark();
        for (List<Led> group : probe.groups(probe.board.leds(), dark, any -> true)) {
            List<Reading> alone = group.stream()
                    .map(led -> probe.litAgain(List.of(led), dark))
                    .toList();
            // Each was read against the same dark reading, whose noise therefore does not average out.
            Reading sum = RailProbe.added(Reading.mean(alone).times(group.size()), dark.times(group.size()), group);
            Reading together = RailProbe.added(probe.litAgain(group, dark), dark, group);
            Reading share = together.fractionOf(sum);
            Limit limit = probe.board.share(group);
            String differs = LedBoard.span(group) + " draw " + (share.value() < 1 ? "less" : "more")
                    + " together than one by one";
            if (DecisionRule.DEFAULT.decide(share, limit).rejects()) {
                probe.proveRail();
                if (share.value() < 1 && !probe.board.rail().readsVolts()) {
                    throw new RigFault(differs + ", and this meter cannot tell whether the rail sagged. Check the"
                            + " supply's current limit. If a known-good board passes, check this one's supply and"
                            + " ground tracks.");
                }
            }
            checks.explaining(differs + ": check the board's supply and ground tracks, and look for a bridge")
                    .value("share", share, limit, with("leds", LedBoard.span(group)));
        }
    }
}
