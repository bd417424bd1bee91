package org.hilbench.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hilbench.input.Names;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** Reads what a record's steps show, whatever its verdict says. It uses only what the databases' rows hold too. */
final class Evidence {
    private Evidence() {}

    /** Sums up a record, given its failures. */
    static Entry.Details details(UnitRecord record, List<Failure> failures) {
        long unverified = record.steps().stream()
                .flatMap(step -> step.measurements().stream()
                        .filter(each -> each.verdict() == Outcome.NOT_VERIFIED)
                        .map(each -> step.id() + "/" + each.name()))
                .distinct()
                .count();
        Failure first = failures.isEmpty() ? null : failures.get(0);
        return new Entry.Details(
                record.cause(),
                first == null ? null : first.check(),
                first == null ? null : first.place(),
                contradiction(record),
                first == null ? "" : darkOutputs(record),
                (int) unverified);
    }

    /** Lists the outputs that never conducted, as on an open contact. An LED that is soldered on has no contact. */
    private static String darkOutputs(UnitRecord record) {
        Map<String, List<Measurement>> lit = record.steps().stream()
                .filter(Evidence::isSound)
                .flatMap(step -> step.measurements().stream())
                .filter(each -> each.channel() != null
                        && !each.conditions().containsKey("led")
                        && each.unit().equals("A")
                        && each.low() != null
                        && each.low() > 0)
                .collect(Collectors.groupingBy(Measurement::pin, LinkedHashMap::new, Collectors.toList()));
        return Measurand.pins(
                lit.values().stream().filter(Evidence::neverConducted).map(values -> values.get(0)));
    }

    /** Whether an output that was meant to conduct failed, and never reached a hundredth of its highest low limit. */
    private static boolean neverConducted(List<Measurement> lit) {
        double due = lit.stream()
                .mapToDouble(each -> Objects.requireNonNull(each.low()))
                .max()
                .orElse(0);
        return lit.stream().anyMatch(each -> each.verdict().rejects())
                && lit.stream()
                        .allMatch(each -> each.value() == null ? !each.verdict().rejects() : each.value() < due / 100);
    }

    /** Returns the failures that the rig confirmed by passing its self-test afterwards, however the attempt ended. */
    static List<Failure> failures(UnitRecord record) {
        List<Failure> failures = new ArrayList<>();
        for (StepRecord step : record.steps()) {
            if (isSound(step)) {
                int before = failures.size();
                step.measurements().stream()
                        .filter(each -> each.verdict() != Outcome.NOT_VERIFIED && misses(each))
                        .forEach(each -> failures.add(new Failure(record, step, each)));
                if (step.verdict() == Verdict.FAIL && failures.size() == before) {
                    failures.add(new Failure(record, step, null));
                }
            }
        }
        if (record.verdict() == Verdict.FAIL && failures.isEmpty()) {
            failures.add(new Failure(record, null, null));
        }
        return failures;
    }

    /** Whether a step read a value outside its limits, and then ended without a verdict on the part. */
    static boolean hasUnconfirmedMiss(UnitRecord record) {
        return record.steps().stream()
                .filter(step -> !isSound(step))
                .anyMatch(step ->
                        step.measurements().stream().anyMatch(each -> misses(each) && !isWaived(record, step, each)));
    }

    /** Returns why a record that says PASS cannot have been written so, or null if it can. */
    private static @Nullable String contradiction(UnitRecord record) {
        if (record.verdict() != Verdict.PASS) {
            return null;
        }
        boolean verified = false;
        for (StepRecord step : record.steps()) {
            if (step.verdict() != Verdict.PASS) {
                return "its step " + step.label() + " says " + step.verdict();
            }
            for (Measurement each : step.measurements()) {
                if (each.verdict() == Outcome.NOT_VERIFIED ? !isWaived(record, step, each) : misses(each)) {
                    return step.label() + " " + each.label() + " did not meet its limits";
                }
                verified |= each.verdict() == Outcome.PASS;
            }
        }
        if (!record.notRun().isEmpty()) {
            return "its step " + record.notRun().get(0) + " never ran";
        }
        if (record.cause() != null) {
            return "it gives a cause for not passing";
        }
        return verified ? null : "it verified nothing";
    }

    private static boolean isSound(StepRecord step) {
        return step.verdict() == Verdict.PASS || step.verdict() == Verdict.FAIL;
    }

    private static boolean misses(Measurement each) {
        Double value = each.value();
        Double low = each.low();
        Double high = each.high();
        return each.verdict().rejects()
                || (value != null && ((low != null && value < low) || (high != null && value > high)));
    }

    private static boolean isWaived(UnitRecord record, StepRecord step, Measurement each) {
        return Names.match(step.id() + "/" + each.name(), record.setup().waived())
                .isPresent();
    }
}
