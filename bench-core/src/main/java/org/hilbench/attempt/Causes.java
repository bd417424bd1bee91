package org.hilbench.attempt;

import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.opentest4j.TestAbortedException;

/** Puts what was thrown into a sentence for the record. */
final class Causes {
    private Causes() {}

    /** Whether it claims that the part is bad. */
    static boolean blamesPart(Throwable thrown) {
        return thrown instanceof AssertionError || thrown instanceof PartFault;
    }

    static String describe(Throwable thrown) {
        String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString())
                .strip();
        if (blamesPart(thrown) || thrown instanceof RigFault || thrown instanceof InputException) {
            return message;
        }
        if (thrown instanceof TestAbortedException) {
            return "The step skipped itself: " + message;
        }
        String where = Stream.of(thrown.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        return "The test code failed" + where + ": " + thrown;
    }
}
