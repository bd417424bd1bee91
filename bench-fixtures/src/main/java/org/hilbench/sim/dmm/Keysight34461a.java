package org.hilbench.sim.dmm;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hilbench.port.Clock;

/** A Keysight 34461A on 50 Hz mains, which measures when it is asked to. */
public final class Keysight34461a extends SimulatedDmm {
    /** The data sheet's one-year accuracy by range, in ppm of the reading and of the range. */
    private static final NavigableMap<Double, int[]> VOLTS = new TreeMap<>(Map.of(
            0.1, new int[] {50, 35},
            1.0, new int[] {40, 7},
            10.0, new int[] {35, 5},
            100.0, new int[] {45, 6},
            1000.0, new int[] {45, 10}));

    private static final NavigableMap<Double, int[]> AMPS = new TreeMap<>(Map.of(
            1e-4, new int[] {500, 250},
            1e-3, new int[] {500, 60},
            1e-2, new int[] {500, 200},
            0.1, new int[] {500, 50},
            1.0, new int[] {1000, 100},
            3.0, new int[] {2000, 200}));

    private double cycles = 10;
    private boolean rear;
    private boolean leadsAtRear;

    public Keysight34461a(Leads leads, Clock clock, SplittableRandom tolerances, SplittableRandom noise) {
        super(leads, clock, tolerances, noise);
    }

    /** Puts the leads in the rear terminals or the front ones, and sets the Front/Rear button to match. */
    public synchronized Keysight34461a wiredAtRear(boolean atRear) {
        leadsAtRear = atRear;
        rear = atRear;
        return this;
    }

    /** Presses the Front/Rear button, which no command can undo. */
    public synchronized void pressFrontRear() {
        rear = !rear;
    }

    @Override
    String noError() {
        return "+0,\"No error\"";
    }

    @Override
    Optional<String> interpret(String line) {
        String[] words = line.split(" ", 2);
        switch (words[0]) {
            case "*IDN?" -> {
                return Optional.of("Keysight Technologies,34461A,SIMULATED,A.03.03");
            }
            case "CONF?" -> {
                return Optional.of(String.format(Locale.ROOT, "\"%s %+.8E,%+.8E\"", function, range, range * 1e-6));
            }
            case "ROUT:TERM?" -> {
                return Optional.of(rear ? "REAR" : "FRON");
            }
            case "READ?" -> {
                // Autozero follows each reading with a zero of the same length.
                clock.sleep(Duration.ofMillis(Math.round(2 * 20 * cycles)));
                int[] ppm = table(function).getOrDefault(range, new int[2]);
                return Optional.of(
                        String.format(Locale.ROOT, "%+.8E", shown(rear == leadsAtRear ? input() : 0, ppm[0], ppm[1])));
            }
            case "*RST" -> configure("VOLT", 1000);
            case "CONF:VOLT:DC", "CONF:CURR:DC" -> configure(words[0].substring(5, 9), Double.parseDouble(words[1]));
            case "VOLT:DC:NPLC", "CURR:DC:NPLC" -> cycles = Double.parseDouble(words[1]);
            default -> {
                return undefined();
            }
        }
        return Optional.empty();
    }

    private void configure(String newFunction, double most) {
        Double holding = table(newFunction).ceilingKey(most);
        if (holding == null) {
            report(-222, "Data out of range");
            return;
        }
        function = newFunction;
        range = holding;
        cycles = 10;
    }

    private static NavigableMap<Double, int[]> table(String function) {
        return function.equals("CURR") ? AMPS : VOLTS;
    }
}
