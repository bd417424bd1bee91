package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.hilbench.history.GoldenChecks;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoldenScheduleTest {
    @Test
    void aCheckFallsDueByTheClockAndWithTheShiftAndAfterAStop(@TempDir Path folder, @TempDir Path out) {
        Ran.simulate(Rigs.copy("tlc5922", folder), out, "--golden", "G");
        UnitRecord check = Ran.record(out);
        GoldenChecks.Standing good = new GoldenChecks.Standing("G", check, null, new Setup.Golden("G", check.id(), 1));
        Shift shift = Shift.first().after(check, 5);
        GoldenSchedule hourly = new GoldenSchedule("G", null, 0, Duration.ofHours(1));
        Instant then = check.started();

        assertThat(hourly.due(good, shift.checked(), 1000, then.plusSeconds(3599)))
                .isNull();
        assertThat(hourly.due(good, shift.checked(), 0, then.plusSeconds(3601))).isNotNull();
        assertThat(hourly.due(good, shift.checked(), 0, then.minusSeconds(1))).isNotNull();
        assertThat(hourly.due(good, shift.next().checked(), 0, then)).isNotNull();
        assertThat(hourly.due(good, shift.cleared().checked(), 0, then)).isNotNull();
        assertThat(new GoldenSchedule("OTHER", null, 0, Duration.ZERO).due(good, shift.checked(), 0, then))
                .isNotNull();
    }
}
