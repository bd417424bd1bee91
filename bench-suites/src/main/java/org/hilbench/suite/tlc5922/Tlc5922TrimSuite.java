package org.hilbench.suite.tlc5922;

import java.util.Optional;
import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.suite.Trim;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.Order;

/** The trim of a TLC5922, or of a chain of them. */
@BenchSuite(part = "TLC5922")
class Tlc5922TrimSuite {
    @Order(1)
    @Step(
            id = "trim-chain",
            name = "The chain is whole, and as long as the table will be",
            plans = Step.TRIM,
            needs = Equipment.ALL_METERS,
            wholeChain = true)
    void chain(
            Tlc5922 chip,
            CurrentMeter meter,
            Tlc5922Spec spec,
            RigFile rig,
            Transport transport,
            Bank chain,
            Checks checks) {
        new Tlc5922Suite().shiftChain(chip, Optional.of(meter), spec, rig, transport, chain, checks);
    }

    @Order(2)
    @Step(
            id = "trim",
            name = "Dot correction makes all outputs equal",
            plans = Step.TRIM,
            needs = Equipment.ALL_METERS,
            wholeChain = true)
    void trim(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Bank chain, Checks checks) {
        new Trim(chip::setDotCorrection, chip::enable, meter, spec, chain).run(checks);
    }
}
