package org.hilbench.lot;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.analysis.Capability;
import org.hilbench.analysis.Variation;
import org.hilbench.analysis.Yield;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Verdict;
import org.hilbench.report.Wording;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;
import org.hilbench.store.StoredAttempt;
import org.hilbench.store.TestItem;
import org.jspecify.annotations.Nullable;

/** Puts a lot's page together. */
final class LotHtml {
    /** With the limits on charts and attempts, this keeps a page under 1 MB. */
    private static final int MOST_ROWS = 500;

    private LotHtml() {}

    /** Returns the page, whose attempts lead to their own reports if there is a {@code link}. */
    static LotPage page(
            Lot lot,
            LotStatistics statistics,
            SiteComparison sites,
            List<String> warnings,
            @Nullable Function<StoredAttempt, String> link) {
        List<Map.Entry<String, Long>> pareto = AttemptTables.pareto(lot);
        List<Characteristic.Summary> ranked = statistics.ranked();
        List<LotPage.Figures> charts = ranked.stream()
                .flatMap(each -> statistics.chartsOf(each).map(its -> figures(each, its)).stream())
                .toList();
        return new LotPage(
                lot.key().title(),
                lot.key().simulated(),
                warnings,
                headline(lot),
                facts(lot),
                AttemptTables.files(lot),
                AttemptTables.corrections(lot),
                AttemptTables.grades(lot),
                sites.yields(),
                sites.means(),
                pareto.isEmpty() ? null : AttemptTables.bars(pareto),
                AttemptTables.failures(pareto),
                AttemptTables.errors(lot),
                AttemptTables.times(lot),
                stepTimes(statistics),
                parameters(statistics.parameters(), undefined(ranked)),
                measurements(ranked),
                parameters(statistics.noise(), ""),
                new Table(
                        List.of(Table.text("Check"), Table.number("Units")),
                        statistics.notVerified().entrySet().stream()
                                .map(each -> Table.row(each.getKey(), "" + each.getValue()))
                                .toList(),
                        ""),
                statistics.texts().texts(),
                statistics.texts().attachments(),
                chartsNote(charts.size()),
                charts,
                AttemptTables.attempts(lot, link));
    }

    private static Map<String, String> headline(Lot lot) {
        Yield yield = lot.yields();
        Map<String, String> tiles = new LinkedHashMap<>();
        if (lot.hasYield()) {
            tiles.put(
                    "First-pass yield",
                    yield.firstPassPercent() + " (" + yield.firstPass() + " of " + yield.units() + ")");
            tiles.put("Final yield", yield.finalPercent() + " (" + yield.finalPass() + " of " + yield.units() + ")");
        } else {
            tiles.put("Passes, in no yield", Long.toString(lot.count(Verdict.PASS)));
            tiles.put("Failures, in no yield", Long.toString(lot.count(Verdict.FAIL)));
        }
        tiles.put("Attempts", Integer.toString(lot.attempts().size()));
        tiles.put("Errors", Long.toString(lot.count(Verdict.ERROR)));
        tiles.put("Aborts", Long.toString(lot.count(Verdict.ABORTED)));
        if (lot.hasYield()) {
            tiles.put("Units without a verdict", Integer.toString(yield.unjudged()));
        }
        return tiles;
    }

