package org.hilbench.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbench.history.UnitHistory;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.Setup;
import org.hilbench.record.Simulation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;

/** Made-up records for the writers' tests: a current sink of 0.5 mA per code, with limits of ±10 %. */
public final class Records {
    public static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
    public static final Measurement LEAKAGE = new Measurement(
            "leakage",
            null,
            null,
            Map.of("vo", 15),
            null,
            "A",
            null,
            null,
            1e-7,
            "datasheet",
            0,
            Outcome.NOT_VERIFIED,
            "needs a 15 V rail");
    public static final Measurement OPEN = current(3, 100, 0, Outcome.FAIL);

    private Records() {}

    public static Measurement current(int channel, int dc, double amps, Outcome outcome) {
        double nominal = dc / 2000.0;
        return new Measurement(
                "iout",
                null,
                channel,
                Map.of("dc", dc),
                amps,
                "A",
                nominal,
                nominal * 0.9,
                nominal * 1.1,
                "derived",
                9e-5,
                outcome,
                null);
    }

    public static Measurement good(int channel, int dc) {
        return current(channel, dc, dc / 2000.0 * (0.98 + 0.002 * channel), Outcome.PASS);
    }

    public static StepRecord step(
            String id, Verdict verdict, List<Measurement> measurements, Observation... observations) {
        String cause = verdict == Verdict.PASS ? null : "the cause of " + id;
        return new StepRecord(
                id,
                "Name of " + id,
                "spi",
                null,
                verdict,
                cause,
                0.0005,
                List.of(),
                measurements,
                List.of(observations));
    }

    public static StepRecord fullScale() {
        return step(
                "full-scale",
                Verdict.PASS,
                IntStream.range(0, 16).mapToObj(channel -> good(channel, 100)).toList());
    }

    /** Each reading gives each channel another code. */
    public static StepRecord sweep(int codes) {
        List<Measurement> all = IntStream.range(0, 16 * codes)
                .mapToObj(i -> good(i % 16, 1 + (i / 16 + i % 16) % codes))
                .toList();
        return step("sweep", Verdict.PASS, all);
    }

    public static UnitRecord unit(Verdict verdict, StepRecord... steps) {
        return unit("SN-1", 1, false, verdict, steps);
    }

    public static UnitRecord unit(String serial, int attempt, boolean simulated, Verdict verdict, StepRecord... steps) {
        Setup setup = new Setup(
                "HIL Bench 0.0",
                new Setup.Source("rig.json", "ab".repeat(32)),
                Map.of("rIrefOhms", "600"),
                new Setup.Source("end-of-line", null),
                List.of("off-state/leakage"),
                1,
                null,
                null);
        Instant started = START.plusSeconds(10L * (attempt - 1));
        return new UnitRecord(
                1,
                "id-" + attempt,
                serial,
                "PART",
                attempt,
                verdict,
                verdict == Verdict.PASS ? null : "the unit's cause",
                simulated,
                0.52,
                started,
                started.plusSeconds(2),
                "station-1",
                "operator-1",
                "L7",
                setup,
                simulated ? new Simulation(1, 2, List.of()) : null,
                List.of(),
                List.of(),
                List.of(steps));
    }

    public static UnitRecord withNotRun(UnitRecord unit, String... labels) {
        return new UnitRecord(
                1,
                unit.id(),
                unit.serial(),
                unit.part(),
                unit.attempt(),
                unit.verdict(),
                unit.cause(),
                unit.simulated(),
                unit.rigSeconds(),
                unit.started(),
                null,
                unit.station(),
                null,
                unit.lot(),
                unit.setup(),
                unit.simulation(),
                unit.notes(),
                List.of(labels),
                unit.steps());
    }

    /** Returns how the attempt counts if the unit has had no other. */
    public static UnitHistory alone(UnitRecord record) {
        return UnitHistory.of(List.of(record));
    }
}
