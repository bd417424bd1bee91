package org.hilbench.suite;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The fewest patterns in which each output of a chip is once lit while any given other is dark: six for 16 outputs, and five
 * for 8. Each output is lit in a different half of the patterns, so that no output's half lies within another's.
 *
 * @param codes for each output, a bit for each pattern that lights it
 */
record Patterns(int count, List<Integer> codes) {
    static Patterns of(int outputs) {
        for (int count = 2; ; count++) {
            int half = count / 2;
            List<Integer> codes = IntStream.range(0, 1 << count)
                    .filter(code -> Integer.bitCount(code) == half)
                    .limit(outputs)
                    .boxed()
                    .toList();
            if (codes.size() == outputs) {
                return new Patterns(count, codes);
            }
        }
    }

    /** Returns the channels that a pattern lights, which are the same outputs on every chip of a bank. */
    IntPredicate litIn(int pattern) {
        return channel -> (codes.get(channel % codes.size()) & (1 << pattern)) != 0;
    }
}
