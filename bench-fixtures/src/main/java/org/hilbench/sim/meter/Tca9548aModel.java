package org.hilbench.sim.meter;

import org.hilbench.sim.wire.I2cTarget;

/** A TCA9548A's control byte. {@link MeterBus} joins the segments that it connects. */
final class Tca9548aModel implements I2cTarget {
    private final int ownAddress;
    private int control;
    private int connected;

    Tca9548aModel(int ownAddress) {
        this.ownAddress = ownAddress;
    }

    /** Bit n is set while port n is connected. It follows the control byte only at a STOP. */
    int connectedPorts() {
        return connected;
    }

    @Override
    public boolean start(int address, boolean read) {
        return address == ownAddress;
    }

    @Override
    public boolean write(int data) {
        control = data & 0xFF;
        return true;
    }

    @Override
    public int read() {
        return control;
    }

    @Override
    public void stop() {
        connected = control;
    }
}
