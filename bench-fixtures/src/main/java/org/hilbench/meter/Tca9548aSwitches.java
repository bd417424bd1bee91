package org.hilbench.meter;

import java.util.List;
import java.util.Locale;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;

/**
 * The TCA9548As of one bus, of which at most one port is connected at a time. Segment s is port s % 8 of switch s / 8.
 * With no switches there is one segment, which is always connected.
 */
final class Tca9548aSwitches {
    private static final int PORTS = 8;
    private static final int NONE = -1;
    private static final int UNKNOWN = -2;

    private final I2cBus bus;
    private final List<Integer> addresses;
    private int connected = UNKNOWN;

    Tca9548aSwitches(I2cBus bus, List<Integer> addresses) {
        this.bus = bus;
        this.addresses = List.copyOf(addresses);
    }

    /** Stops trusting the last selection: another program, or a reset, may have changed it. */
    void forget() {
        connected = UNKNOWN;
    }

    void select(int segment) {
        if (segment == connected || addresses.isEmpty()) {
            return;
        }
        int before = connected;
        connected = UNKNOWN;
        for (int i = 0; i < addresses.size(); i++) {
            boolean mayBeOn = before == UNKNOWN || (before != NONE && before / PORTS == i);
            if (mayBeOn && i != segment / PORTS) {
                write(i, 0);
            }
        }
        write(segment / PORTS, 1 << (segment % PORTS));
        connected = segment;
    }

    /** Turns every port off, and proves by reading back that each switch obeys. */
    void disconnectAll() {
        connected = UNKNOWN;
        for (int i = 0; i < addresses.size(); i++) {
            write(i, 0);
            int control = read(i);
            if (control != 0) {
                throw new RigFault(String.format(
                        Locale.ROOT,
                        "The %s reads back 0x%02X after 0x00 was written. Check that no other device has its address,"
                                + " or replace it.",
                        name(i),
                        control));
            }
        }
        connected = NONE;
    }

    /** Where a segment is, as the end of a meter's description. */
    String describe(int segment) {
        return addresses.isEmpty() ? "" : ", port " + (segment % PORTS) + " of the " + name(segment / PORTS);
    }

    /** A transfer of its own, since the ports change only at its STOP. */
    private void write(int index, int control) {
        try {
            bus.write(addresses.get(index), (byte) control);
        } catch (I2cNack | RigFault e) {
            throw failed(index, e);
        }
    }

    private int read(int index) {
        try {
            return bus.read(addresses.get(index), 1)[0] & 0xFF;
        } catch (I2cNack | RigFault e) {
            throw failed(index, e);
        }
    }

    private RigFault failed(int index, RuntimeException cause) {
        return new RigFault(
                cause instanceof I2cNack
                        ? "The meters' switch, the " + name(index) + ", does not answer. Check its supply, its address"
                                + " pins against meters.switches, and the pull-up on its RESET pin."
                        : "The I2C bus failed at the meters' switch, the " + name(index) + ". Check SDA and SCL for a"
                                + " short, then switch the meters off and on. The cause: " + cause.getMessage(),
                cause);
    }

    private String name(int index) {
        return String.format(Locale.ROOT, "TCA9548A at 0x%02X", addresses.get(index));
    }
}
