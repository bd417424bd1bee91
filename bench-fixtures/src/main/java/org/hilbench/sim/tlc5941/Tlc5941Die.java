package org.hilbench.sim.tlc5941;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hilbench.sim.analog.Gate;
import org.hilbench.sim.analog.Sink;
import org.hilbench.sim.part.CurrentSources;
import org.hilbench.sim.part.SerialChip;
import org.hilbench.sim.part.ShiftRegister;
import org.hilbench.sim.part.SinkDefects;
import org.hilbench.sim.part.StuckBits;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.Defect;
import org.jspecify.annotations.Nullable;

/** One TLC5941: a shift register of two lengths, the DC and GS latches, the status, and sixteen gated current sinks. */
final class Tlc5941Die implements SerialChip {
    static final int OUTPUTS = 16;
    static final int DC_BITS = 6;
    static final int GS_BITS = 12;

    private static final int LENGTH = OUTPUTS * GS_BITS;

    /** The electrical table's typical 61 mA at 640 Ω. */
    private static final double TYPICAL_VOLTS = 0.061 * 640;

    private static final double OPEN_LED_VOLTS = 0.3;
    private static final CurrentSources.Spread SPREAD = new CurrentSources.Spread(0.03, 0.01, 0.02);

    private final Surroundings around;
    private final int firstChannel;
    private final int wiredOutputs;
    private final SplittableRandom contents;
    private final CurrentSources sources;
    private final StuckBits stuckGs;
    private final BitSet ignoresBlank;
    private final BitSet lodBlind;
    private final boolean transparent;
    private final boolean losesFirstDcBit;
    private final GrayscaleCounter counter;

    private final ShiftRegister shift = new ShiftRegister(LENGTH);
    private final int[] dcLatch = new int[OUTPUTS];
    private final int[] gsLatch = new int[OUTPUTS];
    private final int[] gsInUse = new int[OUTPUTS];
    private final Sink[] sinks = new Sink[OUTPUTS];
    private final BitSet countsThatSwitch = new BitSet();
    private boolean powered;
    private boolean mode;
    private boolean xlat;
    private boolean gsclk;
    private boolean lastLatchWasDc;
    private boolean awaitsExtraClock;
    private boolean lastClockWasGs;

    /** Only users report the lost bit, so {@code losesFirstDcBit} is a parameter. */
    Tlc5941Die(Surroundings around, int chip, double rIrefOhms, boolean losesFirstDcBit) {
        List<Defect> defects = around.defectsOf(chip, OUTPUTS);
        this.around = around;
        this.losesFirstDcBit = losesFirstDcBit;
        firstChannel = chip * OUTPUTS;
        wiredOutputs = chip < around.rig().chips() ? OUTPUTS : 0;
        contents = around.random(chip, "contents");
        sources = sources(rIrefOhms, around.random(chip, "spread"), defects);
        stuckGs = new StuckBits(OUTPUTS, "gs-bit", defects);
        ignoresBlank = SinkDefects.outputsWith("blank-ignored", defects, OUTPUTS);
        lodBlind = SinkDefects.outputsWith("lod-blind", defects, OUTPUTS);
        transparent = defects.stream().anyMatch(defect -> defect.is("latch-transparent"));
        counter = new GrayscaleCounter(around.clock());
        Arrays.fill(sinks, Sink.NONE);
    }

    static CurrentSources sources(double rIrefOhms, SplittableRandom spread, List<Defect> defects) {
        return new CurrentSources(OUTPUTS, DC_BITS, TYPICAL_VOLTS / rIrefOhms, SPREAD, spread, defects);
    }

    @Override
    public void power(boolean on) {
        powered = on;
        shift.randomize(contents);
        Arrays.setAll(dcLatch, channel -> contents.nextInt(1 << DC_BITS));
        Arrays.setAll(gsLatch, channel -> contents.nextInt(1 << GS_BITS));
        lastLatchWasDc = contents.nextBoolean();
        lastClockWasGs = contents.nextBoolean();
        awaitsExtraClock = false;
        useDc();
        useGs();
    }

