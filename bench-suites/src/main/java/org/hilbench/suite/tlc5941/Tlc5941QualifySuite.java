package org.hilbench.suite.tlc5941;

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
import org.hilbench.tlc5941.Tlc5941;

/** What {@code bench qualify} measures of a rig through a known-good TLC5941. */
@BenchSuite(part = "TLC5941")
class Tlc5941QualifySuite {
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
            Tlc5941 chip,
            CurrentMeter meter,
            Tlc5941Spec spec,
            RigFile rig,
            RigControl control,
            Bank bank,
            Clock clock,
            Checks checks) {
        chip.setDotCorrection(spec.fullScale());
        RigTrials trials = new RigTrials(on -> Tlc5941Suite.light(chip, on), meter, rig, clock, checks);
        trials.reference(spec, bank);
        trials.run(spec, control);
    }
}
