package org.hilbench.nightly;

import java.util.Map;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Unit;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a value that is measured again each night, so that it can be followed from record to record.
 *
 * @param step the step's label, which has its transport
 */
record Quantity(
        String step,
        String name,
        @Nullable Integer chip,
        @Nullable Integer channel,
        Map<String, Object> conditions,
        String unit)
        implements Measurand {

    static Quantity of(String step, Measurement m) {
        return new Quantity(step, m.name(), m.chip(), m.channel(), m.conditions(), m.unit());
    }

    /** Whether a measurement is watched for drift. Counts and codes are not: they have no noise, and their limits are exact already. */
    static boolean canDrift(Measurement m) {
        return m.value() != null && m.uncertainty() > 0 && m.verdict() != Outcome.NOT_VERIFIED;
    }

    /** Names the group of values that are measured alike, and so share their noise. */
    String family() {
        return step + "/" + name;
    }

    /** Whether a change can be told in per cent, as one in °C or dB cannot. */
    boolean hasTrueZero() {
        return Stream.of(Unit.values()).noneMatch(each -> each.symbol().equals(unit) && !each.hasTrueZero());
    }

    boolean isRatio() {
        return unit.equals(Unit.RATIO.symbol());
    }

    /** Describes the quantity, as in {@code iout at DC=127 in full-scale [spi]}. */
    String describe() {
        return name + (stimulus().isEmpty() ? "" : " at " + stimulus()) + " in " + step;
    }
}
