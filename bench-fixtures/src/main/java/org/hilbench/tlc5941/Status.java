package org.hilbench.tlc5941;

import java.util.Objects;
import org.hilbench.rig.Bank;

/** The status information (SID) of a bank's chips. Chips and channels count from the start of the bank. */
public final class Status {
    private static final int BITS = 192;
    private static final int TEF_AT = 16;
    private static final int DC_AT = 24;
    private static final int DC_BITS = 6;
    private static final int OUTPUTS = 16;

    private final Bank bank;
    private final byte[] sout;

    /** Takes what came out of the whole chain: the last chip first. */
    Status(Bank bank, byte[] sout) {
        this.bank = bank;
        this.sout = sout.clone();
    }

    /** LOD: the output was under 0.3 V. It means something only for an output that was on. */
    public boolean openLed(int channel) {
        return field(channel / OUTPUTS, fromLast(channel), 1) == 1;
    }

    /** TEF: the chip is too hot. */
    public boolean thermalError(int chip) {
        return field(chip, TEF_AT, 1) == 1;
    }

    /** The code in the channel's DC register. */
    public int dotCorrection(int channel) {
        return field(channel / OUTPUTS, DC_AT + DC_BITS * fromLast(channel), DC_BITS);
    }

    private static int fromLast(int channel) {
        return OUTPUTS - 1 - channel % OUTPUTS;
    }

    private int field(int chip, int first, int width) {
        int place = bank.firstChip() + Objects.checkIndex(chip, bank.chips());
        int start = (bank.chainChips() - 1 - place) * BITS + first;
        int value = 0;
        for (int bit = start; bit < start + width; bit++) {
            value = (value << 1) | ((sout[bit / 8] >> (7 - bit % 8)) & 1);
        }
        return value;
    }
}
