package org.hilbench.record;

import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives conditions one form, so that a record equals itself after it has been written and read. */
final class ConditionValues {
    /** A number with at most these digits, and a scale below 256, fits in a long together with its scale. */
    private static final int PACKED_DIGITS = 16;

    private ConditionValues() {}

    static Map<String, Object> canonical(Map<String, Object> conditions) {
        if (conditions.isEmpty()) {
            return Map.of();
        }
        if (conditions instanceof Canonical) {
            return conditions;
        }
        Object[] pairs = new Object[2 * conditions.size()];
        String[] keys = conditions.keySet().toArray(String[]::new);
        Arrays.sort(keys);
        for (int i = 0; i < keys.length; i++) {
            pairs[2 * i] = Shared.of(keys[i]);
            pairs[2 * i + 1] = Shared.of(pack(Objects.requireNonNull(conditions.get(keys[i]))));
        }
        return Shared.of(new Canonical(pairs));
    }

    private static Object pack(Object value) {
        if (value instanceof Integer whole) {
            return (long) whole << 8;
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            BigDecimal stripped = new BigDecimal(number.toString()).stripTrailingZeros();
            BigDecimal exact = stripped.scale() < 0 ? stripped.setScale(0) : stripped;
            if (exact.precision() > PACKED_DIGITS || exact.scale() > 0xFF) {
                return exact;
            }
            return exact.unscaledValue().longValue() << 8 | exact.scale();
        }
        return value.toString();
    }

    private static Object unpack(Object stored) {
        return stored instanceof Long packed ? BigDecimal.valueOf(packed >> 8, (int) (packed & 0xFF)) : stored;
    }

    /**
     * Known to be in that form and unchangeable, so that the millions of values of a lot can share it. It takes a fifth
     * of the memory of a sorted map of decimals, which counts in a sweep whose every point has conditions of its own.
     */
    private static final class Canonical extends AbstractMap<String, Object> {
        /** Each key, in their order, and then its value. */
        private final Object[] pairs;

        Canonical(Object[] pairs) {
            this.pairs = pairs;
        }

        @Override
        public Set<Map.Entry<String, Object>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public Iterator<Map.Entry<String, Object>> iterator() {
                    return new Iterator<>() {
                        private int at;

                        @Override
                        public boolean hasNext() {
                            return at < pairs.length;
                        }

                        @Override
                        public Map.Entry<String, Object> next() {
                            if (!hasNext()) {
                                throw new NoSuchElementException();
                            }
                            at += 2;
                            return Map.entry((String) pairs[at - 2], unpack(pairs[at - 1]));
                        }
                    };
                }

                @Override
                public int size() {
                    return pairs.length / 2;
                }
            };
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Canonical same ? Arrays.equals(pairs, same.pairs) : super.equals(other);
        }

        @Override
        public int hashCode() {
            return super.hashCode();
        }
    }
}
