package org.hilbench.suite;

import java.util.stream.DoubleStream;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;

/** The limit on the current of an output that is off. */
public final class OffState {
    private static final double FLOORS = 5;

    private OffState() {}

    /** The first of 1, 2, 5, 10 … µA that is five times what the meter resolves, so that no good part comes near it. */
    public static Limit limit(CurrentMeter meter) {
        double microamps = DoubleStream.iterate(1, decade -> decade * 10)
                .flatMap(decade -> DoubleStream.of(decade, 2 * decade, 5 * decade))
                .filter(candidate -> candidate / 1e6 >= FLOORS * meter.floorAmps())
                .findFirst()
                .orElseThrow();
        return Limit.around(0, microamps / 1e6, Unit.AMPERE, LimitSource.ASSUMED);
    }
}
