package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilbench.check.Checks;
import org.hilbench.check.Soak;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigControl;
import org.hilbench.testing.Results;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a step was handed ends with the step, and its threads are watched: in an IDE and under bench run alike. */
@ParameterizedClass(name = "in an IDE: {0}")
@ValueSource(booleans = {true, false})
class LifetimeTest {
    private static volatile Runnable setUp;
    private static volatile Body first;
    private static volatile Body second;
    private static volatile Runnable tearDown;
    private static volatile Handed kept;

    private final boolean ide;
    private final Semaphore release = new Semaphore(0);

    @TempDir
    Path folder;

    private int units;

    LifetimeTest(boolean ide) {
        this.ide = ide;
    }

    record Handed(
            Checks checks,
            Checks unconfirmed,
            Soak soak,
            CurrentMeter meter,
            Tlc5922 chip,
            Clock clock,
            RigControl control,
            Lab lab) {}

    private interface Body {
        void run(Handed own) throws Exception;
    }

    @BenchSuite(part = "TLC5922")
    static class Scripted {
        @BeforeAll
        static void before() {
            setUp.run();
        }

        @Order(1)
        @Step(id = "first", name = "Keeps what it is handed")
        void first(Checks checks, Soak soak, CurrentMeter meter, Tlc5922 chip, Clock clock, RigControl control, Lab lab)
                throws Exception {
            checks.equal("one", 1, 1);
            Handed own = new Handed(checks, checks.unconfirmed("a guess"), soak, meter, chip, clock, control, lab);
            first.run(own);
            kept = own;
        }

        @Order(2)
        @Step(id = "second", name = "Does what the test says")
        void second(
                Checks checks, Soak soak, CurrentMeter meter, Tlc5922 chip, Clock clock, RigControl control, Lab lab)
                throws Exception {
            checks.equal("one", 1, 1);
            second.run(new Handed(checks, checks, soak, meter, chip, clock, control, lab));
        }

        @AfterAll
        static void after() {
            tearDown.run();
        }
    }

    @BeforeEach
    void reset() {
        BenchTop.reset();
        setUp = () -> {};
        first = own -> {};
        second = own -> {};
        tearDown = () -> {};
    }

    @AfterEach
    void releaseThreads() {
        release.release(10);
    }

    private UnitRecord run() throws IOException {
        Path own = Files.createDirectory(folder.resolve("unit" + ++units));
        if (ide) {
            long failures = BenchTop.run(own, Map.of(), selectClass(Scripted.class))
                    .allEvents()
                    .failed()
                    .count();
            assertThat(failures == 0)
                    .isEqualTo(Results.record(own.resolve("out")).verdict() == Verdict.PASS);
        } else {
            BenchTop.launch(own, Scripted.class);
        }
        assertThat(BenchTop.board.safe()).isTrue();
        return Results.record(own.resolve("out"));
    }

    private void assertError(String... cause) throws IOException {
        UnitRecord record = run();
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains(cause);
    }

    private void assertPass() throws IOException {
        UnitRecord record = run();
        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
    }

    private static void swallow(Runnable use) {
        try {
            use.run();
        } catch (RuntimeException swallowed) {
            // The attempt must hear of it all the same.
        }
    }

    private static Named<Consumer<Handed>> use(String name, Consumer<Handed> use) {
        return Named.of(name, use);
    }

    static Stream<Named<Consumer<Handed>>> uses() {
        return Stream.of(
                use("checks", old -> old.checks().equal("late", 2, 1)),
                use("unconfirmed", old -> old.unconfirmed().equal("late", 2, 1)),
                use("soak", old -> old.soak().repeat(1, (random, checks) -> checks.equal("late", 2, 1))),
                use("meter", old -> old.meter().read()),
                use("clock", old -> old.clock().sleep(Duration.ofMillis(1))),
                use("control", old -> old.control().powerCycle()),
                use("lab", old -> old.lab().chipAmps()));
    }

