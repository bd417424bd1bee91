package org.hilbench.suite;

import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.rig.Spec;

/**
 * What a datasheet promises of constant-current outputs that a DC code scales. The specs of the TLC5922 and the TLC5941
 * implement it, so that one helper can check either chip.
 */
public interface SinkSpec extends Spec {
    /** How the part sits on the rig, which decides how much heat its package can shed. */
    enum Mounting {
        /** Any thermal pad is not soldered. */
        SOCKET,
        /** The thermal pad is soldered to the board. */
        SOLDERED
    }

    /** Returns how many bits a DC (dot correction) code has. */
    int dcBits();

    /** Returns the highest DC code, which gives the full current. */
    default int fullScale() {
        return (1 << dcBits()) - 1;
    }

    /** Returns the limit on one output's current, in amperes, at a DC code from 0 to {@link #fullScale()}. */
    Limit outputCurrent(int dc);

    /** Returns the limit on the mean current of a chip's outputs at full scale, in amperes. */
    Limit deviceMean();

    /** Returns the limit on one output's deviation from its chip's mean, as a ratio. */
    Limit mismatch();

    /** Returns the largest fraction by which a current changes for each volt on its output. The default is 0.06. */
    default double loadRegulationPerVolt() {
        return 0.06;
    }

    /**
     * Returns the limit on what one DC bit adds, as a fraction of the channel's own full scale: its share, within half
     * of that. Bit 0 is the least significant. The datasheets set no limit for partial codes, and a tight one would
     * reject parts that the maker calls good.
     */
    default Limit bitWeight(int bit) {
        double share = (double) (1 << bit) / fullScale();
        return Limit.around(share, share / 2, Unit.RATIO, LimitSource.ASSUMED);
    }
}
