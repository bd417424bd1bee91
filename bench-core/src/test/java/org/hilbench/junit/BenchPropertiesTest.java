package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hilbench.check.Checks;
import org.hilbench.port.RigFault;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;

/** What a build tool's properties and reruns do to a suite. The lamp's board is opened only if the suite is let run. */
class BenchPropertiesTest {
    private static volatile boolean glitch;

    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class TwoSteps {
        @Step(id = "first", name = "Meets a glitch of the rig, if there is one")
        void first(Checks checks) {
            if (glitch) {
                throw new RigFault("A glitch.");
            }
            checks.equal("one", 1, 1);
        }

        @Step(id = "second", name = "Passes")
        void second(Checks checks) {
            checks.equal("one", 1, 1);
        }
    }

    @BeforeEach
    void reset() {
        LampRig.reset();
        glitch = false;
    }

    private List<String> failures(Map<String, String> parameters, DiscoverySelector selector) throws IOException {
        return LampRig.run(folder, parameters, selector).allEvents().failed().stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()
                        .getMessage())
                .toList();
    }

    /** Runs the suite as with {@code -Dkey=value}. */
    private List<String> failures(String key, String value) throws IOException {
        System.setProperty(key, value);
        try {
            return failures(Map.of(key, value), selectClass(TwoSteps.class));
        } finally {
            System.clearProperty(key);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bench.sim, yes, 'bench.sim is \"yes\". Give true or false.'",
        "bench.sim, '', Give true or false.",
        "bench.stop-on-fail, 1, Give true or false.",
        "bench.soak-rounds, 2.5, Give a whole number",
        "bench.soak-rounds, 4294967297, Give a whole number",
        "bench.wait, 1h, bench.wait: \"1h\" is not a number",
        "bench.golden, true, Give a name",
        "bench.limit, a.json, Did you mean bench.limits?",
        "bench.smi, true, Did you mean bench.sim?",
        "bench.simulate, true, Did you mean bench.sim?",
        "Bench.sim, true, Did you mean bench.sim?",
        "bench.stopOnFail, true, Did you mean bench.stop-on-fail?",
        "bench.golden.tolerance, 5, Did you mean bench.golden-tolerance?"
    })
    void anUnclearValueOrANearMissIsRefusedBeforeTheRigOpens(String key, String value, String message)
            throws IOException {
        assertThat(failures(key, value)).singleElement().asString().contains(message);
        assertThat(LampRig.board).isNull();
    }

    @Test
    void aNearMissInJunitsFileIsRefusedToo() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("classes")).resolve("junit-platform.properties"),
                "bench.limit = a.json");
        assertThat(failures(Map.of("bench.limit", "a.json"), selectClass(TwoSteps.class)))
                .singleElement()
                .asString()
                .contains("bench.limits");
    }

    @ParameterizedTest
    @CsvSource({
        "bench.sim, 'FALSE ', false",
        "bench.limits, '', false",
        "bench.soak-seed, 0x10, false",
        "bench.home, /opt, false",
        "bench.launcher.pid, 7, false",
        "bench.host, a, true",
        "bench.units, 3, true"
    })
    void anythingElseRunsAndOnlyAnUnknownNameGetsAWarning(String key, String value, boolean warned) throws IOException {
        PrintStream err = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
        try {
            assertThat(failures(key, value)).isEmpty();
        } finally {
            System.setErr(err);
        }
        assertThat(LampRig.record(folder).verdict()).isEqualTo(Verdict.PASS);
        assertThat(said.toString(StandardCharsets.UTF_8).contains("ignores " + key))
                .isEqualTo(warned);
    }

    @Test
    void theCommandWarnsThatItDoesNotReadThem() {
        List<String> warnings = new ArrayList<>();
        System.setProperty("bench.sim", "true");
        try {
            BenchProperties.warnIfGivenToCommand(warnings::add);
        } finally {
            System.clearProperty("bench.sim");
        }
        assertThat(warnings).singleElement().asString().contains("ignores bench.sim");
    }

    @Test
    void surefireCannotRerunASuiteWhoseUnitDidNotPass() throws IOException {
        Map<String, String> surefire = Map.of("surefire.test.class.path", "target/test-classes");
        glitch = true;
        assertThat(failures(surefire, selectClass(TwoSteps.class))).containsExactly("A glitch.");
        glitch = false;
        assertThat(failures(surefire, selectMethod(TwoSteps.class, "first", Checks.class)))
                .singleElement()
                .asString()
                .contains("rerunFailingTestsCount");
        // After a failure of the class Surefire repeats all of it, and no step may then be left as passed.
        assertThat(failures(surefire, selectClass(TwoSteps.class)))
                .hasSize(2)
                .allMatch(message -> message.contains("rerunFailingTestsCount"));
        assertThat(LampRig.record(folder).verdict()).isEqualTo(Verdict.ERROR);
    }

    @Test
    void anotherToolsRerunIsGreenOnlyIfItTestsTheWholeUnit() throws IOException {
        glitch = true;
        assertThat(failures(Map.of(), selectClass(TwoSteps.class))).containsExactly("A glitch.");
        glitch = false;
        assertThat(failures(Map.of(), selectMethod(TwoSteps.class, "first", Checks.class)))
                .singleElement()
                .asString()
                .contains("never ran");
        assertThat(failures(Map.of(), selectClass(TwoSteps.class))).isEmpty();
    }
}
