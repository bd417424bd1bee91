package org.hilbench.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.apiguardian.api.API;
import org.hilbench.rig.Equipment;
import org.junit.jupiter.api.TestTemplate;

/**
 * Marks a method of a {@link BenchSuite} as a step. It starts with the part powered and in its driver's known state,
 * and must check something.
 *
 * <pre>
 * &#64;Order(1)
 * &#64;Step(id = "blank", name = "BLANK forces every output off")
 * void blank(Tlc5922 chip, CurrentMeter meter, Checks checks) {
 *     chip.setDotCorrection(127);
 *     chip.enableAll();
 *     chip.blank(true);
 *     checks.eachChannel("ioff", meter.read(), OffState.limit(meter));
 * }
 * </pre>
 *
 * <p>A step may declare parameters of these types, in any order: the part's driver and its spec,
 * {@link org.hilbench.check.Checks}, {@link org.hilbench.port.CurrentMeter}, {@link org.hilbench.port.Clock},
 * {@link org.hilbench.rig.Transport}, {@link org.hilbench.rig.Bank}, {@link org.hilbench.rig.RigControl},
 * {@link org.hilbench.rig.Lab}, {@link org.hilbench.rig.Sweeps}, {@link org.hilbench.check.Soak},
 * {@link org.hilbench.check.Operator}, {@link org.hilbench.check.Programs}, {@link org.hilbench.check.UnitUnderTest},
 * {@link org.hilbench.rig.RigFile}, and the interface of any
 * {@link org.hilbench.instrument.Instrument} of the rig. They end with the step: a later use makes the attempt ERROR.
 *
 * <p>A step that can do without the meters on a component's outputs takes an {@code Optional<CurrentMeter>}.
 *
 * <p>A check that misses, a failed assertion or a {@link org.hilbench.port.PartFault} blames the part. Any other
 * exception ends in ERROR, which says nothing about the part.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@TestTemplate
public @interface Step {
    /** The plan that runs when none is named. */
    String END_OF_LINE = "end-of-line";

    /** The plan of {@code bench characterize}. */
    String CHARACTERIZE = "characterize";

    /** The plan that adds, to every step of {@link #END_OF_LINE}, those that verify a limit with lab equipment. */
    String LAB = "lab";

    /** The plan that {@code bench qualify} runs on each known-good part, before the end-of-line test. */
    @API(status = API.Status.INTERNAL)
    String QUALIFY = "qualify";

    /** The plan that adjusts a unit. An attempt that runs only its steps counts in no yield, and uses up no try. */
    String TRIM = "trim";

    /** Gives the id by which plans, limit files and databases know the step, in lower-case words with hyphens. */
    String id();

    /** Says what the step shows, for the people who read the report. */
    String name();

    /** Names the built-in plans that have this step. By default they are {@code end-of-line} and {@code nightly}. */
    String[] plans() default {END_OF_LINE, "nightly"};

    /**
     * Names the measurements that may be NOT_VERIFIED, by the names given to {@link org.hilbench.check.Checks}. A unit
     * cannot pass with one that is not waived. A plan file with a {@code waive} list of its own replaces this list.
     */
    String[] waives() default {};

    /**
     * Names the measurements that every plan accepts as NOT_VERIFIED, even a file with a {@code waive} list of its own.
     * Use it for a guess that must scrap no part, and for an item that plan files already in use cannot know of.
     */
    String[] alwaysWaives() default {};

    /**
     * Makes the step run once for a whole chain, not bank by bank, so it must itself light no more than the load rail
     * can feed. Where there are several banks its failure ends the test: a chain that cannot be addressed cannot be lit
     * in parts.
     */
    boolean wholeChain() default false;

    /**
     * Lists the equipment that the step uses. On a rig that lacks any of it the step leaves the plan, and the record
     * says that it was not verified.
     */
    Equipment[] needs() default {};

    /**
     * Names the signals under {@code pins} that the step uses and that a component of a board may lack. Where one is
     * missing the step leaves the plan, as with {@link #needs}.
     */
    String[] needsPins() default {};

    /**
     * Names the steps that must have passed before this one runs. If one has not, this step is left out, and the record
     * says why. They must come earlier in the suites, and a plan that has this step gets them too.
     *
     * <p>On a unit of several components an id means that step on the same component or on the whole unit, and
     * {@code u1.shift-chain} means it on U1. A step of the whole unit waits for it on every component. A step that the
     * rig cannot run holds nothing back, so give this step the same {@link #needs} if it must not run without that one.
     */
    String[] after() default {};

    /** Makes a failure of this step end the test and switch the unit off, as after a short. */
    boolean endsTestOnFailure() default false;

    /** Sets the wall time after which the step counts as hung, and ends in ERROR. The default is a minute. */
    int timeoutSeconds() default BenchSuite.TIMEOUT_SECONDS;
}
