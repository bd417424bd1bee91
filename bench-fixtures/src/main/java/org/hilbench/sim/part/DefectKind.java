package org.hilbench.sim.part;

import java.util.List;

/** A kind of defect that {@code --inject} can plant, with its keys. */
public record DefectKind(String name, List<DefectKey> keys) {
    public DefectKind(String name, DefectKey... keys) {
        this(name, List.of(keys));
    }
}
