package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.hilbench.check.Checks;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Averaging;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;
import org.hilbench.suite.OffState;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;

/** The checks on mean currents, each against the output's own on-current. */
final class DutyChecks {
    /** The most that a window may be off by, as a fraction of the pulses' height. Less takes a longer one. */
    private static final double DIMMING_ALIASING = 0.022;

    /** Two codes that differ in each of the low four bits, and whose pulses are far longer than any edge. */
    private static final int LOW_BITS_CLEAR = 0x20;

    private static final int LOW_BITS_SET = 0x2F;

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
        Duration window = meter.window(Averaging.SHORTEST.meeting(List.of(spec.pwmDemand())));
        Map<Integer, List<Reading>> duties = new TreeMap<>();
        atCodes(channel -> 255, window, duties);
        for (int turn = 0; turn < 8; turn++) {
            int first = turn;
            atCodes(channel -> 1 << ((first + channel) % 8), window, duties);
        }
        duties.forEach((pwm, all) -> Guesses.worstDuty(checks, all, Guesses.duty(pwm), with("pwm", pwm)));
        lowBits();
    }

    private void atCodes(IntUnaryOperator code, Duration window, Map<Integer, List<Reading>> duties) {
        Readings means = means(code, window);
        for (int channel : on.channels()) {
            int pwm = code.applyAsInt(channel);
            checks.channel("iout", channel, means.amps(channel), spec.meanCurrent(pwm), with("pwm", pwm));
            if (conducts(channel)) {
                Reading duty = means.amps(channel).fractionOf(on.amps(channel));
                checks.channel("duty", channel, duty, spec.duty(pwm), with("pwm", pwm));
                duties.computeIfAbsent(pwm, key -> new ArrayList<>()).add(duty);
            }
        }
    }

    /** A good switch may swallow the pulses of the lowest codes, so those bits are weighed on top of a longer pulse. */
    private void lowBits() {
        Duration window = meter.window(Averaging.SHORTEST.meeting(List.of(lowBitsDemand(spec))));
        if (spec.onDesk() && !meter.resolves(lowBitsDemand(spec), window)) {
            checks.note("Not verified: the low four bits of PWMx, for which these shunts are too small.");
            return;
        }
        Readings clear = means(channel -> LOW_BITS_CLEAR, window);
        Readings set = means(channel -> LOW_BITS_SET, window);
        for (int channel : conducting()) {
            Reading step = set.amps(channel).minus(clear.amps(channel)).fractionOf(on.amps(channel));
            checks.channel("low-bits", channel, step, spec.codeStep(LOW_BITS_CLEAR, LOW_BITS_SET));
        }
    }

    /** Both readings of the difference may miss a part of a period, hence twice the height. */
    static Demand lowBitsDemand(Tlc59208fSpec spec) {
        Limit step = spec.codeStep(LOW_BITS_CLEAR, LOW_BITS_SET);
        return Demand.amps("pwm/low-bits", 0, spec.onAmps() * (Timed.high(step) - Timed.nominal(step)))
                .asDifference()
                .pulsed(new Demand.Pulses(
                        2 * spec.onAmps(),
                        Tlc59208fSpec.PWM_PERIOD,
                        Tlc59208fSpec.OSCILLATOR_TOLERANCE,
                        LOW_BITS_SET / 256.0));
    }

    private Readings means(IntUnaryOperator code, Duration window) {
        chip.setPwm(code);
        Readings readings = meter.read(Acquisition.STEADY.over(window));
        return readings.withErrorUpTo(channel ->
                spec.onAmps() * aliasing(window, Tlc59208fSpec.PWM_PERIOD, code.applyAsInt(channel) / 256.0));
    }

    /** Every other output is at half its own brightness, which shows that the two duties multiply. */
    void dimming(Clock clock) {
        chip.setPwm(DutyChecks::ownCode);
        chip.setOutputs(Ldr.GROUP);
        // GRPPWM's default.
        dimmed(255);
        // With 255, the code 0 sends each bit at both levels.
        boolean weighed = checks.provenOnAnotherTransport("the duty at GRPPWM 64 and 192");
        for (int grppwm : weighed ? List.of(0) : List.of(0, 64, 192)) {
            chip.setGroupPwm(grppwm);
            clock.sleep(Tlc59208fSpec.LONGEST_DIMMING_PERIOD);
            dimmed(grppwm);
        }
    }

    private void dimmed(int grppwm) {
        double group = grppwm / 256.0;
        Duration window = window(Tlc59208fSpec.DIMMING_PERIOD, group, DIMMING_ALIASING);
        Readings readings = meter.read(Acquisition.STEADY.over(window));
        int inEffect = grppwm == 0 ? groupAtZero(readings, spec, checks) : grppwm;
        double aliasing = aliasing(window, Tlc59208fSpec.DIMMING_PERIOD, group);
        double guessed = meter.aliasing(window, Tlc59208fSpec.DIMMING_PERIOD, Guesses.OSCILLATOR_TOLERANCE, group);
        Map<Integer, List<Reading>> duties = new TreeMap<>();
        for (int channel : conducting()) {
            int own = ownCode(channel);
            Reading duty = readings.amps(channel).fractionOf(on.amps(channel));
            checks.channel(
                    "duty",
                    channel,
                    duty.withErrorUpTo(aliasing * own / 256),
                    spec.dimmedDuty(own, inEffect),
                    with("grppwm", grppwm),
                    with("pwm", own));
            duties.computeIfAbsent(own, key -> new ArrayList<>()).add(duty.withErrorUpTo(guessed * own / 256));
        }
        duties.forEach((own, all) -> Guesses.worstDuty(
                checks, all, Guesses.dimmedDuty(own, grppwm), with("grppwm", grppwm), with("pwm", own)));
    }

    /**
     * The GRPPWM to expect of every output when 0 was written: users report that the TLC59108's whole group may then stay
     * on. The outputs must be at half their brightness or more.
     */
    static int groupAtZero(Readings readings, Tlc59208fSpec spec, Checks checks) {
        boolean lit = readings.channels().stream()
                .allMatch(channel -> readings.amps(channel).value() > spec.onAmps() / 4);
        Guesses.saw(checks, "lit-at-grppwm-0", lit);
        return lit ? 255 : 0;
    }

    private static int ownCode(int channel) {
        return channel % 2 == 0 ? 255 : 128;
    }

    private List<Integer> conducting() {
        return on.channels().stream().filter(this::conducts).toList();
    }

    /** An output that does not has failed already, and a fraction of its current would be mere noise. */
    private boolean conducts(int channel) {
        return on.amps(channel).value() > spec.onAmps() / 2;
    }

    /** The shortest window that holds a whole period, errs by no more than this on a typical part, and lasts 1 ms. */
    private Duration window(Duration period, double duty, double mostAliasing) {
        double leastNanos = Math.max(1e6, period.toNanos() * (1 + Tlc59208fSpec.PERIOD_TOLERANCE));
        return meter.window(Averaging.atLeast(Duration.ofNanos((long) Math.ceil(leastNanos)))
                .ofPulses(period, Guesses.OSCILLATOR_TOLERANCE, duty, mostAliasing));
    }

    private double aliasing(Duration window, Duration period, double duty) {
        return meter.aliasing(window, period, Tlc59208fSpec.OSCILLATOR_TOLERANCE, duty);
    }
}
