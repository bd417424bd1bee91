package org.hilbench.record;

import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gives conditions one form, so that a record equals itself after it has been written and read. */
final class ConditionValues {
    private ConditionValues() {}

    static Map<String, Object> canonical(Map<String, Object> conditions) {
        if (conditions.isEmpty()) {
            return Map.of();
        }
        if (conditions instanceof Canonical) {
            return conditions;
        }
        Map<String, Object> sorted = new TreeMap<>();
        conditions.forEach((key, value) -> sorted.put(key, canonical(value)));
        return new Canonical(Collections.unmodifiableMap(sorted).entrySet());
    }

    /** Known to be in that form and unchangeable, so that the millions of values of a lot can share it. */
    private static final class Canonical extends AbstractMap<String, Object> {
        private final Set<Map.Entry<String, Object>> entries;

        Canonical(Set<Map.Entry<String, Object>> entries) {
            this.entries = entries;
        }

        @Override
        public Set<Map.Entry<String, Object>> entrySet() {
            return entries;
        }
    }

    private static Object canonical(Object value) {
        if (value instanceof Integer whole) {
            return BigDecimal.valueOf(whole);
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
            return exact.scale() < 0 ? exact.setScale(0) : exact;
        }
        return value.toString();
    }
}
