package org.hilbench.sim.part;

import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.VirtualClock;

/** The host's I2C controller where its edges matter: to a chip's bus interface, and to the trace. */
final class EdgeController implements I2cBus {
    private final VirtualClock clock;
    private final long quarterNanos;
    private final Wires wires;

    /** Sets the controller's two outputs, and returns the level of SDA. */
    interface Wires {
        boolean drive(boolean scl, boolean sda);
    }

    EdgeController(VirtualClock clock, int hertz, Wires wires) {
        this.clock = clock;
        this.quarterNanos = (250_000_000L + hertz - 1) / hertz;
        this.wires = wires;
    }

    @Override
    public void write(int address, byte... data) {
        start();
        send(address, address << 1);
        for (byte each : data) {
            send(address, each);
        }
        stop();
    }

    @Override
    public byte[] read(int address, int length) {
        start();
        send(address, (address << 1) | 1);
        byte[] data = new byte[length];
        for (int i = 0; i < length; i++) {
            data[i] = (byte) (exchange(0xFF, i == length - 1) >> 1);
        }
        stop();
        return data;
    }

    @Override
    public byte[] readRegister(int address, int register, int length) {
        start();
        send(address, address << 1);
        send(address, register);
        hold(false, true, 1);
        hold(true, true, 2);
        return read(address, length);
    }

    private void start() {
        if (!wires.drive(true, true)) {
            throw new RigFault("The part's I2C bus is stuck: SDA stays low. Check its wiring and pull-ups.");
        }
        hold(true, false, 2);
        hold(false, false, 1);
    }

    private void stop() {
        hold(false, false, 1);
        hold(true, false, 2);
        hold(true, true, 2);
    }

    private void send(int address, int value) {
        if ((exchange(value, true) & 1) == 1) {
            stop();
            throw new I2cNack(address);
        }
    }

    /** Nine clocks. Returns what SDA showed in them. */
    private int exchange(int value, boolean ninth) {
        int seen = 0;
        for (int bit = 7; bit >= -1; bit--) {
            boolean sda = bit < 0 ? ninth : ((value >> bit) & 1) == 1;
            hold(false, sda, 1);
            seen = (seen << 1) | (hold(true, sda, 2) ? 1 : 0);
            hold(false, sda, 1);
        }
        return seen;
    }

    private boolean hold(boolean scl, boolean sda, int quarters) {
        boolean level = wires.drive(scl, sda);
        clock.spend(quarters * quarterNanos);
        return level;
    }
}
