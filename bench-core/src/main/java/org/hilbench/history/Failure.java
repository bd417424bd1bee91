package org.hilbench.history;

import java.util.List;
import java.util.Objects;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/** One check that a unit failed. It stands against the unit until a pass overturns it. */
final class Failure {
    /** The check for an over-current that every attempt begins with. It is among a record's steps only if it fails. */
    private static final String POWER_UP = "power-up";

    private final Setup setup;
    private final @Nullable String step;
    private final String transport;
    private final @Nullable Measurement miss;

    /** A step that fails by a plain assertion has no {@code miss}, and a FAIL that names no step has neither. */
    Failure(UnitRecord record, @Nullable StepRecord step, @Nullable Measurement miss) {

        this.setup = record.setup();
        this.step = step == null ? null : step.id();
        this.transport = step == null ? "" : step.transport();
        this.miss = miss;
    }

    /** Returns the check as {@code step/measurement}, or as {@code step}. */
    String check() {
        return step == null ? "outside any step" : step + (miss == null ? "" : "/" + miss.name());
    }

    /** Returns the check with its output and its transport, such as {@code full-scale/iout OUT3 [spi]}. */
    String place() {
        return check()
                + (miss == null || miss.pin().isEmpty() ? "" : " " + miss.pin())
                + (step == null ? "" : " [" + transport + "]");
    }

    /** Whether an attempt that passed ran this check again, and no more leniently. */
    boolean isOverturnedBy(UnitRecord pass) {
        // A desk rig may not see what another rig saw, not even an over-current.
        if (pass.setup().desk().isPresent() && !pass.setup().desk().equals(setup.desk())) {
            return false;
        }
        if (miss != null && miss.name().equals(Measurement.CHIP_OVER_CURRENT) && !couldSeeSupplyCurrent(pass)) {
            return false;
        }
        if (step == null || step.equals(POWER_UP)) {
            return true;
        }
        List<StepRecord> reruns =
                pass.steps().stream().filter(each -> each.id().equals(step)).toList();
        // Most steps run on a rig's first transport only, so it is enough that the pass used this one somewhere.
        if (reruns.isEmpty()
                || pass.steps().stream().noneMatch(each -> each.transport().equals(transport))) {
            return false;
        }
        if (miss == null) {
            return true;
        }
        return pass.setup().guardBand() >= Math.min(setup.guardBand(), DecisionRule.DEFAULT.guardBand())
                && isMetAgain(
                        miss,
                        reruns.stream()
                                .flatMap(each -> each.measurements().stream())
                                .filter(each -> each.name().equals(miss.name()))
                                .toList(),
                        pass.setup());
    }

    /** Another rig's chip supply may carry a current that no end-of-line step measures. */
    private boolean couldSeeSupplyCurrent(UnitRecord pass) {
        return pass.setup().rig().name().equalsIgnoreCase(setup.rig().name())
                || pass.steps().stream()
                        .flatMap(each -> each.measurements().stream())
                        .anyMatch(each -> each.name().equals("icc") && each.verdict() == Outcome.PASS);
    }

    private boolean isMetAgain(Measurement missed, List<Measurement> sameName, Setup later) {
        boolean fairLimits = !later.mayWiden(check()) || hasSameLimitFile(later);
        List<Measurement> samePin = sameName.stream()
                .filter(each ->
                        Objects.equals(each.chip(), missed.chip()) && Objects.equals(each.channel(), missed.channel()))
                .toList();
        List<Measurement> repeats = samePin.stream()
                .filter(each -> each.conditions().equals(missed.conditions()))
                .toList();
        if (!repeats.isEmpty()) {
            return repeats.stream()
                    .allMatch(each -> each.verdict() == Outcome.PASS && (fairLimits || isNoWider(each, missed)));
        }
        // Some values are recorded only when they miss, such as an over-current or a soak's round, and the conditions
        // of others follow the rig. A test that is fit to certify answers for both, and the same plan for the first.
        return (later.certifies() || (sameName.isEmpty() && later.plan().equals(setup.plan())))
                && fairLimits
                && (sameName.isEmpty() || !samePin.isEmpty())
                && sameName.stream().allMatch(each -> each.verdict() == Outcome.PASS);
    }

    private boolean hasSameLimitFile(Setup later) {
        Setup.Source before = setup.limits();
        Setup.Source now = later.limits();
        return before != null && now != null && Objects.equals(before.sha256(), now.sha256());
    }

    private static boolean isNoWider(Measurement later, Measurement earlier) {
        return (earlier.low() == null || (later.low() != null && later.low() >= earlier.low()))
                && (earlier.high() == null || (later.high() != null && later.high() <= earlier.high()));
    }
}
