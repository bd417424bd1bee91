package org.hilbench.meter;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;
import org.hilbench.input.Faults;
import org.hilbench.port.Clock;
import org.hilbench.port.I2cBus;
import org.hilbench.port.MeterBank;
import org.hilbench.port.RigFault;
import org.hilbench.rig.MeterType;
import org.hilbench.rig.RigFile;

/**
 * A kind of meter of which each output has one I2C chip, with a shunt input, a voltage input and 16-bit settings. A
 * subclass gives the datasheet's figures and the register accesses. The bench then reaches the chips through their
 * switches, triggers them together, waits for them, and works out each reading's uncertainty.
 *
 * <pre>{@code
 * protected void trigger(Registers chip, Duration window, boolean withVolts) {
 *     chip.write(CONFIGURATION, singleShot(window, withVolts));
 * }
 *
 * protected int shuntCode(Registers chip) {
 *     return chip.read(SHUNT_VOLTAGE, 2);
 * }
 * }</pre>
 *
 * <p>List the subclass in {@code META-INF/services/org.hilbench.rig.MeterType}, and give it a {@code MeterModel} for
 * simulated runs. One instance serves every chip, so it keeps no state. The source of {@code Ina219} is a whole example.
 */
public abstract class ShuntMonitor implements MeterType {
    /** Stands for the output of a meter that is on a board's rail. */
    @API(status = API.Status.INTERNAL)
    public static final int ON_THE_RAIL = -1;

    /** One chip's registers, which go high byte first. A failed transfer is a fault that names the meter. */
    public interface Registers {
        /** Returns a register of one to four bytes, taken as two's complement. */
        int read(int pointer, int bytes);

        /** Writes a 16-bit register. */
        void write(int pointer, int value);

        /** Returns a fault whose message is this meter's name and place, followed by {@code what}. */
        RigFault fault(String what);
    }

    /**
     * The figures of one of the ADC's inputs, in one window.
     *
     * @param stepVolts the voltage of one step of the result
     * @param rangeVolts the largest voltage that the input can read
     * @param maxOffsetVolts the datasheet's limit on the offset
     * @param maxGainError the datasheet's limit on the gain error, as a fraction
     * @param noiseSteps the RMS noise, in steps
     */
    public record Input(
            double stepVolts, double rangeVolts, double maxOffsetVolts, double maxGainError, double noiseSteps) {}

    /**
     * What the chip's inputs draw from the circuit.
     *
     * @param senseOhms the resistance from the voltage input to ground
     * @param mostBiasAmps the most that the IN- pin draws through the shunt besides
     * @param inputSiemens the conductance between IN+ and IN-, and so in parallel with the shunt; 0 if it is not
     *     specified
     * @param ownVoltagePin whether the voltage input has a pin of its own, which a leakage range must disconnect
     */
    public record Loading(double senseOhms, double mostBiasAmps, double inputSiemens, boolean ownVoltagePin) {}

    /**
     * How long the chip's conversions take.
     *
     * @param windows the nominal times over which it can average the shunt's voltage without gaps, shortest first
     * @param usual the window for steady currents, where the limits need no longer one
     * @param tolerance how far a real window may differ from the nominal one, as a fraction
     * @param overhead the most that a single shot takes beyond its windows
     */
    public record Timing(List<Duration> windows, Duration usual, double tolerance, Duration overhead) {}

    /**
     * What the chip needs of its bus.
     *
     * @param firstAddress the lowest address that its pins can select
     * @param lastAddress the highest such address
     * @param mostHertz the fastest SCL that it takes
     */
    public record Wiring(int firstAddress, int lastAddress, int mostHertz) {}

    /** Returns the datasheet's figures for the shunt input, in one of the windows of {@link #timing()}. */
    protected abstract Input shunt(Duration window);

    /** Returns the datasheet's figures for the input that reads the output's voltage, in one of those windows. */
    protected abstract Input bus(Duration window);

    /** Returns what the chip's inputs draw, which the bench corrects for or counts as uncertainty. */
    protected abstract Loading loading();

    /** Returns the windows that {@link #trigger} can set, and how long the bench must wait for each. */
    protected abstract Timing timing();

    /** Returns the addresses and the bus speed against which a rig file is validated. */
    protected abstract Wiring wiring();

    /** Proves that the chip is of this kind, stops its conversions, and undoes what an earlier program has set. */
    protected abstract void configure(Registers chip);

    /** Starts one conversion of the shunt's voltage, followed by one of the output's if {@code withVolts}. */
    protected abstract void trigger(Registers chip, Duration window, boolean withVolts);

    /**
     * Returns whether the conversion that was last triggered has ended.
     *
     * @throws RigFault if the chip has been reset since {@link #configure}, as by a brown-out
     */
    protected abstract boolean poll(Registers chip);

    /** Returns the shunt's voltage from the last conversion, in steps. */
    protected abstract int shuntCode(Registers chip);

    /** Returns the output's voltage from the last conversion, in steps. */
    protected abstract int busCode(Registers chip);

    /** Returns the fault for a register that no longer holds what the driver wrote. */
    protected static RigFault lostSettings(Registers chip, int pointer, int value) {
        return chip.fault(String.format(
                Locale.ROOT,
                "has lost its settings (register 0x%02X reads 0x%04X), as after a brown-out. Check the meters'"
                        + " supply and its decoupling, and that no other program uses their bus.",
                pointer,
                value & 0xFFFF));
    }

    @Override
    public final double rangeVolts() {
        return shunt(timing().usual()).rangeVolts();
    }

    @Override
    public void validate(RigFile rig, Faults faults) {
        List<Integer> addresses = rig.meters().addresses();
        for (int i = 0; i < addresses.size(); i++) {
            checkAddress(addresses.get(i), "meters.addresses[" + i + "]", faults);
        }
        checkBus(rig.meters().i2c(), "meters.i2c.hertz", faults);
        if (rig.lab().leakageRange() != null && !loading().ownVoltagePin()) {
            faults.add(
                    "lab.leakageRange",
                    "The voltage input of an " + name() + " cannot be disconnected, and draws far more than an output"
                            + " leaks. Fit INA228s, or take this key out.");
        }
    }

    /** Adds a fault at this key if the chip cannot have the address. */
    @API(status = API.Status.INTERNAL)
    public final void checkAddress(int address, String key, Faults faults) {
        Wiring wiring = wiring();
        if (address < wiring.firstAddress() || address > wiring.lastAddress()) {
            faults.add(
                    key,
                    String.format(
                            Locale.ROOT,
                            "An %s cannot have the address 0x%02X. Give the one that its address pins select,"
                                    + " from 0x%02X to 0x%02X.",
                            name(),
                            address,
                            wiring.firstAddress(),
                            wiring.lastAddress()));
        }
    }

    /** Adds a fault at this key if the bus is too fast for the chip. */
    @API(status = API.Status.INTERNAL)
    public final void checkBus(RigFile.I2c bus, String key, Faults faults) {
        if (bus.hertz() > wiring().mostHertz()) {
            faults.add(
                    key,
                    bus.hertz() + " Hz is too fast for an " + name() + ". Use " + wiring().mostHertz()
                            + " or less, here and in the host's device tree.");
        }
    }

    @Override
    public final MeterBank open(RigFile.Meters meters, int channels, I2cBus bus, Clock clock) {
        return new MonitorBank(this, meters, channels, bus, clock);
    }
}
