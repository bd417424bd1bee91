package org.hilbench.suite.tlc5941;

import java.util.stream.IntStream;
import org.hilbench.junit.BenchSuite;
import org.hilbench.port.CurrentMeter;
import org.hilbench.suite.SinkSoakSuite;
import org.hilbench.tlc5941.Tlc5941;
import org.junit.jupiter.api.BeforeEach;

/** The nightly soak of the TLC5941. */
@BenchSuite(part = "TLC5941")
class Tlc5941SoakSuite extends SinkSoakSuite {
    /**
     * Stops the count at a random place, with a GS code past it on each output that is to be on. No code equals the
     * count, since the datasheet has such an output both on and off.
     */
    @BeforeEach
    void describe(Tlc5941 tlc, CurrentMeter meter) {
        chip = (on, dc, random) -> {
            // Each magnitude is as likely as the next, so that low bits decide as often as high ones.
            int codes = 4 << random.nextInt(Tlc5941Spec.GS_BITS - 1);
            int count = random.nextInt(1, codes - 1);
            int[] gs = IntStream.range(0, meter.channels())
                    .map(channel -> on.test(channel) ? random.nextInt(count + 1, codes) : random.nextInt(count))
                    .toArray();
            tlc.blank(true);
            // The mode after power-up is random, and this order is safe from either.
            tlc.setGrayscale(0);
            tlc.setDotCorrection(dc);
            tlc.setGrayscale(channel -> gs[channel]);
            tlc.restart();
            tlc.step(count);
        };
    }
}
