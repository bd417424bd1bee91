package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The station's rules, its button and lamps, and its server, on the simulator. */
class StationTest {
    private static final String OPEN = "open:channel=3";
    private static final String TOKEN = "0123456789abcdef";
    private static final int PASS_LAMP = 12;
    private static final int FAIL_LAMP = 13;

    @TempDir
    Path scratch;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private Path rig;
    private Path out;
    private Station station;
    private int port;

    @BeforeEach
    void setUp() {
        rig = Rigs.copy("tlc5922", scratch);
        out = scratch.resolve("out");
    }

    @AfterEach
    void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private void open(Rules rules) throws Exception {
        close();
        Job job = Bench.load(rig, "full-scale", null);
        ResultsFolder results = new ResultsFolder(out);
        Bench bench = Bench.open(job, true, new Publisher(results, log::add), Duration.ZERO, log::add);
        opened.push(bench);
        Insertion template =
                new Insertion("-", "line 1", null, null, new Insertion.Simulated(1, null, List.of(), false, null));
        station = Station.open(bench, job.rig(), results, template, rules, log::add);
        opened.push(station);
    }

    private static Rules rules(int retestLimit, int stopAfter) {
        return new Rules(null, retestLimit, stopAfter, Duration.ZERO, false, "4711");
    }

    private JsonObject state() {
        return StationClient.parse(station.describe());
    }

    private String verdict() {
        return await().atMost(BenchProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> state().getString("phase"), phase -> !phase.equals("TESTING"));
    }

    private String test(String serial, String defect) {
        station.scan(serial, defect);
        return verdict();
    }

