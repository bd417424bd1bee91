package org.hilbench.attempt;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilbench.check.Checks;
import org.hilbench.check.Operator;
import org.hilbench.input.InputException;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/** Puts a step's questions to whoever follows the attempt, and enters them and their answers in the step's log. */
record StepOperator(
        Line line,
        Question.@Nullable Picture picture,
        Duration limit,
        @Nullable String expected) implements Operator {
    private static final Duration USUAL_LIMIT = Duration.ofMinutes(2);
    private static final int MOST_CHOICES = 8;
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
            Checks checks,
            Stopwatch clock) {}

    StepOperator(Line line) {
        this(line, null, USUAL_LIMIT, null);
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
        return new StepOperator(line, picture, time, expected);
    }

    @Override
    public Operator expecting(String answer) {
        return new StepOperator(line, picture, limit, answer);
    }

    @Override
    public String choose(String name, String question, String... choices) {
        List<String> offered = Stream.of(choices).map(String::strip).toList();
        long distinct = offered.stream()
                .filter(each -> each.matches("\\P{Cc}{1,40}"))
                .map(each -> each.toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        if (distinct < choices.length || distinct < 2 || distinct > MOST_CHOICES) {
            throw fault("The question " + name + " has the choices " + offered + ". Give 2 to " + MOST_CHOICES
                    + " different ones, each of 1 to 40 characters.");
        }
        return choices[offered.indexOf(ask(new Question.Answers(Question.Kind.CHOICE, offered), name, question))];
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
        return new StepOperator(line, Question.Picture.of(source, type, content), limit, expected);
    }

    private String ask(Question.Kind kind, String name, String message) {
        return ask(new Question.Answers(kind, List.of()), name, message);
    }

    private String ask(Question.Answers answers, String name, String message) {
        String right = expected == null ? null : rightAnswer(answers, name, expected);
        String answer = answer(answers, name, message);
        if (right != null) {
            line.checks()
                    .explaining("the operator answered \"" + answer + "\" to: " + message)
                    .equal(name, answer, right);
        }
        return answer;
    }

    /** Refuses an expectation that no answer could meet, since it would fail every good unit. */
    private String rightAnswer(Question.Answers answers, String name, String written) {
        if (answers.kind() == Question.Kind.OK || answers.kind() == Question.Kind.NUMBER) {
            throw fault("The answer to " + name
                    + " cannot be judged by expecting(). Use confirm, or judge a number through Checks.");
        }
        try {
            return answers.read(written);
        } catch (InputException e) {
            throw fault("The step expects \"" + written + "\", which is no answer to " + name + ". Expect "
                    + answers.wanted() + ".");
        }
    }

    private String answer(Question.Answers answers, String name, String message) {
        if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw fault("A question is named \"" + name + "\". Name it in lower-case words with hyphens.");
        }
        // The question is logged before the wait, so that the record of an abort or a time-out has it too.
        String label = line.log().asked(name, message);
        String given = line.given().get(name);
        if (given == null) {
            String answer = await(new Question(answers, message, picture, limit), name);
            line.log().note("Answer " + label + ": " + answer);
            return answer;
        }
        try {
            String answer = answers.read(given);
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
                        + question.answers().wanted() + ": --answer " + name + "=ANSWER (under Maven, -Dbench.answers="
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
