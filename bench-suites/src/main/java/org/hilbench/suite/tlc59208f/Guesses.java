package org.hilbench.suite.tlc59208f;

import java.util.Comparator;
import java.util.List;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;

/**
 * What a good part is expected to do, but no two witnesses say that it must. Each guess is measured and recorded as
 * NOT_VERIFIED, which every plan waives, so none scraps a part until a qualification arms it. The other limits are in {@link Tlc59208fSpec}.
 */
final class Guesses {
    static final double OSCILLATOR_TOLERANCE = 0.10;

    /** Slow edges may change a pulse by 60 ns, in steps of 40 ns. */
    private static final double EDGE_STEPS = 1.5;

    /** Pulses shorter than this many steps need only be present. */
    private static final int SHORTEST_PROPORTIONAL = 4;

    private Guesses() {}

    /** The checks through which every guess goes. */
    static Checks unconfirmed(Checks checks) {
        return checks.untilQualified();
    }

    /** Records whether the part showed one of two behaviours that are both accepted. */
    static void saw(Checks checks, String behaviour, boolean seen) {
        checks.observe(behaviour, Reading.exact(seen ? 1 : 0, Unit.NONE));
    }

    /** Records, of several outputs' duties, the one that does worst against a guess. */
    static void worstDuty(Checks checks, List<Reading> duties, Limit guess, Condition... conditions) {
        duties.stream()
                .min(Comparator.comparingDouble(duty -> Timed.margin(duty, guess)))
                .ifPresent(duty -> unconfirmed(checks).value("expected-duty", duty, guess, conditions));
    }

    static Limit duty(int pwm) {
        double least = pwm < SHORTEST_PROPORTIONAL ? 0.1 * pwm : 0.98 * pwm - EDGE_STEPS;
        return new Limit(pwm / 256.0, least / 256, (1.02 * pwm + EDGE_STEPS) / 256, Unit.RATIO, LimitSource.ASSUMED);
    }

    static Limit dimmedDuty(int pwm, int grppwm) {
        return Limit.around(pwm / 256.0 * grppwm / 256, 0.05 * pwm / 256, Unit.RATIO, LimitSource.ASSUMED);
    }

    static Limit blinkPeriod(double nominalSeconds) {
        return Limit.around(nominalSeconds, OSCILLATOR_TOLERANCE * nominalSeconds, Unit.SECOND, LimitSource.ASSUMED);
    }

    static Limit blinkDuty(int grppwm) {
        return Limit.around(grppwm / 256.0, 0.05, Unit.RATIO, LimitSource.ASSUMED);
    }
}
