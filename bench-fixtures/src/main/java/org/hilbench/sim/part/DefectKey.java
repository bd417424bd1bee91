package org.hilbench.sim.part;

import org.apiguardian.api.API;
import org.hilbench.defect.DefectSite;
import org.jspecify.annotations.Nullable;

/**
 * A key of a defect, and the values that it takes. Coverage plants every value of a whole key, and sweeps any other.
 *
 * @param sweep none for a whole key
 */
public record DefectKey(
        String name,
        double min,
        double max,
        @API(status = API.Status.INTERNAL) DefectSite.@Nullable Sweep sweep,
        boolean required) {
    /** An output. Its range comes from the rig. */
    public static final DefectKey CHANNEL = whole("channel", Integer.MAX_VALUE);

    /** A second output. */
    public static final DefectKey OTHER = whole("other", Integer.MAX_VALUE);

    /** The level that a bit is stuck at. */
    public static final DefectKey STUCK = whole("stuck", 1);

    /** What a quantity is multiplied by. */
    public static final DefectKey FACTOR = number("factor", 0, 1000).swept(0.1, 1, 10);

    /** A whole number from 0 to {@code max}. */
    public static DefectKey whole(String name, int max) {
        return whole(name, 0, max);
    }

    public static DefectKey whole(String name, int min, int max) {
        return new DefectKey(name, min, max, null, true);
    }

    /** A size, which is {@code min} on a good part unless {@link #swept} says otherwise. */
    public static DefectKey number(String name, double min, double max) {
        return new DefectKey(name, min, max, new DefectSite.Sweep(name, min, min, max), true);
    }

    /** With the size of a good part, and the furthest that coverage goes to each side of it. */
    public DefectKey swept(double least, double typical, double most) {
        return new DefectKey(name, min, max, new DefectSite.Sweep(name, least, typical, most), required);
    }

    public DefectKey optional() {
        return new DefectKey(name, min, max, sweep, false);
    }

    public boolean whole() {
        return sweep == null;
    }
}
