package org.hilbench.report.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The analogue values of one name in one step, on all transports and banks of chips: what one plot shows.
 *
 * @param swept the numeric condition that the values are plotted against; absent for a plot by channel
 */
record Series(
        String caption,
        String name,
        String unit,
        List<Dot> dots,
        @Nullable String swept) {
    private static final int LEAST_CODES = 3;
    private static final int MOST_CURVES = 8;

    /** One value, and the measurement that it was judged as, unless it is an observation. */
    record Dot(
            StepRecord step,
            Measurand measurand,
            double value,
            @Nullable Measurement judged) {
        /** Absent where there is no such condition, or it is not a number. */
        @Nullable
        BigDecimal condition(String key) {
            return measurand.conditions().get(key) instanceof BigDecimal number ? number : null;
        }

        /** Returns the conditions other than the swept one, which tell the curves of a sweep apart. */
        Map<String, Object> conditionsBut(String key) {
            if (measurand.conditions().size() == 1) {
                return Map.of();
            }
            Map<String, Object> others = new HashMap<>(measurand.conditions());
            others.remove(key);
            return others;
        }

        boolean blames() {
            return judged != null && judged.verdict().rejects() && step.verdict() == Verdict.FAIL;
        }
    }

    private record Key(String step, String name, String unit, boolean judged) {}

    /** Every series of the record that is worth a plot, in the record's order. */
    static List<Series> of(UnitRecord record) {
        Map<Key, List<Dot>> groups = new LinkedHashMap<>();
        for (StepRecord step : record.steps()) {
            for (Measurement each : step.measurements()) {
                boolean digital = each.unit().isEmpty() && Objects.equals(each.low(), each.high());
                if (!digital) {
                    add(groups, step, each, each.value(), each.unit());
                }
            }
            step.observations().forEach(each -> add(groups, step, each, each.value(), each.unit()));
        }
        List<Series> all = new ArrayList<>();
        Set<List<Object>> shown = new HashSet<>();
        groups.forEach((key, dots) -> {
            String swept = revisits(dots) ? swept(dots) : null;
            if (swept != null || (byChannel(dots) && isNews(key, dots, shown))) {
                all.add(new Series(
                        StepRecord.title(key.step(), dots.get(0).step().name()), key.name(), key.unit(), dots, swept));
            }
        });
        return all;
    }

    /** Where the page has no room for all, the lower ranks are drawn: failures, then sweeps. */
    int rank() {
        return (dots.stream().anyMatch(Dot::blames) ? 0 : 2) + (swept == null ? 1 : 0);
    }

    private static void add(
            Map<Key, List<Dot>> groups, StepRecord step, Measurand measurand, @Nullable Double value, String unit) {
        if (value != null && Double.isFinite(value)) {
            Measurement judged = measurand instanceof Measurement measurement ? measurement : null;
            groups.computeIfAbsent(new Key(step.id(), measurand.name(), unit, judged != null), key -> new ArrayList<>())
                    .add(new Dot(step, measurand, value, judged));
        }
    }

    /** Many steps check the same quantity against the same limits. One plot of it will do, unless something is amiss. */
    private static boolean isNews(Key key, List<Dot> dots, Set<List<Object>> shown) {
        if (dots.get(0).measurand().isOfBoardsLed()) {
            // Another component's LEDs may have the same limits, but they are other LEDs.
            return true;
        }
        Set<List<@Nullable Double>> limits = new HashSet<>();
        boolean amiss = false;
        for (Dot dot : dots) {
            Measurement judged = dot.judged();
            if (judged == null) {
                return true;
            }
            limits.add(Arrays.asList(judged.low(), judged.high()));
            amiss |= judged.verdict() != Outcome.PASS;
        }
        return shown.add(List.of(key.name(), key.unit(), limits)) || amiss;
    }

    /** Whether some output was read under several conditions. One code for each channel is a pattern, not a sweep. */
    private static boolean revisits(List<Dot> dots) {
        Map<List<@Nullable Integer>, Set<Map<String, Object>>> stimuli = new HashMap<>();
        for (Dot dot : dots) {
            Set<Map<String, Object>> its = stimuli.computeIfAbsent(
                    Arrays.asList(dot.measurand().chip(), dot.measurand().channel()), pin -> new HashSet<>());
            if (its.add(dot.measurand().conditions()) && its.size() >= LEAST_CODES) {
                return true;
            }
        }
        return false;
    }

    private static boolean byChannel(List<Dot> dots) {
        return dots.stream()
                        .filter(dot -> dot.measurand().channel() != null)
                        .map(dot -> dot.measurand().channel())
                        .distinct()
                        .count()
                > 1;
    }

    /** The condition with the most values among those that draw a few curves, along which the limits move. */
    private static @Nullable String swept(List<Dot> dots) {
        String best = null;
        int most = LEAST_CODES - 1;
        for (String key : dots.get(0).measurand().conditions().keySet()) {
            Set<@Nullable BigDecimal> codes = new HashSet<>();
            Set<Map<String, Object>> curves = new HashSet<>();
            for (Dot dot : dots) {
                codes.add(dot.condition(key));
                curves.add(dot.conditionsBut(key));
            }
            boolean fewCurves = curves.size() <= MOST_CURVES && curves.size() < codes.size();
            if (!codes.contains(null) && codes.size() > most && fewCurves && (follows(dots, key) || !byChannel(dots))) {
                best = key;
                most = codes.size();
            }
        }
        return best;
    }

    /** Whether the expected value is a function of the condition, and no constant. Observations are taken to be. */
    private static boolean follows(List<Dot> dots, String key) {
        Map<List<Object>, Double> expected = new HashMap<>();
        for (Dot dot : dots) {
            Measurement judged = dot.judged();
            if (judged == null) {
                return true;
            }
            Double value =
                    judged.nominal() != null ? judged.nominal() : judged.high() != null ? judged.high() : judged.low();
            Double earlier = expected.put(
                    List.of(Objects.requireNonNull(dot.condition(key)), dot.conditionsBut(key)),
                    Objects.requireNonNullElse(value, 0.0));
            if (earlier != null && !earlier.equals(value)) {
                return false;
            }
        }
        return new HashSet<>(expected.values()).size() >= LEAST_CODES;
    }
}
