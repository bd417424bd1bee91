package org.hilbench.suite.tlc5922;

import static org.hilbench.check.Condition.with;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Bank;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.suite.OffState;
import org.hilbench.suite.ShiftChain;
import org.hilbench.suite.SinkChecks;
import org.hilbench.tlc5922.Tlc5922;
import org.hilbench.tlc5922.Tlc5922.Register;
import org.junit.jupiter.api.Order;

/** The end-of-line test of the TLC5922. */
@BenchSuite(part = "TLC5922")
class Tlc5922Suite {

    @Order(1)
    @Step(
            id = "shift-chain",
            name = "Both shift registers echo on SOUT",
            plans = {Step.END_OF_LINE, "nightly", Step.QUALIFY},
            wholeChain = true)
    @OnEachTransport
    void shiftChain(
            Tlc5922 chip,
            Optional<CurrentMeter> meter,
            Tlc5922Spec spec,
            RigFile rig,
            Transport transport,
            Bank chain,
            Checks checks) {
        chip.blank(true);
        List<ShiftChain.Path> paths = List.of(
                new ShiftChain.Path("on-off", 16, data -> chip.shift(Register.ON_OFF, data)),
                new ShiftChain.Path("dot-correction", 112, data -> chip.shift(Register.DOT_CORRECTION, data)));
        Consumer<IntPredicate> light = on -> {
            chip.blank(true);
            chip.setDotCorrection(127);
            chip.enable(on);
            chip.blank(false);
        };
        new ShiftChain(rig, transport, chain, Tlc5922Spec.SOUT_DELAY, checks).check(paths, light, meter, spec);
    }

    @Order(2)
    @Step(id = "off-state", name = "No channel conducts when off", waives = "leakage")
    @OnEachTransport
    void offState(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Checks checks) {
        chip.setDotCorrection(127);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter));
        checks.notVerified("leakage", spec.leakage(), "needs 15 V at the outputs and a finer range", with("vo", 15));
    }

    @Order(3)
    @Step(id = "full-scale", name = "Full-scale current follows Eq. 1")
    @OnEachTransport
    void fullScale(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Bank bank, Checks checks) {
        chip.setDotCorrection(127);
        chip.enableAll();
        SinkChecks.fullScale(meter, spec, bank, checks);
        spec.heatWarning().ifPresent(checks::note);
    }

    @Order(4)
    @Step(id = "dot-correction", name = "Output current follows Eq. 2")
    @OnEachTransport
    void dotCorrection(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Checks checks) {
        chip.enableAll();
        SinkChecks.dotCorrection(chip::setDotCorrection, meter, spec, checks);
    }

    @Order(5)
    @Step(id = "on-off", name = "Each channel switches independently")
    @OnEachTransport
    void onOff(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Bank bank, Checks checks) {
        chip.setDotCorrection(127);
        SinkChecks.outputsApart(chip::enable, meter, spec.outputCurrent(127), bank, checks);
        SinkChecks.chipsApart(chip::enable, meter, spec.outputCurrent(127), bank, checks);
    }

    @Order(6)
    @Step(id = "blanking", name = "BLANK turns every output off, and keeps the data")
    @OnEachTransport
    void blanking(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Checks checks) {
        chip.setDotCorrection(Tlc5922Suite::ramp);
        chip.enableAll();
        Readings before = meter.read();
        chip.blank(true);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("blank", "high"));
        chip.blank(false);
        Readings after = meter.read();
        for (int channel : after.channels()) {
            checks.channel(
                    "iout", channel, after.amps(channel), spec.outputCurrent(ramp(channel)), with("dc", ramp(channel)));
            Reading change = after.amps(channel).minus(before.amps(channel)).times(1 / spec.maxAmps());
            checks.channel(
                    "change",
                    channel,
                    Reading.of(change.value(), Unit.RATIO, change.standardUncertainty()),
                    spec.sameCurrent());
        }
    }

    @Order(7)
    @Step(id = "latch", name = "Data waits for XLAT, and MODE picks the register")
    @OnEachTransport
    void latch(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Checks checks) {
        chip.setDotCorrection(127);
        chip.enableAll();
        // SCLK may move both shift registers, so each latch takes what was shifted last. The data before that would
        // show if XLAT reached the wrong latch too.
        chip.shiftOnOff(channel -> false);
        chip.shiftDotCorrection(channel -> 32);
        checks.eachChannel("iout", meter.read(), spec.outputCurrent(127), with("xlat", "none"), with("dc", 127));
        chip.latch(Register.DOT_CORRECTION);
        checks.eachChannel("iout", meter.read(), spec.outputCurrent(32), with("xlat", "MODE high"), with("dc", 32));
        chip.shiftDotCorrection(channel -> 127);
        chip.enable(channel -> false);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("xlat", "MODE low"));
        chip.enableAll();
        checks.eachChannel("iout", meter.read(), spec.outputCurrent(32), with("xlat", "MODE low"), with("dc", 32));
    }

    /** A different code on each output of a chip: 7, 15 … 127. */
    private static int ramp(int channel) {
        return 8 * (channel % 16) + 7;
    }
}
