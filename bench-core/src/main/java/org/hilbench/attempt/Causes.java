package org.hilbench.attempt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Puts what was thrown into a sentence for the record. */
public final class Causes {
    /** The most characters that are kept of what was thrown. A failed assertion may quote megabytes. */
    private static final int LONGEST = 4_000;

    private Causes() {}

    /** Returns a text as it is, or its first characters and its whole length if it has more than {@code most}. */
    static String cut(String text, int most) {
        int length = text.codePointCount(0, text.length());
        return length <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "... (" + length + " characters)";
    }

    /** Whether it claims that the part is bad. */
    static boolean blamesPart(Throwable thrown) {
        return isClaim(culprit(thrown));
    }

    private static boolean isClaim(Throwable thrown) {
        return thrown instanceof AssertionError || thrown instanceof PartFault;
    }

    /** The exception that a failed assertion wraps, as those of assertAll and assertThrows may; else what was thrown. */
    private static Throwable culprit(Throwable thrown) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Throwable> next = new ArrayDeque<>(List.of(thrown));
        while (!next.isEmpty()) {
            Throwable each = next.remove();
            if (!isClaim(each)) {
                return each;
            }
            if (seen.add(each)) {
                Stream.ofNullable(each.getCause()).forEach(next::add);
                next.addAll(List.of(each.getSuppressed()));
            }
        }
        return thrown;
    }

    static String describe(Throwable wrapped) {
        Throwable thrown = culprit(wrapped);
        String message = cut(Objects.requireNonNullElseGet(thrown.getMessage(), thrown::toString), LONGEST)
                .strip();
        if (isClaim(thrown) || thrown instanceof RigFault || thrown instanceof InputException) {
            return message;
        }
        if (thrown instanceof TestAbortedException) {
            return "The step skipped itself: " + message;
        }
        return "The test code failed" + where(thrown.getStackTrace()) + ": " + cut(thrown.toString(), LONGEST);
    }

    /** The fault of code that has outlasted its time limit, with the line at which its thread stands. */
    public static RigFault timedOut(String what, Duration limit, @Nullable Thread thread) {
        return new RigFault(what + " timed out after " + limit.toSeconds() + " s"
                + (thread == null ? "" : where(thread.getStackTrace()))
                + ". Look for a hung bus or a wait without end, or raise timeoutSeconds.");
    }

    /** The innermost line outside the JDK, as " at Suite.java:12", or nothing. */
    static String where(StackTraceElement[] frames) {
        return Stream.of(frames)
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }
}
