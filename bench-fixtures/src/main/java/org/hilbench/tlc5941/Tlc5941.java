package org.hilbench.tlc5941;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.input.InputException;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.SpiBus;
import org.hilbench.rig.Bank;
import org.hilbench.serial.Frames;
import org.jspecify.annotations.Nullable;

/**
 * A TLC5941, or a bank of a chain of them. A step gets it with every GS and DC code 0, BLANK high and GSCLK at rest. To
 * light it, set the codes and call {@link #holdOn()} for steady currents or {@link #runPwm} for pulsed ones.
 *
 * <pre>{@code
 * chip.setDotCorrection(63);
 * chip.setGrayscale(4095);
 * chip.holdOn();
 * checks.eachChannel("iout", meter.read(), spec.outputCurrent(63));
 * }</pre>
 *
 * <p>The DC (dot correction) code sets an output's current, and the GS (grayscale) code for how many counts of GSCLK it
 * flows. Channels count from the start of the bank, 16 to a chip. A code out of range throws
 * {@link IllegalArgumentException} before any data is sent.
 */
public final class Tlc5941 {
    private static final int DC_BITS = 6;
    private static final int GS_BITS = 12;

    /** The two lengths of the shift register, of which MODE picks one. */
    public enum Register {
        /** MODE low: 192 bits a chip. */
        GRAYSCALE,
        /** MODE high: 96 bits a chip. */
        DOT_CORRECTION
    }

    private final SpiBus bus;
    private final DigitalOut mode;
    private final DigitalOut xlat;
    private final @Nullable DigitalIn xerr;
    private final GrayscaleClocks clocks;
    private final Bank bank;
    private IntUnaryOperator grayscale = channel -> 0;
    private @Nullable IntUnaryOperator shiftedDc;
    private @Nullable IntUnaryOperator latchedDc;
    private boolean lastLatchWasDc;
    private boolean inDcFrame;

    Tlc5941(SpiBus bus, DigitalOut mode, DigitalOut xlat, @Nullable DigitalIn xerr, GrayscaleClocks clocks, Bank bank) {
        this.bus = bus;
        this.mode = mode;
        this.xlat = xlat;
        this.xerr = xerr;
        this.clocks = clocks;
        this.bank = bank;
    }

    /** Gives every channel the same DC code, 0 to 63. */
    public void setDotCorrection(int code) {
        setDotCorrection(channel -> code);
    }

    /** Gives each channel its DC code, 0 to 63. */
    public void setDotCorrection(IntUnaryOperator code) {
        shiftDotCorrection(code);
        latch(Register.DOT_CORRECTION);
    }

    /** Gives every channel the same GS code, 0 to 4095. */
    public void setGrayscale(int code) {
        setGrayscale(channel -> code);
    }

    /** Gives each channel its GS code, 0 to 4095. What it does to a count that is under way is not specified. */
    public void setGrayscale(IntUnaryOperator code) {
        shiftGrayscale(code);
        latch(Register.GRAYSCALE);
        grayscale = code;
    }

    /** Shifts each channel's DC code, 0 to 63, in without latching it. */
    public void shiftDotCorrection(IntUnaryOperator code) {
        byte[] frame = Frames.pack(bank, DC_BITS, code);
        inDcFrame = false;
        open(Register.DOT_CORRECTION);
        bus.write(frame);
        int[] codes = IntStream.range(0, bank.channels()).map(code).toArray();
        shiftedDc = channel -> codes[channel];
    }

    /** Shifts each channel's GS code, 0 to 4095, in without latching it. */
    public void shiftGrayscale(IntUnaryOperator code) {
        byte[] frame = Frames.pack(bank, GS_BITS, code);
        open(Register.GRAYSCALE);
        bus.write(frame);
    }

    /** Shifts any bytes through a register without latching them, and returns what came out of SOUT. */
    public byte[] shift(Register register, byte[] data) {
        open(register);
        return bus.transfer(data);
    }

    /** Pulses XLAT with MODE set for this register. A GS latch replaces the shift register's contents by the status. */
    public void latch(Register register) {
        select(register);
        xlat.pulse();
        if (register == Register.GRAYSCALE) {
            // The first GS data after DC data takes effect only with one more SCLK.
            dummyClocks();
        } else {
            latchedDc = shiftedDc;
        }
        lastLatchWasDc = register == Register.DOT_CORRECTION;
    }

