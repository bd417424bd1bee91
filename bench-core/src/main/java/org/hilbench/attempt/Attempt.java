package org.hilbench.attempt;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hilbench.input.InputException;
import org.hilbench.measure.Outcome;
import org.hilbench.port.RigFault;
import org.hilbench.record.Size;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.runtime.Rig;
import org.jspecify.annotations.Nullable;

/**
 * One attempt on one unit. The order of its end is fixed: the rig is made safe, the record is synced to disk, and only
 * then is the verdict told. {@link #abort} and {@link #finish} may be called from any thread.
 */
public final class Attempt {
    /** The time limit of the bench's own work on the rig, which a bus or a part's driver can hang. */
    private static final Duration RIG_TIMEOUT = Duration.ofMinutes(1);

    private final Job job;
    private final Judge judge;
    private final Allowance allowance = new Allowance();
    private final UnitRecord start;
    private final @Nullable Filing filing;
    private final Progress progress;
    private final TestThreads threads;
    private final List<StepRecord> steps = new ArrayList<>();
    private final Set<String> cutShort = new HashSet<>();
    private final List<String> notes;
    private final HeldBack heldBack;
    private Verdict verdict = Verdict.PASS;
    private @Nullable String cause;
    private @Nullable Throwable error;
    private @Nullable String undecided;
    private boolean halted;
    private volatile @Nullable Rig rig;
    private volatile @Nullable String abortedBecause;
    private @Nullable StepRun current;
    private @Nullable UnitRecord finished;

    private Attempt(Job job, UnitRecord start, @Nullable Filing filing, Progress progress) {
        this.job = job;
        this.judge = new Judge(job.limits(), job.qualificationFor(start.simulated()));
        this.start = start;
        this.filing = filing;
        this.progress = progress;
        this.notes = new ArrayList<>(start.notes());
        this.heldBack = new HeldBack(job.plan());
        this.threads = new TestThreads(job.plan().suites(), this::fail);
    }

    /**
     * Enters the attempt in the journal, then opens and tests the rig. A fault of the rig halts the attempt, which must
     * still be finished.
     *
     * @param destination none to keep nothing on disk
     * @throws RigFault if the journal cannot be written, or a golden check has missed; nothing has been powered
     * @throws InputException if the serial is under test at another station, or is a golden unit that is not given as one
     */
    public static Attempt begin(Job given, Insertion unit, @Nullable Destination destination, Progress progress) {
        GoldenRule.Admitted admitted =
                destination == null ? new GoldenRule.Admitted(given, null) : GoldenRule.admit(destination, given, unit);
        Job job = admitted.job();
        Attempt attempt = Shutdown.admit(() -> {
            Filing filing = destination == null
                    ? null
                    : Filing.begin(
                            destination,
                            unit,
                            progress::admit,
                            number -> job.ifKilled(unit, number, admitted.golden()));
            return new Attempt(job, filing == null ? job.ifKilled(unit, 1, null) : filing.start(), filing, progress);
        });
        attempt.open(unit.simulated());
        return attempt;
    }

