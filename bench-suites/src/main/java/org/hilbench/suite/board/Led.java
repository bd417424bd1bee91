package org.hilbench.suite.board;

import static org.hilbench.fixture.RailRules.RAIL_TOLERANCE;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.check.Condition;
import org.hilbench.fixture.RailSetup;
import org.hilbench.input.Names;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.Spec;
import org.hilbench.rig.setup.Component;
import org.hilbench.suite.SinkSpec;
import org.hilbench.suite.tlc59208f.Tlc59208fSpec;
import org.hilbench.suite.tlc5922.Tlc5922Spec;
import org.hilbench.suite.tlc5941.Tlc5941Spec;
import org.jspecify.annotations.Nullable;

/** One LED of a board, with the limits that follow from its chip, its resistor and the rail. */
abstract sealed class Led permits SinkLed, SwitchedLed {
    final Component component;
    final ComponentFile.Led file;
    final RailSetup rail;

    Led(Component component, ComponentFile.Led file, RailSetup rail) {
        this.component = component;
        this.file = file;
        this.rail = rail;
    }

    /** Returns whether the bench can light this component's outputs and knows what they draw. */
    static boolean canDrive(Component component) {
        Spec spec = component.specs().get(0);
        return spec instanceof Tlc5922Spec || spec instanceof Tlc5941Spec || spec instanceof Tlc59208fSpec;
    }

    static Led of(Component component, ComponentFile.Led file, RailSetup rail) {
        Spec spec = component.specs().get(file.output() / component.driver().outputs());
        return spec instanceof SinkSpec sink
                ? new SinkLed(component, file, rail, sink)
                : new SwitchedLed(component, file, rail, (Tlc59208fSpec) spec);
    }

    /** Returns the limit on its full current. */
    abstract Limit current();

    /** Returns two lower levels of {@link Lights}, between which each bit of the code is once 0. */
    abstract List<Integer> dimLevels();

    /** Returns the limit on its mean current at one of those. */
    abstract Limit current(int level);

    /** Returns how far inside its limits the current of a good LED is taken to stay, which is what a meter may use up. */
    abstract double roomAmps();

    /** Returns how far the lowest rail may fall before the limits cease to hold. It is negative if they never do. */
    abstract double spareVolts();

    /** Returns the largest fraction by which its current changes for each volt of the rail. */
    abstract double perVolt();

    /** Returns the most heat that it puts into its chip, even if it is shorted. */
    abstract double watts();

    /** Returns the most that its chip draws for itself while its outputs are off. */
    abstract double chipIdleAmps();

    /** Returns the most that its chip draws for itself while its outputs are on. */
    abstract double chipBusyAmps();

    /** Returns the current that it would draw on a rail at exactly its setting, given the rail that was measured. */
    Reading atNominalRail(Reading amps, @Nullable Reading volts) {
        return amps;
    }

    /** Returns whether it misses its limit for certain when it is shorted. */
    boolean showsShort() {
        return false;
    }

    /** Returns whether it or a neighbour misses its limit for certain when solder joins their outputs. */
    boolean showsBridge(Led neighbour) {
        return false;
    }

    final int output() {
        return file.output();
    }

    /** Returns its chip's place in the chain. */
    final int chip() {
        return output() / component.driver().outputs();
    }

    final boolean sharesChipWith(Led other) {
        return component.name().equals(other.component.name()) && chip() == other.chip();
    }

    final Ratings ratings() {
        return component.specs().get(chip()).ratings();
    }

    final String name() {
        return Names.strip(file.name());
    }

    /** Returns its name and its place, such as {@code D7 green (U1 OUT9)}. */
    final String label() {
        return name() + " (" + component.outputName(output()) + ")";
    }

    /** Returns the name of its chip, such as {@code U3} or {@code U1 chip 1}. */
    final String chipName() {
        return component.name() + (component.file().chips() > 1 ? " chip " + chip() : "");
    }

    /** Returns the conditions by which reports know a measurement of this LED, followed by any others. */
    final Condition[] conditions(Condition... more) {
        return Stream.concat(
                        Stream.of(Condition.with("component", component.name()), Condition.with("led", name())),
                        Stream.of(more))
                .toArray(Condition[]::new);
    }

    final double leastAmps() {
        return Objects.requireNonNull(current().low());
    }

    final double mostAmps() {
        return Objects.requireNonNull(current().high());
    }

    final double nominalAmps() {
        return Objects.requireNonNull(current().nominal());
    }

    /** Returns whether a current is so small that this LED is dark. */
    final boolean isDarkAt(Reading amps) {
        return amps.value() < leastAmps() / 4;
    }

    /**
     * Returns the most that the meter sees of its chip's own current when this output goes on. Assumed: no datasheet
     * gives it, so it is this output's share of all that the chip may draw.
     */
    final double chipShareAmps() {
        return rail.feedsChips() ? chipBusyAmps() / component.driver().outputs() : 0;
    }

    final double nominalRail() {
        return rail.rig().supplies().loadVolts();
    }

    final double lowestRail() {
        return nominalRail() * (1 - RAIL_TOLERANCE);
    }

    final double highestRail() {
        return nominalRail() * (1 + RAIL_TOLERANCE);
    }

    final double lowestForward() {
        return file.forwardVolts().get(0);
    }

    final double highestForward() {
        return file.forwardVolts().get(1);
    }

    final double leastOhms() {
        return file.ohms() * (1 - file.ohmsTolerancePercent() / 100);
    }

    final double mostOhms() {
        return file.ohms() * (1 + file.ohmsTolerancePercent() / 100);
    }
}
