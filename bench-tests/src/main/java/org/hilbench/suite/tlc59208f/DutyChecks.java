package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.hilbench.check.Checks;
import org.hilbench.measure.Reading;
import org.hilbench.port.Acquisition;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.port.RigFault;
import org.hilbench.suite.OffState;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;

/** The checks on mean currents, each against the output's own on-current. */
final class DutyChecks {
    /** The most that a window may be off by, as a fraction of the pulses' height. Less takes a longer one. */
    private static final double PWM_ALIASING = 0.003;

    private static final double DIMMING_ALIASING = 0.02;

    private final Tlc59208f chip;
    private final CurrentMeter meter;
    private final Tlc59208fSpec spec;
    private final Checks checks;
    private final Readings on;

    /** Measures and checks the on-currents. */
    DutyChecks(Tlc59208f chip, CurrentMeter meter, Tlc59208fSpec spec, Checks checks) {
        this.chip = chip;
        this.meter = meter;
        this.spec = spec;
        this.checks = checks;
        chip.setOutputs(Ldr.ON);
        on = meter.read();
        checks.eachChannel("on-current", on, spec.onCurrent());
    }

    /** No code, the highest, and each bit alone. Neighbours get different bits, so that a code on the wrong output shows. */
    void pwm() {
        // The group must have no say in this mode.
        chip.setGroupPwm(0);
        chip.setOutputs(Ldr.PWM);
        checks.eachChannel("ioff", meter.read(), OffState.limit(meter), with("pwm", 0));
        Duration window = window(Tlc59208fSpec.PWM_PERIOD, 0.5, PWM_ALIASING);
        atCodes(channel -> 255, window);
        for (int turn = 0; turn < 8; turn++) {
            int first = turn;
            atCodes(channel -> 1 << ((first + channel) % 8), window);
        }
    }

    private void atCodes(IntUnaryOperator code, Duration window) {
        chip.setPwm(code);
        Readings readings = meter.read(Acquisition.STEADY.over(window));
        for (int channel : readings.channels()) {
            int pwm = code.applyAsInt(channel);
            Reading amps = readings.amps(channel)
                    .withErrorUpTo(spec.onAmps() * aliasing(window, Tlc59208fSpec.PWM_PERIOD, pwm / 256.0));
            checks.channel("iout", channel, amps, spec.meanCurrent(pwm), with("pwm", pwm));
            if (conducts(channel)) {
                checks.channel("duty", channel, amps.fractionOf(on.amps(channel)), spec.duty(pwm), with("pwm", pwm));
            }
        }
    }

    /** Every other output is at half its own brightness, which shows that the two duties multiply. */
    void dimming() {
        IntUnaryOperator pwm = channel -> channel % 2 == 0 ? 255 : 128;
        chip.setPwm(pwm);
        chip.setOutputs(Ldr.GROUP);
        for (int grppwm : List.of(0, 64, 192, 255)) {
            chip.setGroupPwm(grppwm);
            double duty = grppwm / 256.0;
            Duration window = window(Tlc59208fSpec.DIMMING_PERIOD, duty, DIMMING_ALIASING);
            Readings readings = meter.read(Acquisition.STEADY.over(window));
            double aliasing = aliasing(window, Tlc59208fSpec.DIMMING_PERIOD, duty);
            for (int channel :
                    readings.channels().stream().filter(this::conducts).toList()) {
                int own = pwm.applyAsInt(channel);
                checks.channel(
                        "duty",
                        channel,
                        readings.amps(channel).fractionOf(on.amps(channel)).withErrorUpTo(aliasing * own / 256),
                        spec.dimmedDuty(own, grppwm),
                        with("grppwm", grppwm),
                        with("pwm", own));
            }
        }
    }

    /** An output that does not has failed already, and a fraction of its current would be mere noise. */
    private boolean conducts(int channel) {
        return on.amps(channel).value() > spec.onAmps() / 2;
    }

    /** The shortest window that holds a whole period and errs by no more than this, and is no noisier than one of 1 ms. */
    private Duration window(Duration period, double duty, double mostAliasing) {
        double leastNanos = Math.max(1e6, period.toNanos() * (1 + Tlc59208fSpec.OSCILLATOR_TOLERANCE));
        return meter.windows().stream()
                .filter(window -> window.toNanos() >= leastNanos && aliasing(window, period, duty) <= mostAliasing)
                .findFirst()
                .orElseThrow(() -> new RigFault("No window of the meters is long enough to average the PWM."));
    }

    private double aliasing(Duration window, Duration period, double duty) {
        return meter.aliasing(window, period, Tlc59208fSpec.OSCILLATOR_TOLERANCE, duty);
    }
}
