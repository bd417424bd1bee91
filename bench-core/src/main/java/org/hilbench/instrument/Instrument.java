package org.hilbench.instrument;

/**
 * A piece of the rig's equipment. Extend this interface with what a step may do, and a step gets the instrument by
 * declaring a parameter of that interface:
 *
 * <pre>{@code
 * public interface Heater extends Instrument {
 *     void hold(double celsius);
 * }
 *
 * void whenHot(Heater heater, Checks checks) { ... }
 * }</pre>
 *
 * <p>For each unit the bench opens the instruments in the rig file's order and self-tests them. At the end, however that
 * comes, it makes them safe in reverse order and closes them. It resets nothing between steps, so a chamber holds its
 * temperature. If a test ends before an instrument was opened, and when a station starts, the bench opens it only to
 * make it safe, since a killed process may have left it on.
 *
 * <p>Whatever a method of an instrument throws ends the attempt in ERROR, even if the step catches it. Throw a {@link
 * org.hilbench.port.RigFault} whose message names the cause and the cure.
 *
 * <p>The same holds for an object that a method returns, such as the one in {@code smu.range(10).volts()}, if its
 * declared type is an interface. It may lie in an array, a record, an Optional, a List, Set, Collection or Map, a stream,
 * an Iterable, an Iterator or a Future. The bench cannot guard an object that is declared as a class, as a sealed
 * interface or as a method's own type variable, nor one that the instrument passes to a step's callback. A fault there
 * counts only if the step lets it through.
 */
public interface Instrument extends AutoCloseable {
    /** Returns what the instrument says of itself, for the record. The bench asks once, after opening it. */
    Identity identity();

    /**
     * Proves the instrument sound, or throws. The bench calls this before the first step and again before any FAIL, so it
     * must come out the same with a bad part as with a good one, and must keep what the steps have set.
     */
    void selfTest();

    /**
     * Leaves the instrument harmless, or throws. It may be called from any thread, more than once, and while a step hangs
     * in another method, so it must not wait for a lock that such a method holds.
     */
    void makeSafe();

    /** Lets go of the connection. The instrument has been made safe by then. */
    @Override
    default void close() {}
}
