package org.hilbench.report.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.report.html.Series.Dot;
import org.hilbench.report.page.Axis;
import org.hilbench.report.page.Plot;
import org.hilbench.report.page.Plot.Box;
import org.hilbench.report.page.Plot.Point;
import org.hilbench.report.page.Plot.Style;
import org.jspecify.annotations.Nullable;

/** Draws a series: by channel within its limits, or against a condition over the nominal line. */
final class UnitPlots {
    private static final double MOST_TOLERANCES = 3;

    private UnitPlots() {}

    static List<Plot> draw(Series series) {
        String swept = series.swept();
        if (swept == null) {
            return List.of(byChannel(series));
        }
        List<Dot> banded = series.dots().stream()
                .filter(dot -> Double.isFinite(toleranceUsed(dot)))
                .toList();
        return banded.isEmpty()
                ? List.of(against(series, swept))
                : List.of(against(series, swept), tolerance(series, swept, banded));
    }

    /** On the line itself the low codes huddle in a corner, so this gives each code the same room and the same band. */
    private static Plot tolerance(Series series, String key, List<Dot> dots) {
        List<BigDecimal> codes = dots.stream()
                .map(dot -> Objects.requireNonNull(dot.condition(key)))
                .distinct()
                .sorted()
                .toList();
        List<String> names = codes.stream().map(BigDecimal::toPlainString).toList();
        double most = dots.stream()
                .mapToDouble(dot -> Math.abs(toleranceUsed(dot)))
                .max()
                .orElse(1);
        double end = Math.max(1, Math.min(MOST_TOLERANCES, most));
        Plot plot = new Plot(
                series.caption(),
                Axis.categories(
                        key.toUpperCase(Locale.ROOT) + ", evenly spaced"
                                + (most > end ? "; far readings lie on the edge" : ""),
                        names),
                Axis.quantity(series.name() + ": tolerance used", "1", -end, end));
        plot.boxes(Style.LIMIT, limitLegend(dots), List.of(new Box(-0.5, codes.size() - 0.5, -1, 1)));
        plot.level(Style.NOMINAL, "", 0);
        return withDots(
                plot,
                dots,
                dot -> Collections.binarySearch(codes, Objects.requireNonNull(dot.condition(key))),
                UnitPlots::toleranceUsed);
    }

    /** -1 at the low limit, 0 at the nominal or else in the middle, and 1 at the high limit. NaN without two limits. */
    static double toleranceUsed(Dot dot) {
        Measurement judged = dot.judged();
        if (judged == null || judged.low() == null || judged.high() == null) {
            return Double.NaN;
        }
        double low = judged.low();
        double high = judged.high();
        Double nominal = judged.nominal();
        double centre = nominal != null && low < nominal && nominal < high ? nominal : (low + high) / 2;
        return (dot.value() - centre) / (dot.value() < centre ? centre - low : high - centre);
    }

    private static Plot byChannel(Series series) {
        List<Dot> dots = series.dots().stream()
                .filter(dot -> dot.measurand().channel() != null)
                .toList();
        List<String> leds = dots.stream().allMatch(dot -> dot.measurand().isOfBoardsLed())
                ? dots.stream().map(dot -> dot.measurand().pin()).distinct().toList()
                : List.of();
        int channels = 1
                + dots.stream()
                        .mapToInt(dot -> orZero(dot.measurand().channel()))
                        .max()
                        .orElse(0);
        int chips = 1
                + dots.stream()
                        .mapToInt(dot -> orZero(dot.measurand().chip()))
                        .max()
                        .orElse(0);
        ToDoubleFunction<Dot> place = dot -> !leds.isEmpty()
                ? leds.indexOf(dot.measurand().pin())
                : orZero(dot.measurand().chip()) * channels
                        + orZero(dot.measurand().channel());
        Measurand first = dots.get(0).measurand();
        boolean oneStimulus = !first.stimulus().isEmpty()
                && dots.stream().allMatch(dot -> dot.measurand().stimulus().equals(first.stimulus()));
        String name = series.name() + (oneStimulus ? " at " + first.stimulus() : "");
        Axis y = values(name, series.unit(), dots);
        Plot plot = !leds.isEmpty()
                ? new Plot(series.caption(), ledAxis(leds), y)
                : chips > 1
                        ? Plot.wide(series.caption(), chipAxis(chips, channels), y)
                        : new Plot(
                                series.caption(),
                                Axis.categories(
                                        "Channel",
                                        IntStream.range(0, channels)
                                                .mapToObj(Integer::toString)
                                                .toList()),
                                y);
        Map<List<Double>, BitSet> bands = new LinkedHashMap<>();
        Map<Double, BitSet> nominals = new LinkedHashMap<>();
        for (Dot dot : dots) {
            Measurement judged = dot.judged();
            if (judged != null) {
                int at = (int) place.applyAsDouble(dot);
                bands.computeIfAbsent(List.of(low(judged), high(judged)), key -> new BitSet())
                        .set(at);
                if (judged.nominal() != null) {
                    nominals.computeIfAbsent(judged.nominal(), key -> new BitSet())
                            .set(at);
                }
            }
        }
        List<Box> limits = new ArrayList<>();
        bands.forEach((band, places) -> limits.addAll(runs(places, band.get(0), band.get(1))));
        List<Box> levels = new ArrayList<>();
        nominals.forEach((nominal, places) -> levels.addAll(runs(places, nominal, nominal)));
        plot.boxes(Style.LIMIT, limitLegend(dots), limits);
        for (Box level : levels) {
            plot.line(
                    Style.NOMINAL,
                    "nominal",
                    List.of(new Point(level.left(), level.low()), new Point(level.right(), level.low())));
        }
        return withDots(plot, dots, place, Dot::value);
    }

