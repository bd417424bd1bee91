package org.hilbench.sim.supply;

/** What a simulated supply's terminals are wired to. Channels count from 1. */
public interface SupplyLoad {
    /** The current that would flow now at this voltage. Changes nothing, and never falls as the voltage rises. */
    double amps(int channel, double volts);

    /** The terminals have gone to this voltage: 0 when off, and under the set voltage in current limit. */
    void apply(int channel, double volts);
}
