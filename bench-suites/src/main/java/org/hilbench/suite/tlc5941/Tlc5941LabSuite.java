package org.hilbench.suite.tlc5941;

import static org.hilbench.check.Condition.with;

import java.util.Optional;
import org.hilbench.attempt.Limits;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.Sweep;
import org.hilbench.rig.Sweeps;
import org.hilbench.sim.analog.Sink;
import org.hilbench.suite.CodeSweep;
import org.hilbench.suite.SinkLabSuite;
import org.hilbench.tlc5941.Tlc5941;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;

/** The steps of the TLC5941 in the lab. Steady currents are those of a count that is stopped at 1. */
@BenchSuite(part = "TLC5941")
class Tlc5941LabSuite extends SinkLabSuite {

    static final Sweep GS = Sweep.codes("gs", Tlc5941Spec.GS_BITS, 0);

    /** Every code would add 16 MB to each night's record, and a baseline reads many nights. */
    private static final Sweep SOME_GS =
            new Sweep("gs", GS.min(), GS.max(), true, new Sweep.Span(GS.min(), GS.max(), 63, 1, 0));

    @BeforeEach
    void describe(Tlc5941 chip, Tlc5941Spec spec) {
        sink = new Sink(chip::setDotCorrection, on -> Tlc5941Suite.light(chip, on), 31.5);
        shiftChain = (meter, rig, transport, chain, checks) ->
                new Tlc5941Suite().shiftChain(chip, Optional.of(meter), spec, rig, transport, chain, checks);
        limits = new Limits(
                spec.loadRegulation(),
                spec.supplyRejection(),
                spec.supplyCurrent(false),
                spec.supplyCurrent(true),
                Tlc5941Spec.LEAKAGE_VOLTS,
                spec.leakage());
    }

    @Order(2)
    @Step(
            id = "gs-sweep",
            needsPins = "gsSelector",
            name = "Mean current at every GS code",
            plans = Step.CHARACTERIZE,
            timeoutSeconds = 3600)
    void gsSweep(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Sweeps sweeps, Checks checks) {
        sweepGrayscale(GS, chip, meter, spec, sweeps, checks);
    }

    @Order(2)
    @Step(id = "gs-survey", needsPins = "gsSelector", name = "Mean current at every 63rd GS code", plans = "nightly")
    void gsSurvey(Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Checks checks) {
        sweepGrayscale(SOME_GS, chip, meter, spec, Sweeps.BUILT_IN, checks);
    }

    private static void sweepGrayscale(
            Sweep codes, Tlc5941 chip, CurrentMeter meter, Tlc5941Spec spec, Sweeps sweeps, Checks checks) {
        MeanCurrents means = new MeanCurrents(
                chip, meter, spec, checks, channel -> spec.fullScale(), CodeSweep.window(meter, sweeps.of(codes)));
        CodeSweep.run(
                codes, sweeps, gs -> means.check(channel -> gs, channel -> new Condition[] {with("gs", gs)}), checks);
    }
}