    /** One box for each run of neighbouring places. */
    private static List<Box> runs(BitSet places, double low, double high) {
        List<Box> boxes = new ArrayList<>();
        for (int from = places.nextSetBit(0); from >= 0; ) {
            int to = places.nextClearBit(from);
            boxes.add(new Box(from - 0.5, to - 0.5, low, high));
            from = places.nextSetBit(to);
        }
        return boxes;
    }

    /** The first word of a name such as {@code D7 green} is enough, and leaves room for more names. */
    private static Axis ledAxis(List<String> names) {
        return Axis.categories(
                "LED",
                names.stream().map(name -> name.strip().split("\\s", 2)[0]).toList());
    }

    private static Axis chipAxis(int chips, int channels) {
        List<Axis.Tick> ticks = IntStream.range(0, chips)
                .filter(chip -> chip % ((chips + 31) / 32) == 0)
                .mapToObj(chip -> new Axis.Tick((double) chip * channels, Integer.toString(chip)))
                .toList();
        return new Axis("Chip, each from its OUT0 to its OUT" + (channels - 1), -0.5, chips * channels - 0.5, ticks);
    }

    private static Plot against(Series series, String key) {
        List<Dot> dots = series.dots();
        ToDoubleFunction<Dot> code =
                dot -> Objects.requireNonNull(dot.condition(key)).doubleValue();
        DoubleSummaryStatistics codes = dots.stream().mapToDouble(code).summaryStatistics();
        String title = key.toUpperCase(Locale.ROOT);
        Axis x = dots.stream().mapToDouble(code).allMatch(each -> each == Math.rint(each))
                ? Axis.whole(title, codes.getMin(), codes.getMax())
                : Axis.quantity(title, "", codes.getMin(), codes.getMax());
        Plot plot = new Plot(series.caption(), x, values(series.name(), series.unit(), dots));
        Map<Map<String, Object>, TreeMap<Double, Measurement>> curves = new LinkedHashMap<>();
        for (Dot dot : dots) {
            if (dot.judged() != null) {
                curves.computeIfAbsent(dot.conditionsBut(key), others -> new TreeMap<>())
                        .putIfAbsent(code.applyAsDouble(dot), dot.judged());
            }
        }
        String legend = limitLegend(dots);
        curves.values()
                .forEach(curve ->
                        plot.band(Style.LIMIT, legend, trace(curve, UnitPlots::low), trace(curve, UnitPlots::high)));
        curves.values()
                .forEach(curve -> plot.line(
                        Style.NOMINAL,
                        "nominal",
                        trace(curve, each -> Objects.requireNonNullElse(each.nominal(), Double.NaN))));
        return withDots(plot, dots, code, Dot::value);
    }

    private static List<Point> trace(Map<Double, Measurement> curve, ToDoubleFunction<Measurement> height) {
        return curve.entrySet().stream()
                .map(each -> new Point(each.getKey(), height.applyAsDouble(each.getValue())))
                .toList();
    }

    private static Plot withDots(Plot plot, List<Dot> dots, ToDoubleFunction<Dot> place, ToDoubleFunction<Dot> height) {
        Map<String, List<Point>> byTransport = new LinkedHashMap<>();
        List<Point> rejects = new ArrayList<>();
        List<Point> unjudged = new ArrayList<>();
        for (Dot dot : dots) {
            Point point = new Point(place.applyAsDouble(dot), height.applyAsDouble(dot));
            List<Point> own = byTransport.computeIfAbsent(dot.step().transport(), key -> new ArrayList<>());
            if (dot.blames()) {
                rejects.add(point);
            } else if (dot.judged() != null && dot.judged().verdict() != Outcome.PASS) {
                unjudged.add(point);
            } else {
                own.add(point);
            }
        }
        Style style = Style.FIRST;
        for (Map.Entry<String, List<Point>> each : byTransport.entrySet()) {
            plot.points(style, each.getKey(), each.getValue());
            style = Style.SECOND;
        }
        String pins = Measurand.pins(dots.stream().filter(Dot::blames).map(Dot::measurand));
        return plot.points(Style.UNJUDGED, "no verdict", unjudged)
                .points(Style.REJECT, ("rejected " + pins).strip(), rejects);
    }

    private static Axis values(String name, String unit, List<Dot> dots) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Dot dot : dots) {
            range.accept(dot.value());
            Measurement judged = dot.judged();
            if (judged != null) {
                range.accept(Objects.requireNonNullElse(judged.low(), dot.value()));
                range.accept(Objects.requireNonNullElse(judged.high(), dot.value()));
            }
        }
        return Axis.quantity(name, unit, range.getMin(), range.getMax());
    }

    private static String limitLegend(List<Dot> dots) {
        return dots.stream()
                .map(Dot::judged)
                .filter(Objects::nonNull)
                .map(Measurement::limitSource)
                .distinct()
                .collect(Collectors.joining(", ", "limits (", ")"));
    }

    private static double low(Measurement measurement) {
        return Objects.requireNonNullElse(measurement.low(), Double.NEGATIVE_INFINITY);
    }

    private static double high(Measurement measurement) {
        return Objects.requireNonNullElse(measurement.high(), Double.POSITIVE_INFINITY);
    }

    private static int orZero(@Nullable Integer index) {
        return index == null ? 0 : index;
    }
}
