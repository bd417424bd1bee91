package org.hilbench.suite.board;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hilbench.input.Faults;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.UnitSuites;

/** Offers the test of a board through its rail meter. */
public final class BoardSuites implements UnitSuites {
    /** What these suites give as their part. They run on any unit for which this class offers them. */
    static final String ANY_BOARD = "any board";

    /** For each chip. A multimeter takes up to a second for each of its 60 readings. */
    static final int TIMEOUT_SECONDS = 180;

    @Override
    public List<Class<?>> first(RigFile rig) {
        return rig.railMeter() == null ? List.of() : List.of(SupplySuite.class);
    }

    @Override
    public List<Class<?>> of(Component component) {
        if (component.file().railMeter() == null || component.leds().isEmpty()) {
            return List.of();
        }
        return BlankingSuite.pin(component).isPresent()
                ? List.of(LedSuite.class, BlankingSuite.class)
                : List.of(LedSuite.class);
    }

    @Override
    public List<Class<?>> last(RigFile rig) {
        return rig.railMeter() == null ? List.of() : List.of(WholeBoardSuite.class);
    }

    @Override
    public void validate(RigFile rig, List<Component> components, Faults faults) {
        BoardRules.check(rig, components, faults);
    }

    @Override
    public List<String> untested(RigSetup rig, Set<String> steps) {
        return BoardFacts.untested(rig, steps);
    }

    @Override
    public List<String> facts(RigSetup rig) {
        return rig.file().railMeter() == null ? List.of() : BoardFacts.facts(LedBoard.of(rig));
    }

    @Override
    public Optional<String> shortfall(RigSetup rig) {
        return rig.file().railMeter() == null ? Optional.empty() : BoardFacts.shortfall(LedBoard.of(rig));
    }
}
