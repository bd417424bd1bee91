package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What a test needs of the machine that it runs on. */
public final class Needs {
    /** Whether this is CI, where nothing may be skipped and the long campaigns run in full. */
    public static final boolean CI = "true".equals(System.getenv("CI"));

    private Needs() {}

    /** Skips the test with this reason unless the thing is there. In CI it fails the test instead. */
    public static void require(boolean present, String otherwise) {
        assertThat(present || !CI).as(otherwise).isTrue();
        assumeTrue(present, otherwise);
    }
}
