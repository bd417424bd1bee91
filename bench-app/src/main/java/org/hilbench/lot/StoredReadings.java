package org.hilbench.lot;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.input.Numbers;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.store.Archive;
import org.hilbench.store.StepValues;
import org.hilbench.store.StoredAttempt;
import org.hilbench.store.TestItem;
import org.jspecify.annotations.Nullable;

/**
 * The values of one test in stored records, in order. Attempts without a verdict on the part are left out.
 *
 * @param label such as {@code TLC5922 full-scale [spi] iout OUT7}
 */
public record StoredReadings(String label, TestItem test, boolean simulated, List<Value> values) {
    private static final int CHOICES_SHOWN = 8;

    /** One attempt's value. */
    public record Value(StoredAttempt attempt, double value) {}

    /**
     * Picks a test. What is absent matches all, and letter case does not count.
     *
     * @param conditions such as {@code dc} and {@code 64}
     */
    public record Choice(
            @Nullable String plan,
            @Nullable String step,
            @Nullable String transport,
            String name,
            @Nullable Integer chip,
            @Nullable Integer channel,
            Map<String, String> conditions) {

        boolean matches(TestItem test) {
            return allows(name, test.name())
                    && allows(chip, test.chip())
                    && allows(channel, test.channel())
                    && conditions.entrySet().stream()
                            .allMatch(wanted -> test.conditions().entrySet().stream()
                                    .anyMatch(its -> allows(wanted.getKey(), its.getKey())
                                            && allows(wanted.getValue(), its.getValue())));
        }

        static boolean allows(@Nullable Object wanted, @Nullable Object found) {
            if (wanted != null && found instanceof BigDecimal number) {
                return Numbers.parse(wanted.toString()).compareTo(number) == 0;
            }
            return wanted == null || Names.strip(wanted.toString()).equalsIgnoreCase(String.valueOf(found));
        }
    }

    /**
     * Reads the values.
     *
     * @param simulated whether to take the simulated units where there are real ones too
     * @param retests whether to take every attempt, or only each unit's first
     * @throws InputException unless the choice fits exactly one test, with one pair of limits, of one part and plan
     */
    public static StoredReadings of(
            Archive archive, Selection selection, Choice choice, boolean simulated, boolean retests)
            throws IOException {
        List<StoredAttempt> selected = selection.attempts(archive);
        Histories histories = new Histories(archive, selection.filter());
        List<StoredAttempt> judged = selected.stream()
                .filter(each -> histories.of(each).judged() && Choice.allows(choice.plan(), each.plan()))
                .toList();
        boolean modelled = simulated || judged.stream().allMatch(StoredAttempt::simulated);
        Map<List<Object>, StoredReadings> found = new LinkedHashMap<>();
        Set<String> names = new TreeSet<>();
        archive.steps(
                judged.stream().filter(each -> each.simulated() == modelled).toList(), (attempt, steps) -> {
                    for (StepValues step : StepValues.onASoundRig(attempt, steps)) {
                        names.add(step.step());
                        if (Choice.allows(choice.step(), step.step())
                                && Choice.allows(choice.transport(), step.transport())) {
                            collect(attempt, step, choice, found);
                        }
                    }
                });
        if (names.isEmpty()) {
            throw new InputException("No stored attempt with a verdict matches. Check the folder and the filters.");
        }
        if (found.size() != 1) {
            throw new InputException(
                    found.isEmpty()
                            ? "No verified measurement matches. A unit's measurements.csv lists them; the steps are "
                                    + String.join(", ", names) + "."
                            : "Several tests match. Narrow them with --step, --transport, --channel, --chip, --where, --part, --plan or --lot, or with --from and --to if the limits changed. Among them:"
                                    + found.values().stream()
                                            .map(each -> "\n  " + each.label + ", limits " + each.limits())
                                            .collect(Collectors.joining()));
        }
        StoredReadings all = found.values().iterator().next();
        Set<String> seen = new HashSet<>();
        return new StoredReadings(
                all.label,
                all.test,
                modelled,
                all.values.stream()
                        .filter(each -> retests || seen.add(each.attempt.serial()))
                        .toList());
    }

    private String limits() {
        return Stream.of(test.low(), test.high())
                .map(end -> end == null ? "none" : Quantities.format(end, test.unit()))
                .collect(Collectors.joining(" and "));
    }

    private static void collect(
            StoredAttempt attempt, StepValues step, Choice choice, Map<List<Object>, StoredReadings> found) {
        for (int i = 0; i < step.list().tests().size(); i++) {
            TestItem test = step.list().tests().get(i);
            double value = step.readings().get(i);
            if (found.size() < CHOICES_SHOWN
                    && choice.matches(test)
                    && step.outcome(i) != Outcome.NOT_VERIFIED
                    && !Double.isNaN(value)) {
                String label = attempt.part() + ", plan " + attempt.plan() + ", " + step.label() + " " + test.label();
                found.computeIfAbsent(
                                Arrays.asList(label, test.low(), test.high()),
                                key -> new StoredReadings(label, test, attempt.simulated(), new ArrayList<>()))
                        .values
                        .add(new Value(attempt, value));
            }
        }
    }
}
