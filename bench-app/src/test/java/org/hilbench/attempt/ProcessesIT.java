package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a signal, a second user and a full disk do to a real process. */
@EnabledOnOs(OS.LINUX)
class ProcessesIT {
    @TempDir
    Path scratch;

    private Path rig;
    private Path out;

    @BeforeEach
    void setUp() {
        rig = Rigs.copy("tlc5922", scratch);
        out = scratch.resolve("out");
    }

    private BenchProcess run(List<String> wrapper, Path rigFile, Object... more) {
        return BenchProcess.startUnder(
                wrapper,
                scratch,
                Stream.concat(Stream.of("run", "--sim", "--rig", rigFile, "--out", out), Stream.of(more))
                        .toArray());
    }

    /** A run that hangs after its first steps, with the part powered. A shell may have started the JVM with SIGINT ignored. */
    private BenchProcess hung(Object... more) {
        BenchProcess bench = run(
                List.of("env", "--default-signal=INT"),
                rig,
                Stream.concat(
                                Stream.of("--serial", "HUNG", "--realtime", "--inject", "host-stall:ms=600000"),
                                Stream.of(more))
                        .toArray());
        try {
            bench.awaitOutput("PASS +off-state \\[gpio]");
            return bench;
        } catch (RuntimeException | AssertionError e) {
            bench.close();
            throw e;
        }
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalLeavesASafeRigAndAnAbortedRecord(String signal, int status) throws Exception {
        Path trace = scratch.resolve("pins.vcd");
        try (BenchProcess bench = hung("--trace", trace)) {
            bench.signal(signal);
            assertThat(bench.status()).as(bench.output()).isEqualTo(status);
            assertThat(bench.output()).contains("ABORTED  TLC5922 HUNG").doesNotContain("Exception");
        }
        UnitRecord record = Ran.record(out);
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.cause()).isEqualTo("Stopped by a signal.");
        assertThat(record.steps()).hasSizeGreaterThanOrEqualTo(4);
        assertThat(out.resolve("journals")).isEmptyDirectory();
        // BLANK is forced high, then falls with the chip supply. The trace is closed, with a time, only after that.
        assertThat(levels(trace, "BLANK")).endsWith("1", "0");
        assertThat(Files.readAllLines(trace)).last().asString().startsWith("#");
    }

    private static List<String> levels(Path vcd, String signal) throws IOException {
        List<String> lines = Files.readAllLines(vcd);
        String code = lines.stream()
                .filter(line -> line.startsWith("$var") && line.contains(" " + signal + " "))
                .findFirst()
                .orElseThrow()
                .split(" ", -1)[3];
        return lines.stream()
                .filter(line -> line.matches("[01xz]" + Pattern.quote(code)))
                .map(line -> line.substring(0, 1))
                .toList();
    }

    @Test
    @OnlyInCi
    void aLiveRunIsLeftAloneAndNamedUntilItsDeathFreesTheRig() {
        try (BenchProcess holder = hung()) {
            assertThat(Ran.simulate(Rigs.copy("tlc5922", scratch), out, "--serial", "BESIDE")
                            .err())
                    .isEmpty();
            assertThat(Ran.record(out).serial()).isEqualTo("BESIDE");

            try (BenchProcess refused = run(List.of(), rig);
                    BenchProcess impatient = run(List.of(), rig, "--wait", 1);
                    BenchProcess waiter = run(List.of(), rig, "--serial", "NEXT", "--wait")) {
                assertThat(refused.status()).isEqualTo(3);
                assertThat(refused.output()).contains("in use by process " + holder.pid() + " of user", "--wait");
                assertThat(impatient.status()).isEqualTo(3);
                assertThat(impatient.output()).contains("did not come free in time");
                waiter.awaitOutput("process " + holder.pid() + " .*Waiting for it");
                assertThat(Ran.records(out)).hasSize(1);

                holder.kill();
                assertThat(waiter.status()).as(waiter.output()).isZero();
                assertThat(waiter.output()).contains("Recovered attempt 1 on HUNG");
            }
        }
        assertThat(Ran.records(out))
                .map(each -> each.serial() + " " + each.verdict())
                .containsExactly("BESIDE PASS", "HUNG ABORTED", "NEXT PASS");
    }

