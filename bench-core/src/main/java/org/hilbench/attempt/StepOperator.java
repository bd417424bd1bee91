package org.hilbench.attempt;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hilbench.check.Operator;
import org.hilbench.input.InputException;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/** Puts a step's questions to whoever follows the attempt, and enters them and their answers in the step's log. */
record StepOperator(Line line, Question.@Nullable Picture picture, Duration limit) implements Operator {
    private static final Duration USUAL_LIMIT = Duration.ofMinutes(2);
    private static final int MOST_PICTURE_BYTES = 4_000_000;

    /**
     * A step's way to the operator.
     *
     * @param given the answers given beforehand, by their questions' names
     * @param show shows a question, and returns whether anybody is there to see it
     * @param halt ends the attempt with ERROR, which a step cannot undo by catching the fault
     */
    record Line(
            Map<String, String> given,
            Predicate<Question> show,
            Consumer<RigFault> halt,
            StepLog log,
            Stopwatch clock) {}

    StepOperator(Line line) {
        this(line, null, USUAL_LIMIT);
    }

    @Override
    public void tell(String name, String message) {
        ask(Question.Kind.OK, name, message);
    }

    @Override
    public boolean confirm(String name, String question) {
        return ask(Question.Kind.YES_NO, name, question).equals("yes");
    }

    @Override
    public double number(String name, String question) {
        return Double.parseDouble(ask(Question.Kind.NUMBER, name, question));
    }

    @Override
    public String text(String name, String question) {
        return ask(Question.Kind.TEXT, name, question);
    }

    @Override
    public Operator within(Duration time) {
        return new StepOperator(line, picture, time);
    }

    @Override
    public Operator showing(@Nullable URL source) {
        if (source == null) {
            throw fault(
                    "The picture for the operator was not found. Check its name, and that it is on the class path.");
        }
        byte[] content;
        try (InputStream in = source.openStream()) {
            content = in.readNBytes(MOST_PICTURE_BYTES + 1);
        } catch (IOException e) {
            throw fault("The picture " + source + " cannot be read: " + e.getMessage());
        }
        String magic = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
        String type = magic.equals("89504e47") ? "image/png" : magic.startsWith("ffd8ff") ? "image/jpeg" : null;
        if (type == null || content.length > MOST_PICTURE_BYTES) {
            throw fault("The picture " + source + " cannot be shown. Give a PNG or JPEG of at most 4 MB.");
        }
        return new StepOperator(line, Question.Picture.of(source, type, content), limit);
    }

    private String ask(Question.Kind kind, String name, String message) {
        if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw fault("A question is named \"" + name + "\". Name it in lower-case words with hyphens.");
        }
        // The question is logged before the wait, so that the record of an abort or a time-out has it too.
        String label = line.log().asked(name, message);
        String given = line.given().get(name);
        if (given == null) {
            String answer = await(new Question(kind, message, picture, limit), name);
            line.log().note("Answer " + label + ": " + answer);
            return answer;
        }
        try {
            String answer = kind.read(given);
            line.log().note("Answer " + label + ", given beforehand: " + answer);
            return answer;
        } catch (InputException e) {
            throw fault("\"" + given + "\" is no answer to " + name + ". " + e.getMessage());
        }
    }

    private String await(Question question, String name) {
        line.clock().hold();
        try {
            if (!line.show().test(question)) {
                throw fault("Nobody is there to answer \"" + question.message() + "\" Run it in a terminal or at the"
                        + " station, or answer beforehand with "
                        + question.kind().wanted() + ": --answer " + name + "=ANSWER (under Maven, -Dbench.answers="
                        + name + "=ANSWER).");
            }
            return question.reply.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw fault("Nobody answered \"" + question.message() + "\" within " + limit.toSeconds()
                    + " s. Test the unit again.");
        } catch (InterruptedException | ExecutionException e) {
            throw fault("The question \"" + question.message() + "\" was broken off.");
        } finally {
            question.reply.cancel(false);
            line.clock().release();
        }
    }

    private RigFault fault(String why) {
        RigFault fault = new RigFault(why);
        line.halt().accept(fault);
        return fault;
    }
}
