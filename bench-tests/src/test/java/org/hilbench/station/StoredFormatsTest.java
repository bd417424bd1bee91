package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.fixture.Calibration;
import org.hilbench.fixture.CalibrationFile;
import org.hilbench.fixture.LeakageZero;
import org.hilbench.history.GoldenWatch;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens a sample of each stored format, as a release wrote or read it. The samples never change: a new version of a
 * format gets a folder of its own. It is in this package to reach the station's own file, and {@code CentralDatabaseIT}
 * opens the database's sample.
 */
class StoredFormatsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/formats/1");

    @TempDir
    Path out;

    private static Path sample(String name) {
        return SAMPLES.resolve(name);
    }

    private Path place(String name, String as) throws IOException {
        Files.createDirectories(out.resolve(as).getParent());
        return Files.copy(sample(name), out.resolve(as));
    }

    @ParameterizedTest
    @CsvSource({"rig.json,TLC5922,16", "rig-i2c.json,TLC59208F,8", "rig-chain.json,TLC5941,336"})
    void rigFiles(String name, String part, int channels) {
        RigSetup rig = RigSetup.load(sample(name));
        assertThat(rig.part().name()).isEqualTo(part);
        assertThat(rig.wholeChain().channels()).isEqualTo(channels);
    }

    @Test
    void planAndLimitFiles() {
        Ran ran =
                Ran.simulate(sample("rig.json"), out, "--plan", sample("plan.json"), "--limits", sample("limits.json"));
        assertThat(ran.status()).as(ran.err()).isZero();
        UnitRecord record = Ran.record(out);
        assertThat(record.steps()).map(StepRecord::label).containsExactly("off-state [spi]", "full-scale [spi]");
        assertThat(record.setup().guardBand()).isEqualTo(2);
        assertThat(Ran.measurements(record, "full-scale", "iout").get(3).low()).isEqualTo(0.074);
    }

    @Test
    void sweepFile() {
        Ran ran = Ran.bench(
                "characterize",
                "--sim",
                "--rig",
                sample("rig.json"),
                "--out",
                out,
                "--plan",
                "vcc-sweep",
                "--sweep",
                sample("sweep.json"));
        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(Ran.measurements(Ran.record(out), "vcc-sweep", "iout"))
                .anyMatch(each -> each.conditions().containsKey("repeat"));
    }

    @Test
    void calibrationAndLeakageZero() {
        CalibrationFile calibration =
                Calibration.load(sample("calibration.json")).file();
        assertThat(calibration.expires()).isEqualTo(LocalDate.of(2027, 12, 21));
        assertThat(calibration.channels())
                .hasSize(16)
                .allMatch(each -> Math.abs(each.gain() - 1) < 0.002 && each.gainUncertainty() > 0);
        LeakageZero zero = LeakageZero.read(sample("zero.json"));
        assertThat(zero.volts()).isEqualTo(15);
        assertThat(zero.amps()).hasSize(16);
    }

    @Test
    void aRecordLosesNoKeyAndGivesItsReports() throws IOException {
        Path file = place("record.json", "units/SN-1/001/record.json");
        assertThat(json(RecordJson.write(RecordJson.read(file)))).isEqualTo(json(Files.readString(file)));
        assertThat(Ran.bench("report", "--out", out).status()).isZero();
        assertThat(file.resolveSibling("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("iout OUT3 at DC=127");
    }

    @Test
    void aJournal() throws IOException {
        place("journal.jsonl", "journals/killed.jsonl");
        assertThat(Ran.bench("report", "--out", out).status()).isZero();
        UnitRecord record = Ran.record(out);
        assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
        assertThat(record.steps())
                .hasSize(Files.readAllLines(sample("journal.jsonl")).size() - 1)
                .allMatch(step -> step.measurements().size() > 16);
    }

    @Test
    void aStationsShift() throws IOException {
        place("shift.json", "stations/left.json");
        List<String> warnings = new ArrayList<>();
        Shift shift = new ShiftFile(new ResultsFolder(out), "left", 0, warnings::add).get();
        assertThat(warnings).isEmpty();
        assertThat(shift.lot()).isEqualTo("L1");
        assertThat(shift.recent()).map(Shift.Entry::serial).containsExactly("SN-3");
    }

    @Test
    void aShiftOfFormat2NamesTheUnitsThatFailedInARow() throws IOException {
        Path file = SAMPLES.resolveSibling("2/shift.json");
        Files.copy(file, Files.createDirectory(out.resolve("stations")).resolve("left.json"));
        Shift shift = new ShiftFile(new ResultsFolder(out), "left", 0, warning -> {}).get();
        assertThat(shift.streakUnits().get("full-scale/iout")).containsExactly("SN-2", "SN-1");
        assertThat(json(ShiftFile.JSONB.toJson(shift))).isEqualTo(json(Files.readString(file)));
    }

    @Test
    void aRigsGoldenUnit() throws IOException {
        GoldenWatch watch = new GoldenWatch(new ResultsFolder(out), "left", "line-1", null, "TLC5922", false);
        place("golden.txt", out.relativize(watch.file()).toString());
        assertThat(watch.checks().orElseThrow().serial()).isEqualTo("GOLD 1");
        assertThat(watch.testedSince(new Setup.Golden("GOLD 1", "5d0c1a52-7f0e-4c57-9d43-0b6f1c2a9e11", 1)))
                .containsExactly("SN/3");

        for (String unusable : List.of("", "format 1\n", "format 2\nGOLD+1\n")) {
            Files.writeString(watch.file(), unusable);
            assertThatThrownBy(watch::checks).hasMessageContaining(watch.file() + " is damaged, or from a later");
        }
    }

    private static JsonValue json(String text) {
        return JsonProvider.provider().createReader(new StringReader(text)).readValue();
    }

    @Test
    void aRecordOfFormat2LosesNoKeyAndCountsAsItsScopeSays() throws IOException {
        Path file = SAMPLES.resolveSibling("2/record.json");
        UnitRecord record = RecordJson.read(file);
        assertThat(json(RecordJson.write(record))).isEqualTo(json(Files.readString(file)));
        assertThat(record.setup().certifies()).isFalse();
        assertThat(record.setup().scope().leftOut()).contains("full-scale");
    }
}
