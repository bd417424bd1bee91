package org.hilbench.input;

/** Bad usage or a bad input file. The message is for the user: it names the place, the cause and the cure. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }
}
