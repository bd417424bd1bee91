package org.hilbench.suite;

import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;
import org.hilbench.fixture.RatingRules;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.suite.SinkSpec.Mounting;
import org.jspecify.annotations.Nullable;

/**
 * What the package of a sixteen-output sink can dissipate, as it is mounted.
 *
 * @param watts at 25 °C and below
 * @param declared whether the rig file says how the part is mounted
 */
@API(status = API.Status.INTERNAL)
public record PackageRating(double watts, double wattsPerCelsius, boolean declared) {
    private static final int OUTPUTS = 16;

    /** What an unsoldered pad leaves. Only the TLC5941's HTSSOP is rated both ways, at 2026 and 3958 mW. */
    private static final double SOCKET_SHARE = 2026.0 / 3958;

    // A rig file without chip.mounting is valid up to this rating, since stored ones rely on it.
    private static final double UNDECLARED_WATTS = 3.9;
    private static final double UNDECLARED_WATTS_PER_CELSIUS = 0.0314;

    /** For a package with a thermal pad, given its rating with that pad soldered. */
    public static PackageRating withPad(double watts, double wattsPerCelsius, @Nullable Mounting mounting) {
        double share = mounting == Mounting.SOLDERED ? 1 : SOCKET_SHARE;
        return new PackageRating(watts * share, wattsPerCelsius * share, mounting != null);
    }

    /** The ratings of either sink: 90 mA and 17 V an output, a VCC of 3 to 5.5 V, and this package. */
    public Ratings ratings(RigFile rig, double mostAmps, double supplyAmps) {
        double tolerated =
                declared ? 0 : UNDECLARED_WATTS - UNDECLARED_WATTS_PER_CELSIUS * Math.max(0, rig.ambientCelsius() - 25);
        return Ratings.builder()
                .chipVolts(3, 5.5)
                .supplyAmps(supplyAmps)
                .mostAmps(mostAmps)
                .outputAmps(0.090)
                .outputVolts(17)
                .packageWatts(watts, wattsPerCelsius)
                .toleratedWatts(tolerated)
                .build();
    }

    /** A warning if the rig's own rail is tolerated only because its file does not say how the part is mounted. */
    public static Optional<String> warning(RigFile rig, Ratings ratings) {
        boolean sweepsVcc = rig.lab().supply() != null && rig.lab().supply().chipChannel() != null;
        double watts = RatingRules.wattsOnUsualRail(
                rig,
                ratings,
                Math.min(OUTPUTS, rig.metered(OUTPUTS).size()),
                sweepsVcc ? ratings.maxChipVolts() : rig.supplies().chipVolts());
        double rated = ratings.wattsAt(rig.ambientCelsius());
        if (watts <= rated || watts > ratings.toleratedWatts()) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Warning: with all outputs on, a part can dissipate %.2f W, past the %.2f W that it can take in a socket at %.0f °C. Lower the rail or the current, or set chip.mounting to \"soldered\" if its thermal pad is.",
                watts,
                Math.max(0, rated),
                rig.ambientCelsius()));
    }
}
