package org.hilbench.defect;

import java.util.List;
import java.util.Optional;

/** The defects of one simulated rig, and the truth about its units. Any thread may use it. */
public interface Catalog {
    /** Every defect at every site. */
    List<DefectSite> sites();

    /** Returns why this rig may be unable to see a defect, if its circuit hides it whatever the steps do. */
    default Optional<String> hiddenBecause(DefectSite site) {
        return Optional.empty();
    }

    /** What one chip of a unit really is, at the datasheet's test conditions. No meter and no suite has a part in it. */
    List<TrueValue> truth(long seed, int chip, List<SizedDefect> defects);
}
