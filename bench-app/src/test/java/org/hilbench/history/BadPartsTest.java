package org.hilbench.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.RigSimulator;
import org.hilbench.station.Operator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways to get a bad part a PASS, a certificate or a place in the yield. The bench takes these units for real ones. */
class BadPartsTest {
    private static final String GOOD = "";
    private static final String OPEN = "open:channel=3";
    private static final String WEAK = "gain:channel=3,factor=0.93";
    private static final String BROKEN_RIG = "no-chip-supply";

    /** A short plan that certifies keeps these tests quick. */
    private static final String QUICK = "quick.json";

    @TempDir
    Path folder;

    private Path rig;
    private Path out;
    private Path quick;
    private Papers papers;

    @BeforeEach
    void setUp() throws IOException {
        // Hardware is locked by the rig's name.
        rig = Rigs.copy("tlc5922", folder, "tlc5922-reference", "rig-" + UUID.randomUUID());
        out = folder.resolve("out");
        quick = file(QUICK, "\"steps\":[\"off-state\",\"full-scale\"],\"certifies\":true");
        papers = new Papers(out, null);
    }

    private Path file(String name, String keys) throws IOException {
        return Files.writeString(folder.resolve(name), "{\"format\":1," + keys + "}");
    }

    private Path mismatchLimits(String name, double within) throws IOException {
        return file(
                name,
                "\"overrides\":[{\"step\":\"full-scale\",\"measurement\":\"mismatch\",\"low\":" + -within + ",\"high\":"
                        + within + "}]");
    }

    private static Board board(RigFile file, String defect) {
        return new RigSimulator()
                .open(file, new Simulation(1, 1, defect.isEmpty() ? List.of() : List.of(defect)), false, null);
    }

    private Ran test(int status, String defect, Object plan, Object... more) throws IOException {
        Object[] args = Stream.concat(
                        Stream.of("run", "--rig", rig, "--out", out, "--serial", "SN", "--lot", "L1", "--plan", plan),
                        Stream.of(more))
                .toArray();
        Ran ran = StandInHost.with(file -> board(file, defect), () -> Ran.bench(args));
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
        return ran;
    }

    private String yields(String plan) throws IOException {
        papers.report();
        return papers.yields("L1", plan, false);
    }

    private Path record(int attempt) {
        return out.resolve("units/SN/00" + attempt + "/record.json");
    }

    private static String sha256(Path file) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    @Test
    void aShorterPlanOverturnsNoFailureOfAStepThatItLacks() throws IOException {
        test(1, OPEN, "end-of-line");
        Ran retest = test(0, OPEN, file("short.json", "\"steps\":[\"off-state\"]"));
        assertThat(retest.out() + retest.err()).contains("SN counts as FAIL. Attempt 1 failed");
        assertThat(papers.certify("SN")).isEqualTo("not certified");
        assertThat(papers.sheet("SN")).contains("Attempt 1: FAIL", "Left out", "full-scale", "dot-correction");
        assertThat(yields("short.json")).isEqualTo("0 of 1, 0 of 1");

        test(0, OPEN, file("bold.json", "\"steps\":[\"off-state\"],\"certifies\":true"));
        assertThat(papers.certify("SN")).isEqualTo("not certified");
        assertThat(Ran.records(out)).map(UnitRecord::format).containsExactly(1, 2, 2);
    }

    @Test
    void aShorterPlanCertifiesOnlyIfItsFileSaysSo() throws IOException {
        test(0, GOOD, file("short.json", "\"steps\":[\"off-state\",\"full-scale\"]"));
        assertThat(papers.certify("SN")).isEqualTo("not certified");
        assertThat(papers.sheet("SN")).contains("\"certifies\": true");

        test(1, OPEN, quick);
        test(0, GOOD, quick);
        assertThat(papers.certify("SN")).isEqualTo("certified");
        assertThat(papers.sheet("SN"))
                .contains("Left out", "dot-correction", "latch", "Attempt 2: FAIL full-scale/iout");
        assertThat(Ran.records(out)).map(UnitRecord::format).containsExactly(2, 1, 1);
    }

    @Test
    void aWiderLimitOverturnsNoFailureAndItsFileIsNamed() throws Exception {
        Path wide = mismatchLimits("wide.json", 0.5);
        test(1, WEAK, quick);
        test(0, WEAK, quick, "--limits", wide);

        assertThat(yields(QUICK)).isEqualTo("0 of 1, 0 of 1");
        assertThat(papers.certify("SN")).isEqualTo("not certified");
        Path stdf = papers.lotFile("L1", QUICK, false, "stdf");
        assertThat(Papers.parts(stdf)).map(Papers.Part::hardBin).containsExactly(2, 2);
        for (Path each : List.of(stdf, papers.lotFile("L1", QUICK, false, "html"))) {
            assertThat(each).content(ISO_8859_1).contains(sha256(wide), sha256(quick));
        }
    }

    @Test
    void aFailureOfTooTightALimitIsOverturnedByAnyUpToTheBuiltInOne() throws IOException {
        test(1, "gain:channel=3,factor=1.02", quick, "--limits", mismatchLimits("tight.json", 0.01));
        test(0, "gain:channel=3,factor=1.02", quick, "--limits", mismatchLimits("fair.json", 0.038));

        assertThat(yields(QUICK)).isEqualTo("0 of 1, 1 of 1");
        assertThat(papers.certify("SN")).isEqualTo("certified");
    }

