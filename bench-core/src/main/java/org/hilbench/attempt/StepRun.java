package org.hilbench.attempt;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilbench.check.Checks;
import org.hilbench.check.Operator;
import org.hilbench.check.Programs;
import org.hilbench.check.Soak;
import org.hilbench.check.UnitUnderTest;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.port.Loan;
import org.hilbench.port.RigFault;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Lease;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Overload;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** One step under way: what it is given, its time limit, and how its verdict comes about. */
public final class StepRun {
    private static final long SAVE_EVERY_NANOS = 1_000_000_000;

    private final Job job;
    private final Plan.Run run;
    private final Rig rig;
    private final TestThreads threads;
    private final Loan loan;
    private final StepLog log;
    private final StepChecks checks;

    private final StepSoak soak;
    private final Operator operator;
    private final StepPrograms programs;
    private final UnitUnderTest unit;
    private final double startSeconds;
    private volatile @Nullable Lease lease;

    private volatile List<Object> parameters = List.of();
    private volatile boolean overCurrent;
    private volatile boolean undecided;
    private long savedNanos = System.nanoTime();

    StepRun(
            Job job,
            Plan.Run run,
            Rig rig,
            TestThreads threads,
            Judge judge,
            Allowance allowance,
            UnitRecord start,
            Predicate<Question> show,
            Consumer<RigFault> halt) {
        this.job = job;
        this.run = run;
        this.rig = rig;
        this.threads = threads;
        this.log = new StepLog(run.id(), allowance);
        this.loan = new Loan("the step " + run.label(), threads::usedLate);
        this.checks = new StepChecks(run, judge, log, null);

        this.operator =
                new StepOperator(new StepOperator.Line(job.answers(), show, halt, log, checks, threads.clock()));
        this.programs = new StepPrograms(
                name -> !start.simulated()
                        || job.rig().file().programsInSimulation().contains(name),
                halt,
                log,
                threads.clock());
        this.unit = new UnitUnderTest(start.serial(), start.lot(), start.setup().site(), start.attempt());
        this.soak = new StepSoak(
                run,
                log,
                into -> new StepChecks(run, judge, into, null),
                threads::usedLate,
                this::railCut,
                job.soak(),
                start);
        this.startSeconds = rig.seconds();
    }

    /** Brings the rig and the part to the state that each step starts from. */
    public void prepare() throws Throwable {
        execute(() -> {
            Lease taken = rig.lease(run.component(), run.transport(), run.bank());
            lease = taken;
            boolean ofPart = job.rig()
                    .component(run.component())
                    .filter(own -> own.part().suites().stream().anyMatch(suite -> suite.equals(run.suite())))
                    .isPresent();
            parameters = Stream.concat(
                            Stream.of(
                                    loan.lend(Checks.class, checks),
                                    loan.lend(Soak.class, soak),
                                    loan.lend(Operator.class, operator),
                                    loan.lend(Programs.class, programs.forStep()),
                                    unit),
                            (ofPart ? taken.startAlone(loan) : taken.start(loan)).stream())
                    .toList();
        });
    }

    /** From now on, any use of what the step was handed makes the attempt ERROR. */
    void takeBack() {
        loan.end();
        programs.end();
    }

    /** Returns what a parameter of this type gets, given the component that it names, if it names one. */
    public Optional<Object> parameter(Class<?> type, @Nullable String component) {
        Lease taken = lease;
        if (type == Object.class || taken == null || parameters.isEmpty()) {
            return Optional.empty();
        }
        return parameters.stream()
                .filter(each -> component == null && type.isInstance(each))
                .findFirst()
                .or(() -> taken.ofComponent(type, component));
    }

    /** Returns the rig's instrument of this role, and of this name if one is given, for as long as the step runs. */
    public <T> T instrument(Class<T> role, @Nullable String name) {
        return loan.lend(role, rig.instrument(role, name));
    }

    /** Runs a part of the step within its time limit, and throws what it throws. */
    public void execute(Executable body) throws Throwable {
        threads.run("The step", run.timeout(), body);
    }

