package org.hilbench.attempt;

import org.hilbench.record.Setup;
import org.hilbench.record.Software;
import org.hilbench.rig.RigSetup;

/** What stays the same from unit to unit: the rig, the plan and the limits, all valid. */
public record Job(RigSetup rig, Plan plan, Limits limits) {
    Setup describe(boolean simulated) {
        return new Setup(
                Software.name(),
                new Setup.Source(rig.file().name(), rig.sha256()),
                rig.summary(),
                plan.source(),
                plan.waived(),
                limits.rule().guardBand(),
                limits.source(),
                rig.calibrationFor(simulated)
                        .map(used -> new Setup.Source(used.citation(), used.sha256()))
                        .orElse(null));
    }
}
