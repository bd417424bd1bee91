package org.hilbench.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.hilbench.report.page.Plot.Point;
import org.hilbench.report.page.Plot.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    private static final Axis TEN = new Axis("x", 0, 10, List.of());

    @Test
    void valuesLieInProportionOnTheFrameAndNeverBeyondIt() {
        List<Point> points = List.of(new Point(0, 0), new Point(5, 5), new Point(7, Double.NaN), new Point(10, 1e99));

        assertThat(new Plot("", TEN, TEN).line(Style.FIRST, "", points).html())
                .contains("class=\"frame\" d=\"M58 8V230H468\"", "d=\"M58 230L263 119L468 8\"");
    }

    @Test
    void pointsOnOneSpotAreDrawnOnce() {
        Point point = new Point(1, 1);

        assertThat(new Plot("", TEN, TEN)
                        .points(Style.FIRST, "a", Collections.nCopies(1000, point))
                        .html())
                .isEqualTo(new Plot("", TEN, TEN)
                        .points(Style.FIRST, "a", List.of(point))
                        .html());
    }

    @Test
    void ticksAreRoundNumbersInTheUnitOfTheTitle() {
        Axis axis = Axis.quantity("iout", "A", 0.0349, 0.0457);

        assertThat(axis.title()).isEqualTo("iout (mA)");
        assertThat(axis.ticks()).map(Axis.Tick::label).containsExactly("36", "38", "40", "42", "44", "46");
        assertThat(axis.ticks().get(0).at()).isCloseTo(0.036, within(1e-12));
        assertThat(Axis.whole("code", 0, 2).ticks()).map(Axis.Tick::label).containsExactly("0", "1", "2");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "5, 5", "-1e-12, 1e-12", "1000000, 1000000.01", "-3, -2"})
    void anyRangeGetsDistinctTicksInsideIt(double low, double high) {
        Axis axis = Axis.quantity("v", "V", low, high);

        assertThat(axis.ticks())
                .hasSizeBetween(3, 11)
                .allMatch(tick -> tick.at() >= axis.min() && tick.at() <= axis.max());
        assertThat(axis.ticks()).map(Axis.Tick::label).doesNotHaveDuplicates();
    }
}