    /** Runs a review as the whole of this step, and returns what that threw. */
    @Nullable
    Throwable review(Review review, UnitRecord soFar) {
        try {
            execute(() -> {
                lease = rig.lease(run.component(), run.transport(), run.bank());
                Review.Findings findings = review.judge(soFar);
                findings.measurements().forEach(log::add);
                findings.notes().forEach(log::note);
            });
            return null;
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    private boolean railCut() {
        return !Objects.requireNonNull(lease).overCurrents().isEmpty();
    }

    void storeFilesWith(BiConsumer<Attachment, byte[]> store) {
        log.storeFilesWith(store);
    }

    void follow(DoubleConsumer listener) {
        log.follow(listener);
    }

    /** What the journal lacks of this step, if a second has passed since it last got any. */
    Optional<StepRecord> unsaved() {
        if (System.nanoTime() - savedNanos < SAVE_EVERY_NANOS) {
            return Optional.empty();
        }
        savedNanos = System.nanoTime();
        return Optional.of(log.sinceLastSaved(run, rig.seconds() - startSeconds));
    }

    Plan.Run run() {
        return run;
    }

    /** Whether the part drew so much that it must not be powered again, or could, as its banks cannot be told apart. */
    boolean failureEndsTest() {
        return overCurrent
                || run.endsTestOnFailure()
                || job.rig()
                        .component(run.component())
                        .filter(own -> run.bank().chips() > job.rig().fixture().chipsLit(own))
                        .isPresent();
    }

    /** The verdict on a step that has ended. FAIL is given only once the rig has passed its self-test again. */
    StepRecord judge(@Nullable Throwable thrown) {
        StepRecord judged = judgeChecks(thrown);
        return rig.fixture()
                .overload()
                .map(found -> overloaded(found, judged.verdict() == Verdict.FAIL))
                .orElse(judged);
    }

    /** A rig whose supply the part holds down cannot pass a self-test, so the verdict rests on what the fixture found. */
    private StepRecord overloaded(Overload found, boolean failedAnyway) {
        takeBack();
        log.liftLimits();
        checks.overload(found);
        overCurrent = true;
        undecided = false;
        return ended(found.confirmed() || failedAnyway ? Verdict.FAIL : Verdict.ERROR, found.cause());
    }

    private StepRecord judgeChecks(@Nullable Throwable ending) {
        // A step that was stopped at a limit of size is judged by the values that it recorded until then.
        Optional<String> full = log.full();
        Throwable thrown =
                ending != null && full.filter(Causes.describe(ending)::contains).isPresent() ? null : ending;
        if (thrown != null && !Causes.blamesPart(thrown)) {
            return ended(Verdict.ERROR, Causes.describe(thrown));
        }
        // Before the log is read, so that a check is either in it or reported as late.
        takeBack();
        log.liftLimits();
        Lease taken = lease;
        if (taken != null) {
            taken.notes().forEach(log::note);
            addOverCurrents(run.component(), taken.overCurrents());
        }
        List<Measurement> measurements = log.measurements();
        Optional<String> blame = blame(measurements, thrown);
        try {
            if (blame.isPresent()) {
                execute(() -> overCurrent |= !rig.selfTest().isEmpty());
                return failed(blame.get());
            }
            execute(Objects.requireNonNull(taken)::end);
        } catch (Throwable fault) {
            return ended(Verdict.ERROR, Causes.describe(fault));
        }
        if (full.isPresent()) {
            return ended(Verdict.ERROR, full.get());
        }
        if (measurements.isEmpty()) {
            return ended(
                    Verdict.ERROR,
                    "The step checked nothing. Record its values through Checks, and plain assertions through Checks.passes.");
        }
        Optional<Measurement> unverified = measurements.stream()
                .filter(each ->
                        each.verdict() == Outcome.NOT_VERIFIED && !job.plan().waives(run.id(), each.name()))
                .findFirst();
        undecided = unverified.isPresent();
        return unverified
                .map(each -> ended(
                        Verdict.ERROR,
                        each.label() + " cannot be verified: " + each.note()
                                + ". Use a rig that can (bench check says which), or a plan that waives " + run.id()
                                + "/" + each.name() + "."))
                .orElseGet(() -> ended(Verdict.PASS, null));
    }

    /** Whether the step's ERROR says only that a sound rig could not verify a limit. */
    boolean undecided() {
        return undecided;
    }

    /** Powers the unit and tests the rig, as the whole of this step. Returns a record only if the unit draws too much. */
    Optional<StepRecord> powerUp() throws Throwable {
        Map<String, Map<Integer, Reading>> currents = new TreeMap<>();
        try {
            execute(() -> currents.putAll(rig.powerUp()));
        } catch (RigFault e) {
            return Optional.of(overloaded(rig.fixture().overload().orElseThrow(() -> e), false));
        }
        return currents.entrySet().stream().findFirst().map(first -> {
            addOverCurrents(first.getKey(), first.getValue());
            return failed(
                    (first.getKey() + " " + blame(log.measurements(), null).orElseThrow()).strip());
        });
    }

    private StepRecord failed(String cause) {
        return ended(Verdict.FAIL, job.rig().fixture().qualify(cause));
    }

    StepRecord ended(Verdict verdict, @Nullable String cause) {
        return log.toRecord(run, verdict, cause, rig.seconds() - startSeconds);
    }

    private void addOverCurrents(String component, Map<Integer, Reading> currents) {
        overCurrent = !currents.isEmpty();
        Component rated =
                job.rig().component(component).orElse(job.rig().components().get(0));
        currents.forEach((channel, amps) ->
                checks.overCurrent(channel, amps, rated.spec().ratings().outputAmps()));
    }

    private static Optional<String> blame(List<Measurement> measurements, @Nullable Throwable thrown) {
        List<Measurement> rejects =
                measurements.stream().filter(each -> each.verdict().rejects()).toList();
        if (rejects.isEmpty()) {
            return Optional.ofNullable(thrown).map(Causes::describe);
        }
        return Optional.of(rejects.get(0).describe()
                + (rejects.size() > 1 ? " (and " + (rejects.size() - 1) + " more)" : "")
                + (thrown == null ? "" : ". " + Causes.describe(thrown)));
    }
}
