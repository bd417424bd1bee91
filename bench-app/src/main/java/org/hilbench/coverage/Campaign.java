package org.hilbench.coverage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Plan;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.SizedDefect;
import org.hilbench.port.RigFault;
import org.hilbench.record.Setup;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.Services;
import org.jspecify.annotations.Nullable;

/** One measurement of coverage. The same request gives the same result, on any number of cores. Not an API. */
public final class Campaign {
    private static final int GOOD_UNITS = 1000;
    private static final int SEARCH_STEPS = 10;

    private final Request request;
    private final Job job;
    private final Workers workers;
    private final SplittableRandom random;
    private final Catalog catalog;
    private final List<DefectSite> sites;
    private final Yardstick yardstick;
    private final Datasheet datasheet;
    private final GoodUnits goodUnits;

    /**
     * What to measure.
     *
     * @param job the plan and the limits under test
     * @param builtIn the end-of-line plan and any other under test, with the built-in limits, which say what is good
     * @param longer the plan on which to try the escapes again, if any
     * @param sample how many units of each sort to run; none for all
     * @param command the start of a command line that runs {@code job}
     */
    public record Request(
            Job job,
            List<Job> builtIn,
            @Nullable Job longer,
            long seed,
            @Nullable Integer sample,
            String command) {}

    /** Follows a campaign, on the thread that started it. */
    public interface Listener {
        void advanced(String stage, int done, int total);
    }

    private record Good(Trial trial, Map<String, DoubleSummaryStatistics> extremes) {}

    private Campaign(Request request, Workers workers) {
        this.request = request;
        this.job = request.job();
        this.workers = workers;
        random = new SplittableRandom(request.seed());
        catalog = Services.the(Simulator.class).catalog(job.rig().file());
        sites = catalog.sites();
        yardstick = Yardstick.calibrate(catalog, request.builtIn(), Datasheet.parametersOf(job));
        datasheet = new Datasheet(job, catalog, yardstick, request.command());
        goodUnits = new GoodUnits(yardstick, sites, job.rig().file().chips());
    }

    public static Coverage run(Request request, Listener listener) {
        try (Workers workers = new Workers(listener)) {
            return new Campaign(request, workers).measure();
        }
    }

    private Coverage measure() {
        Trial typical = Trial.run(job, new Specimen(1, List.of()));
        if (typical.verdict() == Verdict.ERROR) {
            throw new RigFault(
                    "Coverage cannot be measured, as the plan ends in ERROR on a typical unit. " + typical.cause());
        }
        List<DefectSite> defects = sites.stream()
                .filter(site -> site.role() == DefectSite.Role.PART_DEFECT && site.inertBecause() == null)
                .toList();
        List<DefectSite> inert =
                sites.stream().filter(site -> site.inertBecause() != null).toList();
        List<Planted> planted = new ArrayList<>(plant(defects));
        List<Trial> bad = new ArrayList<>(test("Defects", planted));
        List<Coverage.Inert> unseen = takeUnseen(planted, bad);
        List<Planted> harmless = plant(inert);
        List<Trial> harmlessTrials = test("Inert defects", harmless);
        List<Good> good = testGoodUnits();
        List<Trial> goodTrials = good.stream().map(Good::trial).toList();

        RigFaults rig = new RigFaults(
                job,
                goodTrials,
                IntStream.range(0, bad.size())
                        .mapToObj(i -> new RigFaults.Bad(planted.get(i).site(), bad.get(i)))
                        .toList());
        List<RigFaults.Result> faults = testRigFaults("Rig faults", rig, RigFaults.list(sites, random));
        List<RigFaults.Result> socket = testRigFaults("Socket faults", rig, RigFaults.ofSocket(sites));
        Escapes escapes = new Escapes(job, request.longer(), request.command());
        NearLimits near = new NearLimits(job, yardstick, defects, workers, request.sample());

        List<Coverage.Finding> rejected = Stream.concat(rejects(goodTrials, false), rejects(harmlessTrials, true))
                .toList();
        Setup.Source limitFile = job.limits().source();
        return new Coverage(
                Coverage.FORMAT,
                true,
                job.rig().partName(),
                job.rig().file().name(),
                job.plan().source().name(),
                limitFile == null ? null : limitFile.name(),
                request.seed(),
                request.sample(),
                bad.size(),
                (int) bad.stream().filter(Trial::caught).count(),
                workers.map(
                        "Escapes",
                        bad.stream().filter(trial -> !trial.caught()).toList(),
                        random,
                        (trial, chance) -> escapes.followUp(trial)),
                good.size(),
                rejected.size(),
                rejected,
                faults.size(),
                misjudged(faults),
                datasheet.measure(workers, request.sample(), random),
                Tally.rigFaults(socket),
                misjudged(socket),
                notes(defects, good.size()),
                job.plan().runs().stream().map(Plan.Run::id).distinct().toList(),
                Tally.kinds(planted, bad),
                Tally.rigFaults(faults),
                near.band(random),
                datasheet.unresolved(),
                inert.stream()
                        .map(site -> new Coverage.Inert(site.text(), Objects.requireNonNull(site.inertBecause())))
                        .toList(),
                unseen,
                Tally.reach(
                        yardstick.criteria(), good.stream().map(Good::extremes).toList()));
    }

