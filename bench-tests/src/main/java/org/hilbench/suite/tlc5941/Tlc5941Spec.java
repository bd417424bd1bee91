package org.hilbench.suite.tlc5941;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

/** What the TLC5941's datasheet (SLVS589D) promises, for a rig's own reference resistor. */
public final class Tlc5941Spec implements SinkSpec {
    /** The application note's GSCLK. */
    public static final int GSCLK_HERTZ = 2_000_000;

    /** The whole number of hertz that is nearest to the note's frame of 4098 clocks. It has 4098.36. */
    public static final int FRAME_HERTZ = 488;

    /** The width of a GS code. */
    public static final int GS_BITS = 12;

    /** The highest GS code. */
    public static final int FULL_GS = 4095;

    /** Up to this code a pulse is so short that its edges matter, and only its presence is judged. */
    private static final int LAST_BY_PRESENCE = 4;

    /** V_O for the leakage. */
    static final double LEAKAGE_VOLTS = 15;

    private static final double TABLE_OHMS = 640;
    private static final double TABLE_CELSIUS = 25;
    private static final double IREF_GAIN_VOLTS = 31.5 * 1.24;
    private static final double LEAST_AMPS = 0.005;
    private static final double MOST_AMPS = 0.080;
    private static final int MAX_SCLK_HERTZ = 30_000_000;

    private final RigFile rig;
    private final double rIrefOhms;

    /** The keys of the rig file's {@code chip}. */
    public record Settings(@Range(min = 1, max = 1e6) double rIrefOhms) {}

    Tlc5941Spec(RigFile rig) {
        this.rig = rig;
        this.rIrefOhms = rig.chip(Settings.class).rIrefOhms();
    }

    /** I_max = 31.5 × 1.24 V / R_IREF. */
    public double maxAmps() {
        return IREF_GAIN_VOLTS / rIrefOhms;
    }

    @Override
    public int dcBits() {
        return 6;
    }

    /** I_max × DC / 63, in the band of full scale. A partial code, which has no limit, gets half a step more each way. */
    @Override
    public Limit outputCurrent(int dc) {
        LimitSource source = dc == 63 && rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
        double fraction = dc / 63.0;
        double allowance = dc == 63 ? 0 : maxAmps() / 63 / 2;
        return new Limit(
                maxAmps() * fraction,
                scaled(0.054) * fraction - allowance,
                scaled(0.069) * fraction + allowance,
                Unit.AMPERE,
                source);
    }

    /** The part of a frame for which this GS code has its output on. */
    public static double duty(int gs) {
        return (double) gs * FRAME_HERTZ / GSCLK_HERTZ;
    }

    /** How far a duty may be off: by half, or by 4% of the frame if that is less. The datasheet sets no limit. */
    public static double dutyAllowance(int gs) {
        return Math.min(duty(gs) / 2, 0.04);
    }

    /**
     * The mean current under PWM: the band of the steady current times the duty, with its allowance. The lowest bits
     * need only be present: a fifth to three times their share.
     */
    public Limit meanCurrent(int dc, int gs) {
        Limit steady = outputCurrent(dc);
        double height = maxAmps() * dc / 63;
        double nominal = height * duty(gs);
        if (gs <= LAST_BY_PRESENCE) {
            return new Limit(nominal, nominal / 5, nominal * 3, Unit.AMPERE, LimitSource.ASSUMED);
        }
        double allowance = height * dutyAllowance(gs);
        return new Limit(
                nominal,
                Objects.requireNonNull(steady.low()) * duty(gs) - allowance,
                Objects.requireNonNull(steady.high()) * duty(gs) + allowance,
                Unit.AMPERE,
                LimitSource.ASSUMED);
    }

    /** Device to device is ±4%, taken to be of I_max. */
    @Override
    public Limit deviceMean() {
        return Limit.around(maxAmps(), 0.04 * maxAmps(), Unit.AMPERE, LimitSource.DERIVED);
    }

    /** Channel to channel: ±4% at 640 Ω, ±6% at 480 Ω, and ±8% away from room temperature. */
    @Override
    public Limit mismatch() {
        if (Math.abs(rig.ambientCelsius() - TABLE_CELSIUS) > 10) {
            return Limit.around(0, 0.08, Unit.RATIO, LimitSource.DERIVED);
        }
        return Limit.around(
                0,
                rIrefOhms < TABLE_OHMS ? 0.06 : 0.04,
                Unit.RATIO,
                rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    /** At 15 V. Taken from the TLC5922. */
    public Limit leakage() {
        return Limit.atMost(0.1e-6, Unit.AMPERE, LimitSource.ASSUMED);
    }

    /** The change of an output's current with VCC. */
    public Limit supplyRejection() {
        return Limit.around(0, 0.04, Unit.PER_VOLT, tableSource());
    }

    /** The change of an output's current with V_O. */
    public Limit loadRegulation() {
        return Limit.around(0, 0.06, Unit.PER_VOLT, tableSource());
    }

    /** Taken from the TLC5922's highest. */
    public Limit supplyCurrent() {
        return Limit.atMost(ratings().supplyAmps(), Unit.AMPERE, LimitSource.ASSUMED);
    }

    /** But for the first, these are assumed to be those of the TLC5922. */
    @Override
    public Ratings ratings() {
        return new Ratings(scaled(0.069), 0.090, 17, 3, 5.5, 0.065, 3.9, 0.0314);
    }

    @Override
    public void validate(Faults faults) {
        if (maxAmps() < LEAST_AMPS || maxAmps() > MOST_AMPS) {
            faults.add(
                    "chip.rIrefOhms",
                    "sets " + Quantities.format(maxAmps(), Unit.AMPERE)
                            + ", outside the datasheet's 5 to 80 mA. Use 491 to 7812 Ω.");
        } else {
            SinkChecks.requireOneVolt(rig, maxAmps(), faults);
        }
        if (rig.spi() != null && rig.spi().hertz() > MAX_SCLK_HERTZ) {
            faults.add("spi.hertz", "past the part's f_SCLK. Use " + MAX_SCLK_HERTZ + " or less.");
        }
    }

    @Override
    public List<String> facts() {
        List<String> facts = new ArrayList<>(List.of("I_max is " + Quantities.format(maxAmps(), Unit.AMPERE) + "."));
        // An update is a GS frame.
        ShiftChain.updateRate(rig, 192).ifPresent(facts::add);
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
