package org.hilbench.input;

import org.apiguardian.api.API;

/** Bad usage or a bad input file. The message is for the user: it names the place, the cause and the cure. */
@API(status = API.Status.INTERNAL)
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }
}
