package org.hilbench.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.rig.RigFile;

/** The meter of one output. Each method reaches it through the switches, and each fault names it. */
final class WiredMeter implements ShuntMonitor.Registers {
    private final String type;
    private final I2cBus bus;
    private final Tca9548aSwitches switches;
    private final int channel;
    private final int address;
    private final int segment;

    WiredMeter(String type, I2cBus bus, Tca9548aSwitches switches, int place, RigFile.Meters rig) {
        List<Integer> addresses = rig.addresses();
        this.type = type;
        this.bus = bus;
        this.switches = switches;
        this.channel = rig.outputOf(place);
        this.address = addresses.get(place % addresses.size());
        this.segment = place / addresses.size();
    }

    /** Connects its segment, so that the next call is one transfer. */
    void select() {
        switches.select(segment);
    }

    /** Returns a sentence that lists the addresses in this range which answer on this meter's segment of the bus. It writes to none. */
    String neighbours(int first, int last) {
        select();
        List<String> found = new ArrayList<>();
        for (int other = first; other <= last; other++) {
            try {
                bus.read(other, 1);
                found.add(String.format(Locale.ROOT, "0x%02X", other));
            } catch (I2cNack | RigFault silent) {
                // Some kernels report a missing ACK as an error of the bus.
            }
        }
        return found.isEmpty()
                ? "No meter answers on that bus, so look first at what they share: the supply, GND, SDA and SCL."
                : "On that bus these answer: " + String.join(", ", found) + ".";
    }

    @Override
    public RigFault fault(String what) {
        return new RigFault(this + " " + what);
    }

    @Override
    public String toString() {
        String name = channel == ShuntMonitor.ON_THE_RAIL ? "The rail meter" : "The meter of output " + channel;
        return String.format(Locale.ROOT, "%s (%s at 0x%02X%s)", name, type, address, switches.describe(segment));
    }

    @Override
    public int read(int pointer, int bytes) {
        select();
        byte[] wire;
        try {
            wire = bus.readRegister(address, pointer, bytes);
        } catch (I2cNack | RigFault e) {
            throw failed(e);
        }
        int joined = wire[0];
        for (int i = 1; i < bytes; i++) {
            joined = (joined << 8) | (wire[i] & 0xFF);
        }
        return joined;
    }

    @Override
    public void write(int pointer, int value) {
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
                        ? this + " does not answer. Check its supply, its SDA and SCL wires, and its address pins: "
                                + Straps.meter(type, address) + "."
                        : this + " cannot be reached, as the I2C bus failed. Check SDA and SCL for a short or a"
                                + " missing pull-up. The cause: " + cause.getMessage(),
                cause);
    }
}
