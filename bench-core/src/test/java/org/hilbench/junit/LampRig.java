package org.hilbench.junit;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Progress;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.port.SpiBus;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Hardware;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Results;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The least that the engine can test: a lamp on one pin, which is lit at the start of each step. */
public final class LampRig implements Part, PartDriver, Hardware {
    /** Only a bound on a test that has gone wrong. */
    public static final Duration PATIENCE = Duration.ofMinutes(1);

    /** The board of the last attempt, if one was opened. */
    public static volatile OnePin board;

    /** What the last launch warned of. */
    public static final List<String> WARNINGS = new CopyOnWriteArrayList<>();

    /** The lamp's driver. */
    record Lamp(DigitalOut pin) {
        void set(int level) {
            if (level != 0 && level != 1) {
                throw new IllegalArgumentException(level + " does not fit in a bit");
            }
            pin.set(level == 1);
        }
    }

    /** The lamp has no keys in the rig file. */
    public record NoSettings() {}

    public static void reset() {
        board = null;
    }

    /** Runs suites as an IDE does. */
    static EngineExecutionResults run(Path folder, Map<String, String> parameters, DiscoverySelector... selectors)
            throws IOException {
        String rig = rig(folder).toString();
        return installed(
                folder,
                () -> EngineTestKit.engine("junit-jupiter")
                        .configurationParameter("bench.rig", rig)
                        .configurationParameter(
                                "bench.out", folder.resolve("out").toString())
                        .configurationParameters(parameters)
                        .selectors(selectors)
                        .execute());
    }

    /** Runs a suite as bench run and the station do. */
    public static UnitRecord launch(Path folder, Class<?> suite, Progress progress) throws IOException {
        Path file = rig(folder);
        return installed(folder, () -> {
            RigSetup rig = RigSetup.load(file);
            Job job = new Job(rig, Plans.resolve(Step.END_OF_LINE, rig, List.of(suite)), Limits.BUILT_IN);
            Publisher publisher = new Publisher(new ResultsFolder(folder.resolve("out")), WARNINGS::add);
            WARNINGS.clear();
            try (Bench bench = Bench.open(job, false, publisher, PATIENCE, waiting -> {})) {
                return bench.test(new Insertion("SN", "test", null, null, null), progress);
            }
        });
    }

    static UnitRecord launch(Path folder, Class<?> suite, Consumer<Attempt> begun) throws IOException {
        return launch(folder, suite, new Progress() {
            @Override
            public void started(Attempt attempt, UnitRecord record) {
                begun.accept(attempt);
            }
        });
    }

    /** Returns the one record that the runs in this folder left. */
    static UnitRecord record(Path folder) throws IOException {
        return Results.record(folder.resolve("out"));
    }

    public static Path rig(Path folder) throws IOException {
        return Files.writeString(folder.resolve("rig.json"), """
                {"format": 1, "name": "lamp-%d", "part": "LAMP", "transports": ["gpio"],
                 "supplies": {"chipVolts": 3.3}, "pins": {"lamp": 4}}
                """.formatted(
                        ProcessHandle.current().pid()));
    }

    /** Does the work with this class as the part, its driver and the hardware. */
    public static <T> T installed(Path folder, Supplier<T> work) throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        for (Class<?> service : List.of(Part.class, PartDriver.class, Hardware.class)) {
            Files.writeString(services.resolve(service.getName()), LampRig.class.getName());
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.resolve("classes").toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Override
    public String name() {
        return "LAMP";
    }

    @Override
    public String part() {
        return name();
    }

    @Override
    public Class<? extends Record> settings() {
        return NoSettings.class;
    }

    @Override
    public Spec spec(RigFile rig) {
        return () -> Ratings.builder().chipVolts(3, 3.6).build();
    }

    @Override
    public List<Class<?>> suites() {
        return List.of();
    }

    @Override
    public int outputs() {
        return 0;
    }

    @Override
    public List<Transport> transports() {
        return List.of(Transport.GPIO);
    }

    @Override
    public List<String> pins(RigFile rig) {
        return List.of("lamp");
    }

    @Override
    public Socket attach(RigFile rig, Board ports) {
        Lamp lamp = new Lamp(ports.output(rig.pin("lamp"), false));
        return new Socket() {
            @Override
            public void quiet() {
                lamp.set(0);
            }

            @Override
            public void checkLink(Transport transport) {}

            @Override
            public Object start(Transport transport, Bank bank) {
                lamp.set(1);
                return lamp;
            }
        };
    }

    @Override
    public Board open(RigFile rig) {
        board = new OnePin();
        return board;
    }

    /** A host with one output, which a test can break, and a clock that only sleeping moves. */
    public static final class OnePin implements Board, Clock {
        volatile boolean broken;
        private volatile boolean high;
        private volatile boolean closed;
        private long nanos;

        public boolean safe() {
            return closed && !high;
        }

        @Override
        public DigitalOut output(int gpio, boolean initiallyHigh) {
            return level -> {
                if (broken) {
                    throw new RigFault("GPIO " + gpio + " is broken.");
                }
                high = level;
            };
        }

        @Override
        public DigitalIn input(int gpio) {
            throw new RigFault("There is no input.");
        }

        @Override
        public SpiBus spi(int bus, int chipSelect, int hertz) {
            throw new RigFault("There is no SPI bus.");
        }

        @Override
        public I2cBus i2c(int bus) {
            throw new RigFault("There is no I2C bus.");
        }

        @Override
        public PwmOut pwm(int chip, int channel) {
            throw new RigFault("There is no PWM.");
        }

        @Override
        public Clock clock() {
            return this;
        }

        @Override
        public synchronized long nanos() {
            return nanos;
        }

        @Override
        public synchronized void sleep(Duration duration) {
            nanos += duration.toNanos();
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
