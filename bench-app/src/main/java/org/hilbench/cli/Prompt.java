package org.hilbench.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.hilbench.attempt.Question;
import org.hilbench.input.InputException;

/**
 * Puts a step's question to the person at the terminal. A barcode scanner types here too, and a terminal does not tell
 * its pace. So what came before the question is dropped, a bare Enter answers nothing, and a number or a text is read
 * back.
 */
final class Prompt {
    private static final long POLL_MILLIS = 20;
    private static final Question.Answers YES_OR_NO = new Question.Answers(Question.Kind.YES_NO, List.of());

    private final Question question;
    private final PrintWriter out;
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));

    private Prompt(Question question, PrintWriter out) {
        this.question = question;
        this.out = out;
    }

    /** Starts to ask, and returns at once. */
    static void ask(Question question, PrintWriter out) {
        Thread thread = new Thread(new Prompt(question, out)::converse, "bench-prompt");
        thread.setDaemon(true);
        thread.start();
    }

    private void converse() {
        try {
            System.in.readNBytes(System.in.available());
            out.println("  " + Terminal.printable(question.message()));
            Optional.ofNullable(question.picture())
                    .ifPresent(picture -> out.println("  Picture: " + Terminal.printable(picture.source())));
            Question.Answers answers = question.answers();
            boolean free = answers.kind() == Question.Kind.NUMBER || answers.kind() == Question.Kind.TEXT;
            while (question.open()) {
                String answer = read("Type " + answers.wanted(), answers);
                if (!free
                        || read("Record \"" + answer + "\"? Type yes or no", YES_OR_NO)
                                .equals("yes")) {
                    question.answer(answer);
                }
            }
        } catch (IOException | InterruptedException closed) {
            out.println();
        }
    }

    /** Polls, since a blocked read would outlive its question and take the next one's answer. */
    private String read(String prompt, Question.Answers answers) throws IOException, InterruptedException {
        while (true) {
            out.print("  " + Terminal.printable(prompt) + ": ");
            out.flush();
            while (!in.ready()) {
                if (!question.open()) {
                    throw new InterruptedException();
                }
                Thread.sleep(POLL_MILLIS);
            }
            try {
                return answers.read(Optional.ofNullable(in.readLine()).orElseThrow(IOException::new));
            } catch (InputException wrong) {
                out.println("  " + Terminal.printable(String.valueOf(wrong.getMessage())));
            }
        }
    }
}
