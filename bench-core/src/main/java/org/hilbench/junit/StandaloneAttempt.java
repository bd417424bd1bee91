package org.hilbench.junit;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.SoakSettings;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.input.InputException;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The attempt of a suite that an IDE or a build tool started, set up from JUnit's configuration parameters. */
final class StandaloneAttempt {
    /** The suite that was started, with its steps and its time limit, and all the suites that run with it. */
    private record Started(Class<?> suite, Set<String> steps, Duration limit, List<Class<?>> among, Reruns reruns) {}

    private final Bench bench;
    private final Attempt attempt;
    private final Publisher publisher;
    private final Watchdog watchdog;

    private final List<Class<?>> laterSuites;
    private final Set<String> ownSteps;
    private final Reruns reruns;

    /** Runs the suites that come before the one that was started, and then leaves the rig to JUnit. */
    private StandaloneAttempt(Bench bench, Attempt attempt, Publisher publisher, Started started) {
        this.bench = bench;
        this.attempt = attempt;
        this.publisher = publisher;
        int place = started.among().indexOf(started.suite());
        this.laterSuites = started.among().subList(place + 1, started.among().size());
        this.ownSteps = started.steps();
        this.reruns = started.reruns();
        reruns.began(attempt.plan());

        SuiteLauncher.run(attempt, started.among().subList(0, place));
        this.watchdog = new Watchdog(attempt, started.limit());
        watchdog.watchThisThread();
        attempt.threads().start(this::guard);
    }

    /** JUnit's thread is the IDE's or Maven's, and cannot be left behind. If it hangs, the attempt ends without it. */
    private void guard() {
        if (!watchdog.await()) {
            try (bench) {
                attempt.finish();
            } finally {
                watchdog.interrupt();
            }
        }
    }

    static StandaloneAttempt begin(ExtensionContext context, String part, BenchProperties given, Reruns reruns) {
        RigSetup rig = RigSetup.load(given.text("rig").map(Path::of).orElseGet(() -> nearestRig(part)))
                .withCalibration(given.text("calibration").map(Path::of).orElse(null));
        if (!rig.partName().equalsIgnoreCase(part)
                && rig.components().stream()
                        .noneMatch(each -> each.part().name().equalsIgnoreCase(part))) {
            throw new InputException(rig.path() + " is a rig for the " + rig.partName() + ", and this suite tests the "
                    + part + ". Set bench.rig to that part's rig.");
        }
        Class<?> suite = context.getRequiredTestClass();
        List<Class<?>> suites = Suites.runWith(suite, rig);
        Set<String> plans = Plans.names(rig, List.of(suite));
        String usual = plans.contains(Step.END_OF_LINE)
                ? Step.END_OF_LINE
                : plans.stream().findFirst().orElse(Step.END_OF_LINE);
        Plan plan = Plans.resolve(given.text("plan").orElse(usual), rig, suites);
        Limits limits = given.text("limits")
                .map(file -> Limits.load(Path.of(file), rig.partName(), plan))
                .orElse(Limits.BUILT_IN);
        Job job = new Job(rig, plan, limits)
                .stoppingOnFail(given.flag("stop-on-fail"))
                .withAnswers(given.text("answers")
                        .map(list -> List.of(list.split(";", 0)))
                        .orElse(List.of()))
                .withSoak(new SoakSettings(
                        given.whole("soak-seed", BigDecimal::longValueExact).orElse(null),
                        given.whole("soak-rounds", BigDecimal::intValueExact).orElse(null)));
        Insertion.Simulated simulated = simulated(given, rig);
        Insertion unit = new Insertion(
                given.name("golden")
                        .or(() -> given.name("serial"))
                        .orElseGet(() -> Insertion.defaultSerial(rig.partName(), simulated)),
                given.name("station").orElseGet(() -> Insertion.defaultStation(rig)),
                given.name("operator").orElse(null),
                given.name("lot").orElse(null),
                simulated,
                given.whole("site", BigDecimal::intValueExact).orElse(null),
                null);
        if (given.name("golden").isPresent()) {
            unit = unit.asGolden(given.number("golden-tolerance")
                    .map(BigDecimal::doubleValue)
                    .orElse(null));
        }
        Publisher publisher =
                new Publisher(new ResultsFolder(Path.of(given.text("out").orElse("reports"))), System.err::println);
        Duration patience =
                Duration.ofSeconds(given.number("wait").orElse(BigDecimal.ZERO).longValue());
        Started started = new Started(suite, Plans.stepIds(suite, rig), Watchdog.limitOf(suite), suites, reruns);
        Bench bench = Bench.open(job, simulated != null, publisher, patience, System.err::println);
        try {
            return new StandaloneAttempt(bench, bench.begin(unit, Progress.NONE), publisher, started);
        } catch (RuntimeException e) {
            try (bench) {
                throw e;
            }
        }
    }

    private static Insertion.@Nullable Simulated simulated(BenchProperties given, RigSetup rig) {
        List<String> defects = given.text("inject")
                .map(list -> List.of(list.strip().split("[;\\s]+", -1)))
                .orElse(List.of());
        if (!given.flag("sim")) {
            if (!defects.isEmpty()) {
                throw new InputException("bench.inject needs the simulator. Set bench.sim=true.");
            }
            return null;
        }
        Services.the(Simulator.class).validate(rig.file(), defects);
        long seed = given.whole("seed", BigDecimal::longValueExact).orElse(1L);
        return new Insertion.Simulated(
                seed, null, defects, false, given.text("trace").map(Path::of).orElse(null));
    }

    /** {@code rigs/PART.json} in the working folder or one above it, since an IDE starts in the module's. */
    private static Path nearestRig(String part) {
        Path name = Path.of("rigs", part.toLowerCase(Locale.ROOT) + ".json");
        return Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() ->
                        new InputException("There is no " + name + " here or above. Set bench.rig to the rig file."));
    }

    Attempt attempt() {
        return attempt;
    }

    /** Whether this suite has run here before without a PASS, so that a part of it may not count as a success. */
    boolean isRepeat() {
        return reruns.isRepeat();
    }

    /** Whether JUnit shows this step as a test. It does not show those of the other suites. */
    boolean shows(String step) {
        return ownSteps.contains(step);
    }

    /** Runs the suites that come after the one that was started, and the review. */
    void runLaterSuites() {
        watchdog.dismiss();
        SuiteLauncher.run(attempt, laterSuites);
        SuiteLauncher.review(attempt);
    }

    UnitRecord finish(ExtensionContext context) {
        try (bench) {
            UnitRecord record = attempt.finish();
            if (record.verdict() == Verdict.PASS) {
                reruns.passed();
            }
            Standing standing =
                    UnitFolder.endingWith(publisher.results(), record).standing();
            if (standing.verdict() != Verdict.PASS) {
                publisher.warn(standing.word() + ": " + standing.summary());
            }
            context.publishReportEntry(
                    "record",
                    publisher
                            .results()
                            .folderOf(record)
                            .resolve(ResultsFolder.RECORD)
                            .toString());
            return record;
        }
    }
}
