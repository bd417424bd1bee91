package org.hilbench.rig;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chips that a step tests. A chain that the load rail cannot light at once is tested bank by bank, the other chips
 * being held off. Drivers, meter and checks all count chips and channels from the start of the bank.
 *
 * @param firstChip its place in the chain, 0 being nearest the host
 * @param chainChips the length of the whole chain
 * @param outputs per chip
 */
public record Bank(int firstChip, int chips, int chainChips, int outputs) {
    public int channels() {
        return chips * outputs;
    }

    /** The number, counted through the whole chain, of this bank's channel 0. */
    public int firstChannel() {
        return firstChip * outputs;
    }

    /** The channels of one of this bank's chips. */
    public List<Integer> channelsOf(int chip) {
        return IntStream.range(chip * outputs, (chip + 1) * outputs).boxed().toList();
    }

    /** Such as {@code 8-15}; none if the bank is the whole chain. */
    public @Nullable String label() {
        if (chips == chainChips) {
            return null;
        }
        return chips == 1 ? Integer.toString(firstChip) : firstChip + "-" + (firstChip + chips - 1);
    }
}
