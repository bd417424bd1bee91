package org.hilbench.suite.tlc5941;

import static org.hilbench.defect.Parameter.limited;
import static org.hilbench.suite.SinkParameters.nanos;

import jakarta.json.bind.annotation.JsonbCreator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.defect.Parameter;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.Range;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.suite.PackageRating;
import org.hilbench.suite.ShiftChain;
import org.hilbench.suite.SinkChecks;
import org.hilbench.suite.SinkDemands;
import org.hilbench.suite.SinkParameters;
import org.hilbench.suite.SinkSpec;
import org.jspecify.annotations.Nullable;

/**
 * What the TLC5941's datasheet (SLVS589D) promises, for a rig's own reference resistor. A step gets it by declaring a
 * parameter of this class, and passes its limits to a check, as in {@code checks.eachChannel("iout", meter.read(),
 * spec.outputCurrent(63))}.
 */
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

    /** t_pd0, from SCLK to SOUT. */
    static final Duration SOUT_DELAY = Duration.ofNanos(30);

    /** The most I_CC that a rig must feed and meter. The table ends at 60 mA, where 30 mA is typical. */
    private static final double MOST_SUPPLY_AMPS = 0.065;

    private static final double TABLE_OHMS = 640;
    private static final double IREF_GAIN_VOLTS = 31.5 * 1.24;
    private static final double LEAST_AMPS = 0.005;
    private static final double MOST_AMPS = 0.080;
    private static final int MAX_SCLK_HERTZ = 30_000_000;

    private final RigFile rig;
    private final double rIrefOhms;
    private final PackageRating packageRating;

    /** The packages in which the part is sold. */
    public enum PackageType {
        /** PWP, with a thermal pad. */
        HTSSOP,
        /** RHB, with a thermal pad. */
        QFN,
        /** NT. */
        PDIP
    }

    /**
     * The keys of the rig file's {@code chip}. A part whose mounting is not given is taken to be in a socket.
     *
     * @param rIrefOhms the resistor from IREF to ground, which must set a current of 5 to 80 mA
     * @param packageType the package, which decides how much the part may dissipate; HTSSOP by default
     * @param mounting how the part sits on the rig, or null if the file does not say
     */
    public record Settings(
            /** The constructor that a rig file is read through. */
            @Range(min = 1, max = 1e6) double rIrefOhms,
            @Default("\"htssop\"") PackageType packageType,
            @Nullable Mounting mounting) {
        @JsonbCreator
        public Settings {}

        /** Makes the settings of an HTSSOP, with no mounting given. */
        public Settings(double rIrefOhms) {
            this(rIrefOhms, PackageType.HTSSOP, null);
        }
    }

    Tlc5941Spec(RigFile rig) {
        this.rig = rig;
        Settings settings = rig.chip(Settings.class);
        this.rIrefOhms = settings.rIrefOhms();
        this.packageRating = switch (settings.packageType()) {
            case HTSSOP -> PackageRating.withPad(3.958, 0.03167, settings.mounting());
            // A file that names one of these is no stored one, so it is held to the rating.
            case QFN ->
                PackageRating.withPad(3.482, 0.02786, Objects.requireNonNullElse(settings.mounting(), Mounting.SOCKET));
            case PDIP -> new PackageRating(2.456, 0.01965, true);
        };
    }

    /** Returns the nominal current at full scale: I_max = 31.5 × 1.24 V / R_IREF. */
    public double maxAmps() {
        return IREF_GAIN_VOLTS / rIrefOhms;
    }

    @Override
    public int dcBits() {
        return 6;
    }

    /**
     * Returns the limit on an output's steady current at a DC code of 0 to 63: I_max × DC / 63, in the band of full
     * scale. A partial code, which has no limit, gets half a step more each way.
     */
    @Override
    public Limit outputCurrent(int dc) {
        LimitSource source = dc == 63 && rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
        double fraction = dc / 63.0;
        double allowance = dc == 63 ? 0 : maxAmps() / 63 / 2;
        Limit limit = new Limit(
                maxAmps() * fraction,
                scaled(0.054) * fraction - allowance,
                scaled(0.069) * fraction + allowance,
                Unit.AMPERE,
                source);
        return dc == 63 ? limit : SinkChecks.atOwnVoltage(limit, this, rig);
    }

    /**
     * Returns the fraction of a frame for which a GS code of 0 to 4095 has its output on, when the PWMs run at
     * {@link #GSCLK_HERTZ} and {@link #FRAME_HERTZ}.
     */
    public static double duty(int gs) {
        return (double) gs * FRAME_HERTZ / GSCLK_HERTZ;
    }

    /**
     * Returns how far a duty may be off: by half, or by 4% of the frame if that is less. The datasheet sets no limit.
     */
    public static double dutyAllowance(int gs) {
        return Math.min(duty(gs) / 2, 0.04);
    }

    /**
     * Returns the limit on the mean current under PWM: the band of the steady current times the {@link #duty}, with its
     * allowance. The lowest bits need only be present: from a fifth of their shortest pulse to three times their share.
     */
    public Limit meanCurrent(int dc, int gs) {
        Limit steady = outputCurrent(dc);
        double height = maxAmps() * dc / 63;
        double nominal = height * duty(gs);
        if (gs <= LAST_BY_PRESENCE) {
            // The datasheet's text ends a pulse one clock before its Equation 10 does.
            double shortest = height * duty(gs > 1 ? gs - 1 : gs);
            return new Limit(nominal, shortest / 5, nominal * 3, Unit.AMPERE, LimitSource.ASSUMED);
        }
        double allowance = height * dutyAllowance(gs);
        return new Limit(
                nominal,
                Objects.requireNonNull(steady.low()) * duty(gs) - allowance,
                Objects.requireNonNull(steady.high()) * duty(gs) + allowance,
                Unit.AMPERE,
                LimitSource.ASSUMED);
    }

    /**
     * Returns the limit on a chip's mean current at full scale: ±4% of I_max, which the table gives at 1920 Ω and at
     * 480 Ω.
     */
    @Override
    public Limit deviceMean() {
        return Limit.around(
                maxAmps(),
                0.04 * maxAmps(),
                Unit.AMPERE,
                rIrefOhms == 1920 ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    /**
     * Returns the limit on an output's deviation from its chip's mean. It is ±4% at 640 Ω and ±6% at 480 Ω from −20 to
     * 85 °C, and ±8% at either from −40 °C.
     */
    @Override
    public Limit mismatch() {
        double celsius = rig.ambientCelsius();
        if (celsius < -40 || celsius > 85) {
            return Limit.around(0, 0.08, Unit.RATIO, LimitSource.DERIVED);
        }
        return Limit.around(0, celsius < -20 ? 0.08 : byRow(0.04, 0.06), Unit.RATIO, tableSource());
    }

    /** Returns the limit of 0.1 µA on an output that is off at 15 V. */
    public Limit leakage() {
        return Limit.atMost(0.1e-6, Unit.AMPERE, tableSource());
    }

    /**
     * Returns the limit on line regulation: the fraction by which an output's current changes for each volt of VCC,
     * from 3 to 5.5 V.
     */
    public Limit supplyRejection() {
        return Limit.around(0, byRow(0.04, 0.06), Unit.PER_VOLT, tableSource());
    }

    /** Returns the limit on the fraction by which an output's current changes for each volt of V_O, from 1 to 3 V. */
    public Limit loadRegulation() {
        return Limit.around(0, loadRegulationPerVolt(), Unit.PER_VOLT, tableSource());
    }

    @Override
    public double loadRegulationPerVolt() {
        return byRow(0.06, 0.08);
    }

    /** Returns the limit on one chip's I_CC with the outputs on, which is its highest. */
    public Limit supplyCurrent() {
        return supplyCurrent(true);
    }

    /**
     * Returns the limit on one chip's I_CC with no data moving, from the table's nearest row that can only draw more: a
     * smaller resistor, or outputs on and data at 30 MHz. Under 640 Ω there is no such row, and the last one is scaled.
     */
    public Limit supplyCurrent(boolean outputsOn) {
        if (rIrefOhms < 1300) {
            return Limit.atMost(Math.max(0.060, scaled(0.060)), Unit.AMPERE, LimitSource.DERIVED);
        }
        return outputsOn
                ? Limit.atMost(0.025, Unit.AMPERE, LimitSource.DERIVED)
                : Limit.atMost(0.012, Unit.AMPERE, rIrefOhms == 1300 ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    @Override
    public Ratings ratings() {
        double supplyAmps = Math.min(
                MOST_SUPPLY_AMPS, Objects.requireNonNull(supplyCurrent().high()));
        return packageRating.ratings(rig, scaled(0.069), supplyAmps);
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
        ShiftChain.tooFast(rig, SOUT_DELAY).ifPresent(why -> facts.add("Warning: " + why));
        heatWarning().ifPresent(facts::add);
        return facts;
    }

    @API(status = API.Status.INTERNAL)
    @Override
    public List<Demand> demands() {
        return Stream.concat(
                        SinkDemands.of(this, rig).stream(),
                        MeanCurrents.demands(this, MeanCurrents.LOWEST_NEEDED_BIT).stream())
                .toList();
    }

    @API(status = API.Status.INTERNAL)
    @Override
    public List<Parameter> parameters() {
        List<Parameter> own = List.of(
                limited("Leakage at 15 V", leakage(), "leakage/leakage", "off-state/leakage"),
                limited("Load regulation", loadRegulation(), "vo-sweep/load-regulation"),
                limited("Supply rejection", supplyRejection(), "vcc-sweep/supply-rejection"),
                limited("I_CC, outputs off", supplyCurrent(false), "supply-current/icc@outputs=off@vcc=5.5"),
                limited("I_CC, outputs on", supplyCurrent(true), "supply-current/icc@outputs=on@vcc=5.5"),
                limited("I_CC with data at 30 MHz"),
                limited("MODE input current, high", Limit.atMost(50e-6, Unit.AMPERE, LimitSource.DATASHEET)),
                limited("Open-LED threshold", Limit.atMost(0.4, Unit.VOLT, LimitSource.DATASHEET)),
                limited("Thermal flag at 150 to 170 °C"),
                limited("f_GSCLK", Limit.atLeast(30e6, Unit.HERTZ, LimitSource.DATASHEET)),
                nanos("SCLK to SOUT", 30),
                nanos("GSCLK to OUT0", 60),
                nanos("Output to XERR", 1000),
                nanos("Delay between outputs", 30),
                limited("On-time error", Limit.between(-90e-9, 10e-9, Unit.SECOND, LimitSource.DATASHEET)));
        return Stream.of(SinkParameters.currents(this), own, SinkParameters.unmeasured(rig))
                .flatMap(List::stream)
                .toList();
    }

    Optional<String> heatWarning() {
        return PackageRating.warning(rig, ratings());
    }

    /** A limit that the table gives at two resistors. Between them only the wider one is sure. */
    private double byRow(double at640Ohms, double at480Ohms) {
        return rIrefOhms < TABLE_OHMS ? at480Ohms : at640Ohms;
    }

    private LimitSource tableSource() {
        return rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
    }

    /** A current of the electrical table, at this rig's resistor. */
    private double scaled(double tableAmps) {
        return tableAmps * (TABLE_OHMS / rIrefOhms);
    }
}
