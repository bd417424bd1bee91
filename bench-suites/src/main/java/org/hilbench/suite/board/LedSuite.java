package org.hilbench.suite.board;

import java.util.List;
import org.hilbench.check.Checks;
import org.hilbench.fixture.RailMeter;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;

/** The steps on the LEDs of one component. */
@BenchSuite(part = BoardSuites.ANY_BOARD)
class LedSuite {
    @Step(
            id = "leds",
            name = "Each LED draws its current, and dims",
            wholeChain = true,
            after = {"supply", "shift-chain", "registers"},
            waives = {"mean", "dimmed"},
            timeoutSeconds = BoardSuites.TIMEOUT_SECONDS)
    void leds(Component component, RigSetup rig, Drivers drivers, RailMeter meter, Checks checks) {
        RailProbe probe = new RailProbe(rig, drivers, meter);
        for (List<Led> chip : LedBoard.byChip(probe.board.of(component))) {
            new LedChecks(probe, checks, chip).run();
        }
    }
}
