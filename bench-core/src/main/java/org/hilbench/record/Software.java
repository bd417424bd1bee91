package org.hilbench.record;

import java.util.Objects;

/** This program, as records and reports name it. */
public final class Software {
    private Software() {}

    /** Such as {@code HIL Bench 1.2.0}. */
    public static String name() {
        return "HIL Bench "
                + Objects.requireNonNullElse(Software.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
