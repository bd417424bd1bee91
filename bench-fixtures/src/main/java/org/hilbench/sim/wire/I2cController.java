package org.hilbench.sim.wire;

import org.apiguardian.api.API;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;

/** The host's I2C controller: whole transfers at the bus's clock, given to a target byte by byte. */
@API(status = API.Status.INTERNAL)
public final class I2cController implements I2cBus {
    private final VirtualClock clock;
    private final long bitNanos;
    private final I2cTarget target;

    public I2cController(VirtualClock clock, int hertz, I2cTarget target) {
        this.clock = clock;
        this.bitNanos = 1_000_000_000L / hertz;
        this.target = target;
    }

    @Override
    public void write(int address, byte... data) {
        try {
            send(address, data);
        } finally {
            stop();
        }
    }

    @Override
    public byte[] read(int address, int length) {
        try {
            return receive(address, length);
        } finally {
            stop();
        }
    }

    @Override
    public byte[] readRegister(int address, int register, int length) {
        try {
            send(address, (byte) register);
            return receive(address, length);
        } finally {
            stop();
        }
    }

    private void send(int address, byte... data) {
        start(address, false);
        for (byte each : data) {
            clock.spend(9 * bitNanos);
            if (!target.write(each & 0xFF)) {
                throw new I2cNack(address);
            }
        }
    }

    private byte[] receive(int address, int length) {
        start(address, true);
        byte[] data = new byte[length];
        for (int i = 0; i < length; i++) {
            data[i] = (byte) target.read();
            clock.spend(9 * bitNanos);
        }
        return data;
    }

    private void start(int address, boolean read) {
        clock.spend(10 * bitNanos);
        if (!target.start(address, read)) {
            throw new I2cNack(address);
        }
    }

    private void stop() {
        clock.spend(bitNanos);
        target.stop();
    }
}
