package org.hilbench.sim.wire;

import java.util.Map;
import java.util.Objects;

/**
 * One planted defect.
 *
 * @param values by key. {@code channel} and {@code other} count through the whole chain
 */
public record Defect(String kind, Map<String, Double> values) {
    public boolean is(String other) {
        return kind.equals(other);
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public double number(String key) {
        return Objects.requireNonNull(values.get(key), key);
    }

    public int whole(String key) {
        return (int) number(key);
    }
}
