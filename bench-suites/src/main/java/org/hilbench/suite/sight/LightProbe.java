package org.hilbench.suite.sight;

import java.util.List;
import org.hilbench.instrument.LightSensor;
import org.hilbench.measure.DecisionRule;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.rig.ComponentFile.Led;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.suite.board.Lights;

/** Measures what each LED of a component adds to the light of the room. */
final class LightProbe {
    private static final int TRIES = 3;

    private final Lights lights;
    private final LightSensor sensor;

    /** The last reading with every LED off, which serves the next LED too. */
    private Reading dark;

    LightProbe(Component component, Drivers drivers, LightSensor sensor) {
        this.lights = Lights.of(component, drivers);
        this.sensor = sensor;
        lights.dark();
        dark = sensor.lux();
    }

    static Limit limit(Led led) {
        return Limit.atLeast(led.leastLux(), Unit.LUX, LimitSource.ASSUMED);
    }

    static boolean shines(Led led, Reading added) {
        return DecisionRule.DEFAULT.decide(added, limit(led)) == Outcome.PASS;
    }

    /**
     * Reads an LED between two dark readings, and leaves it off.
     *
     * @throws RigFault if the room's light keeps changing by enough to pass for the LED's or to hide it
     */
    Reading added(Led led) {
        for (int i = 0; i < TRIES; i++) {
            Reading before = dark;
            lights.light(output -> output == led.output());
            Reading lit = sensor.lux();
            lights.dark();
            dark = sensor.lux();
            Reading drift = dark.minus(before);
            Reading added = lit.minus(Reading.mean(List.of(before, dark))).withErrorUpTo(Math.abs(drift.value()) / 2);
            double harmless = Math.max(led.leastLux(), added.value()) / 4 + drift.uncertainty();
            // An LED cannot take light away, so a fall shows a change that the two dark readings have missed.
            if (Math.abs(drift.value()) <= harmless && added.value() >= -harmless) {
                return added;
            }
        }
        throw new RigFault(
                "The light at the sensor keeps changing while every LED is off. Shield the board and the sensor from the room.");
    }
}
