package org.hilbench.lot;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;
import org.hilbench.history.LotShare;
import org.hilbench.history.Standing;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Grades;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Axis;
import org.hilbench.report.page.Plot;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;
import org.hilbench.store.StoredAttempt;
import org.jspecify.annotations.Nullable;

/** The parts of a lot report that need only the attempts, and not their values. */
final class AttemptTables {
    private static final int MOST_CAUSES = 20;
    private static final int MOST_ATTEMPTS = 1000;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private AttemptTables() {}

    /** How many units each check was the first to fail, commonest first. */
    static List<Map.Entry<String, Long>> pareto(Lot lot) {
        return commonestFirst(lot.failures().stream().map(each -> Objects.requireNonNull(each.failedCheck())));
    }

    /** Each plan and limit file that the lot was tested with. Files of one name differ by their hashes. */
    static Table files(Lot lot) {
        Map<List<String>, Long> attempts = lot.attempts().stream()
                .map(each -> lot.histories().of(each).setup())
                .collect(Collectors.groupingBy(
                        setup -> List.of(
                                Text.line(setup.plan().describe()),
                                setup.scope() == null
                                        ? "not recorded"
                                        : setup.scope().leftOut().isEmpty()
                                                ? "nothing"
                                                : String.join(
                                                        ", ", setup.scope().leftOut()),
                                setup.limits() == null
                                        ? "built in"
                                        : Text.line(setup.limits().describe())),
                        LinkedHashMap::new,
                        Collectors.counting()));
        return new Table(
                List.of(Table.text("Plan"), Table.text("Leaves out"), Table.text("Limits"), Table.number("Attempts")),
                attempts.entrySet().stream()
                        .map(each ->
                                new Table.Row(Stream.concat(each.getKey().stream(), Stream.of("" + each.getValue()))
                                        .toList()))
                        .toList(),
                "");
    }

    /** The attempts that count as something other than their records say. */
    static Table corrections(Lot lot) {
        List<Table.Row> rows = new ArrayList<>();
        for (StoredAttempt each : lot.attempts()) {
            Standing standing = lot.counted(each.id()).standing();
            if (standing.verdict() != each.verdict() || standing.status() == Standing.Status.VOID) {
                rows.add(Table.row(
                        Text.line(each.serial()),
                        "" + each.attempt(),
                        each.verdict().name(),
                        standing.mark(),
                        Text.line(standing.reason())));
            }
        }
        return new Table(
                List.of(
                        Table.text("Serial"),
                        Table.number("Attempt"),
                        Table.text("Record"),
                        Table.verdict("Counts as"),
                        Table.text("Why")),
                rows,
                "");
    }

    static Table failures(List<Map.Entry<String, Long>> pareto) {
        long all = pareto.stream().mapToLong(Map.Entry::getValue).sum();
        long sofar = 0;
        List<Table.Row> rows = new ArrayList<>();
        for (Map.Entry<String, Long> check : pareto) {
            sofar += check.getValue();
            rows.add(Table.row(
                    "" + (rows.size() + 1),
                    check.getKey(),
                    "" + check.getValue(),
                    percent(check.getValue(), all),
                    percent(sofar, all)));
        }
        return new Table(
                List.of(
                        Table.number("No."),
                        Table.text("Check"),
                        Table.number("Units"),
                        Table.number("Share"),
                        Table.number("Cumulative")),
                rows,
                "");
    }

    static Plot bars(List<Map.Entry<String, Long>> pareto) {
        // Names of checks fit under only a few bars; more are numbered as in the table.
        boolean named = pareto.stream().allMatch(check -> (check.getKey().length() + 1) * pareto.size() < 60);
        List<String> names = IntStream.range(0, pareto.size())
                .mapToObj(i -> named ? pareto.get(i).getKey() : Integer.toString(i + 1))
                .toList();
        List<Plot.Box> boxes = IntStream.range(0, pareto.size())
                .mapToObj(i -> new Plot.Box(
                        i - 0.3, i + 0.3, 0, pareto.get(i).getValue().doubleValue()))
                .toList();
        return Plot.wide(
                        "Failed units by check",
                        Axis.categories(named ? "Check" : "Check, by its number below", names),
                        Axis.counts("Units", pareto.get(0).getValue().doubleValue()))
                .boxes(Plot.Style.REJECT, "", boxes);
    }

    static Table errors(Lot lot) {
        List<Table.Row> rows = new ArrayList<>();
        for (Verdict verdict : List.of(Verdict.ERROR, Verdict.ABORTED)) {
            var causes = commonestFirst(lot.attempts().stream()
                    .filter(each -> lot.counted(each.id()).status() == verdict)
                    .map(each -> cause(lot, each)));
            causes.stream()
                    .limit(MOST_CAUSES)
                    .forEach(cause -> rows.add(Table.row(verdict.name(), cause.getKey(), "" + cause.getValue())));
            long rest = causes.stream()
                    .skip(MOST_CAUSES)
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            if (rest > 0) {
                rows.add(Table.row(verdict.name(), "Other causes: see the list of attempts.", "" + rest));
            }
        }
        return new Table(List.of(Table.verdict("Verdict"), Table.text("Cause"), Table.number("Attempts")), rows, "");
    }

    static Table times(Lot lot) {
        List<Table.Row> rows = new ArrayList<>();
        timeRow(lot, lot.key().simulated() ? "Rig time, modelled" : "Rig time", StoredAttempt::rigSeconds)
                .ifPresent(rows::add);
        timeRow(lot, "Start to finish, by the station's clock", AttemptTables::wallSeconds)
                .ifPresent(rows::add);
        return new Table(
                List.of(
                        Table.text("Per attempt"),
                        Table.number("Mean"),
                        Table.number("Median"),
                        Table.number("95th percentile"),
                        Table.number("Longest")),
                rows,
                rows.isEmpty() ? "No attempt reached a verdict." : "Of the attempts that gave PASS or FAIL.");
    }

