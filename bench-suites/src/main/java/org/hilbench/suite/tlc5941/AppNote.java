package org.hilbench.suite.tlc5941;

/** The tables of the application note SLVA267A, and the frames that its firmware makes of them. */
final class AppNote {
    static final String DC_FRAME = "FBDF7EFFFFFDF3DFFEFBDFFF";
    static final String GS_FRAME = "BA3045E9823813F000000FFFF00B00E00D40C00F00F00AFF";

    private static final int[] DC = {63, 63, 61, 62, 62, 63, 61, 60, 61, 63, 63, 63, 62, 61, 61, 62};
    private static final int[] GS = {
        2815, 3840, 3840, 3072, 3392, 3584, 2816, 3840, 4095, 0, 0, 319, 568, 3736, 69, 2979
    };

    private AppNote() {}

    static int dc(int channel) {
        return DC[channel % DC.length];
    }

    static int gs(int channel) {
        return GS[channel % GS.length];
    }
}
