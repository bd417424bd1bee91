package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hilbench.attempt.Progress;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A step runs only after those that it waits for have passed, and a failure can end the test. */
class StepOrderTest {
    private static volatile String failing;

    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class Ladder {
        @Order(1)
        @Step(id = "short", name = "No short", endsTestOnFailure = true)
        void noShort(Checks checks) {
            check("short", checks);
        }

        @Order(2)
        @Step(id = "dim", name = "Lights dimly")
        void dim(Checks checks) {
            check("dim", checks);
        }

        @Order(3)
        @Step(id = "half", name = "Lights at half power", after = "dim")
        void half(Checks checks) {
            check("half", checks);
        }

        @Order(4)
        @Step(id = "full", name = "Lights at full power", after = "half")
        void full(Checks checks) {
            check("full", checks);
        }

        @Order(5)
        @Step(id = "led", name = "The LED draws its current")
        void led(Checks checks) {
            checks.explaining("D7 draws no current: it is open or reversed")
                    .value(
                            "current",
                            Reading.exact(failing.equals("led") ? 0 : 0.02, Unit.AMPERE),
                            Limit.around(0.02, 0.002, Unit.AMPERE, LimitSource.DERIVED),
                            Condition.with("led", "D7"));
        }

        private static void check(String step, Checks checks) {
            if (failing.equals(step + " undecided")) {
                checks.notVerified("ok", Limit.atMost(1, Unit.NONE, LimitSource.ASSUMED), "too fine");
            }
            checks.equal("ok", failing.equals(step) ? 0 : 1, 1);
        }
    }

    @BenchSuite(part = "LAMP")
    static class Misspelt {
        @Order(1)
        @Step(id = "short", name = "No short")
        void first() {}

        @Order(2)
        @Step(id = "full", name = "Full power", after = "shrot")
        void second() {}
    }

    @BenchSuite(part = "LAMP")
    static class Backwards {
        @Order(2)
        @Step(id = "short", name = "No short")
        void first() {}

        @Order(1)
        @Step(id = "full", name = "Full power", after = "short")
        void second() {}
    }

    @BeforeEach
    void reset() {
        LampRig.reset();
        failing = "";
    }

    private UnitRecord underMaven(Map<String, String> parameters) throws IOException {
        LampRig.run(folder, parameters, selectClass(Ladder.class));
        return LampRig.record(folder);
    }

    @Test
    void aGoodUnitRunsEveryStepAndHasNoExplanation() throws IOException {
        UnitRecord record = LampRig.launch(folder, Ladder.class, Progress.NONE);

        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.steps()).hasSize(5);
        assertThat(record.steps().get(4).measurements().get(0).note()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"dim, FAIL, true", "dim, FAIL, false", "dim undecided, ERROR, true"})
    void aMissHoldsBackOnlyTheStepsThatWaitForIt(String miss, Verdict verdict, boolean maven) throws IOException {
        failing = miss;

        UnitRecord record = maven ? underMaven(Map.of()) : LampRig.launch(folder, Ladder.class, Progress.NONE);

        assertThat(record.verdict()).isEqualTo(verdict);
        assertThat(record.cause()).startsWith("dim [gpio]: ");
        assertThat(record.steps()).extracting(StepRecord::id).containsExactly("short", "dim", "led");
        assertThat(record.notRun()).containsExactly("half [gpio]", "full [gpio]");
        assertThat(record.notes())
                .contains(
                        "The step half did not run, because dim did not pass.",
                        "The step full did not run, because half did not run.");
    }

    @Test
    void anOverrideOfAStepThatWasHeldBackIsNoMistake() throws IOException {
        failing = "dim";
        Path limits = Files.writeString(folder.resolve("limits.json"), """
                {"format": 1, "overrides": [{"step": "full", "measurement": "ok", "high": 2}]}""");

        assertThat(underMaven(Map.of("bench.limits", limits.toString())).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void aFailureThatEndsTheTestLeavesAFailedUnitSwitchedOff() throws IOException {
        failing = "short";

        UnitRecord record = underMaven(Map.of());

        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.steps()).hasSize(1);
        assertThat(record.notRun()).hasSize(4);
        assertThat(LampRig.board.safe()).isTrue();
    }

    @Test
    void aPlanGetsTheStepsThatItsOwnWaitFor() throws IOException {
        assertThat(underMaven(Map.of("bench.plan", "full")).steps())
                .extracting(StepRecord::id)
                .containsExactly("dim", "half", "full");
    }

    @Test
    void aPlanCannotSkipAStepThatAnotherWaitsFor() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.json"), "{\"format\": 1, \"skip\": [\"dim\"]}");

        var results = LampRig.run(folder, Map.of("bench.plan", plan.toString()), selectClass(Ladder.class));

        assertThat(results.containerEvents().failed().list().toString())
                .contains("has dim, which must pass before half, full may run");
        assertThat(LampRig.board).isNull();
    }

    @Test
    void aStepPickedInAnIdeDoesNotRunWithoutThoseThatItWaitsFor() throws IOException {
        LampRig.run(folder, Map.of(), selectMethod(Ladder.class, "full", Checks.class));

        UnitRecord record = LampRig.record(folder);
        assertThat(record.steps()).isEmpty();
        assertThat(record.cause()).contains("bench.plan=full");
    }

    @Test
    void aMisspeltIdAndAWrongOrderAreRefusedBeforeAnythingIsPowered() {
        assertThatThrownBy(() -> LampRig.launch(folder, Misspelt.class, Progress.NONE))
                .hasMessageContaining("Did you mean \"short\"?");
        assertThatThrownBy(() -> LampRig.launch(folder, Backwards.class, Progress.NONE))
                .hasMessageContaining("@Order");
        assertThat(LampRig.board).isNull();
    }

    @Test
    void theCauseOfAFailedLedBeginsWithItsSentence() throws IOException {
        failing = "led";

        assertThat(underMaven(Map.of()).steps().get(4).cause())
                .isEqualTo(
                        "D7 draws no current: it is open or reversed. Measured: 0 mA, expected 20 mA (18 to 22, derived)");
    }
}