    @Override
    public void control(String pin, boolean high) {
        switch (pin) {
            case "GSCLK" -> {
                if (high && !gsclk && countsThatSwitch.get(counter.rise())) {
                    drive();
                }
                gsclk = high;
            }
            case "MODE" -> {
                if (xlat && high != mode) {
                    around.breach().accept("MODE changed while XLAT was high.");
                }
                mode = high;
            }
            case "XLAT" -> {
                if (high && !xlat) {
                    latch();
                } else if (!high && xlat && !mode) {
                    loadStatus();
                }
                xlat = high;
            }
            default -> {
                counter.blank(high);
                drive();
            }
        }
    }

    /** From now on PWMs drive these pins; none where a pin has a steady level. */
    void pulses(@Nullable Pulses gsclkPulses, @Nullable Pulses blankPulses) {
        counter.pulses(gsclkPulses, blankPulses);
        drive();
    }

    @Override
    public void clock(boolean sin) {
        if (awaitsExtraClock && !xlat) {
            awaitsExtraClock = false;
            useGs();
        }
        if (!(mode && lastClockWasGs && losesFirstDcBit)) {
            shift.shift(sin);
        }
        lastClockWasGs = !mode;
        // The latch is level sensitive.
        if (xlat || transparent) {
            latch();
        }
    }

    @Override
    public boolean sout() {
        return shift.bit((mode ? OUTPUTS * DC_BITS : LENGTH) - 1);
    }

    /** The model never overheats, so only an open LED does this. */
    boolean pullsXerrLow() {
        return powered && !counter.blanked() && IntStream.range(0, OUTPUTS).anyMatch(this::openLed);
    }

    private void latch() {
        if (mode) {
            Arrays.setAll(dcLatch, channel -> shift.field(channel * DC_BITS, DC_BITS));
            useDc();
            drive();
        } else {
            Arrays.setAll(gsLatch, channel -> shift.field(channel * GS_BITS, GS_BITS));
            awaitsExtraClock |= lastLatchWasDc;
            if (!awaitsExtraClock) {
                useGs();
            }
        }
        lastLatchWasDc = mode;
    }

    /** In the order in which it comes out. No document gives the reserved bits, so they are noise. */
    private void loadStatus() {
        for (int channel = OUTPUTS - 1; channel >= 0; channel--) {
            shift.shift(openLed(channel));
        }
        shift.shift(false);
        shiftNoise(7);
        for (int bit = OUTPUTS * DC_BITS - 1; bit >= 0; bit--) {
            shift.shift(((dcLatch[bit / DC_BITS] >> (bit % DC_BITS)) & 1) == 1);
        }
        shiftNoise(72);
    }

    private void shiftNoise(int bits) {
        for (int i = 0; i < bits; i++) {
            shift.shift(contents.nextBoolean());
        }
    }

    private boolean openLed(int channel) {
        return !lodBlind.get(channel)
                && gate(channel).isOn(around.clock().nanos())
                && (channel >= wiredOutputs || around.outputs().voltsWhileOn(firstChannel + channel) < OPEN_LED_VOLTS);
    }

    private void useDc() {
        Arrays.setAll(sinks, channel -> powered ? sources.sink(channel, dcLatch[channel]) : Sink.NONE);
    }

    private void useGs() {
        countsThatSwitch.clear();
        countsThatSwitch.set(1);
        for (int channel = 0; channel < OUTPUTS; channel++) {
            gsInUse[channel] = stuckGs.apply(channel, gsLatch[channel]);
            countsThatSwitch.set(gsInUse[channel] + 1);
        }
        drive();
    }

    private Gate gate(int channel) {
        boolean defies = ignoresBlank.get(channel) && gsInUse[channel] > 0 && counter.heldByBlank();
        return defies ? Gate.ON : counter.gate(gsInUse[channel]);
    }

    private void drive() {
        for (int channel = 0; channel < wiredOutputs; channel++) {
            around.outputs().set(firstChannel + channel, sinks[channel], gate(channel));
        }
    }
}
