package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweep;
import org.hilbench.rig.Sweeps;
import org.hilbench.suite.CodeSweep;
import org.hilbench.suite.OffState;
import org.hilbench.suite.SupplySweeps;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.junit.jupiter.api.Order;

/** The characterization of the TLC59208F. It regulates no current, so it has no knee and no rejection. */
@BenchSuite(part = "TLC59208F")
class Tlc59208fLabSuite {

    // Each window holds enough periods to keep the part of one that is left over under half an LSB.
    static final Sweep PWM = Sweep.codes("pwm", 8, 0.016);
    static final Sweep GRPPWM = Sweep.codes("grppwm", 8, 1);

    private static final int FULL_PWM = 255;

    @Order(1)
    @Step(
            id = "pwm-sweep",
            name = "Mean current at every PWM code",
            plans = {Step.CHARACTERIZE, "nightly"},
            timeoutSeconds = 3600)
    void pwmSweep(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Sweeps sweeps, Checks checks) {
        Duration window = CodeSweep.window(meter, sweeps.of(PWM));
        chip.setOutputs(Ldr.PWM);
        CodeSweep.run(
                PWM,
                sweeps,
                pwm -> {
                    chip.setPwm(channel -> pwm);
                    Readings readings = meter.read(Acquisition.STEADY.over(window));
                    Readings amps = means(readings, meter, spec, window, Tlc59208fSpec.PWM_PERIOD, pwm);
                    return judged(
                            amps, pwm == 0 ? OffState.limit(meter) : spec.meanCurrent(pwm), with("pwm", pwm), checks);
                },
                checks);
    }

    @Order(2)
    @Step(
            id = "grppwm-sweep",
            name = "Mean current at every GRPPWM code",
            plans = {Step.CHARACTERIZE, "nightly"},
            timeoutSeconds = 3600)
    void grppwmSweep(
            Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Clock clock, Sweeps sweeps, Checks checks) {
        Duration window = CodeSweep.window(meter, sweeps.of(GRPPWM));
        chip.setPwm(channel -> FULL_PWM);
        chip.setOutputs(Ldr.GROUP);
        // A step to 0 from a high code may leave the group on, which would spoil the curve.
        chip.setGroupPwm(1);
        clock.sleep(Tlc59208fSpec.LONGEST_DIMMING_PERIOD);
        CodeSweep.run(
                GRPPWM,
                sweeps,
                grppwm -> {
                    chip.setGroupPwm(grppwm);
                    clock.sleep(Tlc59208fSpec.LONGEST_DIMMING_PERIOD);
                    Readings readings = meter.read(Acquisition.STEADY.over(window));
                    int inEffect = grppwm == 0 ? DutyChecks.groupAtZero(readings, spec, checks) : grppwm;
                    Readings amps = means(readings, meter, spec, window, Tlc59208fSpec.DIMMING_PERIOD, grppwm);
                    return judged(amps, spec.dimmedCurrent(FULL_PWM, inEffect), with("grppwm", grppwm), checks);
                },
                checks);
    }

    @Order(3)
    @Step(
            id = "supply-current",
            name = "Supply current against supply voltage",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.CHIP_METER,
            timeoutSeconds = 3600)
    void supplyCurrent(Lab lab, Tlc59208fSpec spec, RigFile rig, Sweeps sweeps, Checks checks) {
        SupplySweeps.supplyCurrent("off", spec::supplyCurrent, lab, rig, spec, sweeps, checks);
    }

    @Order(4)
    @Step(
            id = "leakage",
            name = "Leakage of outputs that are off",
            plans = {Step.CHARACTERIZE, Step.LAB},
            needs = Equipment.LEAKAGE_RANGE)
    void leakage(Lab lab, Tlc59208fSpec spec, Checks checks) {
        SupplySweeps.leakage(lab, Tlc59208fSpec.LEAKAGE_VOLTS, spec.leakage(), checks);
    }

    private static Readings means(
            Readings readings, CurrentMeter meter, Tlc59208fSpec spec, Duration window, Duration period, int code) {
        double aliasing = meter.aliasing(window, period, Tlc59208fSpec.OSCILLATOR_TOLERANCE, code / 256.0);
        return readings.withErrorUpTo(channel -> spec.onAmps() * aliasing);
    }

    private static Readings judged(Readings amps, Limit limit, Condition code, Checks checks) {
        checks.eachChannel("iout", amps, limit, code);
        return amps;
    }
}
