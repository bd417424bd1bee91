package org.hilbench.sim.meter;

/** The INA228's RMS noise, from its table of noise-free bits. */
final class Ina228Noise {
    /** Tenths of a bit. One row per conversion time; columns for 1, 4, 16, 64, 256 and 1024 averages. */
    private static final int[][] WIDE_BITS = {
        {124, 131, 139, 150, 155, 171},
        {126, 139, 147, 159, 167, 177},
        {133, 143, 151, 164, 174, 181},
        {138, 149, 158, 169, 177, 187},
        {142, 151, 163, 177, 187, 197},
        {145, 158, 165, 177, 187, 197},
        {153, 161, 171, 181, 197, 197},
        {160, 165, 177, 187, 197, 200}
    };

    private static final int[][] NARROW_BITS = {
        {104, 114, 123, 133, 144, 150},
        {104, 118, 129, 138, 147, 159},
        {114, 122, 130, 144, 153, 160},
        {118, 128, 137, 145, 157, 169},
        {124, 130, 143, 153, 161, 171},
        {126, 138, 146, 159, 167, 177},
        {133, 143, 153, 163, 174, 181},
        {138, 144, 159, 165, 177, 187}
    };

    /** The columns on either side of each AVG code: the table leaves out 128 and 512. */
    private static final int[] BELOW = {0, 1, 2, 3, 3, 4, 4, 5};

    private static final int[] ABOVE = {0, 1, 2, 3, 4, 4, 5, 5};

    private static final double[][] WIDE = rms(WIDE_BITS, 0.32768);
    private static final double[][] NARROW = rms(NARROW_BITS, 0.08192);

    private Ina228Noise() {}

    static double shuntVolts(boolean narrowRange, int timeCode, int averagingCode) {
        return (narrowRange ? NARROW : WIDE)[timeCode][averagingCode];
    }

    private static double[][] rms(int[][] tenths, double spanVolts) {
        double[][] volts = new double[8][8];
        for (int time = 0; time < 8; time++) {
            for (int averaging = 0; averaging < 8; averaging++) {
                double bits = (tenths[time][BELOW[averaging]] + tenths[time][ABOVE[averaging]]) / 20.0;
                volts[time][averaging] = spanVolts / Math.pow(2, bits) / 6.6;
            }
        }
        return volts;
    }
}