    private static Map<String, String> facts(Lot lot) {
        List<Instant> times =
                lot.attempts().stream().map(StoredAttempt::started).toList();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Tested (UTC)",
                AttemptTables.time(Collections.min(times)) + " to " + AttemptTables.time(Collections.max(times)));
        facts.put(
                "Stations",
                Text.line(lot.attempts().stream()
                        .map(StoredAttempt::station)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", "))));
        return facts;
    }

    private static Table stepTimes(LotStatistics statistics) {
        return new Table(
                List.of(Table.text("Step"), Table.number("Mean rig time"), Table.number("Longest")),
                statistics.stepSeconds().entrySet().stream()
                        .map(step -> Table.row(
                                step.getKey(),
                                Quantities.format(step.getValue().getAverage(), "s"),
                                Quantities.format(step.getValue().getMax(), "s")))
                        .toList(),
                "");
    }

    private static Table parameters(List<Parameter> parameters, String footnote) {
        List<Table.Row> rows = parameters.stream()
                .limit(MOST_ROWS)
                .map(each -> row(
                        each.worst(),
                        each.rejectedUnits(),
                        Text.line(each.worst().source().check()),
                        place(each.worst())))
                .toList();
        return new Table(columns("Parameter", "Worst case"), rows, footnote);
    }

    /** Such as {@code OUT7 at DC=64 [spi]}. */
    private static String place(Characteristic.Summary each) {
        String step = each.source().step();
        return Text.line((Wording.place(each.test()) + step.substring(step.indexOf(" ["))).strip());
    }

    private static Table measurements(List<Characteristic.Summary> ranked) {
        return new Table(
                columns("Measurement"),
                ranked.stream()
                        .limit(MOST_ROWS)
                        .map(each -> row(each, each.rejects(), each.label()))
                        .toList(),
                ranked.size() > MOST_ROWS
                        ? Text.count(ranked.size() - MOST_ROWS, "better measurement")
                                + " left out. bench analyze capability shows any one."
                        : "");
    }

    private static List<Table.Column> columns(String... names) {
        return Stream.concat(
                        Stream.of(names).map(Table::text),
                        Stream.of("n", "Mean", "SD", "Limits", "Cp", "Cpk", "Pp", "Ppk", "Rejects")
                                .map(Table::number))
                .toList();
    }

    private static Table.Row row(Characteristic.Summary each, int rejects, String... names) {
        Variation variation = each.variation();
        Capability capability = each.capability();
        String unit = each.test().unit();
        // Readings that cancel leave a rounding error as their mean, which would be shown with many zeros.
        double mean = Math.abs(variation.mean()) < 1e-9 * variation.sd() ? 0 : variation.mean();
        Stream<String> figures = Stream.of(
                Long.toString(variation.n()),
                variation.n() == 0 ? "–" : Quantities.format(mean, unit),
                variation.n() < 2 ? "–" : Quantities.format(variation.sd(), unit),
                limits(each.test()),
                index(capability.cp()),
                index(capability.cpk()),
                index(capability.pp()),
                index(capability.ppk()),
                Integer.toString(rejects));
        return new Table.Row(Stream.concat(Stream.of(names), figures).toList());
    }

    private static String limits(TestItem test) {
        Double low = test.low();
        Double high = test.high();
        String source = " (" + test.limitSource() + ")";
        if (low == null || high == null) {
            return (low == null ? "≤ " : "≥ ")
                    + Quantities.format(Objects.requireNonNullElse(low, high), test.unit())
                    + source;
        }
        Quantities.Scale scale = Quantities.scale(Math.max(Math.abs(low), Math.abs(high)), test.unit());
        return (low.equals(high) ? "" : scale.number(low) + " to ") + scale.format(high) + source;
    }

    private static String undefined(List<Characteristic.Summary> ranked) {
        if (ranked.stream().allMatch(each -> each.variation().n() < 2)) {
            return "Too few readings: capability takes at least 2 units with a verdict.";
        }
        return "A dash marks an index that is undefined: the readings are too few or have no spread, the check allows"
                + " one value only, or (for Cp and Pp) it has one limit.";
    }

    private static String chartsNote(int charts) {
        if (charts == 0) {
            return "There are none: no measurement has a Cpk.";
        }
        return (charts == LotStatistics.MOST_CHARTS
                        ? "Of the worst case of " + charts + " parameters"
                        : "Of the worst case of each parameter that has a Cpk")
                + ", worst first. Control limits come from the lot itself. Even a stable process has about 1 point in 370 beyond them.";
    }

    private static LotPage.Figures figures(Characteristic.Summary each, Charts charts) {
        return new LotPage.Figures(
                each.label() + ": Cpk " + index(each.capability().cpk()) + ", Ppk "
                        + index(each.capability().ppk()) + ", " + charts.beyondControl() + " beyond control limits",
                List.of(charts.histogram(), charts.controlChart()));
    }

    private static String index(@Nullable Double index) {
        return index == null ? "–" : String.format(Locale.ROOT, Math.abs(index) < 1e5 ? "%.2f" : "%.1e", index);
    }
}
