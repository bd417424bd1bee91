package org.hilbench.suite.tlc5922;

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
 * What the TLC5922's datasheet promises, for a rig's own reference resistor. A step gets it by declaring a parameter of
 * this class, and passes its limits to a check, as in {@code checks.eachChannel("iout", meter.read(),
 * spec.outputCurrent(127))}.
 */
public final class Tlc5922Spec implements SinkSpec {
    /** The electrical table's limits are for this resistor, which is also the smallest allowed. */
    private static final double TABLE_OHMS = 600;

    private static final int MAX_SCLK_HERTZ = 30_000_000;

    private static final double MOST_SUPPLY_AMPS = 0.065;

    /** t_pd0, from SCLK to SOUT. Another revision of the datasheet gives 30 ns. */
    static final Duration SOUT_DELAY = Duration.ofNanos(300);

    /** V_O for I_LO0. */
    static final double LEAKAGE_VOLTS = 15;

    private final RigFile rig;
    private final double rIrefOhms;
    private final PackageRating packageRating;

    /**
     * The keys of the rig file's {@code chip}. A part whose mounting is not given is taken to be in a socket.
     *
     * @param rIrefOhms the resistor from IREF to ground, of which the datasheet asks 600 Ω or more
     * @param mounting how the part sits on the rig, or null if the file does not say
     */
    public record Settings(
            /** The constructor that a rig file is read through. */
            @Range(min = 1, max = 1e6) double rIrefOhms,
            @Nullable Mounting mounting) {
        @JsonbCreator
        public Settings {}

        /** Makes settings that give no mounting. */
        public Settings(double rIrefOhms) {
            this(rIrefOhms, null);
        }
    }

    Tlc5922Spec(RigFile rig) {
        this.rig = rig;
        Settings settings = rig.chip(Settings.class);
        this.rIrefOhms = settings.rIrefOhms();
        this.packageRating = PackageRating.withPad(3.9, 0.0314, settings.mounting());
    }

    /** Returns the nominal current at full scale, by Equation 1: 40 × 1.24 V / R_IREF. */
    public double maxAmps() {
        return 40 * 1.24 / rIrefOhms;
    }

    @Override
    public int dcBits() {
        return 7;
    }

    /**
     * Returns the limit on an output's current at a DC code of 0 to 127: Equation 2, in the band of I_OLC. A partial
     * code, for which there is no limit, gets half a step more each way.
     */
    @Override
    public Limit outputCurrent(int dc) {
        double fraction = dc / 127.0;
        double allowance = dc == 127 ? 0 : maxAmps() / 127 / 2;
        LimitSource source = dc == 127 && rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
        Limit limit = new Limit(
                maxAmps() * fraction,
                scaled(0.070) * fraction - allowance,
                scaled(0.090) * fraction + allowance,
                Unit.AMPERE,
                source);
        return dc == 127 ? limit : SinkChecks.atOwnVoltage(limit, this, rig);
    }

    /**
     * Returns the limit on a chip's mean current at full scale. ΔI_OLC1 is ±8.5%, of the typical 80 mA or of Equation
     * 1: the datasheet does not say, so either reading passes.
     */
    @Override
    public Limit deviceMean() {
        return new Limit(maxAmps(), scaled(0.080) * 0.915, maxAmps() * 1.085, Unit.AMPERE, LimitSource.DERIVED);
    }

    /** Returns ΔI_OLC0, the limit of ±4% on an output's deviation from its chip's mean. */
    @Override
    public Limit mismatch() {
        return Limit.around(0, 0.04, Unit.RATIO, rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED);
    }

    /** Returns I_LO0, the limit of 0.1 µA on an output that is off at 15 V. */
    public Limit leakage() {
        return Limit.atMost(0.1e-6, Unit.AMPERE, LimitSource.DATASHEET);
    }

    /** Returns ΔI_OLC2, the limit of ±4%/V on the change of an output's current with VCC. */
    public Limit supplyRejection() {
        return Limit.around(0, 0.04, Unit.PER_VOLT, tableSource());
    }

    /** Returns ΔI_OLC3, the limit of ±6%/V on the change of an output's current with its voltage, from 1 to 3 V. */
    public Limit loadRegulation() {
        return Limit.around(0, 0.06, Unit.PER_VOLT, tableSource());
    }

    /**
     * Returns the limit on one chip's I_CC with no data moving. It comes from the table's nearest row that can only
     * draw more: a smaller resistor, or data at 30 MHz.
     */
    public Limit supplyCurrent(boolean outputsOn) {
        double amps = MOST_SUPPLY_AMPS;
        if (rIrefOhms >= 1300) {
            amps = outputsOn ? 0.025 : 0.012;
        }
        if (rIrefOhms >= 10_000 && !outputsOn) {
            amps = 0.006;
        }
        return Limit.atMost(amps, Unit.AMPERE, LimitSource.DERIVED);
    }

    /**
     * Returns the limit of ±1% of {@link #maxAmps()} on the change of a current from before blanking to after it.
     * Self-heating moves it far less than this.
     */
    public Limit sameCurrent() {
        return Limit.around(0, 0.01, Unit.RATIO, LimitSource.ASSUMED);
    }

    @Override
    public Ratings ratings() {
        return packageRating.ratings(rig, scaled(0.090), MOST_SUPPLY_AMPS);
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
        ShiftChain.tooFast(rig, SOUT_DELAY).ifPresent(why -> facts.add("Warning: " + why));
        heatWarning().ifPresent(facts::add);
        return facts;
    }

    @API(status = API.Status.INTERNAL)
    @Override
    public List<Demand> demands() {
        List<Demand> demands = new ArrayList<>(SinkDemands.of(this, rig));
        double room = maxAmps() * Objects.requireNonNull(sameCurrent().high());
        demands.add(Demand.amps("blanking/change", 0, room).asDifference());
        return demands;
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
                nanos("SCLK or MODE to SOUT", 300),
                nanos("XLAT to OUT0", 60),
                limited("Delay between outputs", Limit.between(14e-9, 30e-9, Unit.SECOND, LimitSource.DATASHEET)));
        return Stream.of(SinkParameters.currents(this), own, SinkParameters.unmeasured(rig))
                .flatMap(List::stream)
                .toList();
    }

    Optional<String> heatWarning() {
        return PackageRating.warning(rig, ratings());
    }

    private LimitSource tableSource() {
        return rIrefOhms == TABLE_OHMS ? LimitSource.DATASHEET : LimitSource.DERIVED;
    }

    /** A current of the electrical table, at this rig's resistor. */
    private double scaled(double tableAmps) {
        return tableAmps * (TABLE_OHMS / rIrefOhms);
    }
}
