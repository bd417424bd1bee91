package org.hilbench.check;

import java.net.URL;
import java.time.Duration;

/**
 * Asks the person at the bench, in the terminal or on the station's page. A step gets it as a parameter.
 *
 * <pre>{@code
 * @Step(id = "label", name = "The label is legible")
 * void label(Operator operator) {
 *     operator.showing(getClass().getResource("label.png"))
 *             .expecting("yes")
 *             .confirm("legible", "Does the label look like this one?");
 * }
 * }</pre>
 *
 * <p>Each question and its answer go into the step's record. An answer is a check only with {@link #expecting}.
 * The wait does not count against the step's time limit, and the rig stays as the step left it.
 *
 * <p>A question has a name, in lower-case words with hyphens, by which it can be answered beforehand: {@code --answer
 * legible=yes}, or {@code -Dbench.answers=legible=yes;lot-code=A7} under Maven. If it was not, and nobody is there or
 * nobody answers in time, the attempt is ERROR, even if the step catches the exception.
 */
public interface Operator {
    /** Shows a message, and returns once the operator has said OK. */
    void tell(String name, String message);

    /** Asks for yes or no, and returns whether it is yes. */
    boolean confirm(String name, String question);

    /** Asks for a number. Name its unit in the question. */
    double number(String name, String question);

    /** Asks for a line of text, of 1 to 200 characters. It must be typed, as the station keeps scans out of answers. */
    String text(String name, String question);

    /**
     * Asks for one of your own answers, and returns it as you wrote it. The station shows a button for each.
     *
     * @param choices 2 to 8 texts of at most 40 characters, which differ in more than letter case
     */
    String choose(String name, String question, String... choices);

    /**
     * Returns an operator whose answers are judged. Each becomes a check with its question's name, and any answer but
     * this one fails the step. It serves {@link #confirm}, with {@code yes} or {@code no}, and {@link #choose} and
     * {@link #text}. Judge a number through {@link Checks}.
     */
    Operator expecting(String answer);

    /** Returns an operator whose questions come with this picture, a PNG or JPEG of at most 4 MB. */
    Operator showing(URL picture);

    /** Returns an operator who has this long for each answer, instead of two minutes. */
    Operator within(Duration limit);
}
