package org.hilbench.instrument;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Picks the instrument for a step's parameter by its name in the rig file, as in {@code @Named("input") Voltmeter in}. On a unit of several components it picks a component's driver, spec or meter in the same way, as in {@code @Named("U3")
 * Tlc59208f chip}. A parameter needs no name while the rig has only one thing of its type.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Named {
    /** Gives the key under {@code instruments} or {@code components} in the rig file. */
    String value();

    /**
     * Says whether a rig may lack the instrument. If so, the step leaves the plan on such a rig and the record lists it
     * as not verified. If not, such a rig is refused before it is powered.
     */
    boolean optional() default false;
}
