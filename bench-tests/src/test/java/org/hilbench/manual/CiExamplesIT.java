package org.hilbench.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Checkout;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs and cancels the shell commands of {@code examples/ci} on the simulator. What the servers make of the rest is not tested. */
@OnlyInCi
class CiExamplesIT {
    private static final Path EXAMPLES = Path.of("..", "examples", "ci");

    /** The examples' own plan, kept short. */
    private static final String SIMULATED = "--sim --soak-rounds 1 ";

    @TempDir
    Path folder;

    private record Example(String script, String rig, String junit) {}

    private static Example example(String server) throws IOException {
        if (server.equals("GitHub")) {
            JsonNode job = new YAMLMapper()
                    .readTree(EXAMPLES.resolve("github-actions.yml").toFile())
                    .at("/jobs/nightly");
            return new Example(
                    job.findValue("run").asText(),
                    job.at("/env/RIG").asText(),
                    job.findValue("report_paths").asText());
        }
        if (server.equals("GitLab")) {
            JsonNode job = new YAMLMapper()
                    .readTree(EXAMPLES.resolve("gitlab-ci.yml").toFile())
                    .at("/nightly");
            return new Example(
                    job.at("/script/0").asText(),
                    job.at("/variables/RIG").asText(),
                    job.at("/artifacts/reports/junit").asText());
        }
        String text = Files.readString(EXAMPLES.resolve("Jenkinsfile"));
        return new Example(
                find(text, "(?s)'''(.*?)'''"), find(text, "RIG = '(.*)'"), find(text, "testResults: '(.*?)'"));
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private Ran night(Checkout checkout, Example example, String arguments) throws Exception {
        return checkout.shell(example.script(), variables(example, arguments));
    }

    private Map<String, String> variables(Example example, String arguments) {
        return Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_CACHE_HOME",
                "/dev/null",
                "RIG",
                example.rig(),
                "SERIAL",
                "GOLDEN 1",
                "HISTORY",
                folder.resolve("the history").toString(),
                "GITHUB_STEP_SUMMARY",
                folder.resolve("step-summary").toString(),
                "BENCH_ARGS",
                SIMULATED + arguments);
    }

    /** How each server starts a job's script, which is in the file {@code job}, and stops it. */
    private enum Cancel {
        /** GitHub's runner signals only the step's shell. */
        GITHUB("GitHub", "exec bash -e job", "kill -INT $1"),
        /** Its second signal, which is all that reaches a shell that was started with SIGINT ignored. */
        GITHUB_SECOND("GitHub", "exec bash -e job", "kill -TERM $1"),
        /** GitLab's runner evaluates the script in a subshell, and signals the job's process group. */
        GITLAB("GitLab", "exec " + Cancel.RUNNERS_SHELL, "kill -TERM -$1"),
        /** With --user that group holds only su, which ends and leaves the job's shell running. */
        GITLAB_SU_ENDS("GitLab", "setsid " + Cancel.RUNNERS_SHELL + " & wait", "kill -TERM -$1"),
        /** The su of util-linux first ends that shell, but not its subshell. */
        GITLAB_SU_ENDS_THE_SHELL(
                "GitLab", "setsid " + Cancel.RUNNERS_SHELL + " & trap 'kill $!' TERM; wait; wait", "kill -TERM -$1"),
        /** Jenkins signals every process of the step. */
        JENKINS("Jenkins", "exec sh -xe job", "kill -TERM \"$@\" || true");

        private static final String RUNNERS_SHELL = "bash -c 'set -eo pipefail; : | eval \"$(cat job)\"; exit 0'";

        final String server;
        final String start;

        /** Gets the job's first process, and then all its descendants. */
        final String stop;

        Cancel(String server, String start, String stop) {
            this.server = server;
            this.start = start;
            this.stop = stop;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCancelledJobStopsTheBenchInOrder(Cancel cancel) throws Exception {
        Example example = example(cancel.server);
        Checkout checkout = Checkout.in(folder);
        Checkout.addLaunchers(folder, "nothing");
        Files.writeString(folder.resolve("job"), example.script());
        Path log = folder.resolve("log");
        Map<String, String> variables = new HashMap<>(variables(example, ""));
        variables.put("BENCH_ARGS", "--sim --realtime --soak-rounds 10000");
        Process job = checkout.start(
                List.of("setsid", "env", "--default-signal=INT", "sh", "-c", cancel.start), variables, log);
        List<ProcessHandle> all = new ArrayList<>(List.of(job.toHandle()));
        try {
            await().atMost(BenchProcess.PATIENCE)
                    .until(() -> Files.readString(log).contains("PASS"));
            job.descendants().forEach(all::add);
            List<String> stop = new ArrayList<>(List.of("sh", "-c", cancel.stop, "stop"));
            all.forEach(each -> stop.add(String.valueOf(each.pid())));
            assertThat(new ProcessBuilder(stop).start().waitFor()).isZero();
            if (cancel.server.equals("GitHub")) {
                // The runner kills whatever is left once the shell has ended.
                assertThat(job.waitFor(BenchProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
                assertThat(job.exitValue()).isNotZero();
            } else {
                // A process that has ended has no command, even if nobody has waited for it.
                await().atMost(BenchProcess.PATIENCE)
                        .until(() -> all.stream()
                                .allMatch(each -> each.info().command().isEmpty()));
            }
        } finally {
            job.descendants().forEach(all::add);
            all.forEach(ProcessHandle::destroyForcibly);
        }
        // The bench writes this record only after it has made the rig safe.
        UnitRecord record = Ran.record(folder.resolve("the history"));
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.cause()).contains("Stopped by a signal.");
        assertThat(folder.resolve(example.junit())).content().contains("ABORTED");
    }

    @ParameterizedTest
    @CsvSource({"GitHub,Regression,Broken rig", "GitLab,Regression,Broken rig", "Jenkins,FAIL,ERROR"})
    void tellsAPassARegressionAndABrokenRigApartAndPublishesOnlyTonight(String server, String regression, String broken)
            throws Exception {
        Example example = example(server);
        Checkout checkout = Checkout.in(folder);
        Path junit = folder.resolve(example.junit());

        Ran pass = night(checkout, example, "");
        assertThat(pass.status()).as(pass.out()).isZero();
        assertThat(junit).content().contains("failures=\"0\" errors=\"0\"");
        assertThat(List.of("report.html", "trend.html", "summary.md"))
                .allSatisfy(name -> assertThat(junit.resolveSibling(name)).isNotEmptyFile());

        Ran fail = night(checkout, example, "--inject open:channel=3");
        assertThat(fail.status()).isEqualTo(1);
        assertThat(fail.out()).contains(regression).doesNotContain(broken);
        assertThat(junit).content().contains("<failure", "name=\"attempt\" value=\"2\"");

        Ran error = night(checkout, example, "--inject no-led-supply");
        assertThat(error.status()).isEqualTo(3);
        assertThat(error.out()).contains(broken).doesNotContain(regression);
        assertThat(junit)
                .content()
                .contains("<error", "name=\"attempt\" value=\"3\"")
                .doesNotContain("<failure");

        assertThat(Ran.records(folder.resolve("the history"))).hasSize(3);
        assertThat(example.script()).contains("--wait ");
        if (server.equals("GitHub")) {
            assertThat(folder.resolve("step-summary")).content().containsSubsequence("## PASS", "## FAIL", "## ERROR");
        }
    }
}
