package org.hilbench.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hilbench.history.Entry;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitHistory;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.CheckSummary;
import org.hilbench.report.LedMap;
import org.hilbench.report.ReportFile;
import org.hilbench.report.UnitTables;
import org.hilbench.report.Wording;
import org.hilbench.report.html.UnitPage.Section;
import org.hilbench.report.page.Pages;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;

/** Writes {@code report.html}. However large the record, the page stays of a size that a person can read. */
public final class UnitHtml {
    private static final int MOST_SERIES = 16;
    private static final int FAILURE_ROWS = 120;
    private static final int MEASUREMENT_ROWS = 3000;
    private static final int LEAST_ROWS = 4;
    private static final int MOST_ATTEMPTS = 20;

    private static final List<Table.Column> MEASUREMENT = List.of(
            Table.text("Measurement"),
            Table.number("Value"),
            Table.number("Uncertainty"),
            Table.number("Nominal"),
            Table.number("Limits"),
            Table.text("Source"),
            Table.verdict("Outcome"));

    private UnitHtml() {}

    /**
     * Writes the page of one attempt in a unit's history.
     *
     * @param link gives the path from this page to another attempt's
     */
    public static void write(UnitRecord stored, UnitHistory history, Function<Entry, String> link, OutputStream out)
            throws IOException {
        Standing standing = history.standingOf(history.entry(stored.id()));
        UnitRecord record = standing.shown(stored);
        List<Series> series = Series.of(record);
        Set<Series> drawn = Collections.newSetFromMap(new IdentityHashMap<>());
        series.stream()
                .sorted(Comparator.comparingInt(Series::rank))
                .limit(MOST_SERIES)
                .forEach(drawn::add);
        UnitPage page = new UnitPage(
                record,
                standing,
                others(record, history, link),
                headline(record),
                LedMap.of(record).orElse(null),
                failures(record),
                standing.status() == Standing.Status.VOID ? List.of() : faults(record),
                UnitTables.notVerified(record),
                series.stream()
                        .filter(drawn::contains)
                        .flatMap(each -> UnitPlots.draw(each).stream())
                        .toList(),
                series.size() - drawn.size(),
                UnitTables.steps(record),
                UnitTables.checks(record),
                measurements(record),
                UnitTables.observations(record),
                texts(record),
                notes(record),
                Wording.audit(record));
        Pages.write("unit.jte", page, out);
    }

    private static Table.Links others(UnitRecord record, UnitHistory history, Function<Entry, String> link) {
        List<Entry> all = history.entries().stream()
                .filter(each -> !each.id().equals(record.id()))
                .toList();
        List<Entry> latest = all.subList(Math.max(0, all.size() - MOST_ATTEMPTS), all.size());
        List<Table.Row> rows = latest.stream()
                .map(each -> Table.row(
                        "Attempt " + each.attempt(),
                        history.standingOf(each).word(),
                        Wording.time(each.started()),
                        Text.line(each.setup().plan().name()),
                        Objects.requireNonNullElse(each.failedCheck(), "")))
                .toList();
        return new Table.Links(
                new Table(
                        List.of(
                                Table.text("Report"),
                                Table.verdict("Counts as"),
                                Table.text("Tested"),
                                Table.text("Plan"),
                                Table.text("Failed check")),
                        rows,
                        latest.size() < all.size()
                                ? "These are the latest " + MOST_ATTEMPTS + " of " + all.size() + "."
                                : ""),
                latest.stream().map(link).toList());
    }

    private static Map<String, String> headline(UnitRecord record) {
        Map<String, String> facts = new LinkedHashMap<>();
        String grade = record.grade();
        if (grade != null) {
            facts.put("Grade", Text.line(grade));
        }
        record.setup().desk().ifPresent(outputs -> facts.put("Measured", outputs.describe()));
        facts.put("Tested", Wording.time(record.started()));
        facts.put("Attempt", Integer.toString(record.attempt()));
        if (record.lot() != null) {
            facts.put("Lot", Text.line(record.lot()));
        }
        long passed = record.steps().stream()
                .filter(step -> step.verdict() == Verdict.PASS)
                .count();
        facts.put(
                "Steps passed",
                passed + " of " + (record.steps().size() + record.notRun().size()));
        if (record.verdict() == Verdict.FAIL) {
            addSuspects(facts, record);
        }
        facts.put("Rig time", Quantities.format(record.rigSeconds(), "s"));
        return facts;
    }

