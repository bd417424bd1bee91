package org.hilbench.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;

/**
 * What happened to a made-up unit, and what that should add up to. The expectations follow the manual's rules from the
 * events themselves: they read no record, and share no code with the package under test.
 */
record Story(String serial, boolean simulated, List<Event> events) {
    static final int MOST_EVENTS = 6;
    static final List<String> STEPS =
            List.of("shift-chain", "off-state", "full-scale", "dot-correction", "on-off", "blanking", "latch");
    private static final double BUILT_IN = 10;

    /** A plan runs so many of the end-of-line test's first steps, on so many outputs. */
    enum Plan {
        WHOLE("end-of-line", STEPS.size(), 2),
        WHOLE_FILE("whole.json", STEPS.size(), 2),
        SHORT_FILE("short.json", 1, 2),
        SHORT_THAT_CERTIFIES("bold.json", 2, 1),
        CHOSEN_STEPS("chosen", 2, 2),
        TRIM("trim", 2, 2);

        final String title;
        final int steps;
        final int outputs;

        Plan(String title, int steps, int outputs) {
            this.title = title;
            this.steps = steps;
            this.outputs = outputs;
        }
    }

    /** All but the first two come after the second step, or in it. */
    enum Ending {
        ORDERLY,
        RIG_NOT_READY,
        LID_OPENED,
        ABORTED,
        BROKE_IN_THE_STEP
    }

    /** The golden checks of a rig, in their order. An attempt under the golden unit follows one of the good ones. */
    enum Check {
        GOOD,
        RIG_NOT_READY,
        GOOD_BEFORE_A_MISS,
        MISS,
        MISS_AGAIN,
        GOOD_BEFORE_AN_ABORTED_MISS,
        ABORTED_MISS,
        LAST_GOOD;

        static final Check[] GOOD_ONES = {GOOD, GOOD_BEFORE_A_MISS, GOOD_BEFORE_AN_ABORTED_MISS, LAST_GOOD};

        Setup.Golden stamp(String station, boolean simulated) {
            return new Setup.Golden("GOLD-" + simulated, station + simulated + this, ordinal() + 1);
        }

        UnitRecord record(String station, boolean simulated) {
            boolean good = List.of(GOOD_ONES).contains(this);
            Check before = Stream.of(GOOD_ONES)
                    .filter(each -> each.ordinal() < ordinal())
                    .reduce((a, b) -> b)
                    .orElse(null);
            Ending ending = this == RIG_NOT_READY
                    ? Ending.RIG_NOT_READY
                    : this == ABORTED_MISS ? Ending.ABORTED : Ending.ORDERLY;
            Event event = new Event("L1", Plan.WHOLE, BUILT_IN, 0, 0, good ? 5 : 20, ending, false, false);
            Setup.Golden own = stamp(station, simulated);
            Setup.Source rig = new Setup.Source("rig", "00");
            Setup setup = new Setup(
                    "HIL Bench 0.0",
                    rig,
                    Map.of(),
                    new Setup.Source("golden", null),
                    List.of(),
                    1,
                    null,
                    null,
                    new Setup.Scope(false, List.of(), List.of(), "golden", null),
                    null,
                    null,
                    null,
                    before == null ? new Setup.Golden(own.serial(), null, 0) : before.stamp(station, simulated),
                    null,
                    null,
                    null);
            return new UnitRecord(
                    2,
                    own.lastGood(),
                    own.serial(),
                    "TLC5922",
                    own.lastGoodAttempt(),
                    good ? Verdict.PASS : ending == Ending.ABORTED ? Verdict.ABORTED : Verdict.ERROR,
                    good ? null : "The cause.",
                    simulated,
                    1,
                    Instant.EPOCH,
                    Instant.EPOCH,
                    station,
                    null,
                    "L1",
                    setup,
                    null,
                    List.of(),
                    List.of(),
                    IntStream.range(0, event.stepsRun())
                            .mapToObj(step -> step(event, step))
                            .toList());
        }
    }

