package org.hilbench.nightly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hilbench.attempt.Review;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.page.Text;
import org.jspecify.annotations.Nullable;

/** The step {@code drift}, which compares a run with the same unit's earlier ones in a results folder. */
public final class Baseline implements Review {
    /** The fraction by which any value may move. Assumed: 200 ppm/K of chip, resistor and shunt, over 25 K. */
    public static final double DEFAULT_FLOOR = 0.005;

    static final String STEP = "drift";
    static final String USED = "allowance-used";
    static final String HISTORY = "history";

    private final ResultsFolder folder;
    private final int firstAttempt;
    private final double floor;
    private @Nullable Compared last;

    /** What the trend page shows again, and need not read twice. */
    record Compared(String id, History history, Drift drift) {}

    /** Runs before {@code firstAttempt} are left out, which starts a new baseline after a change that was meant. */
    public Baseline(ResultsFolder folder, int firstAttempt, double floor) {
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
        Drift drift = compared.drift();
        List<Measurement> measurements = new ArrayList<>(drift.byPin().stream()
                .sorted(Comparator.comparingDouble(
                        pin -> Drift.worst(pin).drifted() ? -Drift.worst(pin).used() : 0))
                .map(Baseline::measurement)
                .toList());
        List<String> notes = new ArrayList<>();
        if (!drift.shifts().isEmpty()) {
            notes.add(compared(drift));
        }
        if (drift.shifts().isEmpty() || drift.uncompared() > 0) {
            String why = whyNot(drift, compared.history());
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
        if (drift.reference().recalibrated()) {
            notes.add("The calibration has changed. Until it has " + Reference.LEAST
                    + " passing runs of its own, each allowance is wider by the uncertainties before and after.");
        }
        notes.addAll(compared.history().notes());
        return new Findings(measurements, notes);
    }

    /** Synchronized, as the step's thread compares and the caller's writes the reports. */
    synchronized Compared compare(UnitRecord record) {
        if (last == null || !last.id().equals(record.id())) {
            History history = History.read(folder, firstAttempt, record);
            last = new Compared(record.id(), history, Drift.of(history, record, floor));
        }
        return last;
    }

    private String compared(Drift drift) {
        List<Night> nights = drift.reference().nights();
        return "Compared " + Text.count(drift.shifts().size(), "value") + " with "
                + Text.count(nights.size(), "passing run")
                + ", attempts " + nights.get(0).head().attempt() + " to "
                + nights.get(nights.size() - 1).head().attempt()
                + ", with a floor of " + Quantities.format(floor, Unit.RATIO) + ".";
    }

    private static String whyNot(Drift drift, History history) {
        int passed = drift.reference().passed();
        if (passed < Reference.LEAST) {
            int others = history.heads().size() - passed;
            return "drift needs " + Reference.LEAST
                    + " earlier passing runs of this unit on this rig, and the baseline has " + passed
                    + (others == 0 ? "" : ", besides " + others + " that did not pass or had another calibration");
        }
        return drift.uncompared() == 0
                ? "the plan measures nothing that can drift"
                : "fewer than " + Reference.LEAST + " earlier passing runs have " + drift.uncompared() + " of the "
                        + Text.count(drift.uncompared() + drift.shifts().size(), "value");
    }

    /** One for each output, with the same name every night, so that databases can follow it. */
    private static Measurement measurement(List<Shift> pin) {
        Shift worst = Drift.worst(pin);
        List<Shift> drifted = pin.stream().filter(Shift::drifted).toList();
        String note = drifted.isEmpty()
                ? worst.describe()
                : worst.describe() + "; " + drifted.size() + " of its " + Text.count(pin.size(), "value") + " drifted";
        return new Measurement(
                USED,
                worst.quantity().chip(),
                worst.quantity().channel(),
                Map.of(),
                worst.used(),
                Unit.RATIO.symbol(),
                null,
                null,
                1.0,
                LimitSource.ASSUMED.id(),
                0,
                worst.drifted() ? Outcome.FAIL : Outcome.PASS,
                note);
    }
}