    /** One bad output can also fail a check of its neighbours, so this names only those that are rejected most. */
    private static void addSuspects(Map<String, String> facts, UnitRecord record) {
        List<Measurement> rejects = record.steps().stream()
                .filter(step -> step.verdict() == Verdict.FAIL)
                .flatMap(step -> step.rejects().stream())
                .filter(each -> each.channel() != null || each.isOfBoardsLed())
                .toList();
        if (!rejects.isEmpty()) {
            Map<String, Long> counts =
                    rejects.stream().collect(Collectors.groupingBy(Measurement::pin, Collectors.counting()));
            long most = Collections.max(counts.values());
            List<Measurement> suspects = rejects.stream()
                    .filter(each -> 2 * counts.getOrDefault(each.pin(), 0L) > most)
                    .toList();
            facts.put(
                    suspects.size() == rejects.size() ? "Rejected at" : "Rejected mostly at",
                    Measurand.pins(suspects.stream()));
        }
    }

    private static List<Section> failures(UnitRecord record) {
        List<StepRecord> failed = record.steps().stream()
                .filter(step -> step.verdict() == Verdict.FAIL)
                .toList();
        int most = Math.max(LEAST_ROWS, Math.min(8, FAILURE_ROWS / Math.max(1, failed.size())));
        return failed.stream()
                .map(step -> new Section(title(step), cause(step), table(step, step.rejects(), most)))
                .toList();
    }

    private static List<Section> faults(UnitRecord record) {
        return record.steps().stream()
                .filter(step -> step.verdict() == Verdict.ERROR || step.verdict() == Verdict.ABORTED)
                .map(step -> new Section(title(step), step.verdict() + ": " + cause(step), table(step, List.of(), 0)))
                .toList();
    }

    private static List<Section> measurements(UnitRecord record) {
        List<StepRecord> steps = record.steps().stream()
                .filter(step -> !step.measurements().isEmpty())
                .toList();
        int total = steps.stream().mapToInt(step -> step.measurements().size()).sum();
        int most = total <= MEASUREMENT_ROWS ? total : Math.max(LEAST_ROWS, MEASUREMENT_ROWS / steps.size());
        return steps.stream()
                .map(step -> new Section(
                        title(step),
                        Text.count(step.measurements().size(), "measurement"),
                        table(step, step.measurements(), most)))
                .toList();
    }

    private static Table table(StepRecord step, List<Measurement> all, int most) {
        boolean cut = all.size() > most;
        List<Table.Row> rows = (cut
                        ? all.stream().sorted(CheckSummary.BY_CONCERN).limit(most)
                        : all.stream())
                .map(each -> row(step, each))
                .toList();
        String footnote = "The worst " + most + " of " + Text.count(all.size(), "measurement") + ". " + ReportFile.CSV
                + " has them all.";
        return new Table(MEASUREMENT, rows, cut ? footnote : "");
    }

    private static Table.Row row(StepRecord step, Measurement each) {
        Quantities.Scale scale = Wording.scale(each);
        String note = each.note();
        // The sentence about a failed LED names it already.
        boolean named = note != null && each.isOfBoardsLed() && note.contains(each.pin());
        return Table.row(
                note == null
                        ? each.label()
                        : named
                                ? (each.name() + " " + each.stimulus()).strip() + ": " + note
                                : each.label() + " (" + note + ")",
                Wording.value(each, scale),
                Wording.uncertainty(each.uncertainty(), scale),
                each.nominal() == null || each.text() != null ? Wording.NONE : scale.format(each.nominal()),
                Wording.limits(each, scale),
                each.limitSource(),
                UnitTables.outcome(step, each));
    }

    private static Table texts(UnitRecord record) {
        List<Map.Entry<String, String>> all = UnitTables.observedTexts(record);
        return new Table(
                List.of(Table.text("Observation"), Table.text("Text")),
                all.stream()
                        .limit(MEASUREMENT_ROWS)
                        .map(each -> Table.row(each.getKey(), each.getValue()))
                        .toList(),
                all.size() > MEASUREMENT_ROWS ? ReportFile.CSV + " has the others." : "");
    }

    private static List<String> notes(UnitRecord record) {
        Set<String> notes = new LinkedHashSet<>(record.notes());
        record.steps().forEach(step -> step.notes().forEach(note -> notes.add(step.label() + ": " + note)));
        return List.copyOf(notes);
    }

    private static String title(StepRecord step) {
        return step.name() + " · " + step.label();
    }

    private static String cause(StepRecord step) {
        return Objects.requireNonNullElse(step.cause(), "");
    }
}
