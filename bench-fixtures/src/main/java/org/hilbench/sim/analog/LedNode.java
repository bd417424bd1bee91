package org.hilbench.sim.analog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One output of a board's chip with the LED on it, or two outputs that solder has bridged. An LED is a fixed forward voltage
 * behind a small resistance.
 */
final class LedNode {
    /** Assumed: what an LED and its tracks add to the resistor. */
    static final double LED_OHMS = 0.5;

    private static final int BISECTIONS = 30;

    final List<Led> leds = new ArrayList<>();
    final List<Pin> pins = new ArrayList<>();

    /** An LED as it was built. A shorted one has no forward voltage and gives no light. */
    record Led(double volts, double ohms, double luxPerAmp) {}

    /** What the chip does with one output at present. */
    static final class Pin {
        Sink sink = Sink.NONE;
        Gate gate = Gate.OFF;
    }

    /** A current that flows while a gate is on, and the light that it gives. */
    record Pulse(double amps, double lux, Gate gate) {}

    boolean conducts() {
        return !leds.isEmpty() && pins.stream().anyMatch(pin -> pin.gate.duty() > 0);
    }

    /** Adds what flows from a rail of this voltage. Pulses of one chip start together, so a narrower one lies within a wider. */
    void solve(double rail, List<Pulse> into) {
        Pin wide = Collections.max(pins, Comparator.comparingDouble(pin -> pin.gate.duty()));
        Pulse alone = flow(rail, wide.sink, wide.gate);
        into.add(alone);
        for (Pin narrow : pins) {
            if (!narrow.equals(wide) && narrow.gate.duty() > 0) {
                Pulse both = flow(rail, wide.sink.parallel(narrow.sink), narrow.gate);
                into.add(new Pulse(both.amps - alone.amps, both.lux - alone.lux, narrow.gate));
            }
        }
    }

    private Pulse flow(double rail, Sink sink, Gate gate) {
        double volts = voltsAt(rail, sink);
        double amps = 0;
        double lux = 0;
        for (Led led : leds) {
            amps += through(led, rail, volts);
            lux += through(led, rail, volts) * led.luxPerAmp;
        }
        return new Pulse(amps, lux, gate);
    }

    /** Returns the voltage on the output while this sink is on. */
    double voltsAt(double rail, Sink sink) {
        if (leds.size() == 1) {
            Led led = leds.get(0);
            return Math.max(0, rail - led.volts - led.ohms * sink.draw(rail - led.volts, led.ohms));
        }
        double low = 0;
        double high = leds.isEmpty() ? 0 : rail;
        for (int i = 0; i < BISECTIONS; i++) {
            double volts = (low + high) / 2;
            if (leds.stream().mapToDouble(led -> through(led, rail, volts)).sum() > sink.draw(volts, 0)) {
                low = volts;
            } else {
                high = volts;
            }
        }
        return high;
    }

    private static double through(Led led, double rail, double volts) {
        return Math.max(0, (rail - led.volts - volts) / led.ohms);
    }
}
