package org.hilbench.suite.board;

import java.util.List;
import java.util.Objects;
import org.hilbench.fixture.RailRules;
import org.hilbench.fixture.RailSetup;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.suite.tlc59208f.Tlc59208fSpec;
import org.jspecify.annotations.Nullable;

/**
 * An LED whose resistor sets its current: I = (V_rail - V_F) / (R + r_ON). Where the meter reads the rail's voltage, a
 * current is referred to the rail's setting, so that the limits need not allow for the supply's tolerance.
 */
final class SwitchedLed extends Led {
    /** Assumed: with less across the resistor, its current says little about the board. */
    static final double LEAST_RESISTOR_VOLTS = 0.3;

    /** Assumed: what the temperature and the board's tracks add to the range of the forward voltage, each way. */
    private static final double VOLTS_ALLOWANCE = 0.1;

    /** Assumed, so that a good LED at the end of its range still passes the guard band. */
    private static final double MARGIN = 0.03;

    private final Tlc59208fSpec spec;
    private final double switchOhms;
    private final Limit current;

    SwitchedLed(Component component, ComponentFile.Led file, RailSetup rail, Tlc59208fSpec spec) {
        super(component, file, rail);
        this.spec = spec;
        Limit onResistance = spec.onResistance();
        this.switchOhms = Objects.requireNonNull(onResistance.high());
        double highestVolts = rail.readsVolts() ? nominalRail() : highestRail();
        double high = Math.max(0, highestVolts - lowestForward() + VOLTS_ALLOWANCE) / leastOhms() * (1 + MARGIN);
        double low = Math.min(high, leastAmps(highestForward()));
        // Good LEDs fill their range, so the guard band for the chip's own current must lie outside it.
        double ownAmps = Math.min(chipShareAmps(), low / 4);
        this.current = new Limit(
                (nominalRail() - middleForward()) / (file.ohms() + Objects.requireNonNull(onResistance.nominal())),
                low - ownAmps,
                high + ownAmps,
                Unit.AMPERE,
                LimitSource.DERIVED);
    }

    private double leastAmps(double forwardVolts) {
        double volts = rail.readsVolts() ? nominalRail() : lowestRail();
        double ohms = mostOhms() + switchOhms + (rail.readsVolts() ? 0 : rail.feedOhms());
        return (volts - forwardVolts - VOLTS_ALLOWANCE) / ohms * (1 - MARGIN);
    }

    private double middleForward() {
        return (lowestForward() + highestForward()) / 2;
    }

    @Override
    Limit current() {
        return current;
    }

    @Override
    List<Integer> dimLevels() {
        return List.of(0x55, 0xAA);
    }

    @Override
    Limit current(int level) {
        Limit duty = spec.duty(level);
        return new Limit(
                nominalAmps() * Objects.requireNonNull(duty.nominal()),
                leastAmps() * Objects.requireNonNull(duty.low()),
                mostAmps() * Objects.requireNonNull(duty.high()),
                Unit.AMPERE,
                duty.source());
    }

    @Override
    Reading atNominalRail(Reading amps, @Nullable Reading volts) {
        if (volts == null) {
            return amps;
        }
        double factor = toNominal(volts.value(), middleForward());
        // The factor depends a little on the forward voltage, which is not known.
        double spread = Math.abs(toNominal(volts.value(), highestForward()) - factor);
        double ofVolts = factor * volts.uncertainty() / (volts.value() - middleForward());
        return amps.times(factor).withErrorUpTo(Math.abs(amps.value()) * (spread + ofVolts));
    }

    private double toNominal(double railVolts, double forwardVolts) {
        return (nominalRail() - forwardVolts) / Math.max(LEAST_RESISTOR_VOLTS / 2, railVolts - forwardVolts);
    }

    @Override
    boolean showsShort() {
        // Referring a current to the rail's setting takes it for that of a sound LED, which hides most on a high rail.
        double referred =
                rail.readsVolts() ? (1 + RailRules.RAIL_TOLERANCE) * toNominal(highestRail(), middleForward()) : 1;
        return leastAmps(highestForward() * file.leftByShort()) * referred > mostAmps() + chipShareAmps();
    }

    @Override
    boolean showsBridge(Led neighbour) {
        return leastAmps() + neighbour.leastAmps() > Math.min(mostAmps(), neighbour.mostAmps()) + chipShareAmps();
    }

    /** A good LED may be at either end of its range of forward voltages. */
    @Override
    double roomAmps() {
        double spread = nominalAmps() * (highestForward() - middleForward()) / (nominalRail() - middleForward());
        return Math.min(nominalAmps() - leastAmps(), mostAmps() - nominalAmps()) - spread;
    }

    @Override
    double spareVolts() {
        return lowestRail() - highestForward() - mostAmps() * rail.feedOhms() - LEAST_RESISTOR_VOLTS;
    }

    @Override
    double perVolt() {
        return 1 / (lowestRail() - highestForward());
    }

    /** Returns the most that it draws from the highest rail, which its switch must carry. */
    double peakAmps() {
        return (highestRail() - lowestForward()) / leastOhms();
    }

    @Override
    double watts() {
        return Math.pow(highestRail() / (leastOhms() + switchOhms), 2) * switchOhms;
    }

    @Override
    double chipIdleAmps() {
        return Objects.requireNonNull(
                spec.supplyCurrent(rail.rig().supplies().chipVolts()).high());
    }

    @Override
    double chipBusyAmps() {
        return chipIdleAmps();
    }
}
