package org.hilbench.suite.tlc5922;

import java.util.Optional;
import org.hilbench.junit.BenchSuite;
import org.hilbench.suite.SinkLabSuite;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.BeforeEach;

/** The steps of the TLC5922 in the lab. */
@BenchSuite(part = "TLC5922")
class Tlc5922LabSuite extends SinkLabSuite {
    @BeforeEach
    void describe(Tlc5922 chip, Tlc5922Spec spec) {
        sink = new Sink(chip::setDotCorrection, chip::enable, 40);
        shiftChain = (meter, rig, transport, chain, checks) ->
                new Tlc5922Suite().shiftChain(chip, Optional.of(meter), spec, rig, transport, chain, checks);
        limits = new Limits(
                spec.loadRegulation(),
                spec.supplyRejection(),
                spec.supplyCurrent(false),
                spec.supplyCurrent(true),
                Tlc5922Spec.LEAKAGE_VOLTS,
                spec.leakage());
    }
}
