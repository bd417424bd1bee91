package org.hilbench.suite.tlc5922;

import java.util.ArrayList;
import java.util.List;
import org.hilbench.input.Faults;
import org.hilbench.input.Range;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.suite.ShiftChain;
import org.hilbench.suite.SinkChecks;
import org.hilbench.suite.SinkSpec;

/** What the TLC5922's datasheet promises, for a rig's own reference resistor. */
public final class Tlc5922Spec implements SinkSpec {
    /** The electrical table's limits are for this resistor, which is also the smallest allowed. */
    private static final double TABLE_OHMS = 600;

    private static final int MAX_SCLK_HERTZ = 30_000_000;

    /** V_O for I_LO0. */
    static final double LEAKAGE_VOLTS = 15;

    private final RigFile rig;
    private final double rIrefOhms;

    /** The keys of the rig file's {@code chip}. */
    public record Settings(@Range(min = 1, max = 1e6) double rIrefOhms) {}

    Tlc5922Spec(RigFile rig) {
        this.rig = rig;
        this.rIrefOhms = rig.chip(Settings.class).rIrefOhms();
    }

    /** Equation 1. */
    public double maxAmps() {
        return 40 * 1.24 / rIrefOhms;
    }

    @Override
    public int dcBits() {
        return 7;
    }

    /** Equation 2, in the band of I_OLC. A partial code, for which there is no limit, gets half a step more each way. */
    @Override
    public Limit outputCurrent(int dc) {
        double fraction = dc / 127.0;
        double allowance = dc == 127 ? 0 : maxAmps() / 127 / 2;
        LimitSource source = dc == 127 && rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
        return new Limit(
                maxAmps() * fraction,
                scaled(0.070) * fraction - allowance,
                scaled(0.090) * fraction + allowance,
                Unit.AMPERE,
                source);
    }

    /** ΔI_OLC1 is ±8.5%, of the typical 80 mA or of Equation 1: the datasheet does not say. Either reading passes. */
    @Override
    public Limit deviceMean() {
        return new Limit(maxAmps(), scaled(0.080) * 0.915, maxAmps() * 1.085, Unit.AMPERE, LimitSource.DERIVED);
    }

    /** ΔI_OLC0. */
    @Override
    public Limit mismatch() {
        return Limit.around(0, 0.04, Unit.RATIO, rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    /** I_LO0, at 15 V. */
    public Limit leakage() {
        return Limit.atMost(0.1e-6, Unit.AMPERE, LimitSource.DATASHEET);
    }

    /** ΔI_OLC2. */
    public Limit supplyRejection() {
        return Limit.around(0, 0.04, Unit.PER_VOLT, tableSource());
    }

    /** ΔI_OLC3, from 1 to 3 V. */
    public Limit loadRegulation() {
        return Limit.around(0, 0.06, Unit.PER_VOLT, tableSource());
    }

    /** I_CC with no data moving, from the table's nearest row that can only draw more: a smaller resistor, or data at 30 MHz. */
    public Limit supplyCurrent(boolean outputsOn) {
        double amps = 0.065;
        if (rIrefOhms >= 1300) {
            amps = outputsOn ? 0.025 : 0.012;
        }
        if (rIrefOhms >= 10_000 && !outputsOn) {
            amps = 0.006;
        }
        return Limit.atMost(amps, Unit.AMPERE, LimitSource.DERIVED);
    }

    /** A current after blanking, as a change from that before over I_max. Self-heating moves it far less than this. */
    public Limit sameCurrent() {
        return Limit.around(0, 0.01, Unit.RATIO, LimitSource.ASSUMED);
    }

    @Override
    public Ratings ratings() {
        return new Ratings(scaled(0.090), 0.090, 17, 3, 5.5, 0.065, 3.9, 0.0314);
    }

    @Override
    public void validate(Faults faults) {
        if (rIrefOhms < TABLE_OHMS) {
            faults.add(
                    "chip.rIrefOhms",
                    Quantities.format(rIrefOhms, Unit.OHM) + " is under the datasheet's minimum. Use 600 Ω or more.");
        } else {
            SinkChecks.requireOneVolt(rig, maxAmps(), faults);
        }
        if (rig.spi() != null && rig.spi().hertz() > MAX_SCLK_HERTZ) {
            faults.add("spi.hertz", "past the part's f_SCLK. Use " + MAX_SCLK_HERTZ + " or less.");
        }
    }

    @Override
    public List<String> facts() {
        List<String> facts =
                new ArrayList<>(List.of("Eq. 1: I_max is " + Quantities.format(maxAmps(), Unit.AMPERE) + "."));
        ShiftChain.updateRate(rig, 112).ifPresent(facts::add);
        return facts;
    }

    private LimitSource tableSource() {
        return rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
    }

    /** A current of the electrical table, at this rig's resistor. */
    private double scaled(double tableAmps) {
        return tableAmps * (TABLE_OHMS / rIrefOhms);
    }
}
