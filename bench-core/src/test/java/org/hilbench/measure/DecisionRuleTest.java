package org.hilbench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionRuleTest {
    private static final Limit BAND = Limit.between(70, 90, Unit.AMPERE, LimitSource.DATASHEET);

    @ParameterizedTest
    @CsvSource({
        "80,PASS",
        "71,PASS",
        "89,PASS",
        "70.9,MARGINAL",
        "70,MARGINAL",
        "69,MARGINAL",
        "91,MARGINAL",
        "68.9,FAIL",
        "91.1,FAIL",
        "NaN,FAIL",
        "Infinity,FAIL"
    })
    void guardsEachLimitByTheExpandedUncertainty(double value, Outcome expected) {
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(value, Unit.AMPERE, 0.5), BAND))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"70,PASS", "69.99,FAIL"})
    void withNoGuardBandTheLimitItselfDecides(double value, Outcome expected) {
        assertThat(new DecisionRule(0).decide(Reading.of(value, Unit.AMPERE, 0.5), BAND))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"80,NOT_VERIFIED", "120,NOT_VERIFIED", "124,FAIL"})
    void aLimitFinerThanTheRigIsNotVerifiedUnlessGrosslyMissed(double value, Outcome expected) {
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(value, Unit.AMPERE, 5.5), BAND))
                .isEqualTo(expected);
    }

    @Test
    void aSaturatedMeterNeverPasses() {
        assertThat(DecisionRule.DEFAULT.decide(new Reading(80, Unit.AMPERE, 0, 0, 0, true), BAND))
                .isEqualTo(Outcome.FAIL);
    }

    @Test
    void anOpenEndedLimitStillRejectsInfinity() {
        Limit atLeast = Limit.atLeast(1, Unit.VOLT, LimitSource.ASSUMED);
        assertThat(DecisionRule.DEFAULT.decide(Reading.exact(1e9, Unit.VOLT), atLeast))
                .isEqualTo(Outcome.PASS);
        assertThat(DecisionRule.DEFAULT.decide(Reading.exact(Double.POSITIVE_INFINITY, Unit.VOLT), atLeast))
                .isEqualTo(Outcome.FAIL);
    }

    /** Not even a true zero could pass, so a value near it says nothing about the part. */
    @ParameterizedTest
    @CsvSource({"-6,NOT_VERIFIED", "0,NOT_VERIFIED", "15,NOT_VERIFIED", "16,FAIL"})
    void aCeilingUnderTheUncertaintyIsNotVerifiedUnlessGrosslyMissed(double value, Outcome expected) {
        Limit ceiling = Limit.atMost(0.1, Unit.AMPERE, LimitSource.DATASHEET);
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(value, Unit.AMPERE, 2.5), ceiling))
                .isEqualTo(expected);
    }

    /** U is 4, and a typical part has 80: nothing within 12 of that can be laid to the part. */
    @ParameterizedTest
    @CsvSource({
        "86,PASS",
        "86.1,NOT_VERIFIED",
        "92,NOT_VERIFIED",
        "92.1,MARGINAL",
        "94.1,FAIL",
        "68,NOT_VERIFIED",
        "65,FAIL"
    })
    void aValueThatACoarseRigCannotTellFromATypicalPartsRejectsNothing(double value, Outcome expected) {
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(value, Unit.AMPERE, 2), BAND))
                .isEqualTo(expected);
    }

    /** The limit is 1,000 lx, so a U of over 100 lx is too coarse. */
    @ParameterizedTest
    @CsvSource({
        "180,180,PASS",
        "100,180,NOT_VERIFIED",
        "-180,180,NOT_VERIFIED",
        "-540,180,NOT_VERIFIED",
        "-541,180,FAIL",
        "50,101,NOT_VERIFIED",
        "50,100,MARGINAL",
        "-101,100,FAIL"
    })
    void aCoarseRigRejectsOnlyAGrossMissOfAOneSidedLimit(double margin, double uncertainty, Outcome expected) {
        Reading atFloor = Reading.of(1000 + margin, Unit.LUX, uncertainty / 2);
        Reading atCeiling = Reading.of(1000 - margin, Unit.LUX, uncertainty / 2);
        assertThat(DecisionRule.DEFAULT.decide(atFloor, Limit.atLeast(1000, Unit.LUX, LimitSource.ASSUMED)))
                .isEqualTo(expected);
        assertThat(DecisionRule.DEFAULT.decide(atCeiling, Limit.atMost(1000, Unit.LUX, LimitSource.ASSUMED)))
                .isEqualTo(expected);
        assertThat(DecisionRule.DEFAULT.decide(
                        atCeiling.times(-1), Limit.atLeast(-1000, Unit.LUX, LimitSource.ASSUMED)))
                .isEqualTo(expected);
    }

    @Test
    void aTypicalValueFarFromAFloorKeepsAValueNearItMarginal() {
        Limit floor = Limit.atLeast(1000, Unit.LUX, LimitSource.ASSUMED).withNominal(2000);
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(1100, Unit.LUX, 90), floor))
                .isEqualTo(Outcome.MARGINAL);
    }

    /** With a gain error of 4.9%, U passes a tenth of the limit just outside it. */
    @ParameterizedTest
    @CsvSource({"0,0", "2,0", "2.6,0", "9,0", "40,0", "0,0.049", "0,0.051", "0,0.09", "2,0.029"})
    void aWorseValueNeverGetsABetterOutcome(double noise, double gain) {
        List<Outcome> bestFirst = List.of(Outcome.PASS, Outcome.NOT_VERIFIED, Outcome.MARGINAL, Outcome.FAIL);
        for (Unit unit : List.of(Unit.LUX, Unit.DBM)) {
            for (double end : List.of(50.0, -50.0, 0.0)) {
                for (int worse : List.of(1, -1)) {
                    Limit limit = worse > 0
                            ? Limit.atMost(end, unit, LimitSource.ASSUMED)
                            : Limit.atLeast(end, unit, LimitSource.ASSUMED);
                    for (double guardBand : List.of(0.0, 1.0, 4.0)) {
                        assertThat(IntStream.range(-200, 1200)
                                        .mapToObj(step ->
                                                new Reading(end + worse * step / 4.0, unit, noise, 0, gain, false))
                                        .map(reading ->
                                                bestFirst.indexOf(new DecisionRule(guardBand).decide(reading, limit)))
                                        .toList())
                                .as("%s with a guard band of %s", limit, guardBand)
                                .isSorted();
                    }
                }
            }
        }
    }

    @Test
    void aNominalValueThatAnOverrideLeftOutsideTheLimitIsNotTypical() {
        assertThat(DecisionRule.DEFAULT.decide(Reading.of(95, Unit.AMPERE, 0.5), BAND.withNominal(95)))
                .isEqualTo(Outcome.FAIL);
    }
}
