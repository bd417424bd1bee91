package org.hilbench.serial;

import java.util.function.IntUnaryOperator;
import org.hilbench.rig.Bank;

/** Packs channels' values into the bits that go on the wire. */
public final class Frames {
    private Frames() {}

    /**
     * A frame for a whole chain: the last chip's last channel first, each value's most significant bit first. Channels
     * outside the bank get 0.
     *
     * @param value by channel within the bank
     */
    public static byte[] pack(Bank bank, int bits, IntUnaryOperator value) {
        int channels = bank.chainChips() * bank.outputs();
        byte[] frame = new byte[channels * bits / 8];
        for (int channel = 0; channel < bank.channels(); channel++) {
            int code = value.applyAsInt(channel);
            if (code < 0 || code >= 1 << bits) {
                throw new IllegalArgumentException(
                        code + " for channel " + channel + " does not fit in " + bits + " bits.");
            }
            int first = (channels - 1 - bank.firstChannel() - channel) * bits;
            for (int i = 0; i < bits; i++) {
                if (((code >> (bits - 1 - i)) & 1) != 0) {
                    frame[(first + i) / 8] |= (byte) (0x80 >> ((first + i) % 8));
                }
            }
        }
        return frame;
    }
}
