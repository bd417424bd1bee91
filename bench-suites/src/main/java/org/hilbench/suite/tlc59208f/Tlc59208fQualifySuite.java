package org.hilbench.suite.tlc59208f;

import java.util.Objects;
import org.hilbench.check.Checks;
import org.hilbench.fixture.BusSpeed;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.OnEachTransport;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.qualification.Qualification;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.suite.RigTrials;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Increment;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;

/** What {@code bench qualify} measures of a rig through a known-good TLC59208F. */
@BenchSuite(part = "TLC59208F")
class Tlc59208fQualifySuite {
    @Step(
            id = Qualification.TRIALS,
            name = RigTrials.NAME,
            plans = Step.QUALIFY,
            timeoutSeconds = RigTrials.TIMEOUT_SECONDS,
            waives = {
                "part-bus-clock",
                "noise-against-stated",
                "rail-voltage",
                "rail-resistance",
                "settling-against-uncertainty",
                "rail-when-off",
                "rail-settling"
            })
    @OnEachTransport
    void trials(
            Tlc59208f chip,
            CurrentMeter meter,
            Tlc59208fSpec spec,
            Transport transport,
            RigFile rig,
            RigControl control,
            Clock clock,
            Checks checks) {
        if (transport == Transport.I2C) {
            BusSpeed speed = BusSpeed.ofI2c(
                    Objects.requireNonNull(rig.i2c()),
                    length -> chip.read(Increment.NONE, Register.MODE2, length),
                    clock);
            checks.unconfirmed(BusSpeed.CURE)
                    .value(
                            "part-bus-clock",
                            Reading.exact(speed.hertz(), Unit.HERTZ),
                            Limit.atLeast(BusSpeed.SLOW * speed.setHertz(), Unit.HERTZ, LimitSource.ASSUMED));
        }
        new RigTrials(on -> chip.setOutputs(channel -> on.test(channel) ? Ldr.ON : Ldr.OFF), meter, rig, clock, checks)
                .run(spec, control);
    }
}
