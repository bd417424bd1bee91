package org.hilbench.coverage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.Parameter;
import org.hilbench.defect.SizedDefect;
import org.hilbench.defect.TrueValue;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Outcome;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Finds which parts outside the datasheet pass. Neither the plan's limits nor the rig's uncertainty has a say in which
 * parts are tried, so a wider limit or a coarser rig shows here.
 */
final class Datasheet {
    /** The mildest part that is tried lies this many tolerances past its limit. */
    private static final double JUST_OUTSIDE = 0.01;

    /** The search ends when its two sizes are within this fraction of each other, counted from the typical size. */
    private static final double SEARCH_RESOLUTION = 0.03;

    private static final int UNITS_PER_WAY = 8;

    private final Job job;
    private final Catalog catalog;
    private final Yardstick yardstick;
    private final String command;
    private final UnitRecord typical;
    private final List<Outside> tried = new ArrayList<>();

    /** A way out of the datasheet: one kind of defect, towards one end of its sweep, takes a true value past its limit. */
    private record Way(Parameter parameter, Criterion limit, List<DefectSite> sites, double far) {}

    /**
     * One unit that was taken out of the datasheet.
     *
     * @param passed the worst size that passed; none if the mildest did not
     * @param caught the mildest size that did not pass; none if even the far one did
     */
    private record Outside(
            Way way,
            long seed,
            SizedDefect mildest,
            @Nullable SizedDefect passed,
            @Nullable SizedDefect caught) {}

    /** Takes the start of a command line that runs the job. */
    Datasheet(Job job, Catalog catalog, Yardstick yardstick, String command) {
        this.job = job;
        this.catalog = catalog;
        this.yardstick = yardstick;
        this.command = command;
        typical = new Specimen(1, List.of()).test(job, Progress.NONE);
    }

    /** Tries each way out of the datasheet on several units, and returns what it found of each parameter. */
    List<Coverage.Promise> measure(Workers workers, @Nullable Integer sample, SplittableRandom random) {
        List<Parameter> parameters = parametersOf(job);
        List<Way> ways = ways(parameters);
        int units = sample == null
                ? UNITS_PER_WAY
                : Math.max(1, Math.min(UNITS_PER_WAY, sample / Math.max(1, ways.size())));
        tried.addAll(workers.map(
                "Past datasheet",
                ways.stream()
                        .flatMap(way -> Collections.nCopies(units, way).stream())
                        .toList(),
                random,
                this::search));

        return parameters.stream().map(this::promise).toList();
    }

