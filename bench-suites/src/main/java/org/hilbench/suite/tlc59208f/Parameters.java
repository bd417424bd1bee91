package org.hilbench.suite.tlc59208f;

import static org.hilbench.defect.Parameter.limited;
import static org.hilbench.defect.Parameter.stated;
import static org.hilbench.measure.LimitSource.DATASHEET;

import java.util.List;
import org.hilbench.defect.Parameter;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;

/** What the TLC59208F's datasheet limits, and the behaviours that the suite holds to less than it says. */
final class Parameters {
    private Parameters() {}

    static List<Parameter> of(Tlc59208fSpec spec, double vcc) {
        boolean high = vcc >= 4.5;
        return List.of(
                limited("r_ON, at the rig's current", spec.onResistance(), "on-state/r-on"),
                limited(
                        "V_OL over 50 mA, likewise",
                        Limit.atMost((high ? 0.165 : 0.185) / 0.050, Unit.OHM, LimitSource.DERIVED),
                        "on-state/r-on"),
                limited("Leakage at 17 V", spec.leakage(), "leakage/leakage", "off-state/leakage"),
                limited("I_CC at 3.3 V", spec.supplyCurrent(3.3), "supply-current/icc@outputs=off@vcc=3.3"),
                limited("I_CC at 5.5 V", spec.supplyCurrent(5.5), "supply-current/icc@outputs=off@vcc=5.5"),
                limited("Input leakage", Limit.around(0, 0.3e-6, Unit.AMPERE, DATASHEET)),
                limited("SDA's I_OL", Limit.atLeast(high ? 0.030 : 0.020, Unit.AMPERE, DATASHEET)),
                limited("V_IH and V_IL"),
                limited("Thermal shutdown at 150 to 200 °C"),
                limited("f_SCL", Limit.atLeast(1e6, Unit.HERTZ, DATASHEET)),
                limited("Bus set-up, hold and pulse times"),
                limited("Data and ACK valid", Limit.between(50e-9, 450e-9, Unit.SECOND, DATASHEET)),
                limited("SDA fall", Limit.atMost(120e-9, Unit.SECOND, DATASHEET)),
                limited("Spike filter", Limit.atLeast(50e-9, Unit.SECOND, DATASHEET)),
                limited("RESET pulse, recovery and delay"),
                stated("Blink period, which has no tolerance", "blinking/expected-period", "a period up to 50% off"),
                stated(
                        "Duty of PWMx / 256",
                        "pwm/expected-duty",
                        "an error of up to 5% and 8 steps that is no stuck bit"),
                stated(
                        "Duty of GRPPWM / 256",
                        "group-dimming/expected-duty",
                        "an error of up to 10% of full scale, and a group that stays lit at code 0"),
                stated("Sleep", "sleep/ioff", "outputs that stay lit"),
                stated("OCH", "output-change/ioff@stop=pending", "a part on which it has no effect"),
                stated("NACK of a wrong SWRST call", "swrst/ack", "a part that acknowledges one, if it does not reset"),
                stated("Auto-increment from ECh", "auto-increment/wrong-bytes", "any order of the registers after 11h"),
                stated(
                        "Watchdog",
                        "watchdog/fired",
                        "a watchdog that is dead or has any period, until a qualification confirms it"));
    }
}
