package org.hilbench.tlc59208f;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hilbench.bitbang.BitBangI2c;
import org.hilbench.input.InputException;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/**
 * A TLC59208F. A step gets it awake, with every other register at its default and so with its outputs off. A transfer
 * that the part does not acknowledge, or a bus that it holds, throws {@link PartFault}.
 *
 * <pre>{@code
 * chip.setOutputs(Ldr.ON);
 * checks.eachChannel("iout", meter.read(), spec.onCurrent());
 *
 * chip.setPwm(channel -> 128);
 * checks.equal("pwm0", chip.read(0x02), 128);
 * }</pre>
 *
 * <p>Channels are 0 to 7, and addresses have 7 bits. A register outside 0x00 to 0x11 throws
 * {@link IndexOutOfBoundsException}, and a value outside 0 to 255 throws {@link IllegalArgumentException}.
 */
public final class Tlc59208f {
    static final int OUTPUTS = 8;

    private static final int MODE1 = 0x00;
    private static final int MODE2 = 0x01;
    private static final int PWM0 = 0x02;
    private static final int GRPPWM = 0x0A;
    private static final int LEDOUT0 = 0x0C;
    private static final int REGISTERS = 0x12;
    private static final int SLEEP = 0x10;
    private static final int ALLCALL = 0x01;
    private static final int DMBLNK = 0x20;
    private static final int OCH = 0x08;
    private static final int WDT_ENABLE = 0x04;
    private static final int WDT_35_MS = 0x03;

    /** Figure 6's 96h. The text's 9Eh is a misprint. */
    static final int SWRST = 0x4B;

    private static final Duration WAKE_UP = Duration.ofNanos(500_000);

    /** t_RESET is 400 ns. */
    private static final Duration RESET_TIME = Duration.ofNanos(1000);

    private final I2cBus bus;
    private final int address;
    private final @Nullable DigitalOut reset;
    private final String name;
    private final Clock clock;

    /** The auto-increment options of Table 2. */
    public enum Increment {
        /** Every byte goes to the same register. */
        NONE(0x00),
        /** The pointer steps through all the registers. */
        ALL(0x80),
        /** The pointer steps through PWM0 to PWM7. */
        BRIGHTNESS(0xA0),
        /** The pointer steps through GRPPWM and GRPFREQ. */
        GLOBAL(0xC0),
        /** The pointer steps through PWM0 to GRPFREQ. */
        BRIGHTNESS_AND_GLOBAL(0xE0);

        private final int bits;

        Increment(int bits) {
            this.bits = bits;
        }
    }

    /** What drives an output: its LDRx field. */
    public enum Ldr {
        /** The output is off, as after a reset. */
        OFF(0),
        /** The output is fully on, whatever its PWMx. */
        ON(1),
        /** The output pulses at the duty of its PWMx. */
        PWM(2),
        /** The output pulses at the duty of its PWMx, and the group dims or blinks it. */
        GROUP(3);

        private final int bits;

        Ldr(int bits) {
            this.bits = bits;
        }
    }

    /** Takes no RESET where that is tied high. The name is that of the component, and empty on a rig for one part. */
    Tlc59208f(I2cBus bus, int address, @Nullable DigitalOut reset, Clock clock, String name) {
        this.name = name;
        this.bus = bus;
        this.address = address;
        this.reset = reset;
        this.clock = clock;
    }

    /** Returns a driver that reaches the same chip through an All Call or Sub Call address. */
    public Tlc59208f at(int groupAddress) {
        return new Tlc59208f(bus, groupAddress, reset, clock, name);
    }

    /**
     * Sets RESET, and waits until that has taken effect. Low holds every register at its default.
     *
     * @throws InputException if the chip is a component that has no {@code pins.RESET}
     */
    public void resetPin(boolean high) {
        if (reset == null) {
            throw new InputException(name + " has no pins.RESET. Add it, or use softwareReset().");
        }
        reset.set(high);
        clock.sleep(RESET_TIME);
    }

    /** Sends the SWRST call, which resets every chip on the bus. Returns whether all of it was acknowledged. */
    public boolean softwareReset() {
        return acknowledges(SWRST, 0xA5, 0x5A);
    }

