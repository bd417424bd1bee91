package org.hilbench.suite.tlc59208f;

import java.util.List;
import org.hilbench.rig.Part;
import org.hilbench.rig.RigFile;

/** Makes the TLC59208F known to the bench. */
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
        return List.of(Tlc59208fSuite.class);
    }
}
