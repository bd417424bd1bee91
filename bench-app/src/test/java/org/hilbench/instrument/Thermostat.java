package org.hilbench.instrument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.hilbench.check.Checks;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.Range;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.Board;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.I2cBus;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.Ratings;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Transport;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.I2cHarness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.wire.I2cTarget;
import org.junit.jupiter.api.Order;

/** A user's part with no outputs, which reads its temperature over I2C, and the heaters that its suite warms it with. */
public class Thermostat implements Part, PartDriver, PartModel {
    /** What has been done to the heaters, in order. Each event is printed too, for a test in another process. */
    static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    /** The events that a heater answers by throwing. */
    static final Set<String> BROKEN = ConcurrentHashMap.newKeySet();

    /** Holds a heater at an event that is among {@link #BROKEN} as "hang at" that event. */
    static final Semaphore HUNG = new Semaphore(0);

    static volatile Heater kept;

    /** Writes the service files, and returns their class folder. */
    static Path install(Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        for (Class<?> service : List.of(Part.class, PartDriver.class, PartModel.class)) {
            Files.writeString(services.resolve(service.getName()), Thermostat.class.getName());
        }
        Files.write(
                services.resolve(InstrumentType.class.getName()),
                List.of(HeaterType.class.getName(), Unmodelled.class.getName()));
        Files.writeString(services.resolve(InstrumentModel.class.getName()), HeaterModel.class.getName());
        return folder.resolve("classes");
    }

    /** Writes a rig with these entries under {@code instruments}, which may be written with single quotes. */
    static Path rig(Path folder, String instruments) throws IOException {
        return Files.writeString(
                folder.resolve("rig.json"),
                ("{'format': 1, 'name': 'oven', 'part': 'THERMOSTAT', 'transports': ['i2c'],"
                                + " 'supplies': {'chipVolts': 3.3}, 'i2c': {'bus': 1},\n'instruments': {" + instruments
                                + "}}")
                        .replace('\'', '"'));
    }

    interface Heater extends Instrument {
        void hold(int celsius);

        Zone zone();
    }

    /** A part of a heater, which a step reaches only through it. */
    interface Zone {
        void hold(int celsius);
    }

    /** A heater's keys in the rig file. */
    public record Wiring(
            @Range(min = 0, max = 27) int gpio,
            @Default("100") int mostCelsius) {}

    /** Opens a heater as if it were real. */
    public static class HeaterType implements InstrumentType<Wiring> {
        @Override
        public String name() {
            return "heater";
        }

        @Override
        public Class<Wiring> settings() {
            return Wiring.class;
        }

        @Override
        public Class<? extends Instrument> role(Wiring settings) {
            return Heater.class;
        }

        @Override
        public Map<String, Integer> gpios(Wiring settings) {
            return Map.of("gpio", settings.gpio());
        }

        @Override
        public void validate(Wiring settings, Faults faults) {
            if (settings.mostCelsius() > 125) {
                faults.add("mostCelsius", "would melt the socket.");
            }
        }

        @Override
        public Instrument open(Wiring settings, Board board) {
            EVENTS.add("real heater");
            return new FakeHeater(settings.gpio(), new TestPoints());
        }
    }

    /** A type that has no model. */
    public static class Unmodelled extends HeaterType {
        @Override
        public String name() {
            return "kiln";
        }
    }

    /** Opens a heater that warms the simulated part. */
    public static class HeaterModel implements InstrumentModel<Wiring> {
        @Override
        public Class<HeaterType> type() {
            return HeaterType.class;
        }

        @Override
        public Instrument open(Wiring settings, SimulatedRig rig) {
            return new FakeHeater(settings.gpio(), rig.testPoints());
        }
    }

    private record FakeHeater(int gpio, TestPoints points) implements Heater {
        FakeHeater {
            event("open " + gpio);
        }

        @Override
        public void hold(int celsius) {
            event("hold " + gpio);
            points.provide("celsius", () -> celsius);
        }

        @Override
        public Zone zone() {
            return this::hold;
        }

        @Override
        public Identity identity() {
            return new Identity("Acme H1", "SN" + gpio, "2.0");
        }

        @Override
        public void selfTest() {
            event("self-test " + gpio);
            if (points.has("celsius") && points.read("celsius") > 90) {
                throw new RigFault("Its fuse has blown.");
            }
        }

