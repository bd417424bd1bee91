package org.hilbench.rig;

import java.util.List;
import org.hilbench.input.Faults;

/** What a datasheet promises of a part on one rig. A step gets it by declaring a parameter of its class. */
public interface Spec {
    Ratings ratings();

    /** Adds what is wrong with the rig file for this part, beyond what {@link #ratings()} tells. */
    default void validate(Faults faults) {}

    /** Lines that {@code bench check} prints about this rig, such as the highest update rate. */
    default List<String> facts() {
        return List.of();
    }
}
