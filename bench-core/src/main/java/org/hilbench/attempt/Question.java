package org.hilbench.attempt;

import java.math.BigDecimal;
import java.net.URL;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.hilbench.input.InputException;
import org.hilbench.input.Numbers;
import org.jspecify.annotations.Nullable;

/** What a step is asking the operator. It stays open until it has a valid answer, or the step stops waiting. */
public final class Question {
    private static final int MOST_CHARACTERS = 200;

    private final String id = UUID.randomUUID().toString();
    private final Answers answers;
    private final String message;
    private final @Nullable Picture picture;
    private final Duration limit;
    private final long askedNanos = System.nanoTime();
    final CompletableFuture<String> reply = new CompletableFuture<>();

    /** The kinds of answer. */
    public enum Kind {
        OK,
        YES_NO,
        NUMBER,
        TEXT,
        CHOICE
    }

    /**
     * The answers that a question takes.
     *
     * @param choices the step's own answers; empty unless the kind is CHOICE
     */
    public record Answers(Kind kind, List<String> choices) {
        /** Returns the end of the sentence "Answer with". */
        public String wanted() {
            return switch (kind) {
                case OK -> "ok";
                case YES_NO -> "yes or no";
                case NUMBER -> "a number, such as 12.5";
                case TEXT -> "a line of text";
                case CHOICE ->
                    "\"" + String.join("\", \"", choices.subList(0, choices.size() - 1)) + "\" or \""
                            + choices.get(choices.size() - 1) + "\"";
            };
        }

        /**
         * Returns what was typed in the form that the record holds.
         *
         * @throws InputException if it is none of these answers
         */
        public String read(String typed) {
            String text = typed.strip();
            String word = text.toLowerCase(Locale.ROOT);
            String answer = switch (kind) {
                case OK -> word.equals("ok") ? word : null;
                case YES_NO -> word.matches("y|yes") ? "yes" : word.matches("n|no") ? "no" : null;
                case NUMBER -> number(text);
                case TEXT -> text.matches("\\P{Cc}{1," + MOST_CHARACTERS + "}") ? text : null;
                case CHOICE ->
                    choices.stream()
                            .filter(each -> each.toLowerCase(Locale.ROOT).equals(word))
                            .findFirst()
                            .orElse(null);
            };
            if (answer == null) {
                throw new InputException("Answer with " + wanted()
                        + (kind == Kind.TEXT ? " of 1 to " + MOST_CHARACTERS + " characters." : "."));
            }
            return answer;
        }

        private static @Nullable String number(String text) {
            try {
                BigDecimal number = Numbers.parse(text);
                return Double.isFinite(number.doubleValue()) ? number.toString() : null;
            } catch (InputException | NumberFormatException notOne) {
                return null;
            }
        }
    }

    /** A picture, by where it came from and as a {@code data:} URI. */
    public record Picture(String source, String dataUri) {
        static Picture of(URL source, String type, byte[] content) {
            return new Picture(
                    source.toString(),
                    "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content));
        }
    }

    Question(Answers answers, String message, @Nullable Picture picture, Duration limit) {
        this.limit = limit;
        this.answers = answers;
        this.message = message;
        this.picture = picture;
    }

    /** Tells this question from every other, so that a late answer cannot go to the next one. */
    public String id() {
        return id;
    }

    public Answers answers() {
        return answers;
    }

    public String message() {
        return message;
    }

    public @Nullable Picture picture() {
        return picture;
    }

    /** Returns how much longer the step waits for the answer. */
    public Duration timeLeft() {
        Duration left = limit.minusNanos(System.nanoTime() - askedNanos);
        return left.isNegative() ? Duration.ZERO : left;
    }

    public boolean open() {
        return !reply.isDone();
    }

    /**
     * Answers it, unless it is closed.
     *
     * @throws InputException if this is no answer of its kind; it stays open
     */
    public void answer(String typed) {
        reply.complete(answers.read(typed));
    }
}
