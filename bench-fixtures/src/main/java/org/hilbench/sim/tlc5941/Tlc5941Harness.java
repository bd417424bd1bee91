package org.hilbench.sim.tlc5941;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.PwmOut;
import org.hilbench.port.SpiBus;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.SerialHarness;
import org.hilbench.sim.part.Surroundings;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the serial wiring the two PWMs, their selector, and XERR with its pull-up. While the part is isolated, the
 * XERR input shows GSCLK xor BLANK. It applies the rig's faults {@code pwm-dead} and {@code pwm-rate}.
 */
final class Tlc5941Harness implements Harness {
    static final List<String> CONTROLS = List.of("XLAT", "MODE", "BLANK", "GSCLK");

    private static final int MAX_HERTZ = 30_000_000;

    private final Surroundings around;
    private final List<Tlc5941Die> dies = new ArrayList<>();
    private final SerialHarness serial;
    private final SplittableRandom phases;
    private final Line gsclk;
    private final Line blank;

    /** A trace of every edge would be huge, so this one signal says when the PWMs have the two pins. */
    private final DigitalOut tracedPwm;

    private boolean connected;
    private boolean pwmSelected;
    private @Nullable Pulses gsclkAtPart;
    private @Nullable Pulses blankAtPart;

    Tlc5941Harness(Surroundings around, IntFunction<Tlc5941Die> die) {
        this.around = around;
        serial = new SerialHarness(around, CONTROLS, MAX_HERTZ, chip -> {
            dies.add(die.apply(chip));
            return dies.get(chip);
        });
        tracedPwm = around.trace().signal("PWM");
        phases = around.random(0, "phases");
        gsclk = new Line("GSCLK", false);
        blank = new Line("BLANK", true);
    }

    /** One pin, with its GPIO and its PWM. */
    private final class Line implements PwmOut {
        private final DigitalOut pin;
        private final boolean gpioForcesHigh;
        private final double rate;
        private boolean gpio;
        private boolean pwmLevel;
        private @Nullable Pulses pwm;

        Line(String name, boolean gpioForcesHigh) {
            this.pin = serial.output(name);
            this.gpioForcesHigh = gpioForcesHigh;
            this.rate = around.defects().stream()
                    .filter(defect -> defect.is("pwm-dead") || defect.is("pwm-rate"))
                    .filter(defect -> around.rig()
                            .findPwm(name)
                            .filter(output -> output.channel() == defect.whole("pwm"))
                            .isPresent())
                    .mapToDouble(defect -> defect.is("pwm-dead") ? 0 : defect.number("factor"))
                    .reduce(1, (a, b) -> a * b);
        }

        void setGpio(boolean high) {
            gpio = high;
            route();
        }

        @Override
        public void start(int hertz, double duty) {
            if (hertz > MAX_HERTZ) {
                around.breach().accept("A PWM runs at " + hertz + " Hz, past the part's " + MAX_HERTZ + " Hz.");
            }
            pwmLevel = rate > 0 && duty == 1;
            pwm = null;
            if (rate > 0 && duty > 0 && duty < 1) {
                // The kernel takes whole nanoseconds, and the output starts at no known phase.
                double period = Math.rint(1e9 / hertz) / rate;
                pwm = new Pulses(period, (double) around.clock().nanos() - phases.nextDouble() * period, duty * period);
            }
            route();
        }

        @Override
        public void stop() {
            start(1, 0);
        }

        private boolean fromPwm() {
            return pwmSelected && !(gpioForcesHigh && gpio);
        }

        boolean steadyLevel() {
            return fromPwm() ? pwmLevel : gpio;
        }

        @Nullable
        Pulses pulses() {
            return fromPwm() ? pwm : null;
        }

        boolean isHigh() {
            Pulses pulses = pulses();
            return pulses == null ? steadyLevel() : pulses.isHigh(around.clock().nanos());
        }
    }

    @Override
    public void switched(boolean powered, boolean nowConnected, boolean bitBanged) {
        connected = nowConnected;
        serial.switched(powered, nowConnected, bitBanged);
        route();
    }

    @Override
    public boolean quiet() {
        return serial.quiet();
    }

    @Override
    public DigitalOut output(String signal) {
        return switch (signal) {
            case "GSCLK" -> gsclk::setGpio;
            case "BLANK" -> blank::setGpio;
            case "GSSELECTOR" ->
                high -> {
                    pwmSelected = high;
                    route();
                };
            default -> serial.output(signal);
        };
    }

    @Override
    public DigitalIn input(String signal) {
        if (!signal.equals("XERR")) {
            return serial.input(signal);
        }
        return () -> connected ? dies.stream().noneMatch(Tlc5941Die::pullsXerrLow) : gsclk.isHigh() != blank.isHigh();
    }

    @Override
    public SpiBus spi(int hertz) {
        return serial.spi(hertz);
    }

    @Override
    public PwmOut pwm(String signal) {
        return switch (signal) {
            case "GSCLK" -> gsclk;
            case "BLANK" -> blank;
            default -> Harness.super.pwm(signal);
        };
    }

    private void route() {
        blank.pin.set(blank.steadyLevel());
        gsclk.pin.set(gsclk.steadyLevel());
        Pulses gsclkNow = serial.reaches("GSCLK") ? gsclk.pulses() : null;
        Pulses blankNow = serial.reaches("BLANK") ? blank.pulses() : null;
        if (!Objects.equals(gsclkNow, gsclkAtPart) || !Objects.equals(blankNow, blankAtPart)) {
            gsclkAtPart = gsclkNow;
            blankAtPart = blankNow;
            dies.forEach(die -> die.pulses(gsclkNow, blankNow));
            tracedPwm.set(gsclkNow != null || blankNow != null);
        }
    }
}