        @Override
        public void makeSafe() {
            event("safe " + gpio);
        }

        @Override
        public void close() {
            event("close " + gpio);
        }

        private static void event(String event) {
            EVENTS.add(event);
            System.out.println("Heater: " + event);
            if (BROKEN.contains("hang at " + event)) {
                HUNG.acquireUninterruptibly();
            }
            if (BROKEN.contains(event)) {
                throw new AssertionError("no " + event);
            }
        }
    }

    @BenchSuite(part = "THERMOSTAT")
    static class Suite {
        @Order(1)
        @Step(id = "warm", name = "Warms up")
        void warm(@Named("top") Heater heater, Checks checks) {
            kept = heater;
            try {
                heater.hold(70);
            } catch (RigFault swallowed) {
                checks.note("The heater is ignored.");
            }
            checks.equal("one", 1, 1);
        }

        @Order(2)
        @Step(id = "read", name = "Reads the temperature that the step before set")
        void read(I2cBus bus, Checks checks) {
            checks.equal("celsius", bus.read(0x48, 1)[0], 70);
        }

        @Order(3)
        @Step(id = "cool", name = "Needs a cooler, if there is one")
        void cool(@Named(value = "cooler", optional = true) Heater cooler, Checks checks) {
            checks.equal("one", 1, 1);
        }

        @Step(id = "any", name = "Takes the only heater", plans = "other")
        void any(Heater heater, Checks checks) {
            checks.equal("one", 1, 1);
        }

        @Step(id = "zone", name = "Ignores a fault of what the heater returned", plans = "other")
        void zone(@Named("top") Heater heater, Checks checks) {
            try {
                heater.zone().hold(70);
            } catch (RigFault | AssertionError swallowed) {
                checks.note("The zone is ignored.");
            }
            checks.equal("one", 1, 1);
        }

        @Step(id = "blow", name = "Misses a limit, and leaves the heater broken", plans = "other")
        void blow(@Named("top") Heater heater, Checks checks) {
            heater.hold(99);
            checks.equal("one", 2, 1);
        }

        @Step(id = "late", name = "Uses the heater of another step", plans = "other")
        void late(Checks checks) {
            kept.hold(1);
        }

        @Step(id = "amps", name = "Takes the meters", plans = "other")
        void amps(CurrentMeter meter) {}

        @Step(id = "hang", name = "Hangs", plans = "other", timeoutSeconds = 1)
        void hang(@Named("top") Heater heater) throws InterruptedException {
            heater.hold(70);
            new Semaphore(0).acquire();
        }

        @Step(id = "wait", name = "Waits for a signal", plans = "other")
        void waits(@Named("top") Heater heater) throws InterruptedException {
            hang(heater);
        }
    }

    /** The part has no settings. */
    public record NoKeys() {}

    @Override
    public String name() {
        return "THERMOSTAT";
    }

    @Override
    public String part() {
        return name();
    }

    @Override
    public Class<? extends Record> settings() {
        return NoKeys.class;
    }

    @Override
    public Spec spec(RigFile rig) {
        return () -> Ratings.builder().chipVolts(2.7, 5.5).build();
    }

    @Override
    public List<Class<?>> suites() {
        return List.of(Suite.class);
    }

    @Override
    public int outputs() {
        return 0;
    }

    @Override
    public List<Transport> transports() {
        return List.of(Transport.I2C);
    }

    @Override
    public Socket attach(RigFile rig, Board board) {
        if (BROKEN.contains("attach")) {
            throw new RigFault("The bus is missing.");
        }
        return Socket.of((transport, bank) -> board.i2c(1));
    }

    @Override
    public List<String> pins(RigFile rig) {
        return List.of();
    }

    @Override
    public Harness build(Surroundings around) {
        return new I2cHarness(around, new I2cTarget() {
            @Override
            public boolean start(int address, boolean read) {
                return address == 0x48;
            }

            @Override
            public boolean write(int data) {
                return true;
            }

            @Override
            public int read() {
                return around.testPoints().has("celsius")
                        ? (int) around.testPoints().read("celsius")
                        : 25;
            }

            @Override
            public void stop() {}
        });
    }
}
