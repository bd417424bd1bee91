package org.hilbench.coverage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Table;
import org.jspecify.annotations.Nullable;

/** The tables that the terminal and the page share. */
public final class CoverageTables {
    private CoverageTables() {}

    /** What was measured, in one sentence. */
    public static String scope(Coverage coverage) {
        return "Rig " + coverage.rig() + ", plan " + coverage.plan() + ", "
                + (coverage.limitFile() == null ? "built-in limits" : "limits " + coverage.limitFile()) + ", "
                + (coverage.sample() == null ? "full run" : "a sample of " + coverage.sample()) + " with seed "
                + coverage.seed() + ".";
    }

    /** The main figures. Those before the datasheet's decide the exit status. */
    public static Map<String, String> headline(Coverage coverage) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Defects caught", coverage.caught() + " of " + coverage.injected());
        facts.put(
                "Escapes",
                coverage.escapes().size()
                        + later(coverage.escapes())
                                .map(later -> " (" + later + ")")
                                .orElse(""));
        if (!coverage.unseen().isEmpty()) {
            facts.put(
                    "Defects that this rig cannot see",
                    Integer.toString(coverage.unseen().size()));
        }
        facts.put("False rejects", coverage.falseRejects() + " of " + coverage.goodUnits() + " good units");
        facts.put("Rig faults misjudged", coverage.misjudged().size() + " of " + coverage.rigFaults() + " runs");
        List<Coverage.Promise> limits =
                coverage.datasheet().stream().filter(Coverage.Promise::limited).toList();
        if (!limits.isEmpty()) {
            facts.put(
                    "Datasheet limits verified",
                    limits.stream().filter(Coverage.Promise::verified).count() + " of " + limits.size());
            facts.put(
                    "Parts outside the datasheet that passed",
                    limits.stream().mapToInt(Coverage.Promise::passed).sum() + " of "
                            + limits.stream()
                                    .mapToInt(Coverage.Promise::outside)
                                    .sum());
        }
        facts.put(
                "Socket faults that blamed a good part",
                share(coverage.socketFaults(), Coverage.RigFaultKind::onGood, Verdict.FAIL));
        facts.put(
                "Socket faults that passed a bad part",
                share(coverage.socketFaults(), Coverage.RigFaultKind::onBad, Verdict.PASS));
        return facts;
    }

    private static String share(
            List<Coverage.RigFaultKind> kinds,
            Function<Coverage.RigFaultKind, Map<String, Integer>> verdicts,
            Verdict wrong) {
        return kinds.stream()
                        .map(verdicts)
                        .mapToInt(each -> each.getOrDefault(wrong.name(), 0))
                        .sum() + " of "
                + kinds.stream()
                        .map(verdicts)
                        .flatMap(each -> each.values().stream())
                        .mapToInt(count -> count)
                        .sum() + " runs";
    }

    /** Such as {@code 6 caught by the plan nightly}, if any of these escapes is. */
    private static Optional<String> later(List<Coverage.Finding> escapes) {
        List<String> plans = escapes.stream()
                .map(Coverage.Finding::caughtBy)
                .filter(Objects::nonNull)
                .toList();
        return plans.stream().findFirst().map(plan -> plans.size() + " caught by the plan " + plan);
    }

    /** The same for the escapes of one kind. */
    public static Optional<String> later(Coverage coverage, Coverage.Kind kind) {
        return later(coverage.escapes().stream()
                .filter(escape -> Objects.requireNonNull(escape.defect())
                        .split(":", -1)[0]
                        .equals(kind.kind()))
                .toList());
    }

    /** The columns of the matrix: the plan's steps, after any other that failed a unit, such as the power-up. */
    public static List<String> steps(Coverage coverage) {
        return Stream.concat(
                        coverage.kinds().stream()
                                .flatMap(kind -> kind.byStep().keySet().stream())
                                .filter(step -> !coverage.steps().contains(step)),
                        coverage.steps().stream())
                .distinct()
                .toList();
    }

    /** The lists of wrong verdicts that are not empty, by their titles. */
    public static Map<String, List<Coverage.Finding>> findings(Coverage coverage) {
        Map<String, List<Coverage.Finding>> lists = new LinkedHashMap<>();
        lists.put("Escapes", coverage.escapes());
        lists.put("False rejects", coverage.rejected());
        lists.put("Rig faults misjudged", coverage.misjudged());
        lists.values().removeIf(List::isEmpty);
        return lists;
    }

    /** Such as {@code open:channel=3 gave PASS}. */
    public static String describe(Coverage.Finding finding) {
        return Objects.requireNonNullElse(finding.defect(), "A good unit") + " gave " + finding.verdict()
                + (finding.cause() == null ? "" : ": " + finding.cause())
                + (finding.caughtBy() == null ? "" : ". The plan " + finding.caughtBy() + " catches it.");
    }

    static Table defects(Coverage coverage) {
        return new Table(
                List.of(
                        Table.text("Defect"),
                        Table.number("Planted"),
                        Table.number("Caught"),
                        Table.number("Escaped"),
                        Table.text("Caught by")),
                coverage.kinds().stream()
                        .map(kind -> Table.row(
                                kind.kind(),
                                Integer.toString(kind.injected()),
                                Integer.toString(kind.caught()),
                                Integer.toString(kind.injected() - kind.caught()),
                                Stream.concat(
                                                steps(coverage).stream().filter(kind.byStep()::containsKey),
                                                later(coverage, kind).map(later -> "(" + later + ")").stream())
                                        .collect(Collectors.joining(", "))))
                        .toList(),
                "");
    }

    /** The verdicts that each fault of the rig gave. */
    public static Table rigFaults(Coverage coverage) {
        return faults("Rig fault", coverage.rigFaultKinds());
    }

    /** The same for the faults that the rig cannot tell from a defect. */
    public static Table socketFaults(Coverage coverage) {
        return faults("Socket fault, taken for the part's", coverage.socketFaults());
    }

    private static Table faults(String title, List<Coverage.RigFaultKind> kinds) {
        return new Table(
                List.of(
                        Table.text(title),
                        Table.text("Under a good unit"),
                        Table.text("Under a bad unit"),
                        Table.number("Misjudged")),
                kinds.stream()
                        .map(kind -> Table.row(
                                kind.kind(),
                                counts(kind.onGood()),
                                counts(kind.onBad()),
                                Integer.toString(kind.misjudged())))
                        .toList(),
                "");
    }

    /** How many units were rejected at each distance from a limit. */
    public static Table band(Coverage coverage) {
        List<Table.Column> columns = new ArrayList<>(List.of(Table.text("Rejected near a limit")));
        coverage.band().stream()
                .map(Coverage.Rate::marginU)
                .distinct()
                .map(margin -> margin == 0 ? "At the limit" : Math.abs(margin) + (margin > 0 ? " U inside" : " U past"))
                .forEach(title -> columns.add(Table.number(title)));
        Map<String, List<String>> rows = new LinkedHashMap<>();
        coverage.band()
                .forEach(rate -> rows.computeIfAbsent(
                                rate.kind() + ", " + rate.side(), name -> new ArrayList<>(List.of(name)))
                        .add(rate.rejected() + " of " + rate.units()));
        return new Table(columns, rows.values().stream().map(Table.Row::new).toList(), "");
    }

    /** The limits that say what is good, and how near to them the good units came. */
    public static Table limits(Coverage coverage) {
        return new Table(
                List.of(
                        Table.text("True value of"),
                        Table.text("Source"),
                        Table.number("Low limit (U)"),
                        Table.number("Lowest good"),
                        Table.number("Highest good"),
                        Table.number("High limit (U)")),
                coverage.limits().stream()
                        .map(limit -> Table.row(
                                limit.measurement(),
                                limit.source() + (limit.verified() ? "" : ", not verified"),
                                end(limit.low(), limit.lowU(), limit.unit()),
                                end(limit.lowestGood(), null, limit.unit()),
                                end(limit.highestGood(), null, limit.unit()),
                                end(limit.high(), limit.highU(), limit.unit())))
                        .toList(),
                "");
    }

    /** A sentence for each defect that is counted neither as caught nor as an escape. */
    public static List<String> apart(Coverage coverage) {
        List<String> sentences = new ArrayList<>();
        Map.of("No behaviour changes", coverage.inert(), "This rig cannot see these", coverage.unseen())
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(sort -> sort.getValue().stream()
                        .collect(Collectors.groupingBy(
                                Coverage.Inert::reason,
                                LinkedHashMap::new,
                                Collectors.mapping(Coverage.Inert::defect, Collectors.toList())))
                        .forEach((reason, defects) -> sentences.add(
                                sort.getKey() + ", as " + reason + ": " + String.join("; ", defects) + ".")));
        return sentences;
    }

    private static String end(@Nullable Double value, @Nullable Double uncertainty, String unit) {
        if (value == null) {
            return "-";
        }
        Quantities.Scale scale = Quantities.scale(value, unit);
        return scale.format(value)
                + (uncertainty == null
                        ? ""
                        : " ("
                                + scale.number(new BigDecimal(uncertainty)
                                        .round(new MathContext(2))
                                        .doubleValue()) + ")");
    }

    private static String counts(Map<String, Integer> verdicts) {
        return verdicts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }
}
