package org.hilbench.sim.dmm;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hilbench.port.Clock;

/** A Rigol DM3058 in its own command set. Its errors are assumed, but for the 0.015% of a voltage. */
public final class RigolDm3058 extends SimulatedDmm {
    private static final List<Double> VOLTS = List.of(0.2, 2.0, 20.0, 200.0, 1000.0);
    private static final List<Double> AMPS = List.of(2e-4, 2e-3, 2e-2, 0.2, 2.0, 10.0);
    private static final Map<String, Long> NANOS_BY_RATE = Map.of("S", 400_000_000L, "M", 50_000_000L, "F", 8_130_000L);

    /** The input as it was at each earlier query, which is all that the model sees of the past. */
    private final NavigableMap<Long, Double> inputs = new TreeMap<>();

    /** The guide does not say whether a query starts a reading or returns the last, so the seed decides. */
    private final boolean answersWithItsLast;

    /** Some owners get each reading as a block with a header, and others do not. */
    private final boolean sendsBlocks;

    private long readingNanos = 400_000_000;

    public RigolDm3058(Leads leads, Clock clock, SplittableRandom tolerances, SplittableRandom noise) {
        super(leads, clock, tolerances, noise);
        answersWithItsLast = noise.nextBoolean();
        sendsBlocks = noise.nextBoolean();
    }

    @Override
    String noError() {
        return "0,\"No error\"";
    }

    @Override
    Optional<String> interpret(String line) {
        String[] words = line.split(" ", 2);
        if (line.endsWith("?") && !line.equals("*IDN?")) {
            inputs.put(clock.nanos(), input());
        }
        switch (words[0]) {
            case "*IDN?" -> {
                return Optional.of("Rigol Technologies,DM3058,SIMULATED,01.01.00.02.03.01");
            }
            case "FUNC?" -> {
                return Optional.of(Map.of("VOLT", "DCV", "CURR", "DCI").getOrDefault(function, function));
            }
            case "MEAS:VOLT:DC:RANG?", "MEAS:CURR:DC:RANG?" -> {
                return Optional.of(String.valueOf(ranges().indexOf(range)));
            }
            case "MEAS:VOLT:DC?", "MEAS:CURR:DC?" -> {
                return Optional.of(String.format(Locale.ROOT, sendsBlocks ? "#9000000015% .8e" : "%.6e", reading()));
            }
            case "CMDSET" -> {
                return words[1].equals("RIGOL") ? Optional.empty() : undefined();
            }
            case "*RST", "FUNC:VOLT:DC" -> function = "VOLT";
            case "FUNC:CURR:DC" -> function = "CURR";
            case "MEAS:VOLT:DC", "MEAS:CURR:DC" -> range = ranges().get(Integer.parseInt(words[1]));
            case "RATE:VOLT:DC", "RATE:CURR:DC" -> readingNanos = NANOS_BY_RATE.getOrDefault(words[1], readingNanos);
            default -> {
                return undefined();
            }
        }
        return Optional.empty();
    }

    /** At worst the last whole reading began two periods ago. */
    private double reading() {
        Map.Entry<Long, Double> old = inputs.floorEntry(clock.nanos() - 2 * readingNanos);
        double truth = !answersWithItsLast ? input() : old == null ? 0 : old.getValue();
        if (old != null) {
            inputs.headMap(old.getKey()).clear();
        }
        return function.equals("CURR") ? shown(truth, 700, 100) : shown(truth, 150, 30);
    }

    private List<Double> ranges() {
        return function.equals("CURR") ? AMPS : VOLTS;
    }
}
