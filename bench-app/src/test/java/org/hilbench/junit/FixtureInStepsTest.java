package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.hilbench.check.Checks;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;

/** How steps end on the simulated fixture, with its switches and meters, and the state that it is left in. */
class FixtureInStepsTest {
    private static final int BLANK = 4;
    private static final int LID = 25;
    private static final int CHIP_SUPPLY_GOOD = 16;
    private static final int BUFFERS = 22;

    private static volatile Body body;

    @TempDir
    Path folder;

    private interface Body {
        void run(Tlc5922 chip, CurrentMeter meter, Checks checks) throws Exception;
    }

    @BenchSuite(part = "TLC5922")
    static class Scripted {
        @Order(1)
        @Step(id = "first", name = "Does what the test says", timeoutSeconds = 3)
        void first(Tlc5922 chip, CurrentMeter meter, Checks checks) throws Exception {
            chip.setDotCorrection(127);
            chip.enableAll();
            body.run(chip, meter, checks);
        }

        @Order(2)
        @Step(id = "second", name = "Starts with the outputs off")
        @OnEachTransport
        void second(CurrentMeter meter, Checks checks) {
            checks.eachChannel("ioff", meter.read(), Limit.around(0, 1e-4, Unit.AMPERE, LimitSource.ASSUMED));
        }
    }

    static class AnotherSuite extends Scripted {}

    @BeforeEach
    void reset() {
        BenchTop.reset();
        body = (chip, meter, checks) -> checks.equal("one", 1, 1);
    }

    private record Result(UnitRecord record, List<Throwable> reported) {}

    private Result run(Body script) throws IOException {
        body = script;
        return result(BenchTop.run(folder, Map.of(), selectClass(Scripted.class)));
    }

    private Result result(EngineExecutionResults results) {
        assertThat(BenchTop.board.breaches()).isEmpty();
        assertThat(BenchTop.board.safe()).as("the safe state").isTrue();
        assertThat(BenchTop.board.level(BLANK)).contains(true);
        return new Result(Ran.record(folder.resolve("out")), reported(results));
    }

    private static List<Throwable> reported(EngineExecutionResults results) {
        return results.allEvents()
                .failed()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();
    }

    private static void assertError(Result result, String cause) {
        assertThat(result.record().verdict()).isEqualTo(Verdict.ERROR);
        assertThat(result.record().cause()).contains(cause);
        assertThat(result.reported()).isNotEmpty().noneMatch(AssertionError.class::isInstance);
        assertThat(result.record().steps()).flatMap(StepRecord::rejects).isEmpty();
    }

    @Test
    void passes() throws IOException {
        Result result = run(body);
        assertThat(result.record().verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.record().steps())
                .map(StepRecord::label)
                .containsExactly("first [spi]", "second [spi]", "second [gpio]");
        assertThat(result.reported()).isEmpty();
    }

    @Test
    void checksAreSoftAndLaterStepsStillRun() throws IOException {
        Result result = run((chip, meter, checks) ->
                checks.eachChannel("iout", meter.read(), Limit.atMost(0.01, Unit.AMPERE, LimitSource.ASSUMED)));
        assertThat(result.record().steps())
                .map(StepRecord::verdict)
                .containsExactly(Verdict.FAIL, Verdict.PASS, Verdict.PASS);
        assertThat(result.record().steps().get(0).rejects()).hasSize(16);
        assertThat(result.reported())
                .singleElement()
                .isInstanceOf(AssertionError.class)
                .asString()
                .contains("iout OUT15", "at most 10 mA (assumed)");
    }

    @Test
    void aMissOnARigThatHasSinceBrokenBlamesTheRig() throws IOException {
        assertError(
                run((chip, meter, checks) -> {
                    checks.equal("one", 2, 1);
                    BenchTop.FORCED_INPUTS.put(CHIP_SUPPLY_GOOD, false);
                    assertEquals(1, 2);
                }),
                "The chip supply is missing");
    }

    @Test
    void aLidOpenedDuringAStepIsAnError() throws IOException {
        assertError(
                run((chip, meter, checks) -> {
                    checks.equal("one", 1, 1);
                    BenchTop.FORCED_INPUTS.put(LID, false);
                }),
                "lid is open");
    }

