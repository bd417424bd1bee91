package org.hilbench.measure;

import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The guard-banded decision of ILAC G8. A value exactly one guard band inside a limit passes. One that does not pass, and
 * that the rig cannot tell from a typical part's, is not verified: only where a limit is within 4 U of that does it matter.
 * A one-sided limit with no typical value gives no such measure, so there a rig counts as too coarse if U is over a tenth
 * of the limit.
 *
 * @param guardBand the width of the guard band, in expanded uncertainties
 */
@API(status = API.Status.INTERNAL)
public record DecisionRule(double guardBand) {
    public static final DecisionRule DEFAULT = new DecisionRule(1);

    /** In expanded uncertainties: an error of the rig that is never seen, as it is six standard deviations. */
    private static final double GROSS_MISS = 3;

    /** The share of a one-sided limit above which U leaves a value near that limit undecided. */
    private static final double COARSE = 0.1;

    public Outcome decide(Reading reading, Limit limit) {
        double value = reading.value();
        double uncertainty = reading.uncertainty();
        if (reading.saturated() || !Double.isFinite(value) || !Double.isFinite(uncertainty)) {
            return Outcome.FAIL;
        }
        double low = Objects.requireNonNullElse(limit.low(), Double.NEGATIVE_INFINITY);
        double high = Objects.requireNonNullElse(limit.high(), Double.POSITIVE_INFINITY);
        double margin = Math.min(value - low, high - value);
        double guard = guardBand * uncertainty;
        // Under a ceiling, the best that a part can do is zero.
        double room = isCeilingOverZero(limit, high) ? high : (high - low) / 2;
        if (Math.max(guard, uncertainty) > room) {
            return margin < -GROSS_MISS * uncertainty ? Outcome.FAIL : Outcome.NOT_VERIFIED;
        }
        if (margin >= guard) {
            return Outcome.PASS;
        }
        if (isTooCoarseForOneSided(reading, limit, low, high)) {
            return margin < -GROSS_MISS * uncertainty ? Outcome.FAIL : Outcome.NOT_VERIFIED;
        }
        if (Math.abs(value - typical(limit, low, high)) <= GROSS_MISS * uncertainty) {
            return Outcome.NOT_VERIFIED;
        }
        return margin < -guard ? Outcome.FAIL : Outcome.MARGINAL;
    }

    /** U is taken at the limit. It may grow with the value, and a worse value must not make the rig count as coarser. */
    private static boolean isTooCoarseForOneSided(Reading reading, Limit limit, double low, double high) {
        double end = Double.isFinite(low) ? low : high;
        return Double.isInfinite(high - low)
                && nominalWithin(limit, low, high).isEmpty()
                && reading.plus(end - reading.value()).uncertainty() > COARSE * Math.abs(end);
    }

    private static Optional<Double> nominalWithin(Limit limit, double low, double high) {
        return Optional.ofNullable(limit.nominal()).filter(nominal -> nominal > low && nominal < high);
    }

    /** What a typical part has. Above a floor with no nominal value that is not known, and no reading is near it. */
    private static double typical(Limit limit, double low, double high) {
        return nominalWithin(limit, low, high).orElse(isCeilingOverZero(limit, high) ? 0 : (low + high) / 2);
    }

    private static boolean isCeilingOverZero(Limit limit, double high) {
        return limit.low() == null && high > 0 && limit.unit().hasTrueZero();
    }
}
