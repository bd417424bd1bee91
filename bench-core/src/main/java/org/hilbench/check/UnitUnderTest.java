package org.hilbench.check;

import org.jspecify.annotations.Nullable;

/**
 * Says which unit is being tested, as its record will. A step gets it by declaring a parameter of this type.
 *
 * <pre>{@code checks.equal("serial", board.readSerial(), unit.serial());}</pre>
 *
 * @param serial as it was scanned or given
 * @param lot null if none was given
 * @param site the number of the socket on its line, or null if none was given
 * @param attempt counts this serial's attempts in the results folder, from 1
 */
public record UnitUnderTest(
        String serial, @Nullable String lot, @Nullable Integer site, int attempt) {}
