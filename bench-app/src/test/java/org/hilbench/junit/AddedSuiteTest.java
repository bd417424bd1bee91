package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hilbench.check.Checks;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

class AddedSuiteTest {
    private static final Path RIG = Path.of("../rigs/tlc5922.json");

    @TempDir
    Path folder;

    @BenchSuite(part = "TLC5922")
    static class Alone {
        @Step(id = "own", name = "Passes")
        void own(Checks checks) {
            checks.equal("one", 1, 1);
        }
    }

    @BenchSuite(part = "TLC5292")
    public static class Misspelt implements AddedSuite {}

    /** Runs one class as Maven does, with a service file that names another. */
    private EngineExecutionResults maven(Class<?> suite, Class<?> listed, Map<String, String> options)
            throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {
                    Extras.offer(folder, AddedSuite.class, listed).toUri().toURL()
                },
                before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return EngineTestKit.engine("junit-jupiter")
                    .configurationParameters(options)
                    .configurationParameter("bench.sim", "true")
                    .configurationParameter("bench.out", folder.resolve("maven").toString())
                    .selectors(DiscoverySelectors.selectClass(suite))
                    .execute();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static List<String> failures(EngineExecutionResults results) {
        return results.allEvents().failed().stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()
                        .toString())
                .toList();
    }

    @Test
    void itsStepsFollowTheShippedOnesUnderBenchRunAndMavenAlike() throws IOException {
        assertThat(Extras.run(folder, "end-of-line").status()).isZero();
        assertThat(failures(maven(Extras.class, Extras.class, Map.of()))).isEmpty();
        UnitRecord run = Ran.record(folder.resolve("out"));
        UnitRecord maven = Ran.record(folder.resolve("maven"));
        assertThat(run.steps()).map(StepRecord::id).contains("full-scale").endsWith("module");
        assertThat(maven.steps()).isEqualTo(run.steps());
        assertThat(maven.setup()).isEqualTo(run.setup());
        assertThat(maven.setup().plan().name()).isEqualTo("end-of-line");
        assertThat(maven.setup().certifies()).isTrue();
    }

    @Test
    void aShippedStepThatFailsFailsTheMavenBuild() throws IOException {
        assertThat(failures(maven(
                        Extras.class,
                        Extras.class,
                        Map.of("bench.inject", "open:channel=3", "bench.plan", "full-scale,module"))))
                .singleElement()
                .asString()
                .contains("AssertionFailedError", "full-scale", "OUT3");
        assertThat(Ran.record(folder.resolve("maven")).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void aRunWithoutTheShippedStepsIsNotCalledEndOfLine() throws IOException {
        assertThat(failures(maven(Alone.class, Extras.class, Map.of()))).isEmpty();
        UnitRecord record = Ran.record(folder.resolve("maven"));
        assertThat(record.setup().plan().name()).isEqualTo("Alone");
        assertThat(record.setup().certifies()).isFalse();
        assertThat(record.setup().scope().leftOut()).contains("full-scale", "module");
    }

    @Test
    void aSuiteThatBenchRunWouldMissIsRefused() throws IOException {
        Ran ran = Ran.simulate(
                RIG, folder.resolve("out"), "--classpath", Extras.offer(folder, AddedSuite.class, Misspelt.class));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("TLC5292", "TLC5922");
        assertThat(failures(maven(Extras.class, Listed.class, Map.of())))
                .singleElement()
                .asString()
                .contains("META-INF/services/org.hilbench.junit.AddedSuite");
    }

    @BenchSuite(part = "TLC5941")
    public static class Listed implements AddedSuite {}
}
