package org.hilbench.sim.wire;

import org.apiguardian.api.API;

/** The true voltages at the meters' pins, as means over a past stretch of the simulator's time. */
@API(status = API.Status.INTERNAL)
public interface MeterInputs {
    /** Across the real shunt, behind the RC filter. The meter's own VBUS current is in it. */
    double shuntVolts(int channel, long fromNanos, long toNanos);

    /** At the output pin. */
    double busVolts(int channel, long fromNanos, long toNanos);
}
