package org.hilbench.sim.part;

import org.apiguardian.api.API;

/**
 * What a chip does at its supply and output pins apart from its function, as a typical unit has it.
 *
 * @param perChipVolt the change of a regulated current with VCC, as a fraction per volt
 * @param chipAmps drawn from a VCC of 3.3 V with the outputs off
 * @param leakSiemens of an output that is off
 */
@API(status = API.Status.INTERNAL)
public record Electrics(Maxima maxima, double perChipVolt, double chipAmps, double leakSiemens) {

    /**
     * The absolute maximum ratings.
     *
     * @param watts at 25 °C and below
     */
    public record Maxima(double chipVolts, double outputVolts, double watts, double wattsPerCelsius) {}
}
