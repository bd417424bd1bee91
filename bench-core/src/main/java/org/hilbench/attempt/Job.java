package org.hilbench.attempt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.RandomDefect;
import org.hilbench.input.InputException;
import org.hilbench.qualification.Qualification;
import org.hilbench.record.Setup;
import org.hilbench.record.Simulation;
import org.hilbench.record.Software;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.jspecify.annotations.Nullable;

/**
 * What stays the same from unit to unit: the rig, the plan and the limits, all valid.
 *
 * @param answers the operator's answers that were given beforehand, by their questions' names
 * @param review the plan's last step, if {@link #withReview} added one
 */
public record Job(
        RigSetup rig,
        Plan plan,
        Limits limits,
        SoakSettings soak,
        Map<String, String> answers,
        @Nullable Review review,
        @Nullable Qualification qualification) {
    private static final Duration REVIEW_TIMEOUT = Duration.ofMinutes(10);

    /** Makes a job with the qualification that the rig file cites, if it cites one. */
    public Job(RigSetup rig, Plan plan, Limits limits) {
        this(
                rig,
                plan,
                limits,
                SoakSettings.DEFAULT,
                Map.of(),
                null,
                Qualification.citedBy(rig).orElse(null));
    }

    Optional<Qualification> qualificationFor(boolean simulated) {
        return Optional.ofNullable(qualification).filter(cited -> cited.appliesTo(simulated));
    }

    public Job withSoak(SoakSettings chosen) {
        return new Job(rig, plan, limits, chosen, answers, review, qualification);
    }

    /** Makes the first failed step end each attempt, if asked to. A plan file may have asked already. */
    public Job stoppingOnFail(boolean asked) {
        return asked ? new Job(rig, plan.stoppingOnFail(), limits, soak, answers, review, qualification) : this;
    }

    /**
     * Answers the operator's questions beforehand.
     *
     * @throws InputException unless each is written {@code name=answer}, with a name of its own
     */
    public Job withAnswers(List<String> pairs) {
        Map<String, String> given = new HashMap<>();
        for (String pair : pairs) {
            String[] halves = pair.split("=", 2);
            if (halves.length < 2 || given.put(halves[0].strip().toLowerCase(Locale.ROOT), halves[1]) != null) {
                throw new InputException(
                        "\"" + pair
                                + "\" cannot be taken as an answer. Write the question's name, =, and the answer, once for each question.");
            }
        }
        return new Job(rig, plan, limits, soak, Map.copyOf(given), review, qualification);
    }

    /** Adds the review to the plan, so that a unit cannot pass without it. */
    public Job withReview(Review last) {
        if (!plan.runsOf(last.id()).isEmpty()) {
            throw new InputException(
                    "The step id " + last.id() + " is the bench's own. Give the suite's step another.");
        }
        Plan.Run run = Plan.Run.ofUnit(
                rig,
                last.id(),
                last.name(),
                REVIEW_TIMEOUT.multipliedBy(rig.file().chips()));
        Plan longer = new Plan(
                plan.source(),
                plan.suites(),
                Stream.concat(plan.runs().stream(), Stream.of(run)).toList(),
                Stream.concat(plan.waived().stream(), last.waives().stream().map(name -> last.id() + "/" + name))
                        .toList(),
                plan.notes(),
                plan.leftOut(),
                plan.certifies(),
                plan.purpose(),
                plan.stopOnFail());
        return new Job(rig, longer, limits, soak, answers, last, qualification);
    }

    /** Returns this job under a plan name of its own, which keeps it out of every lot's figures. */
    Job asGoldenCheck(List<String> notes) {
        Plan check = new Plan(
                new Setup.Source(Setup.GOLDEN, plan.source().sha256()),
                plan.suites(),
                plan.runs(),
                plan.waived(),
                Stream.concat(plan.notes().stream(), notes.stream()).toList(),
                plan.leftOut(),
                false,
                Setup.GOLDEN,
                plan.stopOnFail());
        return new Job(rig, check, limits, soak, answers, review, qualification);
    }

    /**
     * Returns the record of an attempt as it stands before its first step, should the process die.
     *
     * @param golden the rig's last good check, and then any that a miss would void too; null without a golden unit
     */
    UnitRecord ifKilled(Insertion unit, int number, @Nullable List<Setup.Golden> golden) {
        Insertion.Simulated sim = unit.simulated();
        Simulation simulation = sim == null
                ? null
                : new Simulation(
                        sim.seed(), Objects.requireNonNullElse(sim.noiseSeed(), (long) number), defectsOf(sim));
        return new UnitRecord(
                golden == null ? UnitRecord.FORMAT : UnitRecord.NEWEST_FORMAT,
                UUID.randomUUID().toString(),
                unit.serial(),
                rig.partName(),
                number,
                Verdict.ABORTED,
                "The process died during the test.",
                sim != null,
                0,
                Attempt.now(),
                null,
                unit.station(),
                unit.operator(),
                unit.lot(),
                describe(sim != null, unit.site(), golden),
                simulation,
                Stream.concat(
                                plan.notes().stream(),
                                qualificationFor(sim != null).map(Qualification::citation).stream())
                        .toList(),
                plan.runs().stream().map(Plan.Run::label).toList(),
                List.of());
    }

    private Setup describe(boolean simulated, @Nullable Integer site, @Nullable List<Setup.Golden> golden) {
        return new Setup(
                Software.name(),
                new Setup.Source(rig.file().name(), rig.sha256()),
                rig.summary(),
                plan.source(),
                plan.waived(),
                limits.rule().guardBand(),
                limits.source(),
                rig.fixture().calibration(simulated).orElse(null),
                new Setup.Scope(
                        plan.certifies(),
                        plan.leftOut(),
                        List.of(),
                        plan.purpose(),
                        rig.desk().orElse(null)),
                Setup.GOLDEN.equals(plan.purpose()) ? null : limits.grades(),
                null,
                site,
                golden == null ? null : golden.get(0),
                golden == null || golden.size() == 1 ? null : golden.subList(1, golden.size()),
                Setup.Clock.UNKNOWN,
                leds());
    }

    private @Nullable List<Setup.Led> leds() {
        List<Setup.Led> leds = new ArrayList<>();
        for (Component each : rig.components()) {
            int outputs = each.driver().outputs();
            each.leds()
                    .forEach(led -> leds.add(new Setup.Led(
                            led.name(),
                            each.name(),
                            each.file().chips() == 1 ? null : led.output() / outputs,
                            led.output() % outputs,
                            led.at())));
        }
        return leds.isEmpty() ? null : List.copyOf(leds);
    }

    private List<String> defectsOf(Insertion.Simulated sim) {
        if (sim.defectShare() == 0) {
            return sim.defects();
        }
        Catalog catalog = Services.the(Simulator.class).catalog(rig.file());
        return Stream.concat(sim.defects().stream(), RandomDefect.draw(catalog, sim.seed(), sim.defectShare()).stream())
                .toList();
    }
}
