package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.hilbench.fixture.Calibration;
import org.hilbench.fixture.CalibrationFile;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calibration, and whether the stated uncertainty is honest with and without it. The truth comes from the simulator. */
class CalibrationTest {
    private static final String[] LOOSE_SHUNTS = {"\"shuntTolerancePercent\": 0.1", "\"shuntTolerancePercent\": 1"};

    @TempDir
    Path folder;

    private Path calibrate(Path rig) {
        Path file = folder.resolve("cal-" + rig.getFileName());
        Ran ran = Ran.bench("calibrate", "--sim", "--rig", rig, "--out", file);
        assertThat(ran.status()).as(ran.err()).isZero();
        return file;
    }

    private record Miss(double error, double uncertainty, double trueAmps) {}

    /** Reads every channel at four codes. */
    private static List<Miss> misses(RigSetup setup, long seed) {
        SimulatedBoard board = new RigSimulator().open(setup.file(), new Simulation(seed, 2, List.of()), false, null);
        List<Miss> misses = new ArrayList<>();
        try (Rig rig = Rig.open(setup, board)) {
            rig.powerUp();
            List<Object> given = rig.lease(Transport.SPI, setup.wholeChain()).start();
            CurrentMeter meter = given.stream()
                    .filter(CurrentMeter.class::isInstance)
                    .map(CurrentMeter.class::cast)
                    .findFirst()
                    .orElseThrow();
            Tlc5922 chip = (Tlc5922) given.get(0);
            chip.enableAll();
            for (int dc : List.of(0, 1, 16, 127)) {
                chip.setDotCorrection(dc);
                Readings readings = meter.read();
                for (int channel : readings.channels()) {
                    double truth = board.trueAmps(channel);
                    misses.add(new Miss(
                            Math.abs(readings.amps(channel).value() - truth),
                            readings.amps(channel).uncertainty(),
                            truth));
                }
            }
        }
        return misses;
    }

