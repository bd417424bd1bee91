package org.hilbench.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apiguardian.api.API;

/** Says in words what went wrong with a file, where Java's message is often only its name. */
@API(status = API.Status.INTERNAL)
public final class IoErrors {
    private IoErrors() {}

    public static String describe(IOException e) {
        if (e instanceof NoSuchFileException) {
            return e.getMessage() + " does not exist";
        }
        if (e instanceof AccessDeniedException) {
            return "no permission for " + e.getMessage();
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way at " + e.getMessage();
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
}
