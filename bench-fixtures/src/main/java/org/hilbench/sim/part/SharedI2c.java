package org.hilbench.sim.part;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.hilbench.port.I2cBus;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.I2cTarget;
import org.hilbench.sim.wire.VirtualClock;

/** An I2C bus with several chips and meters on it. Each sees every edge, and any of them can hold SDA low. */
@API(status = API.Status.INTERNAL)
public final class SharedI2c {
    private SharedI2c() {}

    /** Returns the host's controller of such a bus. */
    public static I2cBus of(VirtualClock clock, int hertz, List<Harness> chips, List<I2cTarget> meters) {
        List<EdgeController.Wires> devices = new ArrayList<>();
        for (Harness chip : chips) {
            if (!(chip instanceof I2cHarness wired)) {
                throw new RigFault("A simulated part can share an I2C bus only if its model uses I2cHarness.");
            }
            devices.add(wired::drive);
        }
        for (I2cTarget meter : meters) {
            I2cDecoder decoder = new I2cDecoder(meter, clock, breach -> {});
            devices.add((scl, sda) -> {
                decoder.lines(scl, sda);
                return !decoder.pullsSda();
            });
        }
        return new EdgeController(clock, hertz, (scl, sda) -> {
            boolean high = sda;
            for (EdgeController.Wires device : devices) {
                high &= device.drive(scl, sda);
            }
            return high;
        });
    }
}