    private void assertRefused(String serial, String why) {
        assertThatThrownBy(() -> station.scan(serial, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(why);
    }

    @Test
    void yieldCountsFirstVerdictsAndSurvivesARestart() throws Exception {
        open(rules(2, 0));
        station.setUp("A7", "L1", false);
        assertThat(List.of(test("A", ""), test("B", OPEN), test("B", ""), test("C", "no-chip-supply"), test("C", "")))
                .containsExactly("PASS", "FAIL", "PASS", "ERROR", "PASS");
        JsonObject before = state().getJsonObject("shift");

        open(rules(2, 0));
        assertThat(state().getJsonObject("shift")).isEqualTo(before);
        assertThat(state().getString("firstPassYield")).isEqualTo("66.6 %");
        assertThat(state().getString("phase")).isEqualTo("READY");

        test("D", "");
        station.setUp("B2", "L1", true);
        assertThat(state().getString("phase") + state().getString("serial")).isEqualTo("READY");
        assertThat(state().getString("firstPassYield")).isEqualTo("none");
    }

    @Test
    void theRetestLimitIgnoresErrorsAndSurvivesARestart() throws Exception {
        open(rules(1, 0));
        test("A", OPEN);
        test("A", "no-chip-supply");
        open(rules(1, 0));
        test("A", OPEN);
        assertThat(state().getString("retest")).isEqualTo("Retest 1 of 1: already tested once, last FAIL.");
        assertRefused("A", "Retest limit reached");
        assertThat(Ran.records(out)).hasSize(3);
    }

    @Test
    void failuresInARowStopTheStationUntilATechnicianClearsIt() throws Exception {
        open(rules(2, 2));
        assertThat(List.of(
                        test("A", OPEN), test("B", ""), test("C", OPEN), test("D", "no-chip-supply"), test("E", OPEN)))
                .containsExactly("FAIL", "PASS", "FAIL", "ERROR", "STOPPED");

        open(rules(2, 2));
        station.setUp("", "", true);
        assertThat(state().getJsonObject("shift").getString("stop")).startsWith("2 units in a row failed full-scale/");
        assertRefused("F", "stopped");
        assertThatThrownBy(() -> station.clearStop("4712")).isInstanceOf(InputException.class);
        station.clearStop("4711");
        assertThat(test("F", OPEN)).isEqualTo("FAIL");
    }

    @Test
    void aRetestAddsNothingToTheFailuresInARow() throws Exception {
        open(rules(2, 3));
        assertThat(List.of(test("A", OPEN), test("A", OPEN), test("B", OPEN))).containsOnly("FAIL");
        open(rules(2, 3));
        station.setUp("", "", true);
        assertThat(List.of(test("A", OPEN), test("B", OPEN), test("B", OPEN))).containsOnly("FAIL");
        assertThat(test("C", OPEN)).isEqualTo("STOPPED");
        assertThat(state().getJsonObject("shift").getString("stop")).startsWith("3 units in a row");
    }

    @Test
    void aRefusedScanTakesTheLastPassAwayButADoubleScanDoesNot() throws Exception {
        open(new Rules(Pattern.compile("SN-\\d"), 2, 0, Duration.ofHours(1), false, null));
        test("SN-1", "");
        assertRefused("]C1SN-1\r\n", "Double scan");
        assertThat(verdict()).isEqualTo("PASS");
        assertRefused("SN-12", "not a serial");
        assertThat(verdict()).isEqualTo("REFUSED");
        assertThat(Ran.records(out)).hasSize(1);
    }

    @Test
    void aFolderThatCannotBeWrittenGivesErrorAndTheStationCarriesOn() throws Exception {
        Files.createFile(out);
        open(rules(2, 0));
        assertThat(test("A", "")).isEqualTo("ERROR");
        assertThat(state().getString("cause")).contains("Cannot save results");
        Files.delete(out);
        assertThat(test("A", "")).isEqualTo("PASS");
    }

    @Test
    void aDamagedShiftFileCostsOnlyTheCounts() throws Exception {
        open(rules(2, 0));
        test("A", "");
        try (Stream<Path> files = Files.list(out.resolve("stations"))) {
            Files.writeString(files.findFirst().orElseThrow(), "{\"format\":1,");
        }
        open(rules(2, 0));
        assertThat(log).anyMatch(line -> line.contains("a new shift begins"));
        assertThat(test("A", "")).isEqualTo("PASS");
        assertThat(state().getString("retest")).startsWith("Retest 1");
    }

    private void wirePanel() {
        rig = Rigs.copy(
                "tlc5922",
                scratch,
                "\"lid\": 25,",
                "\"lid\": 25, \"startButton\": 26, \"passLamp\": 12, \"failLamp\": 13,");
    }

    @Test
    void withAButtonAScanWaitsForIt() throws Exception {
        wirePanel();
        open(rules(2, 0));
        assertThatThrownBy(station::press).hasMessageContaining("Scan the unit first");
        assertThat(test("A", "")).isEqualTo("ARMED");
        station.press();
        assertThat(verdict()).isEqualTo("PASS");

        open(new Rules(null, 2, 0, Duration.ZERO, true, null));
        station.press();
        assertThat(verdict()).isEqualTo("PASS");
        assertThat(Ran.records(out))
                .map(UnitRecord::serial)
                .hasSize(2)
                .last()
                .asString()
                .startsWith("UNMARKED-");
    }

    @Test
    void lampsFollowTheVerdictAndABouncingButtonCountsOnce() {
        wirePanel();
        RigFile file = RigSetup.load(rig).file();
        SimulatedBoard pins = new RigSimulator().open(file, new Simulation(1, 1, List.of()), false, null);
        AtomicBoolean contact = new AtomicBoolean();
        Board board = (Board) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Board.class},
                (proxy, method, args) ->
                        method.getName().equals("input") ? (DigitalIn) contact::get : method.invoke(pins, args));
        Supplier<String> lamps = () -> (pins.level(PASS_LAMP).orElseThrow() ? "pass" : "")
                + (pins.level(FAIL_LAMP).orElseThrow() ? "fail" : "");
        try (Panel panel = new Panel(file, board)) {
            StringBuilder presses = new StringBuilder();
            // Held at start-up, let go, a glitch, then one press that bounces at both ends.
            for (char level : "11110000100101111101010000".toCharArray()) {
                contact.set(level == '1');
                presses.append(panel.poll() ? '^' : '.');
            }
            assertThat(presses).hasToString("...............^..........");

            for (Phase phase : Phase.values()) {
                panel.show(phase);
                Set<String> seen = new HashSet<>();
                for (int i = 0; i < 100; i++) {
                    panel.poll();
                    seen.add(lamps.get());
                }
                assertThat(seen)
                        .as(phase.name())
                        .isEqualTo(
                                switch (phase) {
                                    case PASS -> Set.of("pass");
                                    case FAIL -> Set.of("fail");
                                    case ERROR, STOPPED -> Set.of("fail", "");
                                    default -> Set.of("");
                                });
            }
            panel.show(Phase.PASS);
        }
        assertThat(lamps.get()).isEmpty();
    }

    private void serve(String token) throws Exception {
        open(rules(2, 0));
        StationServer server = new StationServer(
                station, new Access(InetAddress.getLoopbackAddress(), 0, List.of("line1.test"), token));
        opened.push(server);
        port = URI.create(server.url()).getPort();
    }

