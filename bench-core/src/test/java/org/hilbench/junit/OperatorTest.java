package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.Question;
import org.hilbench.check.Checks;
import org.hilbench.check.Operator;
import org.hilbench.input.InputException;
import org.hilbench.port.RigFault;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A step's questions get an answer that is on record, or the attempt is ERROR. */
class OperatorTest {
    private static volatile Consumer<Operator> asking;

    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class Swallowing {
        @Step(id = "ask", name = "Asks, and hides any fault", timeoutSeconds = 2)
        void ask(Operator operator, Checks checks) {
            checks.equal("one", 1, 1);
            try {
                asking.accept(operator);
            } catch (RigFault hidden) {
                checks.note("Caught.");
            }
        }
    }

    @BeforeEach
    void reset() {
        LampRig.reset();
        asking = operator -> assertThat(operator.confirm("lit", "Is it lit?")).isTrue();
    }

    private UnitRecord underMaven(String answers) throws IOException {
        LampRig.run(folder, Map.of("bench.answers", answers), selectClass(Swallowing.class));
        return LampRig.record(folder);
    }

    private UnitRecord attended(BiConsumer<Attempt, Question> person) throws IOException {
        AtomicReference<Attempt> running = new AtomicReference<>();
        return LampRig.launch(folder, Swallowing.class, new Progress() {
            @Override
            public void started(Attempt attempt, UnitRecord record) {
                running.set(attempt);
            }

            @Override
            public boolean asked(Question question) {
                person.accept(running.get(), question);
                return true;
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "other=1;lit=Y, PASS, 'Answer lit, given beforehand: yes'",
        "lit=no, FAIL, 'Answer lit, given beforehand: no'",
        "lit=maybe, ERROR, Answer with yes or no",
        "lid=yes, ERROR, --answer lit=ANSWER",
        "'', ERROR, Nobody is there to answer"
    })
    void withNobodyThereOnlyAnAnswerGivenBeforehandCounts(String answers, Verdict verdict, String said)
            throws IOException {
        UnitRecord record = underMaven(answers);
        assertThat(record.verdict()).isEqualTo(verdict);
        assertThat(record.steps().get(0).notes()).contains("Question lit: Is it lit?");
        assertThat(record.cause() + record.steps().get(0).notes()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lit=Y;colour=DARK RED | PASS  | Answer colour, given beforehand: Dark red
            lit=n;colour=dark red | FAIL  | lit: "no", expected "yes" (assumed); the operator answered "no" to: Is it lit?
            lit=y;colour=green    | FAIL  | colour: "green", expected "Dark red"
            lit=y;colour=blue     | ERROR | Answer with "Dark red", "green" or "none".
            """)
    void anExpectedAnswerIsACheckThatReadsAsWhatWasSaid(String answers, Verdict verdict, String said)
            throws IOException {
        asking = operator -> {
            operator.expecting("yes").within(Duration.ofSeconds(5)).confirm("lit", "Is it lit?");
            operator.expecting("dark red").choose("colour", "Which colour is it?", "Dark red", "green", "none");
        };

        UnitRecord record = underMaven(answers);

        assertThat(record.verdict()).isEqualTo(verdict);
        assertThat(record.cause() + record.steps().get(0).notes()).contains(said);
    }

    @ParameterizedTest
    @CsvSource({"blue, green, which is no answer to colour", "red, RED, Give 2 to 8 different ones"})
    void aQuestionThatNoGoodUnitCouldPassIsAnError(String expected, String second, String said) throws IOException {
        asking = operator -> operator.expecting(expected).choose("colour", "Which colour is it?", "red", second);

        UnitRecord record = underMaven("colour=red");

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(said);
    }

    @Test
    void theWaitIsNoPartOfTheStepsTimeLimit() throws IOException {
        UnitRecord record = attended((attempt, question) ->
                CompletableFuture.delayedExecutor(2200, TimeUnit.MILLISECONDS).execute(() -> question.answer("yes")));
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aQuestionAskedTwiceKeepsBothAnswers() throws IOException {
        asking = operator -> assertThat(operator.number("volts", "How many?") + operator.number("volts", "How many?"))
                .isEqualTo(3);
        assertThat(attended((attempt, question) -> question.answer("1,5"))
                        .steps()
                        .get(0)
                        .notes())
                .containsExactly(
                        "Question volts: How many?",
                        "Answer volts: 1.5",
                        "Question volts (2): How many?",
                        "Answer volts (2): 1.5");
    }

    @Test
    void noAnswerInTimeIsAnErrorAndClosesTheQuestion() throws IOException {
        asking = operator -> operator.within(Duration.ZERO).tell("lid", "Close the lid.");
        AtomicReference<Question> shown = new AtomicReference<>();
        UnitRecord record = attended((attempt, question) -> shown.set(question));
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("Nobody answered \"Close the lid.\"");
        assertThat(shown.get().open()).isFalse();
        assertThat(LampRig.board.safe()).isTrue();
    }

    @Test
    void anAbortEndsTheWait() throws IOException {
        UnitRecord record = attended((attempt, question) -> CompletableFuture.runAsync(() -> attempt.abort("Enough.")));
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.steps().get(0).notes()).contains("Question lit: Is it lit?");
        assertThat(LampRig.board.safe()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"OperatorTest.class, Give a PNG or JPEG", "none.png, was not found"})
    void aPictureThatCannotBeShownIsAnError(String resource, String said) throws IOException {
        asking = operator -> operator.showing(getClass().getResource(resource)).tell("lid", "Like this.");
        assertThat(underMaven("lid=ok").cause()).contains(said);
    }

    @ParameterizedTest
    @CsvSource({"OK, ''", "OK, SN-1", "YES_NO, ok", "NUMBER, 12 g", "NUMBER, '1,500'", "NUMBER, 1e999", "TEXT, ' '"})
    void anAnswerOfAnotherKindIsRefused(Question.Kind kind, String typed) {
        assertThatThrownBy(() -> new Question.Answers(kind, List.of()).read(typed))
                .isInstanceOf(InputException.class);
    }
}
