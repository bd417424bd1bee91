package org.hilbench.suite.board;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.hilbench.fixture.RailSetup;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.suite.SinkDemands;
import org.hilbench.suite.SinkSpec;
import org.hilbench.suite.tlc5922.Tlc5922Spec;
import org.hilbench.suite.tlc5941.Tlc5941Spec;

/**
 * An LED on a constant-current output. The datasheet's limits hold with 1 V on the output, so they are widened by the
 * part's load regulation over the voltage that this LED leaves there.
 */
final class SinkLed extends Led {
    /** The least that an output may be left with, as on a rig for one chip. */
    static final double LEAST_OUTPUT_VOLTS = 0.85;

    /** The datasheets give the load regulation from 1 V up to this. */
    private static final double MOST_SPECIFIED_VOLTS = 3;

    /** Assumed: R_IREF is a 1% resistor. */
    private static final double RESISTOR_TOLERANCE = 0.01;

    private final SinkSpec spec;
    private final Limit current;

    SinkLed(Component component, ComponentFile.Led file, RailSetup rail, SinkSpec spec) {
        super(component, file, rail);
        this.spec = spec;
        this.current = current(spec.fullScale());
    }

    @Override
    Limit current() {
        return current;
    }

    @Override
    List<Integer> dimLevels() {
        int third = spec.fullScale() / 3;
        return List.of(third, spec.fullScale() - third);
    }

    @Override
    Limit current(int level) {

        return widened(spec.outputCurrent(level));
    }

    /** Returns the limit on the mean current of these LEDs, which are on one chip. */
    static Limit mean(List<Led> ofOneChip) {
        List<SinkLed> leds = ofOneChip.stream().map(SinkLed.class::cast).toList();
        SinkLed first = leds.get(0);
        Limit atOneVolt = leds.size() == first.component.driver().outputs()
                ? first.spec.deviceMean()
                : SinkDemands.partialMean(first.spec);
        List<Limit> each = leds.stream().map(led -> led.widened(atOneVolt)).toList();
        return new Limit(
                atOneVolt.nominal(),
                each.stream().mapToDouble(SinkLed::low).average().orElseThrow(),
                each.stream().mapToDouble(SinkLed::high).average().orElseThrow(),
                Unit.AMPERE,
                each.stream().map(Limit::source).max(Comparator.naturalOrder()).orElseThrow());
    }

    private Limit widened(Limit atOneVolt) {
        double lowest = lowestOutputVolts(high(atOneVolt));
        double highest = highestRail() - lowestForward() - low(atOneVolt) * leastOhms();
        double drift = spec.loadRegulationPerVolt() * Math.max(highest - 1, 1 - lowest);
        return new Limit(
                atOneVolt.nominal(),
                low(atOneVolt) * (1 - drift) / (1 + RESISTOR_TOLERANCE),
                high(atOneVolt) * (1 + drift) / (1 - RESISTOR_TOLERANCE),
                Unit.AMPERE,
                lowest < 1 || highest > MOST_SPECIFIED_VOLTS ? LimitSource.ASSUMED : LimitSource.DERIVED);
    }

    private double lowestOutputVolts(double amps) {
        return lowestRail() - highestForward() - amps * (mostOhms() + rail.feedOhms());
    }

    /** By the datasheets' typical figures, a good output takes up a third of the way to the nearer limit. */
    @Override
    double roomAmps() {
        return Math.min(nominalAmps() - leastAmps(), mostAmps() - nominalAmps()) * 2 / 3;
    }

    @Override
    double spareVolts() {
        return lowestOutputVolts(high(spec.outputCurrent(spec.fullScale()))) - LEAST_OUTPUT_VOLTS;
    }

    @Override
    double perVolt() {
        return spec.loadRegulationPerVolt();
    }

    @Override
    double watts() {
        return mostAmps() * (highestRail() - leastAmps() * leastOhms());
    }

    @Override
    double chipIdleAmps() {
        return high(
                spec instanceof Tlc5941Spec own ? own.supplyCurrent(false) : ((Tlc5922Spec) spec).supplyCurrent(false));
    }

    @Override
    double chipBusyAmps() {
        return high(
                spec instanceof Tlc5941Spec own ? own.supplyCurrent(true) : ((Tlc5922Spec) spec).supplyCurrent(true));
    }

    private static double low(Limit limit) {
        return Objects.requireNonNull(limit.low());
    }

    private static double high(Limit limit) {
        return Objects.requireNonNull(limit.high());
    }
}