    @ParameterizedTest
    @MethodSource("uses")
    void aUseInALaterStepIsAnErrorEvenIfItIsSwallowed(Consumer<Handed> use) throws IOException {
        second = own -> swallow(() -> use.accept(kept));
        assertError("of the step first [spi] was used after its end");
    }

    @Test
    void theDriverEndsWithItsStep() throws IOException {
        tearDown = () -> swallow(kept.chip()::enableAll);
        assertError("was used after its end");
    }

    @Test
    void whatAnEarlierUnitWasHandedMakesThisOneAnError() throws IOException {
        assertPass();
        Handed old = kept;
        first = own -> swallow(() -> old.checks().equal("late", 2, 1));
        assertError("The Checks of the step first [spi] was used after its end");
        first = own -> swallow(old.chip()::enableAll);
        assertError("The driver", "was used after its end");
    }

    @Test
    void theChecksOfARoundEndWithIt() throws IOException {
        AtomicReference<Checks> round = new AtomicReference<>();
        first = own -> {
            own.soak().repeat(1, (random, checks) -> {
                checks.equal("one", 1, 1);
                round.set(checks);
            });
            swallow(() -> round.get().equal("late", 2, 1));
        };
        assertError("The Checks of round 1 of the step first [spi]");
    }

    @Test
    void aCheckThatTheEndOfTheStepOvertakesIsAnError() throws IOException {
        CompletableFuture<Thread> inside = new CompletableFuture<>();
        first = own -> {
            new Thread(() -> swallow(() -> own.checks().passes("slow", () -> {
                        inside.complete(Thread.currentThread());
                        release.acquire();
                        throw new AssertionError("a miss");
                    })))
                    .start();
            inside.join();
        };
        second = own -> {
            release.release();
            inside.get().join();
        };
        assertError("was used after its end");
    }

    @Test
    void aThreadThatDiesIsAnError() throws IOException {
        first = own -> {
            Thread thread = new Thread(() -> assertThat(2).isOne(), "probe");
            thread.start();
            thread.join();
        };
        assertError("The thread probe", "died");
    }

    @Test
    void aTaskThatStillRunsAfterTheLastStepIsAnErrorOfThatUnitAlone() throws IOException {
        for (boolean pooled : List.of(false, true)) {
            CompletableFuture<Thread> begun = new CompletableFuture<>();
            Semaphore go = new Semaphore(0);
            CompletableFuture<Object> checked = new CompletableFuture<>();
            second = own -> {
                Runnable task = () -> {
                    begun.complete(Thread.currentThread());
                    go.acquireUninterruptibly();
                    swallow(() -> own.checks().equal("late", 2, 1));
                    checked.complete(own);
                };
                if (pooled) {
                    ForkJoinPool.commonPool().execute(task);
                } else {
                    new Thread(task).start();
                }
                begun.join();
            };
            assertError("was still running the test code at LifetimeTest.java");
            second = own -> {
                go.release();
                checked.join();
            };
            assertPass();
        }
    }

    @Test
    void anExecutorAndALoggerMayOutliveTheUnit() throws IOException {
        ExecutorService[] pool = new ExecutorService[1];
        setUp = () -> {
            pool[0] = pool[0] == null ? Executors.newSingleThreadExecutor() : pool[0];
            new Thread(() -> release.acquireUninterruptibly()).start();
        };
        second = own -> pool[0].submit(
                        () -> own.checks().equal("channels", own.meter().channels(), 16))
                .get();
        try {
            assertPass();
            assertPass();
            // The executor's thread is the first unit's, and is still watched.
            second = own -> {
                Thread worker = pool[0].submit(Thread::currentThread).get();
                pool[0].execute(() -> Integer.parseInt("x"));
                await().dontCatchUncaughtExceptions().until(() -> !worker.isAlive());
            };
            assertError("died", "NumberFormatException");
        } finally {
            pool[0].shutdown();
        }
    }
}
