package org.hilbench.lot;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilbench.history.Entry;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Size;
import org.hilbench.store.Archive;
import org.hilbench.store.StepValues;
import org.hilbench.store.StoredAttempt;
import org.hilbench.store.TestItem;
import org.jspecify.annotations.Nullable;

/** The statistics of every measurement of a lot. It reads the values twice and keeps none: first the spread, then the charts. */
final class LotStatistics {
    /** More parameters than an end-of-line plan has, and few enough to keep the page light. */
    static final int MOST_CHARTS = 40;

    /**
     * The room for statistics, of which a measurement takes two shares, and one more for each condition after its first. A lot whose
     * units all have conditions of their own would need ever more.
     */
    private static final long ROOM = 160_000 * Size.HEAPS;

    private final Map<Key, Characteristic> characteristics = new LinkedHashMap<>();
    private final Map<Layout, Characteristic[]> layouts = new HashMap<>();
    private final Map<Characteristic, Charts> charts = new HashMap<>();
    private final Map<String, DoubleSummaryStatistics> stepSeconds = new LinkedHashMap<>();
    private final Map<String, Integer> notVerified = new LinkedHashMap<>();
    private List<Characteristic.Summary> ranked = List.of();
    private List<Parameter> parameters = List.of();
    private List<Parameter> noise = List.of();
    private final LotTexts texts = new LotTexts();
    private int unit;
    private long roomTaken;
    private int covered;

    /** Takes the values of the measurements for which there is no room. It is in no table. */
    private @Nullable Characteristic overflow;

    /** Limits are part of it: if they were changed within the lot, one Cpk would be true of neither. */
    private record Key(
            String step,
            String test,
            String unit,
            @Nullable Double low,
            @Nullable Double high) {}

    private record Layout(String step, long list) {}

    private LotStatistics() {}

    static LotStatistics of(Archive archive, Lot lot) throws IOException {
        List<StoredAttempt> sample = lot.firstOfEachUnit(Entry::judged);
        LotStatistics all = new LotStatistics();
        archive.steps(sample, (attempt, steps) -> all.measure(StepValues.onASoundRig(attempt, steps)));
        Map<Boolean, List<Characteristic.Summary>> isNoise = all.characteristics.values().stream()
                .map(Characteristic::summary)
                .filter(each -> each.variation().n() > 0 || each.rejects() > 0)
                .sorted(Comparator.comparingDouble(Characteristic.Summary::rank))
                .collect(Collectors.partitioningBy(new RigNoise(archive, sample)::explains));
        // The layouts hold all that the second pass needs, and the keys take a sixth of the memory.
        all.characteristics.clear();
        all.ranked = isNoise.getOrDefault(false, List.of());
        all.parameters = Parameter.of(all.ranked);
        all.noise = Parameter.of(isNoise.getOrDefault(true, List.of()));
        all.parameters.stream()
                .map(Parameter::worst)
                .filter(each -> each.capability().cpk() != null)
                .limit(MOST_CHARTS)
                .forEach(each -> all.charts.put(each.source(), new Charts(each, sample.size())));
        all.unit = 0;
        Map<Layout, Charts[]> chartLayouts = new HashMap<>();
        archive.steps(sample, (attempt, steps) -> all.chart(StepValues.onASoundRig(attempt, steps), chartLayouts));
        return all;
    }

    /** Returns the parameters that show the part, worst first. */
    List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the parameters as far as they show only the rig, worst first. */
    List<Parameter> noise() {
        return noise;
    }

    /** Returns the measurements that show the part, worst first. */
    List<Characteristic.Summary> ranked() {
        return ranked;
    }

    Optional<Charts> chartsOf(Characteristic.Summary summary) {
        return Optional.ofNullable(charts.get(summary.source()));
    }

    /** Returns a sentence on the measurements that have no statistics, if there are any. */
    Optional<String> leftOut() {
        return Optional.ofNullable(overflow)
                .map(any -> "The statistics cover only the first "
                        + Size.words(covered, "different measurements") + ". To cover more, " + Size.cure()
                        + ".");
    }

    LotTexts texts() {
        return texts;
    }

    Map<String, DoubleSummaryStatistics> stepSeconds() {
        return stepSeconds;
    }

    /** How many units each {@code step/measurement} was not verified on. */
    Map<String, Integer> notVerified() {
        return notVerified;
    }

    private void measure(List<StepValues> steps) {
        Set<String> unverified = new LinkedHashSet<>();
        for (StepValues step : steps) {
            stepSeconds
                    .computeIfAbsent(step.label(), label -> new DoubleSummaryStatistics())
                    .accept(step.rigSeconds());
            texts.add(step);
            Characteristic[] tests = layout(step);
            for (int i = 0; i < tests.length; i++) {
                Outcome outcome = step.outcome(i);
                if (outcome == Outcome.NOT_VERIFIED) {
                    unverified.add(
                            step.step() + "/" + step.list().tests().get(i).name());
                } else if (outcome != null && !step.isText(i)) {
                    tests[i].add(unit, step.readings().get(i), outcome.rejects());
                }
            }
        }
        unverified.forEach(check -> notVerified.merge(check, 1, Integer::sum));
        unit++;
    }

    private void chart(List<StepValues> steps, Map<Layout, Charts[]> chartLayouts) {
        for (StepValues step : steps) {
            Charts[] tests = chartLayouts.computeIfAbsent(
                    new Layout(step.label(), step.list().id()),
                    layout -> Arrays.stream(layout(step)).map(charts::get).toArray(Charts[]::new));
            for (int i = 0; i < tests.length; i++) {
                double value = step.readings().get(i);
                if (tests[i] != null && step.outcome(i) != Outcome.NOT_VERIFIED && !Double.isNaN(value)) {
                    tests[i].add(unit, value);
                }
            }
        }
        unit++;
    }

    /** Looked up once per list, since a look-up per value would take most of the report's time. */
    private Characteristic[] layout(StepValues step) {
        String label = step.label();
        return layouts.computeIfAbsent(
                new Layout(label, step.list().id()),
                layout -> step.list().tests().stream()
                        .map(test -> characteristic(
                                step, new Key(label, test.label(), test.unit(), test.low(), test.high()), test))
                        .toArray(Characteristic[]::new));
    }

    private Characteristic characteristic(StepValues step, Key key, TestItem test) {
        if (roomTaken < ROOM || characteristics.containsKey(key)) {
            return characteristics.computeIfAbsent(key, same -> {
                roomTaken += Math.max(2, 1 + test.conditions().size());
                covered++;
                return new Characteristic(step, test);
            });
        }
        overflow = Objects.requireNonNullElseGet(overflow, () -> new Characteristic(step, test));
        return overflow;
    }
}
