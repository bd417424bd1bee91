package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsTest {
    /** By Sperner's theorem, 4, 5 and 6 patterns tell at most 6, 10 and 20 outputs apart. */
    @ParameterizedTest
    @CsvSource({"8, 5", "16, 6"})
    void eachOutputIsOnceLitWhileAnyOtherIsDark(int outputs, int fewest) {
        Patterns patterns = Patterns.of(outputs);
        List<IntPredicate> all =
                IntStream.range(0, patterns.count()).mapToObj(patterns::litIn).toList();

        assertThat(all).hasSize(fewest);
        for (int pair = 0; pair < outputs * outputs; pair++) {
            int lit = pair / outputs;
            int dark = pair % outputs;
            assertThat(all.stream().anyMatch(pattern -> pattern.test(lit) && !pattern.test(dark)))
                    .as("OUT%d lit and OUT%d dark", lit, dark)
                    .isEqualTo(lit != dark);
        }
    }
}
