package demo;

import static org.hilbench.check.Condition.with;

import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.Readings;

@BenchSuite(part = "DEMO8")
class Demo8Suite {
    private static final Limit OFF = Limit.around(0, 20e-6, Unit.AMPERE, LimitSource.ASSUMED);

    @Step(id = "on-off", name = "Each channel switches alone")
    @OnEachTransport
    void onOff(Demo8 chip, CurrentMeter meter, Demo8Part.Datasheet spec, Checks checks) {
        for (int lit = 0; lit < meter.channels(); lit++) {
            chip.enable(Integer.valueOf(lit)::equals);
            Readings readings = meter.read();
            for (int channel : readings.channels()) {
                Limit limit = channel == lit ? spec.outputCurrent() : OFF;
                checks.channel("iout", channel, readings.amps(channel), limit, with("lit", lit));
            }
        }
    }
}
