package org.hilbench.sim.part;

import java.util.List;

/** A kind of defect that {@code --inject} can plant, with its keys. */
public record DefectKind(String name, List<Key> keys) {
    public DefectKind(String name, Key... keys) {
        this(name, List.of(keys));
    }

    /** A key of a defect, and the values that it takes. */
    public record Key(String name, double min, double max, boolean whole, boolean required) {
        /** An output. Its range comes from the rig. */
        public static final Key CHANNEL = whole("channel", Integer.MAX_VALUE);

        /** A second output. */
        public static final Key OTHER = whole("other", Integer.MAX_VALUE);

        /** The level that a bit is stuck at. */
        public static final Key STUCK = whole("stuck", 1);

        /** What a quantity is multiplied by. */
        public static final Key FACTOR = number("factor", 0, 1000);

        /** A whole number from 0 to {@code max}. */
        public static Key whole(String name, int max) {
            return new Key(name, 0, max, true, true);
        }

        public static Key number(String name, double min, double max) {
            return new Key(name, min, max, false, true);
        }

        public Key optional() {
            return new Key(name, min, max, whole, false);
        }
    }
}
