package org.hilbench.record;

import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One attempt on one unit: the source of every report.
 *
 * @param attempt counts this serial's attempts in its results folder, from 1
 * @param cause why the verdict is not PASS
 * @param started UTC by the station's clock, which may be wrong: order a serial's attempts by {@code attempt}
 * @param finished absent when the process was killed
 * @param notRun the labels of planned steps that never ran
 */
@JsonbPropertyOrder({
    "format",
    "id",
    "serial",
    "part",
    "attempt",
    "verdict",
    "cause",
    "simulated",
    "rigSeconds",
    "started",
    "finished",
    "station",
    "operator",
    "lot",
    "setup",
    "simulation",
    "notes",
    "notRun",
    "steps"
})
public record UnitRecord(
        int format,
        String id,
        String serial,
        String part,
        int attempt,
        Verdict verdict,
        @Nullable String cause,
        boolean simulated,
        double rigSeconds,
        Instant started,
        @Nullable Instant finished,
        String station,
        @Nullable String operator,
        @Nullable String lot,
        Setup setup,
        @Nullable Simulation simulation,
        List<String> notes,
        List<String> notRun,
        List<StepRecord> steps) {

    /** The format of a record that every release judges rightly. */
    public static final int FORMAT = 1;

    /**
     * The format of a PASS that is no proof of a good unit, and that the first release would certify; and of each attempt under a golden unit, which a later check can make void. It has the same
     * keys, and its number makes that release refuse it.
     */
    public static final int NEWEST_FORMAT = 2;

    public UnitRecord {
        notes = List.copyOf(notes);
        notRun = List.copyOf(notRun);
        steps = List.copyOf(steps);
    }

    /** This record with steps that have ended, which are struck from {@link #notRun()}. */
    public UnitRecord withSteps(List<StepRecord> ended, double seconds, List<String> newNotes) {
        Set<String> ran = ended.stream().map(StepRecord::label).collect(Collectors.toSet());
        List<String> left =
                notRun.stream().filter(label -> !ran.contains(label)).toList();
        return new UnitRecord(
                format,
                id,
                serial,
                part,
                attempt,
                verdict,
                cause,
                simulated,
                seconds,
                started,
                finished,
                station,
                operator,
                lot,
                setup,
                simulation,
                newNotes,
                left,
                ended);
    }

    /** Returns this record with the steps that were stored with it, and all else as it is. */
    UnitRecord withStoredSteps(List<StepRecord> stored) {
        return with(format, id, attempt, setup, stored);
    }

    UnitRecord withId(String newId) {
        return with(format, newId, attempt, setup, steps);
    }

    UnitRecord withAttempt(int number) {
        return with(format, number, setup);
    }

    public UnitRecord withFormat(int version) {
        return with(version, attempt, setup);
    }

    public UnitRecord withSetup(Setup newSetup) {
        return with(format, attempt, newSetup);
    }

    private UnitRecord with(int version, int number, Setup newSetup) {
        return with(version, id, number, newSetup, steps);
    }

    private UnitRecord with(int version, String newId, int number, Setup newSetup, List<StepRecord> newSteps) {
        return new UnitRecord(
                version,
                newId,
                serial,
                part,
                number,
                verdict,
                cause,
                simulated,
                rigSeconds,
                started,
                finished,
                station,
                operator,
                lot,
                newSetup,
                simulation,
                notes,
                notRun,
                newSteps);
    }

    UnitRecord withoutSteps() {
        return withSteps(List.of(), rigSeconds, notes);
    }

    public UnitRecord withVerdict(Verdict newVerdict, @Nullable String newCause, @Nullable Instant at) {
        return new UnitRecord(
                format,
                id,
                serial,
                part,
                attempt,
                newVerdict,
                newCause,
                simulated,
                rigSeconds,
                started,
                at,
                station,
                operator,
                lot,
                setup,
                simulation,
                notes,
                notRun,
                steps);
    }

    /** Returns the name of the unit's bin, or null unless it passed under a limit file with grades. It needs the steps. */
    public @Nullable String grade() {
        Grades grades = setup.grades();
        return grades == null || verdict != Verdict.PASS ? null : grades.sort(steps);
    }

    /** Whether this is a golden check that failed a step, however it ended. It needs the steps. */
    public boolean missedGoldenCheck() {
        return setup.checksTheRig() && steps.stream().anyMatch(step -> step.verdict() == Verdict.FAIL);
    }
}