    /** The attempts by serial. Where they are too many to list, the passes are the first to be left out. */
    static Table.Links attempts(Lot lot, @Nullable Function<StoredAttempt, String> link) {
        Set<StoredAttempt> outside = Set.copyOf(lot.outside());
        List<StoredAttempt> all = outside.isEmpty() ? lot.attempts() : inOrder(lot, outside);
        Set<StoredAttempt> listed = all.stream()
                .sorted(Comparator.comparing(each -> lot.counted(each.id()).status() == Verdict.PASS))
                .limit(MOST_ATTEMPTS)
                .collect(Collectors.toSet());
        int leftOut = all.size() - listed.size();
        List<StoredAttempt> sorted = all.stream()
                .filter(listed::contains)
                .sorted(Comparator.comparing(StoredAttempt::serial))
                .toList();
        List<Table.Row> rows = sorted.stream()
                .map(each -> Table.row(
                        Text.line(each.serial()),
                        Integer.toString(each.attempt()),
                        lot.counted(each.id()).standing().mark(),
                        time(each.started()),
                        Text.line(each.station()),
                        Text.line(Objects.requireNonNullElse(each.operator(), "")),
                        (outside.contains(each) ? elsewhere(each) : "") + cause(lot, each)))
                .toList();
        List<Table.Column> columns = List.of(
                Table.text("Serial"),
                Table.number("Attempt"),
                Table.verdict("Verdict"),
                Table.number("Started (UTC)"),
                Table.text("Station"),
                Table.text("Operator"),
                Table.text("Cause or grade"));
        return new Table.Links(
                new Table(
                        columns,
                        rows,
                        leftOut == 0
                                ? ""
                                : Text.count(leftOut, "more attempt")
                                        + " left out, passes first. bench report --serial finds any unit."),
                link == null ? List.of() : sorted.stream().map(link).toList());
    }

    private static List<StoredAttempt> inOrder(Lot lot, Set<StoredAttempt> outside) {
        Set<StoredAttempt> inside = Set.copyOf(lot.attempts());
        return lot.histories().attempts().stream()
                .filter(each -> inside.contains(each) || outside.contains(each))
                .toList();
    }

    private static String elsewhere(StoredAttempt attempt) {
        return "This attempt is outside the lot (" + Lot.Key.of(attempt).title() + "). "
                + (attempt.verdict() == Verdict.PASS ? "A pass there raises no yield here. " : "");
    }

    private static String cause(Lot lot, StoredAttempt attempt) {
        LotShare.Counted counted = lot.counted(attempt.id());
        String grade = counted.status() == Verdict.PASS ? counted.entry().grade() : null;
        return (counted.standing().reason() + (grade == null ? "" : " Grade " + grade)).strip();
    }

    static String time(Instant time) {
        return TIME.format(time);
    }

    private static Optional<Table.Row> timeRow(Lot lot, String title, ToDoubleFunction<StoredAttempt> secondsOf) {
        double[] seconds = lot.attempts().stream()
                .filter(each -> each.verdict() == Verdict.PASS || each.verdict() == Verdict.FAIL)
                .mapToDouble(secondsOf)
                .filter(each -> each >= 0)
                .toArray();
        if (seconds.length == 0) {
            return Optional.empty();
        }
        double[] at = Quantile.withDefaults().evaluate(seconds, 0.5, 0.95, 1);
        Stream<String> figures = DoubleStream.of(
                        Arrays.stream(seconds).average().orElseThrow(), at[0], at[1], at[2])
                .mapToObj(each -> Quantities.format(each, "s"));
        return Optional.of(
                new Table.Row(Stream.concat(Stream.of(title), figures).toList()));
    }

    /** Negative where it is unknown, or the clock jumped back. */
    private static double wallSeconds(StoredAttempt attempt) {
        return attempt.finished() == null
                ? -1
                : Duration.between(attempt.started(), attempt.finished()).toMillis() / 1e3;
    }

    private static List<Map.Entry<String, Long>> commonestFirst(Stream<String> names) {
        return names
                .collect(Collectors.groupingBy(same -> same, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .toList();
    }

    private static String percent(long part, long whole) {
        return String.format(Locale.ROOT, "%.1f %%", 100.0 * part / whole);
    }

    /** How many units are in each bin, by their last verdicts; no rows unless a limit file had grades. */
    static Table grades(Lot lot) {
        Map<String, Integer> units = new LinkedHashMap<>();
        Map<String, LotShare.Counted> last = new LinkedHashMap<>();
        for (StoredAttempt attempt : lot.attempts()) {
            LotShare.Counted counted = lot.counted(attempt.id());
            Grades grades = counted.entry().setup().grades();
            if (grades != null) {
                grades.names().forEach(name -> units.putIfAbsent(name, 0));
            }
            if (counted.entry().judged()) {
                last.put(attempt.serial(), counted);
            }
        }
        List<LotShare.Counted> good = last.values().stream()
                .filter(each -> !units.isEmpty() && each.status() == Verdict.PASS)
                .toList();
        good.forEach(each ->
                units.merge(Objects.requireNonNullElse(each.entry().grade(), Grades.UNGRADED), 1, Integer::sum));
        return new Table(
                List.of(Table.text("Grade"), Table.number("Units"), Table.number("Share of good units")),
                units.entrySet().stream()
                        .map(bin -> Table.row(
                                Text.line(bin.getKey()),
                                "" + bin.getValue(),
                                percent(bin.getValue(), Math.max(1, good.size()))))
                        .toList(),
                "");
    }
}
