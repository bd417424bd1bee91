package org.hilbench.suite;

import static org.hilbench.defect.Parameter.limited;

import java.util.List;
import org.apiguardian.api.API;
import org.hilbench.defect.Parameter;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.rig.RigFile;

/** The rows that the datasheets of both constant-current chips have, with the same figures. */
@API(status = API.Status.INTERNAL)
public final class SinkParameters {
    private SinkParameters() {}

    /** The currents at full scale. The tables hold for any VCC from 3 to 5.5 V. */
    public static List<Parameter> currents(SinkSpec spec) {
        Limit fullScale = spec.outputCurrent(spec.fullScale());
        return List.of(
                limited("Output current", fullScale, "full-scale/iout", "vo-sweep/iout"),
                limited("Output current, VCC 3 to 5.5 V", fullScale, "vcc-sweep/iout"),
                limited("Channel to channel", spec.mismatch(), "full-scale/mismatch"),
                limited("Device to device", spec.deviceMean(), "full-scale/mean"));
    }

    /** The limits at pins that have no meter, and the times that no rig resolves. */
    public static List<Parameter> unmeasured(RigFile rig) {
        double vcc = rig.supplies().chipVolts();
        return List.of(
                limited("V_IREF", Limit.between(1.20, 1.28, Unit.VOLT, LimitSource.DATASHEET)),
                limited("V_OH", Limit.atLeast(vcc - 0.5, Unit.VOLT, LimitSource.DATASHEET)),
                limited("V_OL", Limit.atMost(0.5, Unit.VOLT, LimitSource.DATASHEET)),
                limited("V_IH", Limit.atMost(0.8 * vcc, Unit.VOLT, LimitSource.DATASHEET)),
                limited("V_IL", Limit.atLeast(0.2 * vcc, Unit.VOLT, LimitSource.DATASHEET)),
                limited("Input current", Limit.around(0, 1e-6, Unit.AMPERE, LimitSource.DATASHEET)),
                limited("f_SCLK", Limit.atLeast(30e6, Unit.HERTZ, LimitSource.DATASHEET)),
                limited("Set-up, hold and pulse times"),
                nanos("SOUT rise and fall", 16),
                nanos("Output rise and fall", 30),
                nanos("BLANK to OUT0", 60),
                nanos("XLAT to a new current", 1000));
    }

    /** A time that the datasheet gives a maximum. */
    public static Parameter nanos(String name, double most) {
        return limited(name, Limit.atMost(most / 1e9, Unit.SECOND, LimitSource.DATASHEET));
    }
}
