package org.hilbench.rig;

/**
 * What a part can stand, and what a good one draws on this rig. No rig is powered that would exceed them.
 *
 * @param mostAmps the highest current that a good output draws on this rig
 * @param outputAmps the absolute maximum per output; a reading above it cuts the load rail
 * @param supplyAmps the highest current from the chip supply
 * @param packageWatts what the package can dissipate at 25 °C
 */
public record Ratings(
        double mostAmps,
        double outputAmps,
        double outputVolts,
        double minChipVolts,
        double maxChipVolts,
        double supplyAmps,
        double packageWatts,
        double deratingWattsPerCelsius) {

    /** What the package can dissipate at this ambient temperature. */
    public double wattsAt(double celsius) {
        return packageWatts - deratingWattsPerCelsius * Math.max(0, celsius - 25);
    }
}
