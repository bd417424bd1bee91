package org.hilbench.lot;

import java.util.List;
import java.util.Map;
import org.hilbench.report.page.Plot;
import org.hilbench.report.page.Table;
import org.jspecify.annotations.Nullable;

/**
 * What {@code lot/report.jte} shows. Public only because templates are compiled into a package of their own.
 *
 * @param warnings such as that a record is left out
 * @param corrections the attempts that count as something other than their records say
 * @param pareto absent if no unit failed
 * @param noise the parameters as far as they show only the rig
 */
public record LotPage(
        String title,
        boolean simulated,
        List<String> warnings,
        Map<String, String> headline,
        Map<String, String> facts,
        Table files,
        Table corrections,
        Table grades,
        Table siteYields,
        Table siteMeans,
        @Nullable Plot pareto,
        Table failures,
        Table errors,
        Table times,
        Table stepTimes,
        Table parameters,
        Table measurements,
        Table noise,
        Table notVerified,
        Table texts,
        Table attachments,
        String chartsNote,
        List<Figures> charts,
        Table.Links attempts) {

    /** The plots of one measurement. */
    public record Figures(String title, List<Plot> plots) {}

    /** What {@code lot/overview.jte} shows. */
    public record Overview(String selection, boolean simulated, List<String> warnings, Table.Links lots) {}
}
