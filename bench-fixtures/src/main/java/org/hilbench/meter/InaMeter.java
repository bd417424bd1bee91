package org.hilbench.meter;

import java.util.List;
import java.util.Locale;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;

/** The meter of one output. Each method reaches it through the switches, and each fault names it. */
final class InaMeter {
    private static final int TEXAS_INSTRUMENTS = 0x5449;

    private final InaType type;
    private final I2cBus bus;
    private final Tca9548aSwitches switches;
    private final int channel;
    private final int address;
    private final int segment;

    InaMeter(InaType type, I2cBus bus, Tca9548aSwitches switches, int channel, List<Integer> addresses) {
        this.type = type;
        this.bus = bus;
        this.switches = switches;
        this.channel = channel;
        this.address = addresses.get(channel % addresses.size());
        this.segment = channel / addresses.size();
    }

    /** Writes nothing to a device before it has proved to be the right one. */
    void configure() {
        int maker = word(type.idPointer());
        int device = word(type.idPointer() + 1);
        if (maker != TEXAS_INSTRUMENTS || device >> 4 != type.dieId()) {
            throw fault(String.format(
                    Locale.ROOT,
                    "is another chip: its IDs read 0x%04X and 0x%04X, not 0x%04X and 0x%03Xx."
                            + " Fit an %s, or correct meters.type and meters.addresses.",
                    maker,
                    device,
                    TEXAS_INSTRUMENTS,
                    type.dieId(),
                    type.name()));
        }
        StatusRegister status = type.status();
        if (status.healthy() != 0) {
            // Looked at first, and then written back as it is, in case a write can change it.
            requireHealthy(word(status.pointer()));
        }
        type.idle().forEach(register -> write(register.getKey(), register.getValue()));
        write(status.pointer(), status.control() | status.healthy());
        poll();
    }

    /** Connects its segment, so that the next call is one transfer. */
    void select() {
        switches.select(segment);
    }

    void trigger(int value) {
        write(type.triggerPointer(), value);
    }

    /** Whether a conversion has ended since the last trigger or poll. Proves as well that there was no reset. */
    boolean poll() {
        StatusRegister status = type.status();
        int value = word(status.pointer());
        if ((value & status.controlMask()) != status.control()) {
            throw fault(String.format(
                    Locale.ROOT,
                    "has lost its settings (register 0x%02X reads 0x%04X), as after a brown-out. Check the meters'"
                            + " supply and its decoupling, and that no other program uses their bus.",
                    status.pointer(),
                    value));
        }
        requireHealthy(value);
        return (value & status.ready()) != 0;
    }

    int code(ResultRegister register) {
        int code = register.code(read(register.pointer(), register.bytes()));
        if (code == 0) {
            // Also the reset value: a brown-out since the poll must not pass for an output that is off.
            poll();
        }
        return code;
    }

    RigFault fault(String what) {
        return new RigFault(this + " " + what);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "The meter of output %d (%s at 0x%02X%s)",
                channel,
                type.name(),
                address,
                switches.describe(segment));
    }

    private void requireHealthy(int status) {
        int healthy = type.status().healthy();
        if ((status & healthy) != healthy) {
            throw fault("reports a checksum error in its trim memory (MEMSTAT is 0)."
                    + " Switch the meters off and on; if the error stays, replace this one.");
        }
    }

    private int word(int pointer) {
        byte[] wire = read(pointer, 2);
        return ((wire[0] & 0xFF) << 8) | (wire[1] & 0xFF);
    }

    private byte[] read(int pointer, int length) {
        select();
        try {
            return bus.readRegister(address, pointer, length);
        } catch (I2cNack | RigFault e) {
            throw failed(e);
        }
    }

    private void write(int pointer, int value) {
        select();
        try {
            bus.write(address, (byte) pointer, (byte) (value >> 8), (byte) value);
        } catch (I2cNack | RigFault e) {
            throw failed(e);
        }
    }

    private RigFault failed(RuntimeException cause) {
        // A switch that was reset looks like a meter that is gone.
        switches.forget();
        return new RigFault(
                cause instanceof I2cNack
                        ? this + " does not answer. Check its supply, its SDA and SCL wires, and its A1 and A0 pins"
                                + " against meters.addresses."
                        : this + " cannot be reached, as the I2C bus failed. Check SDA and SCL for a short or a"
                                + " missing pull-up. The cause: " + cause.getMessage(),
                cause);
    }
}
