package org.hilbench.port;

/** The part misbehaved so that the step cannot go on. Ends in FAIL if the rig then checks out, else in ERROR. */
public final class PartFault extends RuntimeException {
    public PartFault(String message) {
        super(message);
    }
}
