package org.hilbench.sim.tlc59208f;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hilbench.sim.analog.Gate;
import org.hilbench.sim.analog.Sink;
import org.hilbench.sim.part.StuckBits;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.Seeds;

/** The oscillator, the PWM counters and the eight switches. It applies {@code on-resistance}, {@code pwm-bit} and {@code oscillator}. */
final class OutputStage {
    static final int OUTPUTS = 8;

    private static final double TICK_NANOS = 40;

    /** Assumed: the datasheet gives the oscillator no tolerance. */
    private static final double OSCILLATOR_SPREAD = 0.04;

    private final Surroundings around;
    private final Unknowns unknowns;
    private final double tickNanos;
    private final Sink[] switches = new Sink[OUTPUTS];
    private final StuckBits stuckPwm;
    private final int[] latched = new int[RegisterFile.COUNT];
    private boolean powered;
    private boolean running;
    private boolean blinking;
    private double groupNanos;
    private double groupStart;

    OutputStage(Surroundings around, Unknowns unknowns) {
        this.around = around;
        this.unknowns = unknowns;
        SplittableRandom random = around.random(0, "spread");
        double speed = 1 + Seeds.boundedNormal(random, OSCILLATOR_SPREAD / 2.5, OSCILLATOR_SPREAD);
        double typicalOhms = around.rig().supplies().chipVolts() < 4.5 ? 2 : 1.8;
        double deviceOhms = typicalOhms * (1 + Seeds.boundedNormal(random, 0.1, 0.3));
        Arrays.setAll(switches, channel -> Sink.resistor(deviceOhms * (1 + Seeds.boundedNormal(random, 0.03, 0.1))));
        for (Defect defect : around.defects()) {
            if (defect.is("on-resistance")) {
                switches[defect.whole("channel")] = Sink.resistor(defect.number("ohms"));
            } else if (defect.is("oscillator")) {
                speed *= defect.number("factor");
            }
        }
        // An oscillator that has stopped is one that is too slow to tell from that.
        tickNanos = TICK_NANOS / Math.max(speed, 1e-6);
        stuckPwm = new StuckBits(OUTPUTS, "pwm-bit", around.defects());
    }

    /** Takes over PWM0 to LEDOUT1, as at a STOP or an ACK. */
    void latch(RegisterFile registers) {
        Arrays.setAll(latched, registers::get);
    }

    /** Drives the outputs from what is latched. */
    void drive(boolean nowPowered, boolean nowRunning, boolean nowBlinking) {
        long now = around.clock().nanos();
        boolean fresh = !running || nowBlinking != blinking;
        powered = nowPowered;
        running = nowRunning;
        blinking = nowBlinking;
        if (fresh) {
            groupNanos = wantedGroupNanos();
            groupStart = now - unknowns.groupPhase() * groupNanos;
        } else if (wantedGroupNanos() != groupNanos) {
            double end = groupStart + Math.ceil((now - groupStart) / groupNanos) * groupNanos;
            around.clock().at(unknowns.finishesBlinkPeriod() ? (long) end : now, this::beginGroupPeriod);
        }
        setOutputs();
    }

    private void beginGroupPeriod() {
        if (wantedGroupNanos() != groupNanos) {
            groupNanos = wantedGroupNanos();
            groupStart = (double) around.clock().nanos();
            setOutputs();
        }
    }

    /** 2¹⁷ ticks are the 190 Hz of dimming, and 2²⁰ the 24 Hz of the fastest blinking. */
    private double wantedGroupNanos() {
        return tickNanos * (blinking ? (latched[RegisterFile.GRPFREQ] + 1) << 20 : 1 << 17);
    }

    private void setOutputs() {
        for (int channel = 0; channel < OUTPUTS; channel++) {
            around.outputs().set(channel, powered ? switches[channel] : Sink.NONE, running ? gate(channel) : Gate.OFF);
        }
    }

    private Gate gate(int channel) {
        int code = stuckPwm.apply(channel, latched[RegisterFile.PWM0 + channel]);
        double pulse = Math.max(0, code * tickNanos - unknowns.edgeLossNanos());
        return switch ((latched[RegisterFile.LEDOUT0 + channel / 4] >> (channel % 4 * 2)) & 0b11) {
            case 0b00 -> Gate.OFF;
            case 0b01 -> Gate.ON;
            case 0b10 -> new Gate(256 * tickNanos, 0, pulse, 1);
            default ->
                new Gate(
                        groupNanos,
                        groupStart,
                        groupNanos * latched[RegisterFile.GRPPWM] / 256,
                        pulse / (256 * tickNanos));
        };
    }
}
