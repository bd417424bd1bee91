package org.hilbench.coverage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.SizedDefect;
import org.hilbench.port.RigFault;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** Plants the rig's faults, each under a good unit and under a bad one. */
final class RigFaults {
    /** A fault that strikes once is planted at least this often, at moments spread evenly over the steps. */
    private static final int MOMENTS = 48;

    private final Job job;
    private final Set<String> usualNotes;
    private final double firstSeconds;
    private final double lastSeconds;

    /** One fault, with its size and its moment. */
    record Fault(DefectSite site, String text) {}

    /** One fault under one unit; {@code wrong} says what is wrong with the verdict, if anything is. */
    record Result(
            Fault fault,
            boolean onBadUnit,
            Trial trial,
            @Nullable String wrong) {}

    /** Runs a typical unit, to learn when the plan's steps run and what they note on a sound rig. */
    RigFaults(Job job) {
        this.job = job;
        List<Double> times = new ArrayList<>();
        Specimen typical = new Specimen(1, List.of());
        UnitRecord record = typical.test(job, new Progress() {
            private @Nullable Attempt attempt;

            @Override
            public void started(Attempt started, UnitRecord start) {
                attempt = started;
            }

            @Override
            public void stepStarted(Plan.Run run) {
                times.add(Objects.requireNonNull(attempt).rigSeconds());
            }
        });
        if (record.verdict() == Verdict.ERROR || times.isEmpty()) {
            throw new RigFault(
                    "Coverage cannot be measured, as the plan does not run on a typical unit. " + record.cause());
        }
        usualNotes = Trial.of(typical, record).notes();
        firstSeconds = times.get(0);
        lastSeconds = times.get(times.size() - 1)
                + record.steps().get(record.steps().size() - 1).rigSeconds();
    }

    List<Fault> list(List<DefectSite> sites, SplittableRandom random) {
        List<Fault> faults = new ArrayList<>();
        Map<String, List<DefectSite>> passing = new LinkedHashMap<>();
        for (DefectSite site : sites) {
            if (site.role() == DefectSite.Role.RIG_FAULT) {
                faults.add(new Fault(site, text(site, random)));
            } else if (site.role() == DefectSite.Role.PASSING_RIG_FAULT) {
                passing.computeIfAbsent(site.kind(), kind -> new ArrayList<>()).add(site);
            }
        }
        for (List<DefectSite> ofKind : passing.values()) {
            int count = Math.max(MOMENTS, ofKind.size());
            for (int i = 0; i < count; i++) {
                double seconds =
                        firstSeconds + (lastSeconds - firstSeconds) * (i + random.nextDouble(0.1, 0.9)) / count;
                DefectSite site = ofKind.get(i % ofKind.size());
                faults.add(new Fault(
                        site,
                        text(site, random, String.format(Locale.ROOT, "%s=%.3f", DefectSite.MOMENT, seconds * 1e3))));
            }
        }
        return faults;
    }

    private static String text(DefectSite site, SplittableRandom random, String... pairs) {
        DefectSite.Sweep sweep = site.sweep();
        if (sweep == null) {
            return site.text(pairs);
        }
        return new SizedDefect(
                        site,
                        List.of(sweep.least(), sweep.typical(), sweep.most()).get(random.nextInt(3)))
                .text(pairs);
    }

    /**
     * Tries one fault.
     *
     * @param passed good units that pass on a sound rig
     * @param caught bad units that fail on a sound rig. One with its defect on the fault's own channel is the likeliest
     *     to be hidden, so that is taken where there is one
     */
    List<Result> run(Fault fault, List<Specimen> passed, List<Planted> caught, SplittableRandom random) {
        List<Result> results = new ArrayList<>();
        if (!passed.isEmpty()) {
            Trial trial =
                    Trial.run(job, passed.get(random.nextInt(passed.size())).with(fault.text()));
            results.add(new Result(fault, false, trial, wrongOnGood(fault.site().role(), trial, usualNotes)));
        }
        List<Planted> near = caught.stream()
                .filter(bad -> Objects.equals(
                        bad.site().place().get("channel"), fault.site().place().get("channel")))
                .toList();
        List<Planted> choice = near.isEmpty() ? caught : near;
        if (!choice.isEmpty()) {
            Trial trial = Trial.run(
                    job, choice.get(random.nextInt(choice.size())).unit().with(fault.text()));
            results.add(new Result(fault, true, trial, trial.verdict() == Verdict.PASS ? "let a bad part pass" : null));
        }
        return results;
    }

    static @Nullable String wrongOnGood(DefectSite.Role role, Trial trial, Set<String> usualNotes) {
        if (trial.verdict() == Verdict.FAIL) {
            return "blamed a good part";
        }
        boolean noted = role == DefectSite.Role.PASSING_RIG_FAULT && !usualNotes.containsAll(trial.notes());
        return trial.verdict() == Verdict.PASS && !noted ? "hidden behind a PASS" : null;
    }
}
