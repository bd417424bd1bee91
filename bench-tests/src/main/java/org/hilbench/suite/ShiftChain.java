package org.hilbench.suite;

import static org.hilbench.check.Condition.with;

import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.rig.RigFile;

/** Checks a chain's shift register from SOUT alone. */
public final class ShiftChain {
    private ShiftChain() {}

    /**
     * Sends a pattern of both levels through every stage. Checks that it returns after exactly as many
     * clocks as the register has bits, and records the number of chips that this delay means.
     *
     * @param shift clocks bytes through the register, and returns what came out
     */
    public static void check(String register, int bitsPerChip, int chips, UnaryOperator<byte[]> shift, Checks checks) {
        int length = bitsPerChip * chips;
        // One chip's worth of extra clocks shows a chain that is longer than it should be.
        int patternBytes = Math.max(4, length / 8);
        byte[] sent = new byte[patternBytes + (length + bitsPerChip) / 8];
        new Random(length).nextBytes(sent);
        byte[] echo = shift.apply(sent);
        Condition which = with("register", register);
        checks.equal("echo-errors", errors(sent, echo, length, patternBytes * 8), 0, which);
        int delay = IntStream.rangeClosed(0, length + bitsPerChip)
                .filter(bits -> errors(sent, echo, bits, 32) == 0)
                .findFirst()
                .orElse(0);
        checks.value(
                "length",
                Reading.exact(delay, Unit.NONE),
                Limit.around(length, 0, Unit.NONE, LimitSource.DATASHEET),
                which);
        checks.observe("chips", Reading.exact((double) delay / bitsPerChip, Unit.NONE), which);
    }

    /** The line of {@code bench check} for Equation 3, f_SCLK ≥ bits × f_update × chips, if the rig has an SPI clock. */
    public static Optional<String> updateRate(RigFile rig, int bitsPerChip) {
        return Optional.ofNullable(rig.spi())
                .map(spi -> "Eq. 3: at an SCLK of " + Quantities.format(spi.hertz(), Unit.HERTZ)
                        + " the highest update rate is "
                        + Quantities.format((double) spi.hertz() / (bitsPerChip * rig.chips()), Unit.HERTZ) + ".");
    }

    private static long errors(byte[] sent, byte[] echo, int delay, int count) {
        return IntStream.range(0, count)
                .filter(bit -> bit(sent, bit) != bit(echo, bit + delay))
                .count();
    }

    private static int bit(byte[] bytes, int index) {
        return (bytes[index / 8] >> (7 - index % 8)) & 1;
    }
}
