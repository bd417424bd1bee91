package org.hilbench.junit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Progress;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.InterceptedI2c;
import org.hilbench.port.RigFault;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.ForwardingBoard;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs suites as an IDE does, on a simulated board that a test can watch and break. */
final class BenchTop {
    static final Map<Integer, Boolean> FORCED_INPUTS = new ConcurrentHashMap<>();
    static final Set<Integer> BROKEN_OUTPUTS = ConcurrentHashMap.newKeySet();
    static volatile List<String> defects = List.of();
    static volatile RuntimeException i2cFault;
    static volatile SimulatedBoard board;

    private BenchTop() {}

    static void reset() {
        FORCED_INPUTS.clear();
        BROKEN_OUTPUTS.clear();
        defects = List.of();
        i2cFault = null;
        board = null;
    }

    static EngineExecutionResults run(Path folder, Map<String, String> parameters, DiscoverySelector... selectors)
            throws IOException {
        return StandInHost.with(
                BenchTop::open,
                () -> EngineTestKit.engine("junit-jupiter")
                        .configurationParameter("bench.rig", rig(folder).toString())
                        .configurationParameter(
                                "bench.out", folder.resolve("out").toString())
                        .configurationParameters(parameters)
                        .selectors(selectors)
                        .execute());
    }

    /** Runs a suite as bench run and the station do. */
    static UnitRecord launch(Path folder, Class<?> suite) throws IOException {
        RigSetup rig = RigSetup.load(rig(folder));
        Job job = new Job(rig, Plans.resolve(Step.END_OF_LINE, rig, List.of(suite)), Limits.BUILT_IN);
        Publisher publisher = new Publisher(new ResultsFolder(folder.resolve("out")), warning -> {});
        return StandInHost.with(BenchTop::open, () -> {
            try (Bench bench = Bench.open(job, false, publisher, Duration.ofMinutes(3), waiting -> {})) {
                return bench.test(new Insertion("SN", "test", null, null, null), Progress.NONE);
            }
        });
    }

    private static Path rig(Path folder) {
        return Rigs.copy(
                "tlc5922",
                folder,
                "tlc5922-reference",
                "bench-top-" + ProcessHandle.current().pid());
    }

    private static Board open(RigFile rig) {
        board = new RigSimulator().open(rig, new Simulation(1, 1, defects), false, null);
        return new ForwardingBoard(board) {
            @Override
            public DigitalOut output(int gpio, boolean initiallyHigh) {
                DigitalOut pin = super.output(gpio, initiallyHigh);
                return high -> {
                    if (BROKEN_OUTPUTS.contains(gpio)) {
                        throw new RigFault("GPIO " + gpio + " is broken.");
                    }
                    pin.set(high);
                };
            }

            @Override
            public DigitalIn input(int gpio) {
                DigitalIn pin = super.input(gpio);
                return () -> FORCED_INPUTS.getOrDefault(gpio, pin.isHigh());
            }

            @Override
            public I2cBus i2c(int bus) {
                return new InterceptedI2c(super.i2c(bus), transfer -> {
                    if (i2cFault != null) {
                        throw i2cFault;
                    }
                    return transfer.get();
                });
            }
        };
    }
}
