package org.hilbench.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbench.measure.LineFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers that NIST, Montgomery and AIAG print for their own data. */
class PublishedAnswersTest {
    private static List<String[]> rows(String name) throws IOException {
        Path file = Path.of("../../shared/reference", name);
        assumeTrue(Files.exists(file), "The published data set " + name + " is not beside the checkout.");
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static double[] column(List<String[]> rows, int index) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
    }

    @Test
    void norrisLine() throws IOException {
        List<String[]> rows = rows("nist-norris.csv");
        LineFit fit = LineFit.of(column(rows, 0), column(rows, 1)).orElseThrow();
        assertThat(fit.intercept()).isCloseTo(-0.262323073774029, withinPercentage(1e-9));
        assertThat(fit.slope()).isCloseTo(1.00211681802045, withinPercentage(1e-11));
        assertThat(fit.interceptSd()).isCloseTo(0.232818234301152, withinPercentage(1e-10));
        assertThat(fit.slopeSd()).isCloseTo(0.000429796848199937, withinPercentage(1e-10));
        assertThat(fit.residualSd()).isCloseTo(0.884796396144373, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"nist-mavro.csv, 2.001856, 0.000429123454003053, 1e-9", "nist-numacc4.csv, 10000000.2, 0.1, 1e-6"})
    void meanAndSd(String file, double mean, double sd, double percent) throws IOException {
        Variation found = Variation.ofIndividuals(column(rows(file), 0));
        assertThat(found.mean()).isCloseTo(mean, withinPercentage(1e-12));
        assertThat(found.sd()).isCloseTo(sd, withinPercentage(percent));
    }

    @Test
    void pistonRings() throws IOException {
        double[] diameters = column(rows("pistonrings.csv"), 0);
        Variation process = Variation.ofSubgroups(IntStream.range(0, 25)
                .mapToObj(i -> Arrays.copyOfRange(diameters, 5 * i, 5 * i + 5))
                .toList());
        Capability capability = Capability.of(process, 73.95, 74.05);
        assertThat(process.mean()).isCloseTo(74.00118, within(5e-6));
        assertThat(process.withinSd()).isCloseTo(0.009785039, within(5e-10));
        assertThat(capability.cp()).isCloseTo(1.703, within(5e-4));
        assertThat(capability.cpl()).isCloseTo(1.743, within(5e-4));
        assertThat(capability.cpk()).isEqualTo(capability.cpu()).isCloseTo(1.663, within(5e-4));
        assertThat(ControlLimits.ofLocation(process).low()).isCloseTo(73.98805, within(5e-6));
        assertThat(ControlLimits.ofLocation(process).high()).isCloseTo(74.01430, within(5e-6));
        assertThat(ControlLimits.ofRange(process).low()).isZero();
        assertThat(ControlLimits.ofRange(process).centre()).isCloseTo(0.02276, within(5e-6));
        assertThat(ControlLimits.ofRange(process).high()).isCloseTo(0.0481, within(5e-5));
    }

    @Test
    void aiagGageStudy() throws IOException {
        GageAnova anova = GageAnova.of(rows("aiag-gage-study.csv").stream()
                .map(row -> new GageAnova.Trial(row[0], row[1], Double.parseDouble(row[3])))
                .toList());
        GageStudy study = GageStudy.of(anova, 0.05);
        assertThat(anova.part().ss()).isCloseTo(88.3619, within(5e-5));
        assertThat(anova.operator().ss()).isCloseTo(3.1673, within(5e-5));
        assertThat(anova.interaction().ss()).isCloseTo(0.3590, within(5e-5));
        assertThat(anova.repeatability().ss()).isCloseTo(2.7589, within(5e-5));
        assertThat(anova.interactionF()).isCloseTo(0.434, within(5e-4));
        assertThat(anova.interactionP()).isCloseTo(0.974, within(5e-4));
        assertThat(study.pooled()).isTrue();
        assertThat(study.ev()).isCloseTo(0.19993, within(5e-6));
        assertThat(study.av()).isCloseTo(0.22684, within(5e-6));
        assertThat(study.pv()).isCloseTo(1.04233, within(5e-6));
        assertThat(study.percent(study.grr())).isCloseTo(27.86, within(5e-3));
        assertThat(study.distinctCategories()).isEqualTo(4);
    }
}
