package org.hilbench.check;

/** A part of the stimulus under which a value was taken, such as the DC code. */
public record Condition(String name, Object value) {
    public static Condition with(String name, Number value) {
        return new Condition(name, value);
    }

    public static Condition with(String name, String value) {
        return new Condition(name, value);
    }
}
