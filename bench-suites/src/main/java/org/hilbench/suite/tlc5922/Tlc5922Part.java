package org.hilbench.suite.tlc5922;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweep;
import org.hilbench.suite.CodeSweep;
import org.hilbench.suite.OutputSweep;
import org.hilbench.suite.SupplySweeps;

/** Makes the TLC5922 known to the bench. */
@API(status = API.Status.INTERNAL)
public final class Tlc5922Part implements Part {
    @Override
    public String name() {
        return "TLC5922";
    }

    @Override
    public Class<Tlc5922Spec.Settings> settings() {
        return Tlc5922Spec.Settings.class;
    }

    @Override
    public Tlc5922Spec spec(RigFile rig) {
        return new Tlc5922Spec(rig);
    }

    @Override
    public List<Class<?>> suites() {
        return List.of(Tlc5922Suite.class, Tlc5922LabSuite.class, Tlc5922SoakSuite.class);
    }

    @Override
    public List<Sweep> sweeps(RigFile rig) {
        Tlc5922Spec spec = spec(rig);
        return List.of(CodeSweep.dc(spec), OutputSweep.vo(spec, rig), SupplySweeps.vcc(spec));
    }

    @Override
    public Optional<Double> leakageVolts() {
        return Optional.of(Tlc5922Spec.LEAKAGE_VOLTS);
    }
}
