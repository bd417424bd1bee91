package org.hilbench.record;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that is reported but not judged, such as linearity that the datasheet sets no limit for. */
public record Observation(
        String name,
        @Nullable Integer chip,
        @Nullable Integer channel,
        Map<String, Object> conditions,
        @Nullable Double value,
        String unit,
        double uncertainty)
        implements Site {

    public Observation {
        conditions = ConditionValues.canonical(conditions);
    }
}