    /**
     * Latches the codes of the last {@link #setGrayscale} again, which loads the status, and reads that. The DC codes in
     * it show whether it came {@linkplain Status#oneClockLate one clock late}. If they are all 0 or all 63 and do not,
     * one output's code is changed by 1 for a moment. After DC data from {@link #shift} it is taken to be late.
     */
    public Status readStatus() {
        byte[] sout = statusBits();
        IntUnaryOperator dc = latchedDc;
        if (dc == null) {
            return new Status(bank, sout);
        }
        int lateLead = lateLead(sout, dc);
        if (lateLead == 0) {
            IntUnaryOperator marked = channel -> dc.applyAsInt(channel) ^ (channel == 1 ? 1 : 0);
            setDotCorrection(marked);
            lateLead = lateLead(statusBits(), marked);
            setDotCorrection(dc);
        }
        return new Status(bank, sout, lateLead >= 0);
    }

    private byte[] statusBits() {
        if (lastLatchWasDc) {
            // The first GS frame after DC data may be timed unlike the later ones, so it is never the one that is read.
            setGrayscale(grayscale);
        }
        shiftGrayscale(grayscale);
        xlat.pulse();
        // No dummy clocks, which would shift the first bits away. Reading gives the extra SCLK.
        return bus.transfer(new byte[bank.chainChips() * bank.outputs() * GS_BITS / 8]);
    }

    /** How many more bits of these codes are right if the status is taken to be late. */
    private int lateLead(byte[] sout, IntUnaryOperator dc) {
        return new Status(bank, sout, false).errors(dc) - new Status(bank, sout, true).errors(dc);
    }

    /**
     * Waits for the flags to settle, and returns whether any chip of the chain pulls XERR low.
     *
     * @throws InputException if the chip is a component that has no {@code pins.XERR}
     */
    public boolean xerrLow() {
        if (xerr == null) {
            throw new InputException("This TLC5941 has no pins.XERR. Add it to its component, or use readStatus().");
        }
        clocks.settleFlags();
        return !xerr.isHigh();
    }

    /** Sets the BLANK GPIO. High forces every output off and resets the counter, even while the PWMs run. */
    public void blank(boolean high) {
        clocks.blank(high);
    }

    /** Stops the PWMs and pulses BLANK. The count is then 0, and no output is on until {@link #step}. */
    public void restart() {
        clocks.stop();
        clocks.blank(false);
    }

    /**
     * Gives exactly this many pulses of GSCLK.
     *
     * @throws IllegalStateException if the PWMs are running; call {@link #restart()} first
     */
    public void step(int count) {
        clocks.step(count);
    }

    /** Stops the count at 1, so that every output whose GS code is not 0 stays on. */
    public void holdOn() {
        restart();
        step(1);
    }

    /** Holds these channels steadily on at their DC codes, and the others off. It needs no PWM. */
    public void light(IntPredicate on) {
        setGrayscale(channel -> on.test(channel) ? (1 << GS_BITS) - 1 : 0);
        holdOn();
    }

    /**
     * Runs GSCLK and BLANK from the two PWMs until {@link #restart()}. BLANK is high for two clocks of each frame.
     *
     * @throws IllegalArgumentException unless {@code frameHertz} is above 0 and {@code gsclkHertz} is more than twice
     *     that
     * @throws InputException if the chip is a component that has no PWMs
     */
    public void runPwm(int gsclkHertz, int frameHertz) {
        clocks.run(gsclkHertz, frameHertz);
    }

    private void open(Register register) {
        shiftedDc = null;
        select(register);
        if (register == Register.DOT_CORRECTION && !inDcFrame) {
            // Real chips are reported to lose the first DC bit after GS data.
            dummyClocks();
            inDcFrame = true;
        }
    }

    private void select(Register register) {
        mode.set(register == Register.DOT_CORRECTION);
        inDcFrame &= register == Register.DOT_CORRECTION;
    }

    /** A whole byte, since the Pi's SPI controller has no shorter word. */
    private void dummyClocks() {
        bus.write(new byte[1]);
    }
}
