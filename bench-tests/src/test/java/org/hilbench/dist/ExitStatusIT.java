package org.hilbench.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Checkout;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.StationClient;
import org.hilbench.testing.UsersPart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only a verdict exits with 0 or 1. The tests go through a clone's launcher, which calls the archive's. */
@EnabledOnOs(OS.LINUX)
@OnlyInCi
class ExitStatusIT {
    @TempDir
    Path home;

    private Path log;
    private Path temporary;
    private String javaOptions = "-XX:TieredStopAtLevel=1";
    private Process launcher;
    private final List<ProcessHandle> started = new ArrayList<>();

    @BeforeEach
    void cloneTheLaunchers() throws IOException {
        Checkout.addLaunchers(home, "nothing");
        log = home.resolve("log");
        temporary = Files.createDirectory(home.resolve("tmp"));
    }

    @AfterEach
    void endProcesses() {
        launcher.descendants().forEach(started::add);
        launcher.destroyForcibly();
        started.forEach(ProcessHandle::destroyForcibly);
    }

    private void start(String command, String plan, String input, String... more) throws IOException {
        // A shell may have started this JVM with SIGINT ignored.
        List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT", "sh", home + "/bench", command));
        UsersPart.install(home, plan).forEach(word -> words.add(word.toString()));
        words.addAll(List.of(more));
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS",
                        javaOptions,
                        "XDG_CACHE_HOME",
                        "/dev/null",
                        "TMPDIR",
                        temporary.toString(),
                        "BENCH_LOCKS",
                        home + "/locks"));
        launcher = builder.start();
        if (!input.isEmpty()) {
            launcher.getOutputStream().write(input.getBytes(StandardCharsets.UTF_8));
            launcher.getOutputStream().close();
        }
    }

    private String awaitOutput(String text) {
        return await().atMost(BenchProcess.PATIENCE).until(() -> Files.readString(log), all -> all.contains(text));
    }

    private String assertExit(int status) throws Exception {
        assertThat(launcher.waitFor(BenchProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(launcher.exitValue()).as(Files.readString(log)).isEqualTo(status);
        assertThat(temporary).isEmptyDirectory();
        return Files.readString(log);
    }

    private void assertRecord(Verdict verdict, String cause) {
        assertThat(Ran.record(home.resolve("out")).verdict()).isEqualTo(verdict);
        assertThat(Ran.record(home.resolve("out")).cause()).contains(cause);
    }

    private static void signal(String name, long pid) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                        .start()
                        .waitFor())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"y, 0", "n, 1"})
    void aVerdictIsPassedOnAndStandardInputWorks(String key, int status) throws Exception {
        start("run", "read", key);
        assertExit(status);
    }

    @ParameterizedTest
    @CsvSource({"-Xmx1.5G, nothing", "-version, nothing", "-Xss1m, picocli", "-Xss1m, bench-fixtures"})
    void aJvmThatCannotStartIsAnError(String options, String missingJar) throws Exception {
        javaOptions = options;
        Checkout.addLaunchers(home, missingJar);
        start("run", "read", "");
        assertThat(assertExit(3)).contains("ERROR");
    }

    @Test
    void systemExitIsAnErrorWithItsTrueCause() throws Exception {
        start("run", "exit", "");
        assertExit(3);
        assertRecord(Verdict.ERROR, "called System.exit at UsersPart.java");
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void aHaltIsNoVerdict(String status) throws Exception {
        start("run", "halt", status);
        assertThat(assertExit(3)).contains("Java ended with status " + status);
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalReachesTheJvmAndEndsAHungTearDown(String signal, int status) throws Exception {
        start("run", "hang", "");
        awaitOutput("Hanging");
        signal(signal, launcher.pid());
        assertExit(status);
        assertRecord(Verdict.ABORTED, "Stopped by a signal.");
    }

    @Test
    void aKilledJvmIsAnError() throws Exception {
        start("run", "hang", "");
        awaitOutput("Hanging");
        launcher.children().forEach(ProcessHandle::destroyForcibly);
        assertExit(3);
    }

    @Test
    void aKilledLauncherLeavesNoJvmOnTheRig() throws Exception {
        start("run", "hang", "");
        awaitOutput("Hanging");
        launcher.children().forEach(started::add);
        launcher.destroyForcibly();
        // An orphan that nobody waits for stays listed, but without its command.
        await().atMost(BenchProcess.PATIENCE)
                .until(() -> started.get(0).info().command().isEmpty());
        assertRecord(Verdict.ABORTED, "The bench command was killed.");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aDriverThatWaitsForAHungStepDoesNotKeepTheAttemptFromEnding() throws Exception {
        start("run", "hold", "");
        assertExit(3);
        assertRecord(Verdict.ERROR, "did not force the outputs off");
    }

    @Test
    void atTheStationAbortEndsAHungTearDownAndTheNextUnitIsTested() throws Exception {
        start("station", "hang", "", "--port", "0");
        StationClient client = new StationClient(
                awaitOutput("Results go to").replaceFirst("(?s).*(http://127\\.0\\.0\\.1:\\d+/).*", "$1"));
        client.post("scan", "serial=ONE");
        awaitOutput("Hanging");
        client.post("abort", "");
        client.awaitPhase("ABORTED");
        client.post("scan", "serial=TWO");
        client.awaitPhase("PASS");
        launcher.destroy();
        assertExit(143);
    }
}
