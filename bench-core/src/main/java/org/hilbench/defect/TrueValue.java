package org.hilbench.defect;

/**
 * What a perfect instrument would find.
 *
 * @param measurement the one whose built-in limit applies, as {@code step/measurement}. Where that has several limits,
 *     a condition picks one: {@code dot-correction/iout@dc=64}. Conditions that the suite does not use are left out
 * @param value in that measurement's unit
 */
public record TrueValue(String measurement, double value) {}
