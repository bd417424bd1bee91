package org.hilbench.suite.tlc5941;

import java.util.List;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;

/** Makes the TLC5941 known to the bench. */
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
        return List.of(Tlc5941Suite.class, Tlc5941SoakSuite.class);
    }
}
