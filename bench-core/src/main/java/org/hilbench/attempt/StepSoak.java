package org.hilbench.attempt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hilbench.check.Checks;
import org.hilbench.check.Soak;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Loan;
import org.hilbench.port.RigFault;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurement;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/** Judges each round in a log of its own, and passes only the misses on to the step's. */
final class StepSoak implements Soak {
    private static final int MOST_KEPT = 20;

    private final Plan.Run run;
    private final StepLog log;
    private final Function<StepLog, Checks> checksInto;
    private final Consumer<RigFault> lateUse;
    private final BooleanSupplier railCut;
    private final long seed;
    private final @Nullable Integer chosenRounds;
    private final Set<String> unverified = new HashSet<>();
    private int kept;

    StepSoak(
            Plan.Run run,
            StepLog log,
            Function<StepLog, Checks> checksInto,
            Consumer<RigFault> lateUse,
            BooleanSupplier railCut,
            SoakSettings settings,
            UnitRecord attempt) {
        this.run = run;
        this.log = log;
        this.checksInto = checksInto;
        this.lateUse = lateUse;
        this.railCut = railCut;
        this.seed = settings.seedFor(attempt);
        this.chosenRounds = settings.rounds();
    }

    @Override
    public void repeat(int rounds, Round round) {
        Checks checks = checksInto.apply(log);
        checks.observe(SEED, Reading.exact((double) seed, Unit.NONE));
        // Each step and each round has a stream of its own, so that neither the plan nor a miss shifts the stimulus.
        SplittableRandom streams =
                new SplittableRandom((seed << 32) + run.label().hashCode());
        int wanted = Objects.requireNonNullElse(chosenRounds, rounds);
        int done = 0;
        int missed = 0;
        try {
            // After an over-current the next power cycle would feed the fault again.
            while (done < wanted && !railCut.getAsBoolean()) {
                missed += misses(round, streams.split(), done + 1) ? 1 : 0;
                done++;
            }
        } finally {
            checks.observe(ROUNDS, Reading.exact(done, Unit.NONE));
            checks.value(MISSED, Reading.exact(missed, Unit.NONE), Limit.atMost(0, Unit.NONE, LimitSource.ASSUMED));
            checks.note(missed + " of " + done + " rounds missed, with --soak-seed " + seed + ".");
        }
    }

    private boolean misses(Round round, SplittableRandom random, int number) {
        StepLog scratch = log.scratch();
        Map<Attachment, byte[]> files = new LinkedHashMap<>();
        scratch.storeFilesWith(files::put);
        Checks checks = checksInto.apply(scratch);
        Loan loan = new Loan("round " + number + " of the step " + run.label(), lateUse);
        try {
            round.run(random, loan.lend(Checks.class, checks));
        } catch (RuntimeException | AssertionError thrown) {
            if (Causes.blamesPart(thrown)) {
                checks.passes("completes", () -> {
                    throw new AssertionError(Causes.describe(thrown), thrown);
                });
            } else if (scratch.full().isEmpty()) {
                throw thrown;
            }
        } finally {
            loan.end();
            if (scratch.full().isPresent()) {
                // The step ends here, and a miss in the round must still count.
                log.heed(scratch);
                scratch.measurements().stream()
                        .filter(each -> each.verdict().rejects())
                        .findFirst()
                        .ifPresent(each -> log.add(inRound(each, number)));
            }
        }
        log.requireRoom();
        List<Measurement> taken = scratch.measurements();
        if (taken.isEmpty()) {
            throw new IllegalStateException("Round " + number + " of the soak checked nothing.");
        }
        boolean missed = taken.stream().anyMatch(each -> each.verdict().rejects());
        if (missed && kept < MOST_KEPT) {
            files.forEach((attachment, content) -> {
                if (log.hasRoomFor(attachment) && log.full().isEmpty()) {
                    log.attach(attachment, content);
                }
            });
        }
        for (Measurement each : taken) {
            if (each.verdict().rejects() && kept < MOST_KEPT) {
                kept++;
                log.add(inRound(each, number));
            } else if (each.verdict() == Outcome.NOT_VERIFIED && unverified.add(each.name())) {
                log.add(inRound(each, number));
            }
        }
        return missed;
    }

    private static Measurement inRound(Measurement m, int number) {
        Map<String, Object> conditions = new HashMap<>(m.conditions());
        conditions.put("round", number);
        return new Measurement(
                m.name(),
                m.chip(),
                m.channel(),
                conditions,
                m.value(),
                m.unit(),
                m.nominal(),
                m.low(),
                m.high(),
                m.limitSource(),
                m.uncertainty(),
                m.verdict(),
                m.note(),
                m.text());
    }
}
