package org.hilbench.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.LedDrawing;
import org.hilbench.report.page.LedDrawing.Cell;
import org.hilbench.report.page.LedDrawing.State;
import org.hilbench.report.page.Text;

/** What one attempt found of each LED of a board. It is worked out from the record alone. */
public final class LedMap {
    private static final int MOST_NAMED = 12;

    /** The measurement that shows an LED to work. */
    private static final String CURRENT = "current";

    private static final String NOT_CHECKED = "Not checked: ";

    private final List<Cell> cells;

    private LedMap(List<Cell> cells) {
        this.cells = cells;
    }

    /** Returns the map of a record as its standing shows it, or none if the unit is no board. */
    public static Optional<LedMap> of(UnitRecord record) {
        List<Setup.Led> leds = record.setup().leds();
        if (leds == null || leds.isEmpty()) {
            return Optional.empty();
        }
        Map<String, State> states = new HashMap<>();
        for (StepRecord step : record.steps()) {
            for (Measurement each : step.measurements()) {
                each.led()
                        .ifPresent(name -> states.merge(
                                name, stateOf(record, step, each), BinaryOperator.maxBy(Comparator.naturalOrder())));
            }
        }
        return Optional.of(new LedMap(leds.stream()
                .map(led -> new Cell(
                        led.name(),
                        led.component() + (led.chip() == null ? "" : " chip " + led.chip()),
                        led.channel(),
                        led.at(),
                        states.getOrDefault(led.name(), State.NOT_JUDGED)))
                .toList()));
    }

    private static State stateOf(UnitRecord record, StepRecord step, Measurement each) {
        if (each.verdict().rejects() && step.verdict() == Verdict.FAIL) {
            return State.FAILED;
        }
        // An LED that was only seen to be dark when off has not passed, unless the whole unit has.
        boolean works = each.name().equals(CURRENT) || record.verdict() == Verdict.PASS;
        boolean sound = step.verdict() == Verdict.PASS || step.verdict() == Verdict.FAIL;
        return works && sound && each.verdict() == Outcome.PASS ? State.PASSED : State.NOT_JUDGED;
    }

    /** Returns the record's notes on the faults of a board that its rig cannot see. */
    public static List<String> notChecked(UnitRecord record) {
        return record.notes().stream()
                .filter(note -> note.startsWith(NOT_CHECKED))
                .toList();
    }

    public boolean hasFailures() {
        return !names(State.FAILED).isEmpty();
    }

    /** Returns sentences such as {@code 40 LEDs: 39 passed, 1 failed. Failed: D7 green.} */
    public String summary() {
        List<String> failed = names(State.FAILED);
        String counts = Stream.of(State.PASSED, State.FAILED, State.NOT_JUDGED)
                .filter(state -> !names(state).isEmpty())
                .map(state -> names(state).size() + " " + state.words())
                .collect(Collectors.joining(", "));
        return Text.line(Text.count(cells.size(), "LED") + ": " + counts + "."
                + (failed.isEmpty()
                        ? ""
                        : " Failed: " + String.join(", ", failed.subList(0, Math.min(MOST_NAMED, failed.size())))
                                + (failed.size() > MOST_NAMED
                                        ? " and " + (failed.size() - MOST_NAMED) + " more."
                                        : ".")));
    }

    /** Returns the drawing for a page, as SVG in which all text is escaped. */
    public String svg() {
        return LedDrawing.forPage(cells, summary());
    }

    /** Returns the drawing for the station's small screen, as a {@code data:} URI. */
    public String picture() {
        return "data:image/svg+xml;base64,"
                + Base64.getEncoder()
                        .encodeToString(LedDrawing.forScreen(cells, summary()).getBytes(StandardCharsets.UTF_8));
    }

    private List<String> names(State state) {
        return cells.stream()
                .filter(cell -> cell.state() == state)
                .map(Cell::name)
                .toList();
    }
}
