package org.hilbench.sim.meter;

import java.util.List;
import org.hilbench.sim.wire.I2cTarget;
import org.jspecify.annotations.Nullable;

/** The meters' wires. Devices that share an address on connected segments all listen, and a 0 from any of them wins. */
final class MeterBus implements I2cTarget {
    private static final int ADDRESSES = 128;

    private final Tca9548aModel[] switches;
    private final @Nullable I2cTarget[] segments;
    private final I2cTarget[] addressed;
    private int addressedCount;

    MeterBus(List<Integer> switchAddresses) {
        switches = switchAddresses.stream().map(Tca9548aModel::new).toArray(Tca9548aModel[]::new);
        int count = Math.max(1, 8 * switches.length);
        segments = new I2cTarget[count * ADDRESSES];
        addressed = new I2cTarget[count + switches.length];
    }

    void attach(int segment, int address, I2cTarget meter) {
        segments[segment * ADDRESSES + address] = meter;
    }

    @Override
    public boolean start(int address, boolean read) {
        addressedCount = 0;
        if (switches.length == 0) {
            offer(segments[address], address, read);
        }
        for (int i = 0; i < switches.length; i++) {
            offer(switches[i], address, read);
            for (int ports = switches[i].connectedPorts(); ports != 0; ports &= ports - 1) {
                int segment = 8 * i + Integer.numberOfTrailingZeros(ports);
                offer(segments[segment * ADDRESSES + address], address, read);
            }
        }
        return addressedCount > 0;
    }

    @Override
    public boolean write(int data) {
        boolean acknowledged = false;
        for (int i = 0; i < addressedCount; i++) {
            acknowledged |= addressed[i].write(data);
        }
        return acknowledged;
    }

    @Override
    public int read() {
        int data = 0xFF;
        for (int i = 0; i < addressedCount; i++) {
            data &= addressed[i].read();
        }
        return data;
    }

    @Override
    public void stop() {
        for (int i = 0; i < addressedCount; i++) {
            addressed[i].stop();
        }
        addressedCount = 0;
        for (Tca9548aModel each : switches) {
            each.stop();
        }
    }

    private void offer(@Nullable I2cTarget device, int address, boolean read) {
        if (device != null && device.start(address, read)) {
            addressed[addressedCount++] = device;
        }
    }
}
