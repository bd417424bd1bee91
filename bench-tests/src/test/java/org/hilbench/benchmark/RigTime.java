package org.hilbench.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.InterceptedI2c;
import org.hilbench.port.SpiBus;
import org.hilbench.record.Simulation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.ForwardingBoard;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;

/** Where the modelled time of an end-of-line test goes, seen at the ports. */
final class RigTime extends ForwardingBoard {
    /** The simulator's assumed cost of a bus call. The rest of a call's time is bits on the wire. */
    private static final long CALL_NANOS = 50_000;

    private final Clock clock;
    private final List<Integer> clockPins;
    private long bitNanos;
    private long waitNanos;
    private long calls;
    private long edgeNanos;

    private RigTime(RigFile rig) {
        super(new RigSimulator().open(rig, new Simulation(1, 1, List.of()), false, null));
        clockPins = Stream.of("SCLK", "GSCLK")
                .flatMap(name -> rig.findPin(name).stream())
                .toList();
        clock = super.clock();
    }

    static void run(Path folder) throws IOException {
        for (String part : List.of("tlc5922", "tlc5941", "tlc59208f")) {
            Job job = Bench.load(Rigs.copy(part, folder), Step.END_OF_LINE, null);
            RigTime board = new RigTime(job.rig().file());
            Insertion unit = new Insertion("U", "benchmark", null, null, null);
            UnitRecord record = Benchmark.passed(StandInHost.with(
                    rig -> board, () -> SuiteLauncher.run(Attempt.begin(job, unit, null, Progress.NONE))));
            double total = record.rigSeconds();
            double floor = (board.bitNanos + board.waitNanos) / 1e9;
            double callSeconds = board.calls * CALL_NANOS / 1e9;
            Benchmark.print(
                    "%s: %.3f s of rig time = bus bits %.3f + waits %.3f + bus calls %.3f + GPIO calls %.3f; floor %.3f s, ratio %.2f; with the bit-banged clock edges, %.3f s, in the floor: %.2f",
                    record.part(),
                    total,
                    board.bitNanos / 1e9,
                    board.waitNanos / 1e9,
                    callSeconds,
                    total - floor - callSeconds,
                    floor,
                    total / floor,
                    board.edgeNanos / 1e9,
                    total / (floor + board.edgeNanos / 1e9));
            Map<String, Double> steps = record.steps().stream()
                    .collect(Collectors.groupingBy(
                            StepRecord::id, LinkedHashMap::new, Collectors.summingDouble(StepRecord::rigSeconds)));
            Benchmark.print(
                    "  %s",
                    steps.entrySet().stream()
                            .map(step -> step.getKey() + " " + Math.round(step.getValue() * 1e3) + " ms")
                            .collect(Collectors.joining(", ")));
        }
    }

    private byte[] call(Supplier<byte[]> transfer) {
        long start = clock.nanos();
        try {
            return transfer.get();
        } finally {
            calls++;
            bitNanos += clock.nanos() - start - CALL_NANOS;
        }
    }

    @Override
    public DigitalOut output(int gpio, boolean initiallyHigh) {
        DigitalOut pin = super.output(gpio, initiallyHigh);
        return high -> {
            long start = clock.nanos();
            pin.set(high);
            edgeNanos += clockPins.contains(gpio) ? clock.nanos() - start : 0;
        };
    }

    @Override
    public SpiBus spi(int bus, int chipSelect, int hertz) {
        SpiBus spi = super.spi(bus, chipSelect, hertz);
        return out -> call(() -> spi.transfer(out));
    }

    @Override
    public I2cBus i2c(int bus) {
        return new InterceptedI2c(super.i2c(bus), this::call);
    }

    @Override
    public Clock clock() {
        return new Clock() {
            @Override
            public long nanos() {
                return clock.nanos();
            }

            @Override
            public void sleep(Duration duration) {
                waitNanos += Math.max(0, duration.toNanos());
                clock.sleep(duration);
            }
        };
    }
}
