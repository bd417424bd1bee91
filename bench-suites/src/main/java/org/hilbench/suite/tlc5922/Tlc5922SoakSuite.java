package org.hilbench.suite.tlc5922;

import org.hilbench.junit.BenchSuite;
import org.hilbench.suite.SinkSoakSuite;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.BeforeEach;

/** The nightly soak of the TLC5922. */
@BenchSuite(part = "TLC5922")
class Tlc5922SoakSuite extends SinkSoakSuite {
    @BeforeEach
    void describe(Tlc5922 tlc) {
        chip = (on, dc, random) -> {
            tlc.enable(on);
            tlc.setDotCorrection(dc);
            tlc.blank(false);
        };
    }
}
