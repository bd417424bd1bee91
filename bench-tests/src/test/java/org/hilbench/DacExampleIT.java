package org.hilbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The project in {@code examples/dac}: a part with no outputs, on a rig with no meters and an instrument of its own. */
@OnlyInCi
class DacExampleIT {
    private static final Path EXAMPLE = Path.of("../examples/dac");
    private static final Path RIG = EXAMPLE.resolve("rigs/dac.json");

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileAsItIs() throws IOException {
        compile(classes);
    }

    /** Compiles a copy of the example, in which each text is replaced with the one after it. */
    private static Path compile(Path into, String... edits) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        for (String root : List.of("src/main/java", "src/main/resources")) {
            for (Path file : files(EXAMPLE.resolve(root))) {
                Path copy = into.resolve(EXAMPLE.resolve(root).relativize(file));
                String text = Files.readString(file);
                for (int i = 0; i < edits.length; i += 2) {
                    text = text.replace(edits[i], edits[i + 1]);
                }
                Files.createDirectories(copy.getParent());
                Files.writeString(copy, text);
                if (root.endsWith("java")) {
                    arguments.add(copy.toString());
                }
            }
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return into;
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    /** The example with a relay that logs its coil, and a step that does this where it would release the relay. */
    private Path leavingTheRelayOn(String instead, int timeoutSeconds) throws IOException {
        String log =
                "try (var log = new java.io.FileWriter(\"" + coilLog() + "\", true)) { log.write(high + \"\\n\"); }"
                        + " catch (java.io.IOException e) { throw new java.io.UncheckedIOException(e); }";
        return compile(
                folder.resolve("classes"),
                "coil::set",
                "high -> { coil.set(high); " + log + " }",
                "dac.set(0);",
                "relay.energize(true); " + instead,
                "timeoutSeconds = 60",
                "timeoutSeconds = " + timeoutSeconds);
    }

    private Path coilLog() {
        return folder.resolve("coil.log");
    }

    private Path out() {
        return folder.resolve("out");
    }

    /** The self-test and the step each switch the relay on and off, the step leaves it on, and the bench releases it. */
    private void assertReleased(Verdict verdict) throws IOException {
        assertThat(Ran.record(out()).verdict()).isEqualTo(verdict);
        assertThat(Files.readAllLines(coilLog()))
                .startsWith("true", "false", "true", "false", "true", "false")
                .endsWith("false");
    }

    @Test
    void itUsesOnlyTheListedTypes() throws IOException {
        assertThat(new ClassFileImporter()
                        .importPath(classes).stream()
                                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                                .map(use -> use.getTargetClass().getName().replaceFirst("\\$.*", ""))
                                .filter(name -> name.startsWith("org.hilbench")))
                .contains("org.hilbench.instrument.Voltmeter")
                .isSubsetOf(ApiTest.listedIn(Path.of("../docs/api.md")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dac-bit:bit=0,stuck=1                | FAIL  | step at BIT=0",
                "dead                                 | FAIL  | does not answer",
                "no-chip-supply                       | ERROR | VDD is not 3.3 V",
                "instrument-fault:name=relay          | ERROR | instrument relay",
                "instrument-fault:name=dmm,at-ms=3000 | ERROR | instrument dmm"
            })
    void aBadPartFailsAndABrokenInstrumentErrs(String defect, Verdict verdict, String cause) {
        Ran.simulate(RIG, out(), "--classpath", classes, "--inject", defect);

        UnitRecord record = Ran.record(out());
        assertThat(record.verdict()).isEqualTo(verdict);
        assertThat(record.cause()).contains(cause);
    }

    @Test
    void theRigFileGivesTheAddress() throws IOException {
        Path rig = Files.writeString(
                folder.resolve("dac.json"), Files.readString(RIG).replace("\"0x60\"", "\"0x62\""));
        Path adafruit = compile(folder.resolve("classes"), "address == ownAddress", "address == 0b110_0010");
        assertThat(Ran.simulate(rig, out(), "--classpath", adafruit).status()).isZero();
        assertThat(Ran.simulate(RIG, out(), "--classpath", adafruit).out()).contains("does not answer at 0x60");
    }

    @Test
    void theRelayIsReleasedAfterAPass() throws IOException {
        Ran.simulate(RIG, out(), "--classpath", leavingTheRelayOn("", 60));
        assertReleased(Verdict.PASS);
    }

    @Test
    void theRelayIsReleasedAfterATimeOut() throws IOException {
        Path hanging = leavingTheRelayOn("new java.util.concurrent.Semaphore(0).acquireUninterruptibly();", 3);
        Ran.simulate(RIG, out(), "--classpath", hanging);
        assertReleased(Verdict.ERROR);
    }

    @Test
    void theRelayIsReleasedAfterSigterm() throws IOException, InterruptedException {
        Path hanging = leavingTheRelayOn("new java.util.concurrent.Semaphore(0).acquireUninterruptibly();", 600);
        try (BenchProcess bench =
                BenchProcess.start(folder, "run", "--sim", "--rig", RIG, "--out", out(), "--classpath", hanging)) {
            await().atMost(BenchProcess.PATIENCE)
                    .until(() -> Files.exists(coilLog())
                            && Files.readAllLines(coilLog()).size() == 5);
            bench.signal("TERM");
            bench.status();
        }
        assertReleased(Verdict.ABORTED);
    }

    @Test
    void aLotAndItsCoverageSpeakOfNoOutputs() throws IOException {
        List<Ran> commands = List.of(
                Ran.simulate(RIG, out(), "--classpath", classes, "--lot", "L1", "--units", 3),
                Ran.bench("report", "--out", out()),
                Ran.bench("coverage", "--rig", RIG, "--out", out(), "--classpath", classes, "--sample", 4));

        for (Ran ran : commands) {
            assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
            assertThat(ran.out()).doesNotContain("OUT", "output", "off-state");
        }
        assertThat(files(out()))
                .filteredOn(file -> file.toString().endsWith(".html"))
                .hasSize(6)
                .allSatisfy(page -> assertThat(page).content().doesNotContain("OUT", "output", "off-state"));
    }

    @Test
    void theStationTestsItAndOffersNoOutputToOpen() throws IOException, InterruptedException {
        try (BenchProcess station = BenchProcess.start(
                folder, "station", "--sim", "--rig", RIG, "--out", out(), "--port", 0, "--classpath", classes)) {
            StationClient client = StationClient.of(station);
            assertThat(client.get("plantable?defect=open:channel=3&defect=dead&defect=instrument-fault"))
                    .isEqualTo("dead\ninstrument-fault");
            client.post("scan", "serial=D1");
            client.awaitPhase("PASS");
            assertThat(client.state().toString()).doesNotContain("OUT");
        }
    }

    @Test
    void thereIsNothingToCalibrate() {
        assertThat(Ran.bench("calibrate", "--sim", "--rig", RIG, "--classpath", classes)
                        .err())
                .contains("nothing to calibrate");
    }
}
