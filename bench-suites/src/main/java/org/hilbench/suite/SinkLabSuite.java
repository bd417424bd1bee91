package org.hilbench.suite;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.apiguardian.api.API;
import org.hilbench.check.Checks;
import org.hilbench.instrument.Named;
import org.hilbench.instrument.Voltmeter;
import org.hilbench.junit.Step;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.RigFault;
import org.hilbench.qualification.Qualification;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweeps;
import org.hilbench.rig.Transport;
import org.junit.jupiter.api.Order;

/**
 * The steps that characterize or trim any chip with dot correction, or qualify a rig through it. A chip's suite extends
 * this, and sets the three fields before each step.
 */
@API(status = API.Status.INTERNAL)
@SuppressWarnings("NullAway.Init")
public abstract class SinkLabSuite {
    protected Sink sink;
    protected Limits limits;
    protected ChainCheck shiftChain;

    /** The chip's own end-of-line check of its shift registers. */
    public interface ChainCheck {
        void run(CurrentMeter meter, RigFile rig, Transport transport, Bank chain, Checks checks);
    }

    /**
     * How a chip is driven.
     *
     * @param light turns these outputs on and steady, and the others off
     * @param equationGain the factor in I_max = gain × V_IREF / R_IREF
     */
    public record Sink(
            Consumer<IntUnaryOperator> setDotCorrection, Consumer<IntPredicate> light, double equationGain) {}

    /** A chip's limits that only a lab can check. */
    public record Limits(
            Limit loadRegulation,
            Limit supplyRejection,
            Limit supplyCurrentOff,
            Limit supplyCurrentOn,
            double leakageVolts,
            Limit leakage) {}

    @Order(1)
    @Step(
            id = "dc-sweep",
            name = "Output current at every DC code",
            plans = {Step.CHARACTERIZE, "nightly"},
            timeoutSeconds = 3600)
    protected void dcSweep(CurrentMeter meter, SinkSpec spec, Sweeps sweeps, Checks checks) {
        sink.light.accept(channel -> true);
        CodeSweep.dotCorrection(sink.setDotCorrection, sink.equationGain, meter, spec, sweeps, checks);
    }

    @Order(3)
    @Step(
            id = "vo-sweep",
            name = "Output current against output voltage",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.LOAD_SUPPLY,
            timeoutSeconds = 3600)
    protected void voSweep(
            Lab lab, CurrentMeter meter, SinkSpec spec, RigFile rig, Bank bank, Sweeps sweeps, Checks checks) {
        new OutputSweep(sink, lab, meter, spec, rig, checks).run(limits.loadRegulation, sweeps, bank);
    }

    @Order(4)
    @Step(
            id = "vcc-sweep",
            name = "Output current against supply voltage",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.CHIP_SUPPLY,
            timeoutSeconds = 3600)
    protected void vccSweep(Lab lab, CurrentMeter meter, SinkSpec spec, Sweeps sweeps, Checks checks) {
        sink.setDotCorrection.accept(channel -> spec.fullScale());
        SupplySweeps.rejection(sink.light, lab, meter, spec, limits.supplyRejection, sweeps, checks);
    }

    @Order(5)
    @Step(
            id = "supply-current",
            name = "Supply current against supply voltage",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.CHIP_METER,
            timeoutSeconds = 3600)
    protected void supplyCurrent(Lab lab, SinkSpec spec, RigFile rig, Sweeps sweeps, Checks checks) {
        sink.setDotCorrection.accept(channel -> spec.fullScale());
        SupplySweeps.supplyCurrent("off", vcc -> limits.supplyCurrentOff, lab, rig, spec, sweeps, checks);
        sink.light.accept(channel -> true);
        SupplySweeps.supplyCurrent("on", vcc -> limits.supplyCurrentOn, lab, rig, spec, sweeps, checks);
    }

    @Order(6)
    @Step(
            id = "leakage",
            name = "Leakage of outputs that are off",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.LEAKAGE_RANGE)
    protected void leakage(Lab lab, SinkSpec spec, Checks checks) {
        sink.setDotCorrection.accept(channel -> spec.fullScale());
        SupplySweeps.leakage(lab, limits.leakageVolts, limits.leakage, checks);
    }

    /** Both datasheets give V_IREF as 1.20 to 1.28 V. In a chain the voltmeter is on the first chip. */
    @Order(7)
    @Step(id = "iref", name = "The voltage at IREF", plans = Step.CHARACTERIZE, wholeChain = true)
    protected void reference(
            @Named(value = "iref", optional = true) Voltmeter voltmeter,
            CurrentMeter meter,
            SinkSpec spec,
            RigFile rig,
            Checks checks) {
        sink.setDotCorrection.accept(channel -> spec.fullScale());
        sink.light.accept(channel -> channel == 0);
        Reading volts = voltmeter.volts();
        Reading amps = meter.read(Acquisition.STEADY.only(List.of(0))).amps(0);
        // The output's current is in proportion to V_IREF, so a good current refutes a voltage that is far off.
        if (Math.abs(volts.value() / 1.24 - 1) > 0.25
                && DecisionRule.DEFAULT.decide(amps, spec.outputCurrent(spec.fullScale())) == Outcome.PASS) {
            throw new RigFault("The voltmeter iref reads " + Quantities.format(volts.value(), Unit.VOLT)
                    + " while the part draws its full current. Check that its leads are on IREF and on ground.");
        }
        checks.value("viref", volts, new Limit(1.24, 1.20, 1.28, Unit.VOLT, LimitSource.DATASHEET));
        if (rig.chips() > 1) {
            checks.note("The voltmeter is on the first chip, so the others' V_IREF is not measured.");
        }
    }

    /** What {@code bench qualify} measures of a rig through a known-good chip. */
    @Order(8)
    @Step(
            id = Qualification.TRIALS,
            name = RigTrials.NAME,
            plans = Step.QUALIFY,
            timeoutSeconds = RigTrials.TIMEOUT_SECONDS,
            waives = {
                "reference-current",
                "noise-against-stated",
                "rail-voltage",
                "rail-resistance",
                "settling-against-uncertainty",
                "rail-when-off",
                "rail-settling"
            })
    protected void trials(
            CurrentMeter meter, SinkSpec spec, RigFile rig, RigControl control, Bank bank, Clock clock, Checks checks) {
        sink.setDotCorrection.accept(channel -> spec.fullScale());
        RigTrials trials = new RigTrials(sink.light, meter, rig, clock, checks);
        trials.reference(spec, bank);
        trials.run(spec, control);
    }

    @Order(9)
    @Step(
            id = "trim-chain",
            name = "The chain is whole, and as long as the table will be",
            plans = Step.TRIM,
            needs = Equipment.ALL_METERS,
            wholeChain = true)
    protected void trimChain(CurrentMeter meter, RigFile rig, Transport transport, Bank chain, Checks checks) {
        shiftChain.run(meter, rig, transport, chain, checks);
    }

    @Order(10)
    @Step(
            id = "trim",
            name = "Dot correction makes all outputs equal",
            plans = Step.TRIM,
            needs = Equipment.ALL_METERS,
            wholeChain = true)
    protected void trim(CurrentMeter meter, SinkSpec spec, Bank chain, Checks checks) {
        new Trim(sink, meter, spec, chain).run(checks);
    }
}
