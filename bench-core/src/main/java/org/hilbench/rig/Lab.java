package org.hilbench.rig;

import org.hilbench.measure.Reading;
import org.hilbench.port.Readings;
import org.hilbench.port.RigFault;

/**
 * The lab equipment, as a step sees it. The step declares the {@link Equipment} that it uses. A point past the part's
 * ratings is refused with a {@link RigFault} before anything is commanded, and the next step starts from the rig file's
 * voltages whatever this one did.
 */
public interface Lab {

    /** How many outputs of each chip may be on together at this rail voltage, given the package's dissipation. */
    int mostOutputsOn(double railVolts);

    /**
     * Sets the load rail. The supply's current limit is lowered with it, so that the package is safe even if more
     * outputs conduct than were declared.
     *
     * @param outputsOn the most outputs of any one chip that are on, now or before the next call
     */
    void setLoadRail(double volts, int outputsOn);

    /** Sets VCC, and returns it as the instrument measures it. */
    Reading setChipSupply(double volts);

    /** The current into the VCC pins of the whole chain. */
    Reading chipAmps();

    /** What each output leaks at this voltage, less the rig's zero. Leaves the outputs forced off. */
    Readings leakage(double volts);
}
