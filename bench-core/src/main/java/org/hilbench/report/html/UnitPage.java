package org.hilbench.report.html;

import java.util.List;
import java.util.Map;
import org.hilbench.history.Standing;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.LedMap;
import org.hilbench.report.page.Plot;
import org.hilbench.report.page.Table;
import org.jspecify.annotations.Nullable;

/**
 * What {@code unit.jte} shows. Public only because templates are compiled into a package of their own.
 *
 * @param others the unit's other attempts
 * @param leds the map of a board's LEDs; null for any other unit
 * @param failures the steps that blame the part
 * @param faults the steps that reached no verdict on it
 * @param plotsLeftOut how many more quantities could have been plotted
 */
public record UnitPage(
        UnitRecord record,
        Standing standing,
        Table.Links others,
        Map<String, String> headline,
        @Nullable LedMap leds,
        List<Section> failures,
        List<Section> faults,
        Table notVerified,
        List<Plot> plots,
        int plotsLeftOut,
        Table steps,
        Table checks,
        List<Section> measurements,
        Table observations,
        Table texts,
        List<String> notes,
        Map<String, String> audit) {

    /** A table about one step, under a title and a sentence that may be empty. */
    public record Section(String title, String remark, Table table) {}
}
