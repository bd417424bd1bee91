package org.hilbench.attempt;

import java.time.Duration;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.record.Setup;
import org.hilbench.record.Software;
import org.hilbench.rig.RigSetup;
import org.jspecify.annotations.Nullable;

/**
 * What stays the same from unit to unit: the rig, the plan and the limits, all valid.
 *
 * @param review the plan's last step, if {@link #withReview} added one
 */
public record Job(
        RigSetup rig,
        Plan plan,
        Limits limits,
        SoakSettings soak,
        @Nullable Review review) {
    private static final Duration REVIEW_TIMEOUT = Duration.ofMinutes(10);

    public Job(RigSetup rig, Plan plan, Limits limits) {
        this(rig, plan, limits, SoakSettings.DEFAULT, null);
    }

    public Job withSoak(SoakSettings chosen) {
        return new Job(rig, plan, limits, chosen, review);
    }

    /** Adds the review to the plan, so that a unit cannot pass without it. */
    public Job withReview(Review last) {
        if (!plan.runsOf(last.id()).isEmpty()) {
            throw new InputException(
                    "The step id " + last.id() + " is the bench's own. Give the suite's step another.");
        }
        Plan.Run run = new Plan.Run(
                last.id(),
                last.name(),
                rig.file().transports().get(0),
                rig.wholeChain(),
                REVIEW_TIMEOUT.multipliedBy(rig.file().chips()));
        Plan longer = new Plan(
                plan.source(),
                plan.suites(),
                Stream.concat(plan.runs().stream(), Stream.of(run)).toList(),
                Stream.concat(plan.waived().stream(), last.waives().stream().map(name -> last.id() + "/" + name))
                        .toList(),
                plan.notes());
        return new Job(rig, longer, limits, soak, last);
    }

    Setup describe(boolean simulated) {
        return new Setup(
                Software.name(),
                new Setup.Source(rig.file().name(), rig.sha256()),
                rig.summary(),
                plan.source(),
                plan.waived(),
                limits.rule().guardBand(),
                limits.source(),
                rig.calibrationFor(simulated)
                        .map(used -> new Setup.Source(used.citation(), used.sha256()))
                        .orElse(null));
    }
}
