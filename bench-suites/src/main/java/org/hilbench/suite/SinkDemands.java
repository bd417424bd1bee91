package org.hilbench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.hilbench.measure.Demand;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.rig.RigFile;

/** What the checks of {@link SinkChecks} ask of the meters. */
@API(status = API.Status.INTERNAL)
public final class SinkDemands {
    private static final int OUTPUTS = 16;

    private SinkDemands() {}

    /**
     * By both datasheets a typical part takes up about half the band of the current and of the mean, and a quarter of
     * that of the mismatch. It takes a tenth of that of the lowest bit's weight, and none of that at code 0.
     */
    public static List<Demand> of(SinkSpec spec, RigFile rig) {
        Limit current = spec.outputCurrent(spec.fullScale());
        double amps = Objects.requireNonNull(current.nominal());
        double regulation = amps * Math.abs(rig.outputVolts(amps) - 1) * spec.loadRegulationPerVolt();
        List<Demand> demands = new ArrayList<>(List.of(
                Demand.amps("full-scale/iout", amps, halfBand(current) / 2).withErrorUpTo(regulation)));
        int metered = rig.metered(OUTPUTS).size();
        if (metered >= OUTPUTS) {
            demands.add(Demand.amps("full-scale/mean", amps, halfBand(spec.deviceMean()) / 2)
                    .asMeanOf(OUTPUTS)
                    .withErrorUpTo(regulation));
            demands.add(Demand.amps("full-scale/mismatch", amps, amps * halfBand(spec.mismatch()) * 3 / 4));
        } else {
            demands.add(Demand.amps("full-scale/partial-mean", amps, halfBand(partialMean(spec)) / 2)
                    .asMeanOf(metered)
                    .withErrorUpTo(regulation));
            if (metered > 1) {
                demands.add(Demand.amps("full-scale/spread", amps, amps * halfBand(spec.mismatch()) * 3 / 4));
            }
        }
        demands.add(Demand.amps("dot-correction/iout", 0, halfBand(spec.outputCurrent(0))));
        demands.add(Demand.amps("dot-correction/bit-weight", 0, 0.9 * amps * halfBand(spec.bitWeight(0)))
                .asDifference());
        return demands;
    }

    /** Returns the limit on the mean of only some of a chip's outputs, all of which may be off the true mean to one side. */
    public static Limit partialMean(SinkSpec spec) {
        Limit mean = spec.deviceMean();
        double mismatch = halfBand(spec.mismatch());
        return new Limit(
                mean.nominal(),
                Objects.requireNonNull(mean.low()) * (1 - mismatch),
                Objects.requireNonNull(mean.high()) * (1 + mismatch),
                Unit.AMPERE,
                LimitSource.DERIVED);
    }

    /** Returns the limit on the difference of two outputs over their sum. */
    static Limit spread(SinkSpec spec) {
        return Limit.around(0, halfBand(spec.mismatch()), Unit.RATIO, LimitSource.DERIVED);
    }

    private static double halfBand(Limit limit) {
        return (Objects.requireNonNull(limit.high()) - Objects.requireNonNull(limit.low())) / 2;
    }
}
