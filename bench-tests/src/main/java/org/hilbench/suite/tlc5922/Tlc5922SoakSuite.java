package org.hilbench.suite.tlc5922;

import org.hilbench.check.Soak;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.RigControl;
import org.hilbench.suite.SinkSoak;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.Order;

/** The nightly soak of the TLC5922. */
@BenchSuite(part = "TLC5922")
class Tlc5922SoakSuite {
    @Order(1)
    @Step(id = "soak-frames", name = "Random frames all give their currents", plans = "nightly", timeoutSeconds = 3600)
    @OnEachTransport
    void frames(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Soak soak) {
        sink(chip, meter, spec).frames(soak);
    }

    @Order(2)
    @Step(id = "soak-power", name = "The part works after every power cycle", plans = "nightly", timeoutSeconds = 3600)
    void powerCycles(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, RigControl rig, Soak soak) {
        sink(chip, meter, spec).powerCycles(soak, rig);
    }

    private static SinkSoak sink(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec) {
        return new SinkSoak(
                (on, dc, random) -> {
                    chip.enable(on);
                    chip.setDotCorrection(dc);
                    chip.blank(false);
                },
                meter,
                spec);
    }
}
