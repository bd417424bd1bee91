package org.hilbench.measure;

import java.util.Locale;

/** Where a limit comes from. Every report shows it. */
public enum LimitSource {
    /** The datasheet states it, for these conditions. */
    DATASHEET,
    /** Worked out from the datasheet's figures. */
    DERIVED,
    /** Chosen by the author of the test. */
    ASSUMED;

    /** The lower-case name that files carry. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
