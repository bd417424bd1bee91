package org.hilbench.sim.meter;

import java.util.function.LongSupplier;

/** What one meter is wired to. */
record MeterSite(int address, double shuntOhms, AdcInput.Source shunt, AdcInput.Source bus, LongSupplier nanos) {}
