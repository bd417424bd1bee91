package org.hilbench.suite.tlc5922;

import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweeps;
import org.hilbench.suite.CodeSweep;
import org.hilbench.suite.OutputSweep;
import org.hilbench.suite.SupplySweeps;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.Order;

/** The characterization of the TLC5922. */
@BenchSuite(part = "TLC5922")
class Tlc5922LabSuite {

    @Order(1)
    @Step(
            id = "dc-sweep",
            name = "Output current at every DC code",
            plans = {Step.CHARACTERIZE, "nightly"},
            timeoutSeconds = 3600)
    void dcSweep(Tlc5922 chip, CurrentMeter meter, Tlc5922Spec spec, Sweeps sweeps, Checks checks) {
        chip.enableAll();
        CodeSweep.dotCorrection(chip::setDotCorrection, 40, meter, spec, sweeps, checks);
    }

    @Order(2)
    @Step(
            id = "vo-sweep",
            name = "Output current against output voltage",
            plans = Step.CHARACTERIZE,
            needs = Equipment.LOAD_SUPPLY,
            timeoutSeconds = 3600)
    void voSweep(
            Tlc5922 chip,
            Lab lab,
            CurrentMeter meter,
            Tlc5922Spec spec,
            RigFile rig,
            Bank bank,
            Sweeps sweeps,
            Checks checks) {
        chip.setDotCorrection(127);
        new OutputSweep(chip::enable, lab, meter, spec, rig, checks).run(spec.loadRegulation(), sweeps, bank);
    }

    @Order(3)
    @Step(
            id = "vcc-sweep",
            name = "Output current against supply voltage",
            plans = Step.CHARACTERIZE,
            needs = Equipment.CHIP_SUPPLY,
            timeoutSeconds = 3600)
    void vccSweep(Tlc5922 chip, Lab lab, CurrentMeter meter, Tlc5922Spec spec, Sweeps sweeps, Checks checks) {
        chip.setDotCorrection(127);
        chip.enableAll();
        SupplySweeps.rejection(lab, meter, spec, spec.supplyRejection(), sweeps, checks);
    }

    @Order(4)
    @Step(
            id = "supply-current",
            name = "Supply current against supply voltage",
            plans = Step.CHARACTERIZE,
            needs = Equipment.CHIP_METER,
            timeoutSeconds = 3600)
    void supplyCurrent(Tlc5922 chip, Lab lab, Tlc5922Spec spec, RigFile rig, Sweeps sweeps, Checks checks) {
        chip.setDotCorrection(127);
        SupplySweeps.supplyCurrent("off", vcc -> spec.supplyCurrent(false), lab, rig, spec, sweeps, checks);
        chip.enableAll();
        SupplySweeps.supplyCurrent("on", vcc -> spec.supplyCurrent(true), lab, rig, spec, sweeps, checks);
    }

    @Order(5)
    @Step(
            id = "leakage",
            name = "Leakage of outputs that are off",
            plans = Step.CHARACTERIZE,
            needs = Equipment.LEAKAGE_RANGE)
    void leakage(Tlc5922 chip, Lab lab, Tlc5922Spec spec, Checks checks) {
        chip.setDotCorrection(127);
        SupplySweeps.leakage(lab, Tlc5922Spec.LEAKAGE_VOLTS, spec.leakage(), checks);
    }
}
