package org.hilbench.nightly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilbench.attempt.Review;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.qualify.Findings;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Text;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/** The step {@code drift}, which compares a run with the same unit's earlier ones in a results folder. */
public final class Baseline implements Review {
    /** The fraction by which any value may move. Assumed: 200 ppm/K of chip, resistor and shunt, over 25 K. */
    public static final double DEFAULT_FLOOR = 0.005;

    static final String STEP = "drift";
    static final String USED = "allowance-used";
    static final String HISTORY = "history";

    private final ResultsFolder folder;
    private final RigSetup rig;
    private final int firstAttempt;
    private final double floor;
    private @Nullable Compared last;

    /** The comparison of the record with this id, kept so that the trend page need not read the nights again. */
    record Compared(String id, Nights earlier, Comparison comparison) {}

    /** Runs before {@code firstAttempt} are left out, which starts a new baseline after a change that was meant. */
    public Baseline(ResultsFolder folder, RigSetup rig, int firstAttempt, double floor) {
        this.rig = rig;
        this.folder = folder;
        this.firstAttempt = firstAttempt;
        this.floor = floor;
    }

    @Override
    public String id() {
        return STEP;
    }

    @Override
    public String name() {
        return "No value has drifted from the unit's first nights";
    }

    @Override
    public List<String> waives() {
        return List.of(HISTORY);
    }

    @Override
    public Findings judge(UnitRecord soFar) {
        Compared compared = compare(soFar);
        Comparison comparison = compared.comparison();
        List<Measurement> measurements = new ArrayList<>(comparison.byPin().stream()
                .sorted(Comparator.comparingDouble(pin -> Comparison.worst(pin).exceeded()
                        ? -Comparison.worst(pin).used()
                        : 0))
                .map(Baseline::measurement)
                .toList());
        List<String> notes = new ArrayList<>();
        if (!comparison.drifts().isEmpty()) {
            notes.add(compared(comparison));
        }
        if (comparison.drifts().isEmpty() || comparison.uncompared() > 0) {
            String why = whyNot(comparison, compared.earlier());
            measurements.add(new Measurement(
                    HISTORY,
                    null,
                    null,
                    Map.of(),
                    null,
                    Unit.NONE.symbol(),
                    null,
                    (double) Reference.LEAST,
                    null,
                    LimitSource.ASSUMED.id(),
                    0,
                    Outcome.NOT_VERIFIED,
                    why));
            notes.add("NOT COMPARED: " + why + ".");
        }
        if (comparison.reference().recalibrated()) {
            notes.add("The calibration has changed. Until it has " + Reference.LEAST
                    + " passing runs of its own, each allowance is wider by the uncertainties before and after.");
        }
        notes.addAll(compared.earlier().notes());
        if (comparison.reference().passed() < Reference.LEAST) {
            compared.earlier().lostBaseline().ifPresent(why -> refuseToPass(soFar, why, notes));
        }
        return new Findings(measurements, notes);
    }

    /**
     * Makes the night an ERROR. If it passed, a unit that has drifted would become its own new baseline. A unit that
     * has already failed a step keeps its FAIL, which an ERROR would hide.
     */
    private static void refuseToPass(UnitRecord soFar, String why, List<String> notes) {
        notes.add(0, why);
        if (soFar.steps().stream().noneMatch(step -> step.verdict() == Verdict.FAIL)) {
            throw new RigFault(String.join(" ", notes));
        }
    }

    /** Compares a run with the earlier nights, once. The step and the reports both ask, from different threads. */
    synchronized Compared compare(UnitRecord record) {
        if (last == null || !last.id().equals(record.id())) {
            Nights earlier = Nights.read(folder, firstAttempt, record, rig);
            last = new Compared(record.id(), earlier, Comparison.of(earlier, record, floor));
        }
        return last;
    }

    private String compared(Comparison comparison) {
        List<Night> nights = comparison.reference().nights();
        return "Compared " + Text.count(comparison.drifts().size(), "value") + " with "
                + Text.count(nights.size(), "passing run")
                + ", attempts " + nights.get(0).head().attempt() + " to "
                + nights.get(nights.size() - 1).head().attempt()
                + ", with a floor of " + Quantities.format(floor, Unit.RATIO) + ".";
    }

    private static String whyNot(Comparison comparison, Nights earlier) {
        int passed = comparison.reference().passed();
        if (passed < Reference.LEAST) {
            int others = earlier.heads().size() - passed;
            return "drift needs " + Reference.LEAST
                    + " earlier passing runs of this unit on this rig, and the baseline has " + passed
                    + (others == 0 ? "" : ", besides " + others + " that did not pass or had another calibration");
        }
        return comparison.uncompared() == 0
                ? "the plan measures nothing that can drift"
                : "fewer than " + Reference.LEAST + " earlier passing runs have " + comparison.uncompared() + " of the "
                        + Text.count(
                                comparison.uncompared() + comparison.drifts().size(), "value");
    }

    /** Returns the conditions that name a board's LED, since its chip and output may be those of another component's too. */
    private static Map<String, Object> namesOfLed(Quantity quantity) {
        Map<String, Object> names = new HashMap<>(quantity.conditions());
        names.keySet().retainAll(quantity.isOfBoardsLed() ? Set.of("component", "led") : Set.of());
        return names;
    }

    /** Sums up one output's drifts as a measurement. It has the same name every night, so that databases can follow it. */
    private static Measurement measurement(List<Drift> pin) {
        Drift worst = Comparison.worst(pin);
        List<Drift> exceeded = pin.stream().filter(Drift::exceeded).toList();
        String note = exceeded.isEmpty()
                ? worst.describe()
                : worst.describe() + "; " + exceeded.size() + " of its " + Text.count(pin.size(), "value") + " drifted";
        return new Measurement(
                USED,
                worst.quantity().chip(),
                worst.quantity().channel(),
                namesOfLed(worst.quantity()),
                worst.used(),
                Unit.RATIO.symbol(),
                null,
                null,
                1.0,
                LimitSource.ASSUMED.id(),
                0,
                worst.exceeded() ? Outcome.FAIL : Outcome.PASS,
                note);
    }
}
