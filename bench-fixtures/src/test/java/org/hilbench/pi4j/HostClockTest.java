package org.hilbench.pi4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.hilbench.port.Clock;
import org.hilbench.port.RigFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostClockTest {
    private final Clock clock = new HostClock();

    @ParameterizedTest
    @ValueSource(longs = {1_000, 149_000, 3_000_000})
    void neverWakesEarly(long nanos) {
        // A stray permit ends a park at once.
        LockSupport.unpark(Thread.currentThread());
        long start = System.nanoTime();
        clock.sleep(Duration.ofNanos(nanos));
        assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(nanos);
    }

    @Test
    void anInterruptEndsTheWaitAndStaysSet() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> clock.sleep(Duration.ofHours(1))).isInstanceOf(RigFault.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
