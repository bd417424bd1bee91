package org.hilbench.suite;

import java.util.stream.DoubleStream;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;

/**
 * The limit on the current of an output that is off.
 *
 * <pre>{@code
 * checks.eachChannel("ioff", meter.read(), OffState.limit(meter));
 * }</pre>
 */
public final class OffState {
    private static final double FLOORS = 5;

    private OffState() {}

    /**
     * Returns a band around zero. Its ends are the first of 1, 2, 5, 10 … µA that is at least five times
     * {@link CurrentMeter#floorAmps()}, so that no good part comes near them.
     */
    public static Limit limit(CurrentMeter meter) {
        double microamps = DoubleStream.iterate(1, decade -> decade * 10)
                .flatMap(decade -> DoubleStream.of(decade, 2 * decade, 5 * decade))
                .filter(candidate -> candidate / 1e6 >= FLOORS * meter.floorAmps())
                .findFirst()
                .orElseThrow();
        return Limit.around(0, microamps / 1e6, Unit.AMPERE, LimitSource.ASSUMED);
    }
}
