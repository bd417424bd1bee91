package org.hilbench.port;

/** The rig failed. Ends in ERROR and says nothing about the part. The message names the cause and the cure. */
public final class RigFault extends RuntimeException {
    public RigFault(String message) {
        super(message);
    }

    public RigFault(String message, Throwable cause) {
        super(message, cause);
    }
}
