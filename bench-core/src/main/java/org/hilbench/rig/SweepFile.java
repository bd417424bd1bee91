package org.hilbench.rig;

import java.util.Map;
import org.apiguardian.api.API;
import org.hilbench.input.Default;
import org.hilbench.input.Range;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep file says. A key that is left out keeps its built-in value.
 *
 * @param repeats readings at each point of every sweep that gives none of its own
 * @param sweeps by the name of the stimulus
 */
@API(status = API.Status.INTERNAL)
public record SweepFile(
        @Range(min = 1) int format,
        @Default("1") @Range(min = 1, max = 1000) int repeats,
        @Default("{}") Map<String, Entry> sweeps) {

    static final int FORMAT = 1;

    /** One sweep, in codes or volts. */
    public record Entry(
            @Nullable Double from,
            @Nullable Double to,
            @Nullable @Range(min = 0.001) Double step,
            @Nullable @Range(min = 1, max = 1000) Integer repeats,
            @Nullable @Range(min = 0, max = 4) Double windowSeconds) {}
}