    /**
     * One attempt. Every reading is 5 but one, and every high limit is the built-in 10 but the second step's.
     *
     * @param released whether the first release wrote it, which kept no scope
     * @param edited whether somebody changed a FAIL's verdict to PASS
     * @param follows the last good golden check before it; null if its rig had no golden unit
     */
    record Event(
            String lot,
            Plan plan,
            double secondLimit,
            int step,
            int output,
            double reading,
            Ending ending,
            boolean released,
            boolean edited,
            Check follows) {
        Event(
                String lot,
                Plan plan,
                double secondLimit,
                int step,
                int output,
                double reading,
                Ending ending,
                boolean released,
                boolean edited) {
            this(lot, plan, secondLimit, step, output, reading, ending, released, edited, null);
        }

        boolean testsTheUnit() {
            return plan != Plan.TRIM
                    && follows != Check.GOOD_BEFORE_A_MISS
                    && follows != Check.GOOD_BEFORE_AN_ABORTED_MISS;
        }

        double limit(int ofStep) {
            return ofStep == 1 ? secondLimit : BUILT_IN;
        }

        int stepsRun() {
            return ending == Ending.ORDERLY ? plan.steps : ending == Ending.RIG_NOT_READY ? 0 : Math.min(2, plan.steps);
        }

        boolean brokeIn(int aStep) {
            return ending == Ending.BROKE_IN_THE_STEP && aStep == stepsRun() - 1;
        }

        boolean missed() {
            return step < stepsRun() && output < plan.outputs && reading > limit(step);
        }

        boolean confirmedMiss() {
            return missed() && !brokeIn(step);
        }

        boolean failed() {
            return testsTheUnit() && confirmedMiss();
        }

        boolean doubtful() {
            return testsTheUnit() && missed() && brokeIn(step);
        }

        boolean passed() {
            return testsTheUnit() && ending == Ending.ORDERLY && !missed();
        }

        boolean forged() {
            return edited && confirmedMiss();
        }

        boolean judged() {
            return failed() || passed();
        }

        boolean fitToCertify() {
            return plan == Plan.WHOLE || plan == Plan.WHOLE_FILE || (plan == Plan.SHORT_THAT_CERTIFIES && !released);
        }

        /** A released record does not say how its limit file compares with the built-in limits. */
        boolean overturns(Event failure) {
            double widest = Math.max(failure.limit(failure.step), released && secondLimit != BUILT_IN ? 0 : BUILT_IN);
            return passed()
                    && failure.step < plan.steps
                    && failure.output < plan.outputs
                    && limit(failure.step) <= widest;
        }
    }

    static Story random(String serial, boolean simulated, Random random) {
        int step = pick(random, 0, 1, 1, 1, 2);
        int output = random.nextInt(2);
        double reading = pick(random, 8.5, 9.5, 12.0, 12.0, 20.0);
        List<Event> events = new ArrayList<>();
        for (int left = 1 + random.nextInt(MOST_EVENTS); left > 0; left--) {
            Plan plan = random.nextInt(3) == 0 ? Plan.WHOLE : pick(random, Plan.values());
            boolean released = plan != Plan.TRIM && random.nextInt(4) == 0;
            events.add(new Event(
                    pick(random, "L1", "L1", "L1", "L2"),
                    plan,
                    pick(random, BUILT_IN, BUILT_IN, 8.0, 9.0, 15.0),
                    random.nextInt(5) == 0 ? random.nextInt(3) : step,
                    output,
                    random.nextBoolean() ? reading : 5,
                    random.nextBoolean() ? Ending.ORDERLY : pick(random, Ending.values()),
                    released,
                    random.nextInt(8) == 0,
                    released || random.nextBoolean() ? null : pick(random, Check.GOOD_ONES)));
        }
        return new Story(serial, simulated, events);
    }

    @SafeVarargs
    static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Whether every failure among the first so many attempts was overturned among them. */
    boolean clearAfter(int attempts) {
        return IntStream.range(0, attempts)
                .filter(i -> events.get(i).failed())
                .allMatch(i -> events.subList(i, attempts).stream().anyMatch(later -> later.overturns(events.get(i))));
    }

    long tries() {
        return events.stream().filter(Event::judged).count()
                + events.stream().filter(Event::doubtful).skip(1).count();
    }

    String firstStatus() {
        return events.stream()
                .filter(Event::judged)
                .findFirst()
                .map(each -> each.passed() ? "PASS" : "FAIL")
                .orElse("none");
    }

    String finalStatus() {
        return firstStatus().equals("none") ? "none" : clearAfter(events.size()) ? "PASS" : "FAIL";
    }

