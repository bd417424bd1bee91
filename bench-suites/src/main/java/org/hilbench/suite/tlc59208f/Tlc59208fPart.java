package org.hilbench.suite.tlc59208f;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweep;
import org.hilbench.suite.SupplySweeps;

/** Makes the TLC59208F known to the bench. */
@API(status = API.Status.INTERNAL)
public final class Tlc59208fPart implements Part {
    @Override
    public String name() {
        return "TLC59208F";
    }

    @Override
    public Class<Tlc59208fSpec.Settings> settings() {
        return Tlc59208fSpec.Settings.class;
    }

    @Override
    public Tlc59208fSpec spec(RigFile rig) {
        return new Tlc59208fSpec(rig);
    }

    @Override
    public List<Class<?>> suites() {
        return List.of(
                Tlc59208fSuite.class, Tlc59208fLabSuite.class, Tlc59208fQualifySuite.class, Tlc59208fSoakSuite.class);
    }

    @Override
    public List<Sweep> sweeps(RigFile rig) {
        return List.of(Tlc59208fLabSuite.PWM, Tlc59208fLabSuite.GRPPWM, SupplySweeps.vcc(spec(rig)));
    }

    @Override
    public Optional<Double> leakageVolts() {
        return Optional.of(Tlc59208fSpec.LEAKAGE_VOLTS);
    }
}
