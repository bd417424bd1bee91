package org.hilbench.rig.setup;

import java.util.List;
import org.hilbench.input.Faults;
import org.hilbench.rig.RigFile;

/**
 * Reads the keys of a rig file that describe the fixture: the switches, the supplies and the meters around the unit. It is
 * found by {@link java.util.ServiceLoader}. Without one, a rig has no fixture and its unit is always powered.
 */
public interface FixtureReader {
    /** Returns the reader on the class path, or else one that knows no fixture. */
    static FixtureReader find() {
        return Services.providers(FixtureReader.class).isEmpty()
                ? new FixtureReader() {}
                : Services.the(FixtureReader.class);
    }

    /** Returns the signals that the fixture may have under {@code pins}. */
    default List<String> signals() {
        return List.of();
    }

    /** Claims the fixture's buses and addresses. */
    default void claim(RigFile rig, Claims claims, Faults faults) {}

    /**
     * Returns the fixture, and adds what is wrong with it. It also has each spec validate the rig, once the figures that
     * the spec reckons with are known to be there.
     *
     * @param sha256 of the rig file
     * @param components those that could be read
     */
    default FixtureSetup read(RigFile rig, String sha256, List<Component> components, Faults faults) {
        components.forEach(each -> each.specs().forEach(spec -> spec.validate(each.faults(faults))));
        return new FixtureSetup() {};
    }
}
