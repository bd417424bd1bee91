package org.hilbench.suite.board;

import static org.hilbench.check.Condition.with;

import org.hilbench.check.Checks;
import org.hilbench.fixture.RailMeter;
import org.hilbench.fixture.RailSetup;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Sample;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;

/** The first step on a board. */
@BenchSuite(part = BoardSuites.ANY_BOARD)
class SupplySuite {
    @Step(id = "supply", name = "The board does not short its supply", endsTestOnFailure = true)
    void supply(RigSetup rig, Drivers drivers, RailMeter meter, Checks checks) {
        RailProbe probe = new RailProbe(rig, drivers, meter);
        RailSetup rail = probe.board.rail();
        Sample idle = meter.atPowerUp();
        Reading amps = idle.amps();
        Reading volts = idle.volts();
        if (volts != null) {
            checks.observe("rail", volts);
        }
        boolean inDoubt = amps.saturated() && rail.doubtOfShort().isPresent();
        checks.explaining("The board shorts its supply"
                        + (volts == null
                                ? ""
                                : ", and leaves the rail at " + Quantities.format(volts.value(), Unit.VOLT))
                        + (inDoubt ? ". An open shunt would read the same" : ""))
                .value(
                        "current",
                        amps,
                        Limit.atMost(rail.usableAmps(), Unit.AMPERE, LimitSource.ASSUMED),
                        with("leds", "off"));
        // Where the meter cannot see the chips' own current, only an LED shows that they have their supply.
        // On a rail of the LEDs alone, that takes a second component, or a missing chip would never fail.
        if (rail.feedsChips()
                ? !RailMeter.isClear(amps)
                : rig.file().findPin("chipSupplyGood").isEmpty()
                        && rig.components().stream()
                                        .filter(each -> !each.leds().isEmpty())
                                        .count()
                                > 1
                        && amps.value() < rail.usableAmps() / 2) {
            probe.proveRail();
        }
    }
}
