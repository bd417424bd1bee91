package org.hilbench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.SoakSettings;
import org.hilbench.input.InputException;
import org.hilbench.input.Numbers;
import org.hilbench.nightly.Baseline;
import org.hilbench.record.ResultsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code bench run} for a job that tests the same unit every night. */
final class NightlyOptions {
    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description = "Fail on drift from this unit's earlier runs in this results folder, and write trend.html.")
    @Nullable
    Path baseline;

    @Option(
            names = "--baseline-from",
            paramLabel = "ATTEMPT",
            description = "Start the baseline at this attempt, after a change that was meant.")
    @Nullable
    Integer from;

    @Option(
            names = "--drift-floor",
            paramLabel = "PERCENT",
            description = "How far any value may move, however steady it has been (default: 0.5).")
    @Nullable
    String floorPercent;

    @Option(
            names = "--soak-seed",
            paramLabel = "N",
            description = "Repeat the soak of an earlier night (default: a new seed).")
    @Nullable
    Long soakSeed;

    @Option(
            names = "--soak-rounds",
            paramLabel = "N",
            description = "The rounds of each soak step (default: the step's own).")
    @Nullable
    Integer soakRounds;

    @Option(names = "--summary", paramLabel = "FILE", description = "Append a Markdown summary to this file.")
    @Nullable
    Path summary;

    @Option(
            names = "--publish",
            paramLabel = "DIR",
            description = "Copy this run's reports here, in place of the last run's.")
    @Nullable
    Path publish;

    SoakSettings soak() {
        return new SoakSettings(soakSeed, soakRounds);
    }

    /**
     * Adds the step {@code drift} to the job, if {@code --baseline} asks for it.
     *
     * @param named whether the unit has the same serial each night
     */
    Job withBaseline(Job job, Path out, boolean named) {
        if (baseline == null) {
            if (from != null || floorPercent != null) {
                throw new InputException("--baseline-from and --drift-floor need a baseline. Add --baseline DIR.");
            }
            return job;
        }
        if (!named) {
            throw new InputException("--baseline finds a unit's earlier runs by its serial. Add --serial.");
        }
        // The first night makes the results folder. Any other that is missing is a typo, which would never compare.
        if (!Files.isDirectory(baseline)
                && !baseline.toAbsolutePath()
                        .normalize()
                        .equals(out.toAbsolutePath().normalize())) {
            throw new InputException(
                    "--baseline " + baseline + " is no folder. Name the --out folder of the earlier runs.");
        }
        if (Files.exists(baseline.resolve(ResultsFolder.RECORD))) {
            throw new InputException(
                    "--baseline " + baseline + " is one attempt. Name the --out folder of the earlier runs.");
        }
        double floor = floorPercent == null
                ? Baseline.DEFAULT_FLOOR
                : Numbers.parse(floorPercent).doubleValue() / 100;
        if (floor < 0 || floor > 1) {
            throw new InputException("--drift-floor takes a percentage from 0 to 100, such as 0.5.");
        }
        return job.withReview(
                new Baseline(new ResultsFolder(baseline), job.rig(), Objects.requireNonNullElse(from, 1), floor));
    }
}
