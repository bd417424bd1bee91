package org.hilbench.rig;

import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a step may need and a rig may lack. Such a step leaves the plan, and the record says that it was not verified. */
public enum Equipment {
    /** For {@link Lab#setLoadRail}. */
    LOAD_SUPPLY,
    /** For {@link Lab#setChipSupply}. */
    CHIP_SUPPLY,
    /** For {@link Lab#chipAmps}. */
    CHIP_METER,
    /** For {@link Lab#leakage}: the range, the supply and a valid zero. */
    LEAKAGE_RANGE;

    /** What this rig lacks of it, as words that can follow "needs". */
    @API(status = API.Status.INTERNAL)
    public Optional<String> lackedBy(RigSetup rig) {
        LabFile lab = rig.file().lab();
        return Optional.ofNullable(
                switch (this) {
                    case LOAD_SUPPLY -> lab.supply() == null ? "a programmable supply (lab.supply)" : null;
                    case CHIP_SUPPLY ->
                        lab.supply() == null || lab.supply().chipChannel() == null
                                ? "a programmable chip supply (lab.supply.chipChannel)"
                                : null;
                    case CHIP_METER -> lab.chipMeter() == null ? "a meter in the chip's supply (lab.chipMeter)" : null;
                    case LEAKAGE_RANGE -> lackedForLeakage(rig);
                });
    }

    private static @Nullable String lackedForLeakage(RigSetup rig) {
        if (rig.file().lab().leakageRange() == null) {
            return "a high-resistance range (lab.leakageRange)";
        }
        return rig.lab().zero() == null ? "a valid zero of the leakage range (see bench characterize --zero)" : null;
    }
}