    @Test
    void aFailureWithdrawsTheCertificateAndItsLostRecordBarsANewOne() throws IOException {
        test(0, GOOD, quick);
        assertThat(papers.certify("SN")).isEqualTo("certified");

        Ran failed = test(1, OPEN, quick);
        assertThat(failed.out() + failed.err()).contains("certificate of SN is withdrawn");
        assertThat(out.resolve("certificates/SN.pdf")).doesNotExist();
        assertThat(out.resolve("certificates/SN.withdrawn.txt")).content(UTF_8).contains("Attempt 2 counts as FAIL");

        Files.delete(record(2));
        assertThat(papers.certify("SN")).isEqualTo("refused");
        assertThat(papers.report().err()).contains(record(2) + " is left out");

        test(0, GOOD, quick);
        assertThat(papers.certify("SN")).isEqualTo("certified");
        assertThat(out.resolve("certificates/SN.withdrawn.txt")).doesNotExist();
    }

    @Test
    void aConfirmedFailureCountsThoughTheLidEndsItsAttempt() throws IOException {
        Job job = Bench.load(rig, "full-scale,latch", null);
        AtomicReference<BooleanSupplier> lidOpen = new AtomicReference<>(() -> false);
        List<JsonObject> pages = StandInHost.with(file -> withLid(file, lidOpen.get()), () -> {
            try (Operator operator = new Operator(job, out, false, 1, false)) {
                lidOpen.set(() -> operator.page().get("steps").toString().contains("FAIL"));
                return List.of(operator.scan("SN"), operator.scan("SN"), operator.scan("SN"));
            }
        });

        assertThat(pages).map(page -> page.getString("phase")).containsExactly("FAIL", "FAIL", "REFUSED");
        assertThat(pages.get(0).getString("cause")).contains("It failed full-scale/iout", "lid is open");
        assertThat(pages.get(0).getString("action")).isEqualTo("Call a technician.");
        assertThat(pages.get(2).getString("cause")).contains("Retest limit reached: tested 2 times, last FAIL");
        test(0, GOOD, "full-scale,latch");
        assertThat(yields("full-scale,latch")).isEqualTo("0 of 1, 1 of 1");
    }

    private Board withLid(RigFile file, BooleanSupplier open) {
        Board board = board(file, OPEN);
        return (Board) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Board.class},
                (proxy, method, args) -> method.getName().equals("input") && args[0].equals(file.pin("lid"))
                        ? (DigitalIn) () -> !open.getAsBoolean()
                        : method.invoke(board, args));
    }

    @ParameterizedTest
    @ValueSource(strings = {"the unit's verdict", "every verdict"})
    void aVerdictEditedToPassIsRefusedAndItsFailureStands(String edited) throws IOException {
        test(1, OPEN, quick);
        String json = Files.readString(record(1))
                .replaceFirst("\"verdict\":\"FAIL\",\"cause\":\".*?\"", "\"verdict\":\"PASS\"");
        Files.writeString(
                record(1), edited.equals("every verdict") ? json.replaceAll("\"(FAIL|MARGINAL)\"", "\"PASS\"") : json);

        assertThat(papers.certify("SN")).isEqualTo("refused");
        assertThat(papers.report("--pdf", "SN").err()).contains("attempt 1 contradicts itself");
        assertThat(yields(QUICK)).isEqualTo("0 of 1, 0 of 1");
        JsonObject page = StandInHost.with(file -> board(file, OPEN), () -> {
            try (Operator operator = new Operator(Bench.load(rig, "off-state", null), out, false, 2, false)) {
                return operator.scan("SN");
            }
        });
        assertThat(page.getString("phase")).isEqualTo("FAIL");
        assertThat(page.getString("meaning")).contains("did not clear an earlier failure");
        assertThat(page.getString("cause")).contains("full-scale/iout OUT3");
    }

    @Test
    void inStdfAnErrorSupersedesNoFailureAndASimulatedRunMakesNoRetest() throws IOException {
        assertThat(Ran.simulate(rig, out, "--serial", "SN", "--lot", "L1", "--plan", quick)
                        .status())
                .isZero();
        test(1, OPEN, quick);
        test(3, BROKEN_RIG, quick);

        assertThat(yields(QUICK)).isEqualTo("0 of 1, 0 of 1");
        List<Papers.Part> parts = List.of(new Papers.Part("SN", 0x08, 2), new Papers.Part("SN", 0x14, 3));
        assertThat(Papers.parts(papers.lotFile("L1", QUICK, false, "stdf"))).isEqualTo(parts);
        assertThat(Papers.parts(record(2).resolveSibling("unit.stdf"))).containsExactly(parts.get(0));
        assertThat(Papers.parts(record(3).resolveSibling("unit.stdf"))).containsExactly(parts.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SN-AB1", "SN/AB.1"})
    void capsLockMakesNoNewUnitUnlessCaseCounts(String serial) {
        Job job = Bench.load(rig, "off-state", null);
        String twin = serial.replace("SN", "sn").replace("AB", "ab");
        try (Operator operator = new Operator(job, out, true, 0, false)) {
            operator.scan(serial);
            assertThat(operator.scan(serial).getString("cause")).contains("Retest limit");
            assertThat(operator.scan(twin).getString("cause")).contains(serial, "Caps Lock", "--case-counts");
        }
        assertThat(Ran.records(out)).hasSize(1);
        try (Operator operator = new Operator(job, out, true, 0, true)) {
            assertThat(operator.scan(twin).getString("phase")).isEqualTo("PASS");
        }
    }
}