    /** By hand, since an HTTP client would correct the path and the Host. */
    private String send(String line, String body, String... headers) throws IOException {
        String host =
                Stream.of(headers).anyMatch(each -> each.startsWith("Host")) ? "" : "Host: localhost:" + port + "\r\n";
        String length = Stream.of(headers).anyMatch(each -> each.startsWith("Transfer"))
                ? ""
                : "Content-Length: " + body.length() + "\r\n";
        String request = line + " HTTP/1.1\r\nConnection: close\r\n" + host + length
                + Stream.of(headers).map(each -> each + "\r\n").collect(Collectors.joining()) + "\r\n" + body;
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .substring("HTTP/1.1 ".length());
        }
    }

    @Test
    void otherSitesAndLargeRequestsStartNothing() throws Exception {
        serve(null);
        String scan = "POST /api/scan";
        String large = "serial=A&x=" + "x".repeat(9000);
        assertThat(send(scan, "serial=A", "Host: other.test:" + port)).startsWith("403");
        assertThat(send("GET /api/state", "", "Host: 127.0.0.1.other.test")).startsWith("403");
        assertThat(send(scan, "serial=A", "Origin: http://other.test")).startsWith("403");
        assertThat(send(scan, "serial=A", "Origin: http://localhost:1")).startsWith("403");
        assertThat(send(scan, "serial=A", "Origin: null")).startsWith("403");
        assertThat(send("GET /api/scan?serial=A", "")).startsWith("404");
        assertThat(send(scan, large)).startsWith("413");
        assertThat(send(
                        scan,
                        Integer.toHexString(large.length()) + "\r\n" + large + "\r\n0\r\n\r\n",
                        "Transfer-Encoding: chunked"))
                .startsWith("413");
        assertThat(send(scan, "", "Content-Type: multipart/form-data; boundary=x"))
                .startsWith("415");
        assertThat(verdict()).isEqualTo("READY");

        assertThat(send(scan, "serial=A", "Host: line1.test", "Origin: http://line1.test"))
                .startsWith("200");
        assertThat(verdict()).isEqualTo("PASS");
    }

    @Test
    void onlyReportsInsideTheFolderAreServed() throws Exception {
        serve(null);
        test("../odd/ü 1", "");
        String folder = "/"
                + state().getJsonObject("shift")
                        .getJsonArray("recent")
                        .getJsonObject(0)
                        .getString("folder");
        Path outside = Files.createDirectories(scratch.resolve("outside/001"));
        Files.writeString(outside.resolve("report.html"), "not a report");
        Files.createSymbolicLink(out.resolve("units/LINK"), outside.getParent());

        assertThat(send("GET " + folder + "/report.html", "")).startsWith("200").contains("../odd/ü 1");
        Files.writeString(
                Files.createDirectory(out.resolve(folder.substring(1) + "/attachments"))
                        .resolve("0a-x.html"),
                "kept");
        assertThat(send("GET " + folder + "/attachments/0a-x.html", ""))
                .startsWith("200")
                .contains("octet-stream", "kept");
        for (String path : List.of(
                folder + "/attachments/..%2Frecord.json",
                "/units/LINK/001/report.html",
                "/units/../../outside/001/report.html",
                "/units/..%2F..%2Foutside/001/report.html",
                folder + "/..%2F..%2F..%2F..%2Foutside%2F001%2Freport.html",
                folder + "/",
                "/org/hilbench/cli/Main.class")) {
            assertThat(send("GET " + path, "")).as(path).matches("(?s)40[04].*").doesNotContain("not a report");
        }
    }

    @Test
    void aTokenGuardsEveryPath() throws Exception {
        serve(TOKEN);
        for (String line : List.of(
                "GET /", "GET /api/state", "POST /api/abort", "GET /units/A/001/record.json", "GET /?token=wrong")) {
            assertThat(send(line, "")).as(line).startsWith("401");
        }
        String cookie = "bench-" + port + "=" + TOKEN;
        assertThat(send("GET /?token=" + TOKEN, "")).startsWith("200").contains(cookie, "HttpOnly");
        assertThat(send("GET /api/state", "", "Cookie: " + cookie)).startsWith("200");
        assertThat(send("GET /api/state", "", "Authorization: Bearer " + TOKEN)).startsWith("200");
    }

    @Test
    void anyOtherAddressNeedsAGoodToken() throws IOException {
        InetAddress all = InetAddress.getByAddress(new byte[4]);
        assertThatThrownBy(() -> new Access(all, 0, List.of(), null)).hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new Access(all, 0, List.of(), "short")).hasMessageContaining("too short");
        Access open = new Access(all, 0, List.of(), TOKEN);
        assertThat(open.allowsHost("192.0.2.7:8080")).isTrue();
        assertThat(open.allowsHost("other.test:8080")).isFalse();
    }
}
