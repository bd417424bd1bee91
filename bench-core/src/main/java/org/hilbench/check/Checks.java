package org.hilbench.check;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.junit.jupiter.api.function.Executable;

/**
 * Judges and records a step's values. A step gets it by declaring a parameter of this type. Checks are soft: the step
 * goes on after a miss and fails when it ends. Channels and chips count from the start of the step's {@link Bank}.
 *
 * <pre>{@code
 * checks.eachChannel("iout", meter.read(), spec.outputCurrent(32), Condition.with("dc", 32));
 * checks.value("vref", voltmeter.volts(), Limit.around(2.5, 0.01, Unit.VOLT, LimitSource.DATASHEET));
 * checks.equal("dc-readback", chip.readStatus().dotCorrection(0), 32);
 * }</pre>
 *
 * <p>Each call adds a measurement to the record. Its {@code name}, such as {@code iout}, is what plans and limit files
 * know it by, and its {@link Condition}s tell it from others of that name. A second value with the same name, place and
 * conditions gets the condition {@code repeat=2}. {@link Limit} says how a reading is judged, and a limit file may
 * override the limit that the step gives.
 *
 * <p>A reading in another unit than its limit throws {@link IllegalArgumentException}, as does a null text. A * channel or chip outside the bank throws {@link IndexOutOfBoundsException}. Both end the step in ERROR.
 *
 * <p>An attempt may record 100,000 values and notes, and 4,000,000 characters of text, for each 128 MiB of Java's heap.
 * Past that a call throws {@link org.hilbench.port.RigFault}, and the attempt ends in ERROR. Its record is kept, and a
 * miss in it still counts. The manual's page on writing tests has all the limits.
 */
public interface Checks {
    /** The most that the {@linkplain #attach(String, byte[]) attachments} of one step may have together: 16 MiB. */
    int MAX_ATTACHED_BYTES = 16 << 20;

    /** The most characters of a text that the record keeps. A longer text is judged whole, and kept cut short. */
    int MAX_TEXT_LENGTH = 1000;

    /** Judges a value of one output, and returns its outcome under the limit that is in force. */
    Outcome channel(String name, int channel, Reading reading, Limit limit, Condition... conditions);

    /** Judges a value of one chip as a whole. */
    void chip(String name, int chip, Reading reading, Limit limit, Condition... conditions);

    /** Judges a value that belongs to no one output or chip. */
    void value(String name, Reading reading, Limit limit, Condition... conditions);

    /** Judges the current of every channel that was read. */
    default void eachChannel(String name, Readings readings, Limit limit, Condition... conditions) {
        readings.channels().forEach(channel -> channel(name, channel, readings.amps(channel), limit, conditions));
    }

    /**
     * Checks a code or a count that the datasheet fixes.
     *
     * @throws IllegalArgumentException if either number needs more than the 53 bits that a record holds
     */
    default void equal(String name, long actual, long expected, Condition... conditions) {
        equal(name, actual, expected, LimitSource.DATASHEET, conditions);
    }

    /** Checks a code or a count, and records where the expected one comes from. */
    void equal(String name, long actual, long expected, LimitSource source, Condition... conditions);

    /**
     * Checks that a text is exactly the expected one, in case and spaces too, and keeps both in the record. The
     * expected text counts as {@linkplain LimitSource#ASSUMED assumed}.
     *
     * <pre>{@code checks.equal("firmware", board.version(), "1.2.0");}</pre>
     */
    default void equal(String name, String actual, String expected, Condition... conditions) {
        equal(name, actual, expected, LimitSource.ASSUMED, conditions);
    }

    /** Checks a text, and records where the expected one comes from. */
    void equal(String name, String actual, String expected, LimitSource source, Condition... conditions);

    /**
     * Checks that the whole of a text matches a {@linkplain java.util.regex.Pattern regular expression}, and keeps both
     * in the record.
     */
    void matches(String name, String actual, String regex, Condition... conditions);

    /**
     * Runs plain assertions and records their result as one check. An assertion outside this also fails the step, but
     * one that holds leaves no trace, so it does not count as having checked something.
     */
    void passes(String name, Executable assertions, Condition... conditions);

    /** Lists a limit that this rig cannot verify. The unit passes only if the plan waives it by name. */
    void notVerified(String name, Limit limit, String reason, Condition... conditions);

    /**
     * Returns checks for an expectation that may be wrong. They record their values and limits, but always as
     * NOT_VERIFIED and with this reason, so the step must {@linkplain org.hilbench.junit.Step#waives() waive} them.
     */
    Checks unconfirmed(String reason);

    /**
     * Returns checks for limits that are too tight to assume. Each is recorded as NOT_VERIFIED, which the step must waive,
     * until the rig file cites a qualification in which 30 known-good parts met that limit with a Cpk of 1.33.
     */
    Checks untilQualified();

    /**
     * Returns checks that say in your own words what a miss means. The sentence becomes the note of each of their
     * measurements that misses. If that measurement has the condition {@code led}, the step's cause begins with it.
     *
     * <pre>{@code checks.explaining("R4 is missing or open").value("vref", volts, limit);}</pre>
     */
    Checks explaining(String sentence);

    /** Returns whether the rig file cites a qualification in which every part showed this behaviour. */
    @API(status = API.Status.INTERNAL)
    boolean qualified(String behaviour);

    /**
     * Returns whether the step may leave out readings on which the transport has no bearing, and if so notes that it does. It may
     * once it has passed on another transport in this attempt, unless the limit file treats the step's transports differently.
     *
     * @param what those readings are of, to go in a sentence
     */
    @API(status = API.Status.INTERNAL)
    boolean provenOnAnotherTransport(String what);

    /** Records a value of one output without judging it. */
    void observe(String name, int channel, Reading reading, Condition... conditions);

    /** Records a value that belongs to no one output without judging it. */
    void observe(String name, Reading reading, Condition... conditions);

    /** Records a text without judging it, such as the part's unique id. */
    void observe(String name, String text, Condition... conditions);

    /**
     * Keeps a file with this step, such as a waveform or a log. It is on disk when this returns. The record holds its
     * SHA-256, and the report links to it. In a {@link Soak}, only rounds that miss keep their files, while there is room.
     *
     * @param name the file's name with its ending, such as {@code ripple.png}
     * @throws IllegalArgumentException beyond {@link #MAX_ATTACHED_BYTES}, which ends the step in ERROR
     */
    void attach(String name, byte[] content);

    /**
     * {@linkplain #attach(String, byte[]) Attaches} a copy of a file under its own name.
     *
     * @throws org.hilbench.port.RigFault if the file cannot be read
     */
    void attach(Path file);

    /** Adds a sentence to the step's record. */
    void note(String sentence);

    /**
     * Tells how far a long step has come: {@code done} of its {@code total} points. Its values so far go to disk, about
     * once a second, and then outlive a crash.
     */
    void progress(int done, int total);
}
