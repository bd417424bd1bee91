package org.hilbench.sim.part;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.hilbench.defect.TrueValue;
import org.hilbench.sim.wire.Defect;

/** What a chip really is, from the same figures that its model runs on. Coverage sizes defects and good units by it. */
@API(status = API.Status.INTERNAL)
public interface Truth {
    /**
     * The chip's analogue values at the datasheet's test conditions.
     *
     * @param random gives what {@link Surroundings#random} gives this chip
     * @param defects as {@link Surroundings#defectsOf} gives them
     */
    List<TrueValue> of(Function<String, SplittableRandom> random, List<Defect> defects);
}
