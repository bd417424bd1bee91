package org.hilbench.sim.tlc59208f;

import java.util.Arrays;
import org.hilbench.sim.analog.Gate;
import org.hilbench.sim.analog.Sink;
import org.hilbench.sim.part.StuckBits;
import org.hilbench.sim.part.Surroundings;

/** The oscillator, the PWM counters and the eight switches. It applies {@code pwm-bit}. */
final class OutputStage {
    static final int OUTPUTS = 8;

    private final Surroundings around;
    private final Unknowns unknowns;
    private final Figures figures;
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
        figures = Figures.of(around);
        Arrays.setAll(switches, channel -> Sink.resistor(figures.onOhms(channel)));
        tickNanos = figures.tickNanos();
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

    /** 2¹⁷ ticks are the 190 Hz of dimming. */
    private double wantedGroupNanos() {
        return blinking ? figures.blinkNanos(latched[RegisterFile.GRPFREQ]) : tickNanos * (1 << 17);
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
