package org.hilbench.sim.part;

/** A key of a defect, and the values that it takes. */
public record DefectKey(String name, double min, double max, boolean whole, boolean required) {
    /** An output. Its range comes from the rig. */
    public static final DefectKey CHANNEL = whole("channel", Integer.MAX_VALUE);

    /** A second output. */
    public static final DefectKey OTHER = whole("other", Integer.MAX_VALUE);

    /** The level that a bit is stuck at. */
    public static final DefectKey STUCK = whole("stuck", 1);

    /** What a quantity is multiplied by. */
    public static final DefectKey FACTOR = number("factor", 0, 1000);

    /** A whole number from 0 to {@code max}. */
    public static DefectKey whole(String name, int max) {
        return new DefectKey(name, 0, max, true, true);
    }

    public static DefectKey number(String name, double min, double max) {
        return new DefectKey(name, min, max, false, true);
    }

    public DefectKey optional() {
        return new DefectKey(name, min, max, whole, false);
    }
}