    /**
     * Restores the defaults and wakes the part. It uses both resets, so that a part with one broken fails only for that.
     * Any other TLC59208F on the bus is reset too, and is left asleep.
     */
    public void restart() {
        pulseReset();
        softwareReset();
        wake();
    }

    /** Does the same by writing each default, which leaves the other chips on its bus and its RESET as they are. */
    void restartAlone(int allCallAddress) {
        if (reset != null) {
            resetPin(true);
        }
        int[] defaults = {
            ALLCALL, WDT_35_MS, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0, 0, 0, 0x92, 0x94, 0x98, 2 * allCallAddress
        };
        write(Increment.ALL, MODE1, defaults);
    }

    private void pulseReset() {
        if (reset != null) {
            resetPin(false);
            resetPin(true);
        }
    }

    /** Stops the oscillator. An output that is lit may stay so. The group addresses go back to All Call alone. */
    public void sleep() {
        write(MODE1, SLEEP | ALLCALL);
    }

    /** Starts the oscillator and waits for it. The group addresses go back to All Call alone. */
    public void wake() {
        write(MODE1, ALLCALL);
    }

    /** Puts all eight outputs into the same state, in one transfer. */
    public void setOutputs(Ldr all) {
        setOutputs(channel -> all);
    }

    /** Puts each output into the state that the function gives for its channel, in one transfer. */
    public void setOutputs(IntFunction<Ldr> state) {
        write(Increment.ALL, LEDOUT0, ledOut(state));
    }

    /**
     * Gives each channel its PWMx, 0 to 255. An output follows it only in the state {@link Ldr#PWM} or
     * {@link Ldr#GROUP}.
     */
    public void setPwm(IntUnaryOperator code) {
        write(Increment.BRIGHTNESS, PWM0, IntStream.range(0, OUTPUTS).map(code).toArray());
    }

    /** Sets GRPPWM, 0 to 255, which is the group's duty in 256ths for the outputs in the state {@link Ldr#GROUP}. */
    public void setGroupPwm(int code) {
        write(GRPPWM, code);
    }

    /**
     * Makes the group blink. The rest of MODE2 goes to its default.
     *
     * @param grppwm the part of each period in which the outputs are on, in 256ths, from 0 to 255
     * @param grpfreq the period's code, 0 to 255, for about ({@code grpfreq} + 1) / 24 seconds
     */
    public void blink(int grppwm, int grpfreq) {
        // The period first, since one that is running may have to finish.
        write(Increment.GLOBAL, GRPPWM, grppwm, grpfreq);
        write(MODE2, DMBLNK | WDT_35_MS);
    }

    /** Sets OCH: outputs change at each ACK, or else at STOP. The rest of MODE2 goes to its default. */
    public void changeOnAck(boolean onAck) {
        write(MODE2, (onAck ? OCH : 0) | WDT_35_MS);
    }

    /** Sets the watchdog, with a period code of 0 to 3. The rest of MODE2 goes to its default. */
    public void setWatchdog(boolean enabled, int periodCode) {
        write(MODE2, (enabled ? WDT_ENABLE : 0) | Objects.checkIndex(periodCode, 4));
    }

    /** Writes one register. After a write to MODE1 it waits for the oscillator. */
    public void write(int register, int value) {
        write(Increment.NONE, register, value);
    }

    /**
     * Writes the values in one transfer, from the register {@code first} on. If that may have cleared SLEEP, it then
     * waits for the oscillator.
     */
    public void write(Increment increment, int first, int... values) {
        byte[] bytes = frame(increment, first, values);
        require(() -> {
            bus.write(address, bytes);
            return bytes;
        });
        if (first == MODE1 || (increment != Increment.NONE && first + values.length > REGISTERS)) {
            clock.sleep(WAKE_UP);
        }
    }

    /** Returns one register's value, 0 to 255. */
    public int read(int register) {
        return read(Increment.NONE, register, 1)[0];
    }

    /** Returns {@code count} values of 0 to 255, read in one transfer from the register {@code first} on. */
    public int[] read(Increment increment, int first, int count) {
        byte[] bytes = require(() -> bus.readRegister(address, control(increment, first), count));
        return IntStream.range(0, count).map(i -> bytes[i] & 0xFF).toArray();
    }

