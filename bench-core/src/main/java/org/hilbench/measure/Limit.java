package org.hilbench.measure;

import org.jspecify.annotations.Nullable;

/**
 * The band that a value must lie in, ends included. One end may be open.
 *
 * @param nominal the value that the part's equation gives, where there is one
 */
public record Limit(
        @Nullable Double nominal,
        @Nullable Double low,
        @Nullable Double high,
        Unit unit,
        LimitSource source) {
    public Limit {
        if (low == null && high == null) {
            throw new IllegalArgumentException("A limit needs a low end, a high end or both.");
        }
        if (!finiteOrAbsent(nominal) || !finiteOrAbsent(low) || !finiteOrAbsent(high)) {
            throw new IllegalArgumentException(
                    "A limit must be finite: " + low + " to " + high + ", nominal " + nominal);
        }
        if (low != null && high != null && low > high) {
            throw new IllegalArgumentException("The low limit " + low + " is above the high limit " + high + ".");
        }
    }

    public static Limit between(double low, double high, Unit unit, LimitSource source) {
        return new Limit(null, low, high, unit, source);
    }

    /** {@code nominal ± tolerance}, the tolerance being in the same unit. */
    public static Limit around(double nominal, double tolerance, Unit unit, LimitSource source) {
        return new Limit(nominal, nominal - tolerance, nominal + tolerance, unit, source);
    }

    public static Limit atMost(double high, Unit unit, LimitSource source) {
        return new Limit(null, null, high, unit, source);
    }

    public static Limit atLeast(double low, Unit unit, LimitSource source) {
        return new Limit(null, low, null, unit, source);
    }

    public Limit withNominal(double value) {
        return new Limit(value, low, high, unit, source);
    }

    private static boolean finiteOrAbsent(@Nullable Double value) {
        return value == null || Double.isFinite(value);
    }
}