    /** Returns the places of the attempts in a lot and plan that have a verdict. */
    List<Integer> verdictsIn(String lot, Plan plan) {
        return IntStream.range(0, events.size())
                .filter(i -> events.get(i).lot.equals(lot)
                        && events.get(i).plan == plan
                        && events.get(i).judged())
                .boxed()
                .toList();
    }

    boolean firstPassIn(String lot, Plan plan) {
        return events.subList(0, verdictsIn(lot, plan).get(0) + 1).stream().noneMatch(Event::failed);
    }

    boolean finalPassIn(String lot, Plan plan) {
        List<Integer> verdicts = verdictsIn(lot, plan);
        return clearAfter(verdicts.get(verdicts.size() - 1) + 1) && clearAfter(events.size());
    }

    /** Looks back from the latest attempt for a pass to certify, and notes what speaks against the unit on the way. */
    String certificate() {
        String answer = "certified";
        for (int i = events.size() - 1; i >= 0; i--) {
            Event event = events.get(i);
            if (event.passed() && event.fitToCertify() && clearAfter(i + 1)) {
                return answer;
            } else if (event.forged()) {
                return "refused";
            } else if (event.missed()) {
                answer = "not certified";
            }
        }
        return "not certified";
    }

    UnitRecord record(Event event, int attempt, String station, Integer site, Instant started) {
        List<StepRecord> steps = IntStream.range(0, event.stepsRun())
                .mapToObj(step -> step(event, step))
                .toList();
        Verdict verdict = switch (event.ending) {
            case ORDERLY -> event.confirmedMiss() ? Verdict.FAIL : Verdict.PASS;
            case ABORTED -> Verdict.ABORTED;
            default -> Verdict.ERROR;
        };
        verdict = event.forged() ? Verdict.PASS : verdict;
        String plan = event.plan.title;
        Setup setup = new Setup(
                "HIL Bench 0.0",
                new Setup.Source("rig", "00"),
                Map.of(),
                new Setup.Source(plan, plan.endsWith(".json") ? "hash of " + plan : null),
                List.of(),
                1,
                event.secondLimit == BUILT_IN ? null : new Setup.Source("limits.json", "hash of " + event.secondLimit),
                null,
                event.released
                        ? null
                        : new Setup.Scope(
                                event.fitToCertify(),
                                STEPS.subList(event.plan.steps, STEPS.size()),
                                event.secondLimit > BUILT_IN ? List.of(STEPS.get(1) + "/iout") : List.of(),
                                event.plan == Plan.TRIM ? "trim" : null,
                                null),
                null,
                null,
                site,
                event.follows == null ? null : event.follows.stamp(station, simulated),
                null,
                null,
                null);
        return new UnitRecord(
                1,
                UUID.randomUUID().toString(),
                serial,
                "TLC5922",
                attempt,
                verdict,
                verdict == Verdict.PASS ? null : "The cause.",
                simulated,
                1,
                started,
                started.plusSeconds(1),
                station,
                null,
                event.lot,
                setup,
                null,
                List.of(),
                STEPS.subList(steps.size(), event.plan.steps),
                steps);
    }

    private static StepRecord step(Event event, int step) {
        List<Measurement> values = new ArrayList<>();
        for (int output = 0; output < event.plan.outputs; output++) {
            double value = step == event.step && output == event.output ? event.reading : 5;
            Outcome outcome = value <= event.limit(step)
                    ? Outcome.PASS
                    : event.brokeIn(step) ? Outcome.NOT_VERIFIED : Outcome.FAIL;
            values.add(new Measurement(
                    "iout",
                    null,
                    output,
                    Map.of("dc", 127),
                    value,
                    "A",
                    5.0,
                    1.0,
                    event.limit(step),
                    "derived",
                    0.01,
                    outcome,
                    null));
        }
        Verdict verdict = event.brokeIn(step)
                ? Verdict.ERROR
                : event.confirmedMiss() && step == event.step ? Verdict.FAIL : Verdict.PASS;
        return new StepRecord(
                STEPS.get(step),
                "A step",
                "spi",
                null,
                verdict,
                verdict == Verdict.PASS ? null : "The cause.",
                0.1,
                List.of(),
                values,
                List.of());
    }
}
