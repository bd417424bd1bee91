package org.hilbench.virtualpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.input.JsonFile;
import org.hilbench.record.RecordJson;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;

/** A shipped rig with one simulated unit in its socket, wired to the virtual Pi. */
record WiredRig(Path path, RigFile file, SimulatedBoard board, Devices devices) {
    private static final List<String> SWITCHES = List.of("loadRail", "testLoad", "buffers", "chipSupply");

    static WiredRig boot(VirtualPi pi, String name, String... defects) {
        return boot(pi, Path.of("../rigs", name + ".json").toAbsolutePath(), defects);
    }

    static WiredRig boot(VirtualPi pi, Path path, String... defects) {
        return boot(pi, PiModel.PI4_NEW, path, defects);
    }

    /** Copies a shipped rig file into the folder, with these edits and those that the manual gives for a Pi 5. */
    static WiredRig boot(VirtualPi pi, PiModel model, String name, Path folder, UnaryOperator<String> edit)
            throws IOException {
        String text = edit.apply(Files.readString(Path.of("../rigs", name + ".json")));
        if (model == PiModel.PI5) {
            text = text.replace("\"chip\": 0,", "\"chip\": 2,")
                    .replace("\"bus\": 3,", "\"bus\": 2, \"gpios\": [4, 5],");
        }
        return boot(pi, model, Files.writeString(folder.resolve(name + ".json"), text));
    }

    private static WiredRig boot(VirtualPi pi, PiModel model, Path path, String... defects) {
        RigFile file = JsonFile.read(path, RigFile.class, RigFile.FORMAT).value();
        SimulatedBoard board = new RigSimulator().open(file, new Simulation(1, 1, List.of(defects)), false, null);
        return new WiredRig(path, file, board, pi.boot(model, file, board));
    }

    String[] run(Path out, String... options) {
        return Stream.concat(
                        Stream.of("run", "--rig", path.toString(), "--serial", "SN-1", "--out", out.toString()),
                        Stream.of(options))
                .toArray(String[]::new);
    }

    static UnitRecord record(Path out) throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            List<Path> records =
                    files.filter(each -> each.endsWith("record.json")).toList();
            assertThat(records).hasSize(1);
            return RecordJson.read(records.get(0));
        }
    }

    /** Whether current can flow through the part: the load rail is on, and nothing forces the outputs off. */
    boolean conducts() {
        return devices.isHigh(file.pin("loadRail")) && !forcedOff(devices::isHigh);
    }

    private boolean forcedOff(IntPredicate isHigh) {
        return Views.ofComponents(file).values().stream()
                .allMatch(each ->
                        each.findPin("BLANK").map(isHigh::test).orElseGet(() -> !isHigh.test(each.pin("RESET"))));
    }

    /** Judged twice: by the simulator's rules, and from the bare levels that the kernel was asked for. */
    void assertSafeThroughout() {
        assertThat(devices.complaints()).isEmpty();
        assertThat(board.breaches()).isEmpty();
        assertThat(board.safe()).as("the simulated rig is safe").isTrue();
        assertThat(devices.anyPwmRuns()).as("a PWM runs").isFalse();

        Map<Integer, Boolean> levels = new HashMap<>();
        Set<Integer> switches = SWITCHES.stream()
                .flatMap(signal -> file.findPin(signal).stream())
                .collect(Collectors.toSet());
        IntPredicate isHigh = line -> {
            assertThat(levels).as("the pins that are driven").containsKey(line);
            return levels.get(line);
        };
        for (GpioChip.Edge edge : devices.edges()) {
            if (edge.high() && switches.contains(edge.line())) {
                assertThat(levels).as("a switch is claimed while off").containsKey(edge.line());
            }
            if (edge.high() && file.findPin("loadRail").equals(Optional.of(edge.line()))) {
                assertThat(file.findPin("chipSupply").map(isHigh::test).orElse(true) && forcedOff(isHigh))
                        .as("the part is powered and forced off when the load rail comes on")
                        .isTrue();
            }
            levels.put(edge.line(), edge.high());
        }
        assertThat(switches).as("the switches at the end").noneMatch(devices::isHigh);
        if (!levels.isEmpty()) {
            assertThat(forcedOff(devices::isHigh)).as("forced off at the end").isTrue();
        }
    }
}
