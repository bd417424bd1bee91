package org.hilbench.attempt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbench.history.GoldenChecks;
import org.hilbench.history.GoldenWatch;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigChanges;
import org.jspecify.annotations.Nullable;

/** Holds attempts to their rig's golden unit: it makes one on that unit a check, and lets none follow a miss. */
public final class GoldenRule {
    private static final int MOST_NAMED = 5;

    private GoldenRule() {}

    /** The job that an attempt runs, and what its record says of the golden unit. */
    record Admitted(Job job, @Nullable List<Setup.Golden> golden) {}

    /** Returns the watch over the rig that this unit is put in. */
    public static GoldenWatch watch(ResultsFolder results, Job job, Insertion unit) {
        return new GoldenWatch(
                results,
                job.rig().file().name(),
                unit.station(),
                unit.site(),
                job.rig().partName(),
                unit.simulated() != null);
    }

    /** Throws an {@link InputException} unless the job can check the rig. A shorter one could pass over what missed. */
    public static void requireFitToCheck(Job job) {
        if (!job.plan().certifies() || job.review() != null) {
            throw new InputException(
                    "A golden check needs the end-of-line plan, or a plan file that certifies, and no baseline.");
        }
    }

    /**
     * Decides what an attempt is.
     *
     * @throws InputException if the unit is a golden one, and is not given as such
     * @throws RigFault if the rig needs a good check first
     */
    static Admitted admit(Destination destination, Job job, Insertion unit) {
        GoldenWatch watch = watch(destination.results(), job, unit);
        Double tolerance = unit.goldenTolerance();
        try {
            if (tolerance != null) {
                return check(new GoldenChecks(watch, unit.serial()), job, tolerance, destination);
            }
            if (watch.isGolden(unit.serial())) {
                throw new InputException(unit.serial()
                        + " is a golden unit, which counts in no yield. Give it as --golden, or as bench.golden.");
            }
            Optional<GoldenChecks> checks = watch.checks();
            if (checks.isEmpty()) {
                for (String stopped : watch.stoppedRigs()) {
                    destination.warn(
                            "The rig " + stopped + " is stopped until it passes a golden check, and the rig "
                                    + watch.rig()
                                    + " has had no check in this folder. If they are the same rig, give it its old name again.");
                }
                return new Admitted(job, null);
            }
            GoldenChecks.Standing standing = checks.get().standing();
            if (standing.objection() != null) {
                throw new RigFault(standing.objection() + " Mend the rig, then check it with --golden "
                        + standing.serial() + ". To do without a golden unit, delete " + watch.file() + ".");
            }
            return new Admitted(job, List.of(standing.stamp()));
        } catch (IOException e) {
            throw new RigFault("Cannot read the golden checks: " + IoErrors.describe(e) + ".", e);
        }
    }

    private static Admitted check(GoldenChecks checks, Job job, double tolerance, Destination destination)
            throws IOException {
        requireFitToCheck(job);
        GoldenChecks.SameRig sameRig = settings -> {
            RigChanges changes = RigChanges.of(settings, job.rig());
            return earlier -> changes.since(earlier).isEmpty();
        };
        Optional<UnitRecord> reference = checks.reference(sameRig.as(job.rig().summary()));
        List<String> notes = new ArrayList<>();
        if (reference.isEmpty()) {
            notes.add("If this golden check is good, later ones are compared with it.");
            if (checks.watch().stoppedRigs().stream().anyMatch(checks.watch().rig()::equalsIgnoreCase)) {
                notes.add(
                        "The rig is stopped, and this check has no earlier one to be compared with, so it cannot show that a drift is gone. If the usual golden unit still works, check the rig with that one too.");
                destination.warn("Warning: " + notes.get(1));
            }
        }
        Job check = job.asGoldenCheck(notes);
        return new Admitted(
                reference
                        .map(first -> check.withReview(new GoldenReview(first, tolerance)))
                        .orElse(check),
                checks.voidedByAMiss(sameRig));
    }

    /** Returns the record as it is, unless it is of a check that missed. That blames the rig, and names the suspects. */
    static UnitRecord conclude(ResultsFolder results, UnitRecord record) {
        if (!record.missedGoldenCheck()) {
            return record;
        }
        List<String> suspects;
        try {
            GoldenChecks.noteMiss(results, record.setup());
            suspects = GoldenWatch.of(results, record).voidedBy(record.setup());
        } catch (IOException unreadable) {
            suspects = List.of("those that bench report lists");
        }
        boolean many = suspects.size() > MOST_NAMED;
        String retest = suspects.isEmpty()
                ? ""
                : " After a good check, test again: "
                        + (many
                                ? "the " + suspects.size() + " units in this check's report"
                                : String.join(", ", suspects))
                        + ".";
        return record.withSteps(
                        record.steps(),
                        record.rigSeconds(),
                        Stream.concat(
                                        record.notes().stream(),
                                        many
                                                ? Stream.of("Suspect: " + String.join(", ", suspects) + ".")
                                                : Stream.empty())
                                .toList())
                .withVerdict(
                        record.verdict().and(Verdict.ERROR),
                        "The golden unit missed, so the rig is at fault." + retest + " " + record.cause(),
                        record.finished());
    }
}