    /** After {@link #measure}, the defects that pass since the plan lists their limit as not verified, and are caught further out. */
    List<Coverage.Unresolved> unresolved() {
        return tried.stream()
                .collect(Collectors.groupingBy(Outside::way, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(units -> units.stream().allMatch(unit -> unit.passed() != null && unit.caught() != null))
                .filter(units ->
                        units.get(0).way().parameter().measurements().stream().anyMatch(this::isUnverified))
                .map(units -> {
                    SizedDefect mildest = units.get(0).mildest();
                    double worst = units.stream()
                            .map(unit -> Objects.requireNonNull(unit.caught()).size())
                            .max(Comparator.comparingDouble(size -> Math.abs(size - mildest.size())))
                            .orElseThrow();
                    return new Coverage.Unresolved(
                            mildest.site().kind(), mildest.key(), mildest.size(), worst, units.size());
                })
                .toList();
    }

    private List<Way> ways(List<Parameter> parameters) {
        Collection<List<DefectSite>> kinds = catalog.sites().stream()
                .filter(site -> site.sweep() != null && !site.role().ofRig())
                .collect(Collectors.groupingBy(DefectSite::kind, LinkedHashMap::new, Collectors.toList()))
                .values();
        List<Way> ways = new ArrayList<>();
        for (Parameter parameter : parameters) {
            Limit limit = parameter.limit();
            if (limit == null || parameter.measurements().isEmpty()) {
                continue;
            }
            for (List<DefectSite> sites : kinds) {
                for (double far : Yardstick.ends(sites.get(0))) {
                    Way way = new Way(parameter, Criterion.unverified(limit), sites, far);
                    if (isOutside(way, 1, new SizedDefect(sites.get(0), far))) {
                        ways.add(way);
                    }
                }
            }
        }
        return ways;
    }

    private Outside search(Way way, SplittableRandom random) {
        DefectSite site = way.sites().get(random.nextInt(way.sites().size()));
        long seed = Specimen.drawSeed(random);
        double sound = Yardstick.typical(site);
        SizedDefect mildest = new SizedDefect(
                site, Yardstick.boundary(way.far(), sound, size -> isOutside(way, seed, new SizedDefect(site, size))));
        if (!isOutside(way, seed, mildest) || !passes(seed, mildest)) {
            return new Outside(way, seed, mildest, null, mildest);
        }
        SizedDefect passed = mildest;
        SizedDefect caught = new SizedDefect(site, way.far());
        if (passes(seed, caught)) {
            return new Outside(way, seed, mildest, caught, null);
        }
        for (int i = 0;
                i < Yardstick.MOST_HALVINGS
                        && Math.abs(caught.size() - passed.size())
                                > SEARCH_RESOLUTION * Math.abs(caught.size() - sound);
                i++) {
            SizedDefect middle = new SizedDefect(site, Planted.between(passed.size(), caught.size()));
            if (passes(seed, middle)) {
                passed = middle;
            } else {
                caught = middle;
            }
        }
        return new Outside(way, seed, mildest, passed, caught);
    }

    private boolean passes(long seed, SizedDefect defect) {
        return new Specimen(seed, List.of(defect.text()))
                        .test(job, Progress.NONE)
                        .verdict()
                == Verdict.PASS;
    }

    private boolean isOutside(Way way, long seed, SizedDefect defect) {
        return worst(way, seed, defect)
                .filter(value -> way.limit().excess(value) >= JUST_OUTSIDE)
                .isPresent();
    }

    /** The parameter's worst true value on a unit with this defect; none if the model has none. */
    private Optional<Double> worst(Way way, long seed, SizedDefect defect) {
        return catalog.truth(seed, defect.site().chip(), List.of(defect)).stream()
                .filter(truth -> way.parameter().measurements().contains(truth.measurement()))
                .map(TrueValue::value)
                .max(Comparator.comparingDouble(way.limit()::excess));
    }

    private Coverage.Promise promise(Parameter parameter) {
        List<Outside> units = tried.stream()
                .filter(unit -> unit.way().parameter().equals(parameter))
                .toList();
        List<Outside> passed =
                units.stream().filter(unit -> unit.passed() != null).toList();
        Coverage.Passed worst = passed.stream()
                .max(Comparator.comparingDouble(unit -> unit.way().limit().excess(worstPassed(unit))))
                .map(unit -> new Coverage.Passed(
                        worstPassed(unit),
                        unit.caught() == null,
                        command + " "
                                + new Specimen(
                                                unit.seed(),
                                                List.of(Objects.requireNonNull(unit.passed())
                                                        .text()))
                                        .options()))
                .orElse(null);
        String judgedBy = parameter.measurements().stream()
                .filter(name -> isTaken(name) && !isUnverified(name))
                .findFirst()
                .orElse(null);
        Limit limit = parameter.limit();
        return new Coverage.Promise(
                parameter.name(),
                parameter.passes() == null,
                limit == null ? null : limit.unit().symbol(),
                limit == null ? null : limit.low(),
                limit == null ? null : limit.high(),
                judgedBy,
                judgedBy != null && passed.isEmpty(),
                units.size(),
                passed.size(),
                worst,
                parameter.measurements().stream().anyMatch(this::isUnverified) ? parameter.passes() : null,
                judgedBy == null ? null : guardShare(parameter));
    }

    private boolean isTaken(String measurement) {
        return Criterion.named(measurement, typical).findAny().isPresent();
    }

    private boolean isUnverified(String measurement) {
        return Criterion.named(measurement, typical).anyMatch(each -> each.verdict() == Outcome.NOT_VERIFIED);
    }

    private double worstPassed(Outside unit) {
        return worst(unit.way(), unit.seed(), Objects.requireNonNull(unit.passed()))
                .orElseThrow();
    }

    /** The share of the datasheet's tolerance that the guard band takes from good parts, at its worse end. */
    private @Nullable Double guardShare(Parameter parameter) {
        Limit limit = parameter.limit();
        return parameter.measurements().stream()
                .map(yardstick.criteria()::get)
                .filter(each -> each != null && each.verified() && limit != null)
                .findFirst()
                .map(each -> job.limits().rule().guardBand()
                        * Math.max(
                                Double.isFinite(each.low()) ? each.lowU() : 0,
                                Double.isFinite(each.high()) ? each.highU() : 0)
                        / Criterion.unverified(Objects.requireNonNull(limit)).tolerance())
                .orElse(null);
    }

    /** Returns what the part's datasheet limits. A unit of several components has no one datasheet. */
    static List<Parameter> parametersOf(Job job) {
        return job.rig().isAssembly() ? List.of() : job.rig().spec().parameters();
    }
}