    @Test
    void benchReportRecoversAKilledRun() {
        hung().kill();
        Ran.bench("report", "--out", out);

        UnitRecord record = Ran.record(out);
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.steps())
                .map(StepRecord::label)
                .startsWith("shift-chain [spi]", "shift-chain [gpio]", "off-state [spi]");
        assertThat(record.notRun()).contains("latch [gpio]");
    }

    @Test
    @OnlyInCi
    void twoFixturesRetestTheSameSerialsIntoOneFolder() {
        Object[] lot = {"--plan", "full-scale", "--serial", "SN", "--units", 25};
        try (BenchProcess left = run(List.of(), rig, lot);
                BenchProcess right = run(List.of(), Rigs.copy("tlc5922", scratch), lot)) {
            assertThat(left.status()).as(left.output()).isZero();
            assertThat(right.status()).as(right.output()).isZero();
            assertThat(left.output() + right.output()).doesNotContain("Recovered");
        }
        List<UnitRecord> records = Ran.records(out);
        assertThat(records).hasSize(50).allMatch(each -> each.verdict() == Verdict.PASS);
        assertThat(records).map(UnitRecord::id).doesNotHaveDuplicates();
        assertThat(records).filteredOn(each -> each.attempt() == 2).hasSize(25);
    }

    /** A limit on the size of a file fails a write as a full disk does, and binds root too. */
    @Test
    @OnlyInCi
    void aDiskThatFillsUpGivesErrorAndTheStepsAreKept() {
        try (BenchProcess bench =
                run(List.of("sh", "-c", "ulimit -f 80; exec \"$@\"", "sh"), rig, "--serial", "FULL")) {
            assertThat(bench.status()).as(bench.output()).isEqualTo(3);
            assertThat(bench.output())
                    .contains("ERROR  TLC5922 FULL", "Cannot save results", "Do not scrap")
                    .doesNotContain("\nPASS");
        }
        assertThat(Ran.records(out)).isEmpty();

        Ran.bench("report", "--out", out);
        UnitRecord record = Ran.record(out);
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("could not be saved");
        assertThat(record.steps()).hasSizeGreaterThanOrEqualTo(4);
    }

    @Test
    @OnlyInCi
    void aStationThatIsKilledTakesUpItsShiftAndOneThatIsStoppedAborts() throws Exception {
        Object[] args = {"station", "--sim", "--rig", rig, "--out", out, "--port", 0, "--realtime", "--rescan-delay", 0
        };
        String stall = "&inject=host-stall:ms=600000";
        try (BenchProcess station = BenchProcess.start(scratch, args)) {
            StationClient client = StationClient.of(station);
            client.post("shift", "operator=A7&lot=L1");
            client.post("scan", "serial=ONE");
            client.awaitPhase("PASS");
            client.post("scan", "serial=TWO" + stall);
            await().atMost(BenchProcess.PATIENCE)
                    .until(() -> client.state().get("steps").toString().contains("PASS"));
        }
        try (BenchProcess station = BenchProcess.start(scratch, args)) {
            StationClient client = StationClient.of(station);
            JsonObject counts = client.state().getJsonObject("shift").getJsonObject("counts");
            assertThat(List.of(counts.getInt("units"), counts.getInt("pass"), counts.getInt("aborted")))
                    .containsExactly(1, 1, 1);

            client.post("scan", "serial=ONE" + stall);
            assertThat(client.state().getString("retest")).contains("Retest 1 of 2", "last PASS");
            await().atMost(BenchProcess.PATIENCE)
                    .until(() -> client.state().get("steps").toString().contains("PASS"));
            station.signal("TERM");
            assertThat(station.status()).as(station.output()).isEqualTo(143);
            assertThat(station.output()).doesNotContain("Exception");
        }
        assertThat(Ran.records(out))
                .map(each -> each.serial() + " " + each.verdict() + " " + each.operator() + " " + each.lot())
                .containsExactly("ONE PASS A7 L1", "ONE ABORTED A7 L1", "TWO ABORTED A7 L1");
    }
}
