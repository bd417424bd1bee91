package org.hilbench.port;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;

/**
 * The host computer's ports: a Raspberry Pi, or the simulator in its place. Asking twice for a port gives the same
 * line. A port that cannot be had, or that fails, throws {@link RigFault}.
 */
public interface Board extends AutoCloseable {
    /** Claims a pin by its BCM number and drives it to {@code initiallyHigh}, with no glitch to the other level. */
    DigitalOut output(int gpio, boolean initiallyHigh);

    DigitalIn input(int gpio);

    SpiBus spi(int bus, int chipSelect, int hertz);

    I2cBus i2c(int bus);

    PwmOut pwm(int chip, int channel);

    Clock clock();

    /** Connects to an instrument. A simulated board has its own, and never uses the network. */
    @API(status = API.Status.INTERNAL)
    default LineTransport dial(String host, int port) throws IOException {
        throw new IOException("this board reaches no instruments");
    }

    /** What is amiss in the host's set-up without stopping a test, each with its cure. */
    default List<String> advice() {
        return List.of();
    }

    /** Whether the board vouches for a behaviour of the part that no datasheet states. Only a simulator can. */
    default boolean confirms(String assumption) {
        return false;
    }

    /** An ammeter in each channel's test load, to calibrate against. Only a simulator has one; on a real rig a person reads it. */
    default Optional<IntToDoubleFunction> referenceMeter() {
        return Optional.empty();
    }

    /** Lets go of the ports. Outputs keep their levels, so the rig is made safe first. */
    @Override
    void close();
}