    @Test
    void aHungStepTimesOutAndCannotUndoTheSafeState() throws Exception {
        Semaphore release = new Semaphore(0);
        CompletableFuture<RuntimeException> refusal = new CompletableFuture<>();
        Result result = run((chip, meter, checks) -> {
            release.acquireUninterruptibly();
            try {
                chip.blank(false);
                refusal.complete(null);
            } catch (RuntimeException e) {
                refusal.complete(e);
            }
        });
        release.release();
        assertError(result, "timed out after 3 s");
        assertThat(refusal.get()).isInstanceOf(RigFault.class);
        assertThat(BenchTop.board.level(BLANK)).contains(true);
    }

    @Test
    void aFailedTeardownIsAnErrorAndTheRestOfItIsStillDone() throws IOException {
        body = (chip, meter, checks) -> {
            checks.equal("one", 1, 1);
            BenchTop.BROKEN_OUTPUTS.add(BUFFERS);
        };
        List<Throwable> reported = reported(BenchTop.run(folder, Map.of(), selectClass(Scripted.class)));
        assertError(new Result(Ran.record(folder.resolve("out")), reported), "could not be made safe");
        assertThat(BenchTop.board.level(17)).as("the chip supply").contains(false);
        assertThat(BenchTop.board.level(27)).as("the load rail").contains(false);
    }

    @Test
    void anOverCurrentCutsTheRailBeforeTheReadingReturns() throws IOException {
        BenchTop.defects = List.of("gain:channel=7,factor=1.5");
        AtomicReference<Optional<Boolean>> rail = new AtomicReference<>();
        UnitRecord record = run((chip, meter, checks) -> {
                    meter.read();
                    rail.set(BenchTop.board.level(27));
                })
                .record();
        assertThat(rail.get()).contains(false);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("over-current OUT7");
        assertThat(record.notRun()).hasSize(2);
    }

    @Test
    void parallelModeNeverRunsTwoStepsAtOnce() throws IOException {
        AtomicInteger running = new AtomicInteger();
        body = (chip, meter, checks) -> {
            int together = running.incrementAndGet();
            Thread.sleep(100);
            checks.equal("together", together, 1);
            running.decrementAndGet();
        };
        String parallel = "junit.jupiter.execution.parallel.";
        Map<String, String> parameters = Map.of(
                "bench.sim",
                "true",
                parallel + "enabled",
                "true",
                parallel + "mode.default",
                "concurrent",
                parallel + "config.strategy",
                "fixed",
                parallel + "config.fixed.parallelism",
                "4");
        assertThat(reported(
                        BenchTop.run(folder, parameters, selectClass(Scripted.class), selectClass(AnotherSuite.class))))
                .isEmpty();
        assertThat(Ran.records(folder.resolve("out")))
                .map(UnitRecord::verdict)
                .containsExactly(Verdict.PASS, Verdict.PASS);
    }

    @Test
    void aSuiteLeavesTheSameRecordUnderJunitAsUnderBenchRun() throws IOException {
        Map<String, String> parameters =
                Map.of("bench.sim", "true", "bench.seed", "7", "bench.inject", "open:channel=3");
        BenchTop.run(folder, parameters, selectClass("org.hilbench.suite.tlc5922.Tlc5922Suite"));
        Path rig = Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "bench-top-" + ProcessHandle.current().pid());
        Ran.simulate(rig, folder.resolve("cli"), "--seed", 7, "--inject", "open:channel=3");
        assertThat(Ran.record(folder.resolve("out")))
                .usingRecursiveComparison()
                .ignoringFields("id", "started", "finished")
                .isEqualTo(Ran.record(folder.resolve("cli")));
    }

    @Test
    void aMetersFaultThatTheStepCatchesIsStillAnError() throws IOException {
        assertError(
                run((chip, meter, checks) -> {
                    BenchTop.i2cFault = new I2cNack(0x40);
                    assertThrows(RigFault.class, meter::read);
                    BenchTop.i2cFault = null;
                }),
                "does not answer");
    }
}