    private void open(Insertion.@Nullable Simulated sim) {
        try {
            synchronized (this) {
                progress.started(this, start);
            }
            threads.run("Opening the rig", RIG_TIMEOUT, () -> openRig(sim));
            Rig opened = rigInUse();
            if (opened != null) {
                powerUp(opened);
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private void openRig(Insertion.@Nullable Simulated sim) {
        job.qualificationFor(sim != null).ifPresent(cited -> cited.requireValid(job.rig(), sim != null));
        Rig opened = Rig.open(
                job.rig(), start.simulation(), sim != null && sim.realtime(), sim == null ? null : sim.trace());
        synchronized (this) {
            rig = opened;
            heedAbort();
            if (halted) {
                makeSafe();
            }
        }
    }

    private synchronized @Nullable Rig rigInUse() {
        return halted ? null : rig;
    }

    private void powerUp(Rig opened) throws Throwable {
        Plan.Run run =
                Plan.Run.ofUnit(job.rig(), "power-up", "No over-current while the outputs are forced off", RIG_TIMEOUT);
        StepRun step = new StepRun(job, run, opened, threads, judge, allowance, start, this::show, this::fail);
        step.powerUp().ifPresent(record -> add(step, record));
    }

    public Plan plan() {
        return job.plan();
    }

    public TestThreads threads() {
        return threads;
    }

    public boolean aborted() {
        return abortedBecause != null;
    }

    /** Rig time since the rig was opened. */
    public synchronized double rigSeconds() {
        return rig == null ? 0 : rig.seconds();
    }

    /** Why no further step may run, if that is so. */
    public synchronized Optional<String> haltedBecause() {
        return halted ? Optional.of(verdict + ": " + cause) : Optional.empty();
    }

    /** What was thrown, if that is why the verdict is ERROR. An {@link InputException} means a bad input file. */
    public synchronized Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    /** Returns why this step must be left out, if a step that it waits for has not passed. The record then says so. */
    public synchronized Optional<String> holdBack(Plan.Run run) {
        Optional<String> why = heldBack.consider(run, steps);
        why.filter(sentence -> !notes.contains(sentence)).ifPresent(notes::add);
        cutShort.addAll(heldBack.ids());
        return why;
    }

    /** Starts a step of the plan. {@link #endStep} must follow. */
    public synchronized StepRun beginStep(Plan.Run run) {
        if (halted || rig == null || current != null) {
            throw new RigFault(haltedBecause().orElse("Another step is using the rig."));
        }
        if (steps.isEmpty()) {
            threads.stragglers().admitResidents();
        }
        allowance.countStep();
        current = new StepRun(job, run, rig, threads, judge, allowance, start, this::show, this::fail);
        StepRun step = current;
        step.follow(share -> advanced(step, share));
        if (filing != null) {
            step.storeFilesWith(filing::attach);
        }
        progress.stepStarted(run);
        return step;
    }

    private synchronized boolean show(Question question) {
        return !halted && progress.asked(question);
    }

    private synchronized void advanced(StepRun step, double share) {
        if (step.equals(current) && !halted) {
            if (filing != null) {
                step.unsaved().ifPresent(filing::addPart);
            }
            progress.stepAdvanced(share);
        }
    }

    /** Judges the step, given what it threw, and enters it in the journal. */
    public StepRecord endStep(StepRun step, @Nullable Throwable thrown) {
        StepRecord judged = step.judge(thrown);
        synchronized (this) {
            if (thrown != null) {
                cutShort.add(step.run().id());
                error = judged.verdict() == Verdict.ERROR && !halted ? thrown : error;
            }
            return add(step, judged);
        }
    }

    /** Runs the job's review, if it has one and the attempt has not halted. */
    public void review() {
        Review review = job.review();
        if (review != null && haltedBecause().isEmpty()) {
            StepRun step = beginStep(plan().runsOf(review.id()).get(0));
            endStep(step, step.review(review, soFar()));
        }
    }

    private synchronized UnitRecord soFar() {
        return start.withSteps(steps, 0, notes);
    }

    private synchronized StepRecord add(StepRun step, StepRecord judged) {
        heedAbort();
        step.takeBack();
        // What halted the attempt is the true cause: the step only found the rig gone.
        boolean overtaken = verdict == Verdict.ABORTED || (halted && judged.verdict() != Verdict.FAIL);
        StepRecord record = overtaken ? step.ended(verdict, cause) : judged;
        if (finished != null) {
            return record;
        }
        current = null;
        steps.add(record);
        if (record.verdict() == Verdict.PASS) {
            judge.passed(step.run());
        } else if (record.verdict() == Verdict.ERROR && step.undecided()) {
            // The rig is sound, so a step before or after this one may still find the part bad.
            undecided = Objects.requireNonNullElse(undecided, record.label() + ": " + record.cause());
        } else {
            worsen(
                    record.verdict(),
                    record.label() + ": " + record.cause(),
                    record.verdict() != Verdict.FAIL
                            || step.failureEndsTest()
                            || job.plan().stopOnFail());
        }
        allowance.count(Size.ofText(record.cause()));
        allowance.usedUp().ifPresent(why -> worsen(Verdict.ERROR, record.label() + ": " + why, true));
        try {
            if (filing != null) {
                filing.add(record);
            }
        } catch (RigFault e) {
            fail(e);
        }
        progress.stepEnded(record);
        return record;
    }

    /** Halts the attempt with ERROR, for a failure outside any step. */
    public synchronized void fail(Throwable thrown) {
        heedAbort();
        if (finished == null && verdict.compareTo(Verdict.ERROR) < 0) {
            error = thrown;
        }
        worsen(Verdict.ERROR, Causes.describe(thrown), true);
    }

    /** Makes the rig safe at once, and stops the test code that is running. Does nothing once the attempt has finished. */
    public void abort(String why) {
        abortedBecause = Objects.requireNonNullElse(abortedBecause, why);
        Rig open = rig;
        try {
            // Not under the lock, which a stalled disk or terminal may hold for long.
            if (open != null) {
                open.close();
            }
        } catch (RigFault notSafe) {
            // The rig throws it again below, where it reaches the record.
        }
        synchronized (this) {
            heedAbort();
        }
        threads.interrupt();
    }

    private void heedAbort() {
        String why = abortedBecause;
        if (why != null) {
            worsen(Verdict.ABORTED, why, true);
        }
    }

    /** Ends the attempt, and returns its record. A second call returns the same. */
    public UnitRecord finish() {
        audit();
        synchronized (this) {
            if (finished != null) {
                return finished;
            }
            heedAbort();
            if (current != null) {
                worsen(Verdict.ERROR, "A step did not end.", true);
                add(current, current.ended(verdict, cause));
            }
            requireWholePlan();
            halted = true;
            makeSafe();
            UnitRecord record = start.withSteps(steps, rigSeconds(), notes)
                    .withSetup(start.setup()
                            .withWidened(judge.widened())
                            .withInstruments(rig == null ? List.of() : rig.identities()))
                    .withVerdict(verdict, cause, now());
            finished = filing == null ? record : filing.save(record);
            try {
                if (filing != null) {
                    filing.close(finished);
                }
                progress.finished(finished);
            } finally {
                threads.close();
                Shutdown.forget(this);
            }
            return finished;
        }
    }

    /** Looks for what could still make the steps' results false. Not under the lock, so that it holds up no abort. */
    private void audit() {
        try {
            Rig open = rigInUse();
            if (open != null) {
                threads.run("The audit of the meters", RIG_TIMEOUT, open::audit);
                threads.stragglers().await().ifPresent(this::fail);
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private void requireWholePlan() {
        if (halted) {
            return;
        }
        List<String> notRun = heldBack.others(soFar().notRun());
        List<String> unmatched = judge.unmatched(steps, cutShort);
        if (!notRun.isEmpty()) {
            worsen(Verdict.ERROR, "A planned step never ran: " + String.join(", ", notRun) + ".", true);
        } else if (!unmatched.isEmpty()) {
            fail(new InputException(String.join("\n", unmatched)));
        } else if (verdict == Verdict.PASS && undecided != null) {
            worsen(Verdict.ERROR, undecided, true);
        } else if (verdict == Verdict.PASS
                && steps.stream()
                        .flatMap(step -> step.measurements().stream())
                        .noneMatch(each -> each.verdict() == Outcome.PASS)) {
            worsen(Verdict.ERROR, "The plan verified nothing.", true);
        }
    }

    private void worsen(Verdict to, String why, boolean halt) {
        if (finished != null) {
            return;
        }
        if (to.compareTo(verdict) > 0) {
            verdict = to;
            cause = why;
        }
        if (halt && !halted) {
            halted = true;
            makeSafe();
        }
    }

    private void makeSafe() {
        try {
            if (rig != null) {
                rig.close();
            }
        } catch (RigFault e) {
            String why = Causes.describe(e);
            worsen(Verdict.ERROR, why, false);
            if (cause != null && !cause.contains(why)) {
                cause = cause + " " + why;
            }
        }
    }

    static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
