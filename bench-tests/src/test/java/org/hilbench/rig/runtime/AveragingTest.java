package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.hilbench.fixture.MeterAccuracy;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Unit;
import org.hilbench.meter.Ina226;
import org.hilbench.port.Averaging;
import org.hilbench.port.RigFault;
import org.hilbench.rig.RigFile;
import org.junit.jupiter.api.Test;

/** Windows of an INA226 on an exact 1 Ω shunt, worked out by hand from its table of times and averages. */
class AveragingTest {
    @SuppressWarnings("NullAway") // A meter touches neither its bus nor its clock until it is configured.
    private final MeterAccuracy accuracy = new MeterAccuracy(
            new Ina226()
                    .open(
                            new RigFile.Meters(
                                    "INA226",
                                    new RigFile.I2c(1, 400_000, null),
                                    List.of(0x40),
                                    List.of(),
                                    1,
                                    0,
                                    0,
                                    100,
                                    0),
                            1,
                            null,
                            null)
                    .zeroed(),
            0,
            null);

    private long micros(Averaging needs) {
        return accuracy.window(needs).toNanos() / 1000;
    }

    private static Limit upTo(double most, Unit unit) {
        return new Limit(0.0, null, most, unit, LimitSource.ASSUMED);
    }

    @Test
    void aLeastLengthGivesTheNextWindowOrTheLongest() {
        assertThat(micros(Averaging.SHORTEST)).isEqualTo(140);
        assertThat(micros(Averaging.atLeast(Duration.ofMillis(4)))).isEqualTo(4156);
        assertThat(micros(Averaging.atLeast(Duration.ofMinutes(1)))).isEqualTo(8244 * 1024);
    }

    @Test
    void aTighterLimitTakesALongerWindow() {
        // The guard band and the errors at their worst come to 31 µA at 1.1 ms, and to 20 µA in the longest window.
        assertThat(micros(Averaging.SHORTEST.resolving(upTo(35e-6, Unit.AMPERE))))
                .isEqualTo(1100);
        assertThat(micros(Averaging.SHORTEST.resolving(upTo(25e-6, Unit.AMPERE))))
                .isBetween(4000L, 20_000L);
        assertThatThrownBy(() -> Averaging.SHORTEST.resolving(upTo(1, Unit.SECOND)))
                .hasMessageContaining("amperes and volts");
    }

    @Test
    void pulsesTakeEnoughPeriodsOrFaultTheRig() {
        // Half a period too many errs by a quarter of a period's charge, so 1% needs 25 periods, and 10% more.
        Duration period = Duration.ofMillis(1);
        assertThat(micros(Averaging.SHORTEST.ofPulses(period, 0, 0.5, 0.01))).isEqualTo(8244 * 4);
        assertThatThrownBy(() -> micros(Averaging.SHORTEST.ofPulses(period, 0, 0.5, 1e-6)))
                .isInstanceOf(RigFault.class)
                .hasMessageContaining("meters.filterSeconds");
    }
}
