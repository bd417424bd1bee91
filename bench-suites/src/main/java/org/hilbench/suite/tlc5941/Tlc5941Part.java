package org.hilbench.suite.tlc5941;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Sweep;
import org.hilbench.suite.CodeSweep;
import org.hilbench.suite.OutputSweep;
import org.hilbench.suite.SupplySweeps;

/** Makes the TLC5941 known to the bench. */
@API(status = API.Status.INTERNAL)
public final class Tlc5941Part implements Part {
    @Override
    public String name() {
        return "TLC5941";
    }

    @Override
    public Class<Tlc5941Spec.Settings> settings() {
        return Tlc5941Spec.Settings.class;
    }

    @Override
    public Tlc5941Spec spec(RigFile rig) {
        return new Tlc5941Spec(rig);
    }

    @Override
    public List<Class<?>> suites() {
        return List.of(Tlc5941Suite.class, Tlc5941LabSuite.class, Tlc5941SoakSuite.class);
    }

    @Override
    public List<Sweep> sweeps(RigFile rig) {
        Tlc5941Spec spec = spec(rig);
        return List.of(CodeSweep.dc(spec), Tlc5941LabSuite.GS, OutputSweep.vo(spec, rig), SupplySweeps.vcc(spec));
    }

    @Override
    public Optional<Double> leakageVolts() {
        return Optional.of(Tlc5941Spec.LEAKAGE_VOLTS);
    }
}