    /** Writes any bytes to any address. Returns whether all were acknowledged: a controller cannot tell which was not. */
    public boolean acknowledges(int anyAddress, int... data) {
        byte[] bytes = bytes(IntStream.of(data));
        return tryTransfer(() -> {
                    bus.write(anyAddress, bytes);
                    return bytes;
                })
                .isPresent();
    }

    /** Returns whether a read from any address is acknowledged. */
    public boolean acknowledgesRead(int anyAddress) {
        return tryTransfer(() -> bus.read(anyAddress, 1)).isPresent();
    }

    /**
     * Sets the outputs, calls {@code beforeStop} between the last ACK and the STOP, and returns its result, which must
     * not be null.
     *
     * @throws IllegalStateException unless the step runs on the transport {@code gpio-i2c}
     */
    public <T> T setOutputsAndPause(Ldr all, Supplier<T> beforeStop) {
        byte[] bytes = frame(Increment.ALL, LEDOUT0, ledOut(channel -> all));
        return require(() -> bitBanged().writeAndPause(address, bytes, beforeStop));
    }

    /**
     * Addresses the part and stops the clock while it should hold SDA low. Meanwhile the function gets SDA to watch,
     * and its result, which must not be null, is returned.
     *
     * @throws IllegalStateException unless the step runs on the transport {@code gpio-i2c}
     */
    public <T> T stallClock(Function<DigitalIn, T> meanwhile) {
        return require(() -> bitBanged().stallAtAck(address, meanwhile));
    }

    private BitBangI2c bitBanged() {
        if (bus instanceof BitBangI2c master) {
            return master;
        }
        throw new IllegalStateException("An I2C controller cannot stop within a transfer. Use gpio-i2c for this.");
    }

    private <T> T require(Supplier<T> transfer) {
        return tryTransfer(transfer)
                .orElseThrow(() -> new PartFault(String.format(
                        Locale.ROOT,
                        name.isEmpty()
                                ? "The part gave no ACK at 0x%02X. If it is known to be good, check its seating, and its address pins against the rig file."
                                : name
                                        + " gave no ACK at 0x%02X: it is missing, badly soldered or strapped to another address.",
                        address)));
    }

    /** Empty after a NACK. */
    private <T> Optional<T> tryTransfer(Supplier<T> transfer) {
        try {
            return Optional.of(transfer.get());
        } catch (I2cNack e) {
            return Optional.empty();
        } catch (RigFault e) {
            // A passing fault is the host's. A lasting one may be the part's, and the rig's test of the bus with the
            // part isolated, which precedes every FAIL, decides that.
            throw busIsBlocked()
                    ? new PartFault(
                            (name.isEmpty() ? "The part holds the bus" : name + " or another chip holds their bus")
                                    + ": no transfer gets through while it is connected.")
                    : e;
        }
    }

    private boolean busIsBlocked() {
        try {
            bus.read(address, 1);
            return false;
        } catch (I2cNack e) {
            return false;
        } catch (RigFault e) {
            return true;
        }
    }

    private static int[] ledOut(IntFunction<Ldr> state) {
        int[] registers = new int[2];
        for (int channel = 0; channel < OUTPUTS; channel++) {
            registers[channel / 4] |= state.apply(channel).bits << (2 * (channel % 4));
        }
        return registers;
    }

    private static int control(Increment increment, int register) {
        return increment.bits | Objects.checkIndex(register, REGISTERS);
    }

    private static byte[] frame(Increment increment, int first, int... values) {
        return bytes(IntStream.concat(IntStream.of(control(increment, first)), IntStream.of(values)));
    }

    private static byte[] bytes(IntStream values) {
        int[] all = values.toArray();
        byte[] bytes = new byte[all.length];
        for (int i = 0; i < all.length; i++) {
            if (all[i] < 0 || all[i] > 0xFF) {
                throw new IllegalArgumentException(all[i] + " does not fit in a byte.");
            }
            bytes[i] = (byte) all[i];
        }
        return bytes;
    }
}
