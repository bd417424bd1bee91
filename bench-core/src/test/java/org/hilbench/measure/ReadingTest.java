package org.hilbench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
    private static final Reading HUNDRED = new Reading(100, Unit.AMPERE, 3, 4, 0.12, false);

    @Test
    void termsCombineByRootSumOfSquares() {
        assertThat(HUNDRED.uncertainty()).isCloseTo(2 * 13, within(1e-12));
    }

    @Test
    void offsetCancelsInADifference() {
        Reading difference = HUNDRED.minus(new Reading(100, Unit.AMPERE, 4, 4, 0.12, false));
        assertThat(difference.standardUncertainty()).isCloseTo(5, within(1e-12));
    }

    @Test
    void gainCancelsInARatioOfOneMeter() {
        Reading half = new Reading(50, Unit.AMPERE, 0, 0, 0.12, false);
        assertThat(half.fractionOf(HUNDRED).value()).isEqualTo(0.5);
        assertThat(half.fractionOf(HUNDRED).standardUncertainty()).isCloseTo(0.025, within(1e-12));
    }

    @Test
    void onlyNoiseAveragesOutOfAMean() {
        Reading mean = Reading.mean(Collections.nCopies(9, HUNDRED));
        assertThat(mean.noise()).isCloseTo(1, within(1e-12));
        assertThat(mean.offset()).isCloseTo(4, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.041659,A,41.66 mA", "1e-7,A,100 nA", "1500,Ohm,1.5 kΩ", "0.04,1,4 %", "0,V,0 V", "65535,'',65535"})
    void isWrittenForPeople(double value, String unit, String text) {
        assertThat(Quantities.format(value, unit)).isEqualTo(text);
    }

    @Test
    void aliasingBoundsTheWorstPhase() {
        // 2.5 periods at half duty hold 1 to 1.5 periods of pulse: a mean of 0.4 to 0.6.
        assertThat(Aliasing.bound(2.5, 1, 0, 0.5, 0)).isCloseTo(0.1, within(1e-12));
        assertThat(Aliasing.bound(3, 1, 0, 0.5, 0)).isZero();
        assertThat(Aliasing.bound(2.5, 1, 0, 1, 0)).isZero();
    }
}
