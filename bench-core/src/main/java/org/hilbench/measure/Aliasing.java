package org.hilbench.measure;

import org.apiguardian.api.API;

/** The error of averaging a pulse train, of unknown phase, over a window that is no whole number of its periods. */
@API(status = API.Status.INTERNAL)
public final class Aliasing {
    private Aliasing() {}

    /**
     * An upper bound on that error, as a fraction of the pulse's height. Times are in any one unit.
     *
     * @param tolerance how far the ratio of window to period may be from nominal, as a fraction
     * @param filter the time constant of the RC filter before the meter, or 0
     */
    public static double bound(double window, double period, double tolerance, double duty, double filter) {
        double periods = window / period;
        // A window that lacks a part of a period errs as much as one that has that part too many.
        double rest = Math.min(0.5, Math.abs(periods - Math.rint(periods)) + periods * tolerance);
        double narrow = Math.min(duty, 1 - duty);
        // The error grows with the rest until that just covers the pulse, or the gap if that is narrower.
        double unfiltered = Math.min(rest, narrow) * (1 - narrow);
        double filtered = filter > 0 ? rest * duty * (1 - duty) * period / filter : unfiltered;
        return Math.min(unfiltered, filtered) / (periods * (1 - tolerance));
    }
}