    /** Takes out the units that passed with a defect that the rig's circuit hides, and returns those defects. */
    private List<Coverage.Inert> takeUnseen(List<Planted> planted, List<Trial> trials) {
        List<Coverage.Inert> unseen = new ArrayList<>();
        for (int i = planted.size() - 1; i >= 0; i--) {
            Optional<String> hidden = catalog.hiddenBecause(planted.get(i).site());
            if (hidden.isPresent() && trials.get(i).verdict() == Verdict.PASS) {
                unseen.add(0, new Coverage.Inert(planted.remove(i).defect(), hidden.get()));
                trials.remove(i);
            }
        }
        return unseen;
    }

    /** Searches for the mildest size at which one simulated board fails, on each side of a defect's typical size. */
    private String smallestCaught(DefectSite site) {
        List<String> sizes = new ArrayList<>();
        for (double far : Yardstick.ends(site)) {
            double caught = far;
            double passed = Yardstick.typical(site);
            for (int i = 0; i < SEARCH_STEPS; i++) {
                double size = Planted.between(caught, passed);
                if (Trial.run(job, new Specimen(request.seed(), List.of(new SizedDefect(site, size).text())))
                        .caught()) {
                    caught = size;
                } else {
                    passed = size;
                }
            }
            sizes.add(
                    caught == far
                            ? "none short of " + far
                            : new BigDecimal(caught, new MathContext(3)).toPlainString());
        }
        return "On one board, the mildest "
                + Objects.requireNonNull(site.sweep()).key() + " at which " + site.text() + " failed was "
                + String.join(" and ", sizes) + ".";
    }

    private List<Planted> plant(List<DefectSite> where) {
        List<Planted> all = new ArrayList<>();
        where.forEach(site -> all.addAll(Planted.at(site, yardstick, random)));
        return Sampling.pick(all, each -> each.site().kind(), request.sample(), random);
    }

    private List<Trial> test(String stage, List<Planted> units) {
        return workers.map(stage, units, random, (each, chance) -> Trial.run(job, each.unit()));
    }

    private List<Good> testGoodUnits() {
        int count = Math.min(GOOD_UNITS, Objects.requireNonNullElse(request.sample(), GOOD_UNITS));
        return workers
                .map(
                        "Good units",
                        Collections.nCopies(count, goodUnits),
                        random,
                        (source, chance) -> source.draw(chance)
                                .map(drawn -> new Good(Trial.run(job, drawn.unit()), Tally.extremes(drawn.truth()))))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private List<RigFaults.Result> testRigFaults(String stage, RigFaults trials, List<RigFaults.Fault> all) {
        List<RigFaults.Fault> faults = Sampling.pick(all, fault -> fault.site().kind(), request.sample(), random);
        return workers.map(stage, faults, random, trials::run).stream()
                .flatMap(List::stream)
                .toList();
    }

    private Stream<Coverage.Finding> rejects(List<Trial> trials, boolean ofOneDefect) {
        return trials.stream()
                .filter(trial -> trial.verdict() != Verdict.PASS)
                .map(trial -> finding(ofOneDefect ? trial.unit().defects().get(0) : null, trial, trial.cause()));
    }

    private List<Coverage.Finding> misjudged(List<RigFaults.Result> faults) {
        return faults.stream()
                .filter(result -> result.wrong() != null)
                .map(result -> finding(
                        result.trial()
                                .unit()
                                .defects()
                                .get(result.trial().unit().defects().size() - 1),
                        result.trial(),
                        result.wrong()
                                + (result.trial().cause() == null
                                        ? ""
                                        : ": " + result.trial().cause())))
                .toList();
    }

    private Coverage.Finding finding(@Nullable String defect, Trial trial, @Nullable String cause) {
        return new Coverage.Finding(
                defect,
                trial.verdict(),
                cause,
                request.command() + " " + trial.unit().options(),
                null);
    }

    private List<String> notes(List<DefectSite> defects, int good) {
        List<String> notes = new ArrayList<>();
        yardstick
                .unmeasured()
                .forEach(name ->
                        notes.add("The full plan has no measurement " + name + ", so that true value has no limit."));
        defects.stream()
                .filter(site ->
                        site.sweep() != null && yardstick.badSides(site, 1).isEmpty())
                .map(DefectSite::kind)
                .distinct()
                .forEach(kind -> notes.add("Only the far sizes of " + kind
                        + " were planted: no true value of the model shows where it meets a limit."));
        if (job.rig().file().railMeter() != null && request.sample() == null) {
            notes.addAll(workers.map(
                    "Sizes",
                    defects.stream().filter(site -> site.sweep() != null).toList(),
                    random,
                    (site, chance) -> smallestCaught(site)));
        }
        if (good == 0) {
            notes.add(
                    "No good unit was run: this rig's U is so large that no typical unit lies 3 U inside every limit. Use better shunts or meters.");
        } else if (!goodUnits.wide()) {
            notes.add(
                    "The good units have only the typical spread: the model gives no true value that could bound a wider one.");
        }
        return notes;
    }
}
