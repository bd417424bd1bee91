package org.hilbench.pi4j;

import java.io.IOException;
import java.util.Objects;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;

/** Puts Pi4J's exceptions into words. */
final class Failures {
    static final String SEE_KERNEL_LOG = "See dmesg for the driver's reason.";

    private Failures() {}

    static RigFault of(String what, Throwable e, String cure) {
        if (e instanceof RigFault fault) {
            return fault;
        }
        if (e instanceof LinkageError) {
            return new RigFault(
                    what + ": Pi4J's native library did not load. It is unpacked into "
                            + System.getProperty("java.io.tmpdir")
                            + ", which must be writable and not mounted noexec. -Djava.io.tmpdir names another folder.",
                    e);
        }
        return new RigFault(what + ": " + reason(e) + ". " + cure, e);
    }

    /** The innermost message, which is the system's own. */
    static String reason(Throwable e) {
        Throwable cause = e.getCause();
        if (cause != null) {
            return reason(cause);
        }
        return e instanceof IOException io
                ? IoErrors.describe(io)
                : Objects.requireNonNullElse(e.getMessage(), e.toString());
    }

    static RigFault closed() {
        return new RigFault("The rig has been closed.");
    }
}
