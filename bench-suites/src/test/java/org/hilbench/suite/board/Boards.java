package org.hilbench.suite.board;

import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.ForwardingBoard;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;

/** Variants of the shipped board, and a host on which a test can watch the rail and break its meter. */
final class Boards {
    static final Path SHIPPED = Rigs.shipped("led-board");
    static final int RAIL_GPIO = 27;

    private static final String METER = """
            "type": "INA226",
                "i2c": { "bus": 1, "hertz": 400000 },
                "address": "0x40",
                "shuntOhms": 0.1,
                "shuntTolerancePercent": 1,""";

    private static final Map<String, List<String>> EDITS = Map.of(
            "INA226", List.of(),
            "INA219", List.of("INA226", "INA219"),
            "INA228", List.of("INA226", "INA228"),
            "multimeter", List.of(METER, "\"instrument\": \"dmm\",", "\"components\": {", """
                    "instruments": { "dmm": { "type": "scpi-dmm", "model": "keysight-34461a", "host": "dmm.example",
                      "function": "amps", "range": 1, "testPoint": "RAIL-AMPS" } },
                    "components": {"""),
            "one-supply", List.of("\"leds\",", "\"board\",", "\"loadRail\": 27", "\"chipSupply\": 27, \"buffers\": 17"),
            "unswitched", List.of("\"loadRail\": 27, ", ""),
            "no-test-load",
                    List.of("\"testLoad\": 24", "\"passLamp\": 24", "\"testLoadOhms\": 100", "\"otherAmps\": 0"),
            "TLC5922", List.of("TLC5941", "TLC5922", ", \"GSCLK\": 18", ""),
            "12V",
                    List.of(
                            "\"loadVolts\": 5",
                            "\"loadVolts\": 12",
                            "\"ohms\": 270",
                            "\"ohms\": 1000",
                            "\"ohms\": 180",
                            "\"ohms\": 820"),
            "3.3V",
                    List.of(
                            "\"loadVolts\": 5",
                            "\"loadVolts\": 3.3",
                            "[1.8, 2.4]",
                            "[1.7, 2.1]",
                            "[2.8, 3.4]",
                            "[1.8, 2.2]",
                            "\"ohms\": 270",
                            "\"ohms\": 120"));

    private Boards() {}

    /** Copies the shipped board with the named changes, which have spaces between them, and then with any edits. */
    static Path variant(String changes, Path folder, String... more) {
        Stream<String> named = Stream.of(changes.split(" ")).flatMap(each -> EDITS.get(each).stream());
        return Rigs.copy(
                "led-board", folder, Stream.concat(named, Stream.of(more)).toArray(String[]::new));
    }

    /** Returns the shipped board with a chain of 20 TLC5941s and ten TLC59208Fs, which have 400 LEDs. */
    static Path tenTimes(Path folder) throws IOException {
        JsonObject rig;
        try (JsonReader reader = Json.createReader(Files.newBufferedReader(SHIPPED))) {
            rig = reader.readObject();
        }
        JsonObject chain = rig.getJsonObject("components").getJsonObject("U1");
        JsonObject switches = rig.getJsonObject("components").getJsonObject("U3");
        JsonArrayBuilder ohms = Json.createArrayBuilder();
        JsonArrayBuilder leds = Json.createArrayBuilder();
        JsonObjectBuilder components = Json.createObjectBuilder();
        List<Integer> resets = List.of(25, 5, 6, 12, 13, 16, 19, 20, 21, 26);
        for (int copy = 0; copy < 10; copy++) {
            ohms.add(2000).add(2700);
            leds.addAll(renamed(chain, copy, 32 * copy));
            List<String> ties = List.of("GND", "VCC", "SCL");
            components.add(
                    "U" + (3 + copy),
                    Json.createObjectBuilder(switches)
                            .add(
                                    "chip",
                                    Json.createObjectBuilder(Map.of(
                                            "a2",
                                            ties.get(copy / 6),
                                            "a1",
                                            ties.get(copy / 2 % 3),
                                            "a0",
                                            ties.get(copy % 2))))
                            .add("pins", Json.createObjectBuilder().add("RESET", resets.get(copy)))
                            .add("leds", renamed(switches, copy, 0)));
        }
        components.add(
                "U1",
                Json.createObjectBuilder(chain)
                        .add("chips", 20)
                        .add(
                                "chip",
                                Json.createObjectBuilder(chain.getJsonObject("chip"))
                                        .add("rIrefOhms", ohms))
                        .add("leds", leds));
        return Files.writeString(
                folder.resolve("ten-times.json"),
                Json.createObjectBuilder(rig)
                        .add("components", components)
                        .build()
                        .toString());
    }

    private static JsonArrayBuilder renamed(JsonObject component, int copy, int firstOutput) {
        JsonArrayBuilder leds = Json.createArrayBuilder();
        for (JsonObject led : component.getJsonArray("leds").getValuesAs(JsonObject.class)) {
            leds.add(Json.createObjectBuilder(led)
                    .add("name", copy + "-" + led.getString("name"))
                    .add("output", firstOutput + led.getInt("output"))
                    .remove("at"));
        }
        return leds;
    }

    /**
     * Tests a board on a host that stands in for the Pi.
     *
     * @param shuntCodes gets each code that the INA226 gives for its shunt, and returns the one that the bench reads
     * @param railSwitch hears of each level that the rail's switch is set to
     */
    static UnitRecord watched(
            Path rig, String plan, List<String> defects, IntUnaryOperator shuntCodes, Consumer<Boolean> railSwitch)
            throws IOException {
        Job job = Bench.load(rig, plan, null);
        Function<RigFile, Board> host =
                file -> new ForwardingBoard(new RigSimulator().open(file, new Simulation(1, 1, defects), false, null)) {
                    @Override
                    public DigitalOut output(int gpio, boolean initiallyHigh) {
                        DigitalOut pin = super.output(gpio, initiallyHigh);
                        return high -> {
                            if (gpio == RAIL_GPIO) {
                                railSwitch.accept(high);
                            }
                            pin.set(high);
                        };
                    }

                    @Override
                    public I2cBus i2c(int bus) {
                        return new Tampered(super.i2c(bus), shuntCodes);
                    }
                };
        return StandInHost.with(
                host,
                () -> SuiteLauncher.run(
                        Attempt.begin(job, new Insertion("SN-1", "test", null, null, null), null, Progress.NONE)));
    }

    private record Tampered(I2cBus bus, IntUnaryOperator shuntCodes) implements I2cBus {
        @Override
        public void write(int address, byte... data) {
            bus.write(address, data);
        }

        @Override
        public byte[] read(int address, int length) {
            return bus.read(address, length);
        }

        @Override
        public byte[] readRegister(int address, int register, int length) {
            byte[] bytes = bus.readRegister(address, register, length);
            return address == 0x40 && register == 0x01
                    ? ByteBuffer.allocate(2)
                            .putShort((short)
                                    shuntCodes.applyAsInt(ByteBuffer.wrap(bytes).getShort()))
                            .array()
                    : bytes;
        }
    }
}
