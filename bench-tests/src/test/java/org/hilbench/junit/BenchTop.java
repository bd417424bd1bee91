package org.hilbench.junit;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.port.SpiBus;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Hardware;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Rigs;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Stands in for the hardware with a simulated board that a test can watch and break, and runs suites as an IDE does. */
public final class BenchTop implements Hardware {
    static final Map<Integer, Boolean> FORCED_INPUTS = new ConcurrentHashMap<>();
    static final Set<Integer> BROKEN_OUTPUTS = ConcurrentHashMap.newKeySet();
    static volatile List<String> defects = List.of();
    static volatile SimulatedBoard board;

    static void reset() {
        FORCED_INPUTS.clear();
        BROKEN_OUTPUTS.clear();
        defects = List.of();
        board = null;
    }

    static EngineExecutionResults run(Path folder, Map<String, String> parameters, DiscoverySelector... selectors)
            throws IOException {
        URL services = Files.writeString(folder.resolve("services"), BenchTop.class.getName())
                .toUri()
                .toURL();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(new ClassLoader(before) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.endsWith(Hardware.class.getName())
                        ? Collections.enumeration(List.of(services))
                        : super.getResources(name);
            }
        });
        try {
            return EngineTestKit.engine("junit-jupiter")
                    .configurationParameter(
                            "bench.rig",
                            Rigs.copy(
                                            "tlc5922",
                                            folder,
                                            "tlc5922-reference",
                                            "bench-top-"
                                                    + ProcessHandle.current().pid())
                                    .toString())
                    .configurationParameter("bench.out", folder.resolve("out").toString())
                    .configurationParameters(parameters)
                    .selectors(selectors)
                    .execute();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Override
    public Board open(RigFile rig) {
        SimulatedBoard inner = new RigSimulator().open(rig, new Simulation(1, 1, defects), false, null);
        board = inner;
        return new Board() {
            @Override
            public DigitalOut output(int gpio, boolean initiallyHigh) {
                DigitalOut pin = inner.output(gpio, initiallyHigh);
                return high -> {
                    if (BROKEN_OUTPUTS.contains(gpio)) {
                        throw new RigFault("GPIO " + gpio + " is broken.");
                    }
                    pin.set(high);
                };
            }

            @Override
            public DigitalIn input(int gpio) {
                DigitalIn pin = inner.input(gpio);
                return () -> FORCED_INPUTS.getOrDefault(gpio, pin.isHigh());
            }

            @Override
            public SpiBus spi(int bus, int chipSelect, int hertz) {
                return inner.spi(bus, chipSelect, hertz);
            }

            @Override
            public I2cBus i2c(int bus) {
                return inner.i2c(bus);
            }

            @Override
            public PwmOut pwm(int chip, int channel) {
                return inner.pwm(chip, channel);
            }

            @Override
            public Clock clock() {
                return inner.clock();
            }

            @Override
            public void close() {
                inner.close();
            }
        };
    }
}
