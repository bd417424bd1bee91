package org.hilbench.suite.sight;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hilbench.input.Faults;
import org.hilbench.instrument.LightSensor;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.InstrumentEntry;
import org.hilbench.rig.setup.UnitSuites;

/** Offers the steps that look at a board's LEDs. They wait for the test of the LEDs' currents, and so need a rail meter. */
public final class SightSuites implements UnitSuites {
    /** What these suites give as their part. They run on any component for which this class offers them. */
    static final String ANY_BOARD = "any board";

    @Override
    public List<Class<?>> first(RigFile rig) {
        return List.of();
    }

    @Override
    public List<Class<?>> of(Component component) {
        RigFile rig = component.file();
        List<Class<?>> suites = new ArrayList<>();
        if (rig.railMeter() != null && !component.leds().isEmpty()) {
            if (sensors(rig) > 0) {
                suites.add(LightSuite.class);
            }
            if (byEye(component)) {
                suites.add(LookSuite.class);
            }
        }
        return suites;
    }

    @Override
    public List<Class<?>> last(RigFile rig) {
        return List.of();
    }

    @Override
    public void validate(RigFile rig, List<Component> components, Faults faults) {
        for (Component each : components) {
            if (byEye(each) && (each.leds().isEmpty() || rig.railMeter() == null)) {
                each.faults(faults)
                        .add(
                                "checkByEye",
                                "needs the component's leds, and a railMeter that first shows them safe to light. Add those, or take this out.");
            }
        }
        if (sensors(rig) > 1 && components.stream().anyMatch(each -> !of(each).isEmpty())) {
            faults.add(
                    "instruments",
                    "has more than one light sensor, and the test of a board reads one. Take the others out.");
        }
    }

    private static boolean byEye(Component component) {
        return Objects.requireNonNull(component.file().components().get(component.name()))
                .checkByEye();
    }

    private static long sensors(RigFile rig) {
        return InstrumentEntry.read(rig, new Faults(rig.name())).stream()
                .filter(each -> LightSensor.class.isAssignableFrom(each.role()))
                .count();
    }
}
