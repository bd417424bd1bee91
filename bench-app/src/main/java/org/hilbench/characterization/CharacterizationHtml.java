package org.hilbench.characterization;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.characterization.Characteristic.Point;
import org.hilbench.characterization.CharacterizationPage.Figure;
import org.hilbench.history.Standing;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Measurement;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.Wording;
import org.hilbench.report.page.Pages;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;

/** Lays out the typical characteristics of some units. */
final class CharacterizationHtml {

    /** Checks and inputs of other figures, which the CSV has. */
    private static final Set<String> NOT_SHOWN = Set.of("bit-weight", "vout", "ioff");

    /** Observations that get a figure as well as a row. Whatever has a limit gets one. */
    private static final Set<String> PLOTTED = Set.of("eq1-gain", "knee");

    private CharacterizationHtml() {}

    static String render(List<UnitRecord> records, Function<UnitRecord, Standing> standings, String csvName)
            throws IOException {
        List<String> serials =
                records.stream().map(UnitRecord::serial).distinct().toList();
        List<Characteristic> all = Characteristic.of(records, serials);
        List<Characteristic> shown =
                all.stream().filter(each -> !NOT_SHOWN.contains(each.name())).toList();
        Map<String, String> stepNames = new LinkedHashMap<>();
        for (UnitRecord record : records) {
            record.steps().forEach(step -> stepNames.put(step.id(), step.name()));
        }
        Map<String, List<Figure>> sections = new LinkedHashMap<>();
        stepNames.values().forEach(name -> sections.put(name, new ArrayList<>()));
        // In each section the curves come before what is derived from them.
        for (Characteristic each : shown.stream()
                .sorted(Comparator.comparing(values -> values.swept() == null))
                .toList()) {
            List<Figure> figures = figures(each, all);
            if (!figures.isEmpty()) {
                sections.computeIfAbsent(stepNames.getOrDefault(each.step(), each.step()), key -> new ArrayList<>())
                        .addAll(figures);
            }
        }
        sections.values().removeIf(List::isEmpty);
        UnitRecord first = records.get(0);
        return Pages.render(
                "characterization.jte",
                new CharacterizationPage(
                        first.part()
                                + first.setup()
                                        .desk()
                                        .map(outputs -> " (" + outputs.describe() + ")")
                                        .orElse(""),
                        first.simulated(),
                        shown.stream()
                                .flatMap(each -> each.points().stream())
                                .anyMatch(point -> !point.measurand().pin().isEmpty()),
                        serials.stream().map(Text::line).toList(),
                        csvName,
                        units(records, standings),
                        table(shown),
                        sections,
                        notes(records, serials.size()),
                        ZoomablePlots.load()));
    }

    private static List<Figure> figures(Characteristic values, List<Characteristic> all) {
        if (values.swept() != null) {
            return Curves.of(
                    values,
                    all.stream()
                            .filter(other -> other.step().equals(values.step())
                                    && other.name().equals("vout")
                                    && "vo".equals(other.swept()))
                            .findFirst());
        }
        boolean wanted =
                PLOTTED.contains(values.name()) || values.points().get(0).judged() != null;
        return wanted
                        && values.points().stream()
                                .allMatch(point -> point.measurand().channel() != null)
                ? List.of(Curves.byOutput(values))
                : List.of();
    }

    /** A note that every unit has is given once. */
    private static List<String> notes(List<UnitRecord> records, int units) {
        Map<String, Set<String>> serials = new LinkedHashMap<>();
        for (UnitRecord record : records) {
            Stream.concat(
                            record.notes().stream(),
                            record.steps().stream()
                                    .flatMap(step -> step.notes().stream().map(note -> step.id() + ": " + note)))
                    .forEach(note -> serials.computeIfAbsent(note, key -> new LinkedHashSet<>())
                            .add(Text.line(record.serial())));
        }
        return serials.entrySet().stream()
                .map(each -> each.getKey()
                        + (each.getValue().size() == units ? "" : " (" + String.join(", ", each.getValue()) + ")"))
                .toList();
    }

    private static Table units(List<UnitRecord> records, Function<UnitRecord, Standing> standings) {
        return new Table(
                List.of(
                        Table.text("Unit"),
                        Table.number("Attempt"),
                        Table.text("Started"),
                        Table.text("Rig"),
                        Table.verdict("Verdict"),
                        Table.text("Cause")),
                records.stream()
                        .map(record -> Table.row(
                                Text.line(record.serial()),
                                Integer.toString(record.attempt()),
                                Wording.time(record.started()),
                                Text.line(record.setup().rig().name()) + " (" + settings(record) + ")",
                                standings.apply(record).word(),
                                standings.apply(record).reason()))
                        .toList(),
                "");
    }

    private static String settings(UnitRecord record) {
        return new TreeMap<>(record.setup().rigSettings())
                .entrySet().stream()
                        .filter(each -> each.getKey().endsWith("Volts")
                                || (each.getKey().endsWith("Ohms")
                                        && !each.getKey().startsWith("shunt")))
                        .map(each -> each.getKey() + " " + each.getValue())
                        .collect(Collectors.joining(", "));
    }

    private static Table table(List<Characteristic> shown) {
        return new Table(
                List.of(
                        Table.text("Step"),
                        Table.text("Parameter"),
                        Table.text("Conditions"),
                        Table.number("Min"),
                        Table.number("Mean"),
                        Table.number("Max"),
                        Table.number("±U"),
                        Table.text("Unit"),
                        Table.text("Limits"),
                        Table.verdict("Verdict")),
                shown.stream()
                        .filter(each -> each.swept() == null || !each.name().equals("iout"))
                        .map(CharacterizationHtml::row)
                        .toList(),
                "Over every reading of every unit. U is the largest expanded uncertainty (k = 2). A row without limits is not judged.");
    }

    private static Table.Row row(Characteristic values) {
        Quantities.Scale scale = values.scale();
        DoubleSummaryStatistics spread =
                values.points().stream().mapToDouble(Point::value).summaryStatistics();
        double uncertainty =
                values.points().stream().mapToDouble(Point::uncertainty).max().orElseThrow();
        List<Measurement> judged = values.points().stream()
                .flatMap(point -> Stream.ofNullable(point.judged()))
                .toList();
        return Table.row(
                values.step(),
                Curves.title(values.name()),
                Curves.conditions(values.fixed()),
                scale.number(spread.getMin()),
                scale.number(spread.getAverage()),
                scale.number(spread.getMax()),
                new BigDecimal(uncertainty * scale.factor(), new MathContext(2)).toPlainString(),
                scale.symbol(),
                judged.stream()
                        .map(each -> Wording.limits(each, scale) + " (" + each.limitSource() + ")")
                        .distinct()
                        .collect(Collectors.joining("; ")),
                Stream.of(Outcome.FAIL, Outcome.MARGINAL, Outcome.NOT_VERIFIED, Outcome.PASS)
                        .filter(outcome -> judged.stream().anyMatch(each -> each.verdict() == outcome))
                        .findFirst()
                        .map(Outcome::name)
                        .orElse(""));
    }
}
