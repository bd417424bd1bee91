package org.hilbench.rig;

import org.apiguardian.api.API;

/**
 * What a part can stand, and what a good one draws on this rig. No rig is powered that would exceed them. Name each
 * figure with the {@link #builder()}:
 *
 * <pre>{@code
 * Ratings.builder().chipVolts(3, 5.5).supplyAmps(0.01)
 *         .mostAmps(22 / rIrefOhms).outputAmps(0.05).outputVolts(17)
 *         .packageWatts(1, 0.008).build();
 * }</pre>
 *
 * @param mostAmps the highest current that a good output draws on this rig
 * @param outputAmps the absolute maximum per output; a reading above it cuts the load rail
 * @param outputVolts the highest voltage that an output can stand
 * @param minChipVolts the lowest VCC at which the part works
 * @param maxChipVolts the highest VCC at which the part works
 * @param supplyAmps the highest current from the chip supply
 * @param packageWatts what the package can dissipate at 25 °C
 * @param deratingWattsPerCelsius how much less the package can dissipate for each degree above 25 °C
 * @param toleratedWatts what it may dissipate all the same on the rig file's own rail, at that rig's ambient; usually 0
 */
public record Ratings(
        double mostAmps,
        double outputAmps,
        double outputVolts,
        double minChipVolts,
        double maxChipVolts,
        double supplyAmps,
        double packageWatts,
        double deratingWattsPerCelsius,
        @API(status = API.Status.INTERNAL) double toleratedWatts) {

    /** Ratings that hold on every rail. */
    public Ratings(
            double mostAmps,
            double outputAmps,
            double outputVolts,
            double minChipVolts,
            double maxChipVolts,
            double supplyAmps,
            double packageWatts,
            double deratingWattsPerCelsius) {
        this(
                mostAmps,
                outputAmps,
                outputVolts,
                minChipVolts,
                maxChipVolts,
                supplyAmps,
                packageWatts,
                deratingWattsPerCelsius,
                0);
    }

    /** Returns what the package can dissipate at this ambient temperature. */
    public double wattsAt(double celsius) {
        return packageWatts - deratingWattsPerCelsius * Math.max(0, celsius - 25);
    }

    /** Returns what the package may dissipate on a rail of this voltage. */
    @API(status = API.Status.INTERNAL)
    public double allowedWatts(RigFile rig, double railVolts) {
        double rated = wattsAt(rig.ambientCelsius());
        return railVolts == rig.supplies().loadVolts() ? Math.max(rated, toleratedWatts) : rated;
    }

    /** Starts ratings whose figures are named one by one. A part that draws on no load rail needs only its chip supply's range. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the figures of {@link Ratings}. */
    public static final class Builder {
        private double mostAmps;
        private double outputAmps;
        private double outputVolts;
        private double minChipVolts;
        private double maxChipVolts;
        private double supplyAmps;
        private double packageWatts;
        private double deratingWattsPerCelsius;
        private double toleratedWatts;

        private Builder() {}

        /** Sets the range of VCC in which the part works. */
        public Builder chipVolts(double min, double max) {
            minChipVolts = min;
            maxChipVolts = max;
            return this;
        }

        /** Sets the highest current from the chip supply. */
        public Builder supplyAmps(double amps) {
            supplyAmps = amps;
            return this;
        }

        /** Sets the highest current that a good output draws on this rig. The rig then needs meters and a load rail. */
        public Builder mostAmps(double amps) {
            mostAmps = amps;
            return this;
        }

        /** Sets the absolute maximum current of one output. */
        public Builder outputAmps(double amps) {
            outputAmps = amps;
            return this;
        }

        /** Sets the highest voltage that an output can stand. */
        public Builder outputVolts(double volts) {
            outputVolts = volts;
            return this;
        }

        /** Sets what the package can dissipate at 25 °C, and how much less for each degree above that. */
        public Builder packageWatts(double watts, double deratingPerCelsius) {
            packageWatts = watts;
            deratingWattsPerCelsius = deratingPerCelsius;
            return this;
        }

        /** Sets what the package may dissipate all the same on the rig file's own rail. */
        @API(status = API.Status.INTERNAL)
        public Builder toleratedWatts(double watts) {
            toleratedWatts = watts;
            return this;
        }

        /**
         * Returns the ratings.
         *
         * @throws IllegalStateException if a figure is missing that the rig is checked against
         */
        public Ratings build() {
            if (!(maxChipVolts > 0 && minChipVolts <= maxChipVolts)) {
                throw new IllegalStateException("Ratings need chipVolts(min, max), with the lower voltage first.");
            }
            if (mostAmps > 0 && !(outputAmps > 0 && outputVolts > 0 && packageWatts > 0)) {
                throw new IllegalStateException(
                        "Ratings with mostAmps need outputAmps, outputVolts and packageWatts too.");
            }
            return new Ratings(
                    mostAmps,
                    outputAmps,
                    outputVolts,
                    minChipVolts,
                    maxChipVolts,
                    supplyAmps,
                    packageWatts,
                    deratingWattsPerCelsius,
                    toleratedWatts);
        }
    }
}
