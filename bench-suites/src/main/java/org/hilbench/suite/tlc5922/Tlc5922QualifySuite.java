package org.hilbench.suite.tlc5922;

import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.qualification.Qualification;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.suite.RigTrials;
import org.hilbench.tlc5922.Tlc5922;

/** What {@code bench qualify} measures of a rig through a known-good TLC5922. */
@BenchSuite(part = "TLC5922")
class Tlc5922QualifySuite {
    @Step(
            id = Qualification.TRIALS,
            name = RigTrials.NAME,
            plans = Step.QUALIFY,
            timeoutSeconds = RigTrials.TIMEOUT_SECONDS,
            waives = {
                "reference-current",
                "noise-against-stated",
                "rail-voltage",
                "rail-resistance",
                "settling-against-uncertainty",
                "rail-when-off",
                "rail-settling"
            })
    void trials(
            Tlc5922 chip,
            CurrentMeter meter,
            Tlc5922Spec spec,
            RigFile rig,
            RigControl control,
            Bank bank,
            Clock clock,
            Checks checks) {
        chip.setDotCorrection(spec.fullScale());
        RigTrials trials = new RigTrials(chip::enable, meter, rig, clock, checks);
        trials.reference(spec, bank);
        trials.run(spec, control);
    }
}
