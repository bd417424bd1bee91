package org.hilbench.record;

import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a unit was tested with.
 *
 * @param rigSettings the rig's figures that a reader of the report needs, such as {@code rIrefOhms}
 * @param waived the NOT_VERIFIED items that the plan accepts, as {@code step/measurement}
 * @param guardBand in expanded uncertainties
 */
@JsonbPropertyOrder({"software", "rig", "rigSettings", "plan", "waived", "guardBand", "limits", "calibration"})
public record Setup(
        String software,
        Source rig,
        Map<String, String> rigSettings,
        Source plan,
        List<String> waived,
        double guardBand,
        @Nullable Source limits,
        @Nullable Source calibration) {

    /**
     * Something that the test was read from.
     *
     * @param sha256 of the file's bytes; absent for what is built in
     */
    public record Source(String name, @Nullable String sha256) {}
}