    private static double assertHonest(String what, List<Miss> misses) {
        double[] ratios = misses.stream()
                .mapToDouble(miss -> miss.error() / miss.uncertainty())
                .sorted()
                .toArray();
        double held =
                (double) DoubleStream.of(ratios).filter(ratio -> ratio <= 1).count() / ratios.length;
        double width = 1 / ratios[(int) (0.95 * ratios.length)];
        double worst = misses.stream()
                .filter(miss -> miss.trueAmps() > 0.05)
                .mapToDouble(miss -> miss.error() / miss.trueAmps())
                .max()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%s: U holds %.1f%% of %d errors and is %.2f times as wide as 95%% needs; worst error at full scale %.3f%%%n",
                what,
                100 * held,
                ratios.length,
                width,
                100 * worst);
        assertThat(held).as(what).isGreaterThanOrEqualTo(0.95);
        assertThat(width).as(what).isLessThanOrEqualTo(2);
        return worst;
    }

    @Test
    void theUncertaintyIsHonestBeforeAndAfter() {
        List<Miss> before = new ArrayList<>();
        List<Miss> after = new ArrayList<>();
        for (int n = 0; n < 60; n++) {
            // A simulated rig's errors go by its name.
            Path rig = Rigs.copy("tlc5922", folder, LOOSE_SHUNTS[0], LOOSE_SHUNTS[1], "tlc5922-reference", "rig-" + n);
            RigSetup setup = RigSetup.load(rig);
            before.addAll(misses(setup, n));
            after.addAll(misses(setup.withCalibration(calibrate(rig)).forRun(true), n));
        }
        assertThat(assertHonest("1% shunts", before)).isBetween(0.009, 0.011);
        assertThat(assertHonest("calibrated", after)).isLessThan(0.0007);
    }

    @Test
    void aRecordCitesItsCalibrationAndHasANarrowerUncertainty() {
        Path file = calibrate(Rigs.copy("tlc5922", folder, LOOSE_SHUNTS));
        Path rig = Rigs.copy(
                "tlc5922",
                folder,
                LOOSE_SHUNTS[0],
                LOOSE_SHUNTS[1],
                "\"format\": 1,",
                "\"format\": 1, \"calibration\": \"" + file.getFileName() + "\",");
        assertThat(Ran.simulate(rig, folder.resolve("out"), "--plan", "dot-correction")
                        .status())
                .isZero();
        UnitRecord record = Ran.record(folder.resolve("out"));
        assertThat(record.setup().calibration().name())
                .startsWith(file.getFileName().toString());
        // 0.05% of the reference and 0.02% of drift, both rectangular, at k = 2: 0.062% of 80 mA.
        assertThat(Ran.measurements(record, "dot-correction", "iout"))
                .filteredOn(each -> each.stimulus().equals("DC=127"))
                .hasSize(32)
                .allSatisfy(each -> assertThat(each.uncertainty()).isCloseTo(50e-6, within(4e-6)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"2\\d{3}-|\"2020-|expired on 2020",
                "\"2\\d{3}-|\"2996-|Set its clock",
                "tlc5922-reference|line-2|belongs to the rig line-2",
                "INA228|INA226|other meters"
            })
    void aCalibrationThatDoesNotHoldStopsTheTestBeforeItStarts(String pattern, String replacement, String message)
            throws IOException {
        Path rig = Rigs.copy("tlc5922", folder);
        Path file = calibrate(rig);
        String sameDay = Files.readString(file)
                .replaceAll(
                        "\\d{4}-\\d\\d-\\d\\d", LocalDate.now(ZoneOffset.UTC).toString());
        Files.writeString(file, sameDay.replaceAll(pattern, replacement));
        assertThat(Ran.simulate(rig, folder.resolve("out"), "--calibration", file)
                        .status())
                .isEqualTo(3);
        UnitRecord record = Ran.record(folder.resolve("out"));
        assertThat(record.cause()).contains(message);
        assertThat(record.steps()).isEmpty();
    }

    @Test
    void aSimulatedCalibrationIsRefusedOnHardware() {
        Path rig = Rigs.copy("tlc5922", folder);
        RigSetup setup = RigSetup.load(rig).withCalibration(calibrate(rig));
        assertThatThrownBy(() -> setup.forRun(false)).hasMessageContaining("made on the simulator");
    }

    @Test
    void theUsersReadingsSetTheGain() {
        Path rig = Rigs.copy("tlc5922", folder, LOOSE_SHUNTS);
        Path file = folder.resolve("given.json");
        Path other = folder.resolve("other.json");
        // 1.12 V / 101.5 Ω is 11.03 mA.
        Ran.bench("calibrate", "--sim", "--rig", rig, "--out", file, "--reference", "0.01103,".repeat(15) + "0.01108");
        Ran.bench("calibrate", "--sim", "--rig", rig, "--out", other, "--reference", "0.01103,".repeat(15) + "0.01103");
        double gain = Calibration.load(file).file().channels().get(15).gain();
        assertThat(gain / Calibration.load(other).file().channels().get(15).gain())
                .isCloseTo(1108.0 / 1103, within(1e-9));

        Ran milliamps = Ran.bench(
                "calibrate",
                "--sim",
                "--rig",
                rig,
                "--out",
                folder.resolve("no.json"),
                "--reference",
                "11.03,".repeat(15) + "11.03");
        assertThat(milliamps.status()).isEqualTo(2);
        assertThat(milliamps.err()).contains("in amperes");
        assertThat(folder.resolve("no.json")).doesNotExist();
        assertThat(Ran.bench("calibrate", "--sim", "--rig", rig, "--out", file).err())
                .contains("exists");
    }

    @Test
    void anAmmeterOfTheRigGivesTheReadingsAndTheirUncertainty() throws IOException {
        Path rig = Rigs.copy("tlc5922", folder, LOOSE_SHUNTS[0], LOOSE_SHUNTS[1], "\"meters\": {", """
"instruments": { "reference": { "type": "scpi-dmm", "model": "keysight-34461a", "host": "dmm.example",
  "function": "amps", "range": 0.1, "testPoint": "TEST-LOAD" } },
"meters": {""");
        Path file = folder.resolve("measured.json");

        Ran ran = Ran.bench("calibrate", "--sim", "--rig", rig, "--out", file, "--ammeter");

        assertThat(ran.status()).as(ran.err()).isZero();
        CalibrationFile measured = read(file);
        assertThat(measured.reference()).isEqualTo("Keysight Technologies 34461A, serial SIMULATED");
        CalibrationFile typed = read(calibrate(rig));
        for (int channel = 0; channel < 16; channel++) {
            CalibrationFile.Channel found = measured.channels().get(channel);
            // The shunts differ by up to 1%, and the two references by their 0.095% and 0.05% at most.
            assertThat(found.gain()).isCloseTo(typed.channels().get(channel).gain(), within(0.0015));
            // At 11.03 mA: 0.05%, 5 µA, half of that again, and 0.02% of drift, each over √3.
            assertThat(found.gainUncertainty()).isCloseTo(4.27e-4, within(0.1e-4));
        }
        Path other = folder.resolve("other.json");
        assertThat(Ran.bench("calibrate", "--sim", "--rig", rig, "--out", other, "--ammeter", "--reference-percent", 1)
                        .err())
                .contains("Leave out --reference");
        assertThat(Ran.bench("calibrate", "--sim", "--rig", Rigs.copy("tlc5922", folder), "--out", other, "--ammeter")
                        .err())
                .contains("Add one under instruments");
    }

    private static CalibrationFile read(Path file) throws IOException {
        return JsonbBuilder.create().fromJson(Files.readString(file), CalibrationFile.class);
    }
}
