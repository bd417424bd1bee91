package org.hilbench.virtualpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.record.Simulation;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The station's button and lamps through Pi4J, beside attempts that open and close their own lines. */
@ExtendWith(VirtualPi.Shared.class)
class StationIT {
    private static final int BUTTON = 26;
    private static final int PASS_LAMP = 12;
    private static final int FAIL_LAMP = 13;

    @TempDir
    Path scratch;

    @Test
    void itMakesTheRigSafeThenTestsAtAPressAndLightsTheLamp(VirtualPi pi) throws Exception {
        Path path = Rigs.copy(
                "tlc5922",
                scratch,
                "\"lid\": 25,",
                "\"lid\": 25, \"startButton\": 26, \"passLamp\": 12, \"failLamp\": 13,");
        RigFile file = RigSetup.load(path).file();
        SimulatedBoard rig = new RigSimulator().open(file, new Simulation(1, 1, List.of()), false, null);
        AtomicBoolean pressed = new AtomicBoolean();
        AtomicInteger reads = new AtomicInteger();
        DigitalIn button = () -> reads.incrementAndGet() > 0 && pressed.get();
        Devices devices = pi.boot(file, (Board) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Board.class},
                (proxy, method, args) -> method.getName().equals("input") && args[0].equals(BUTTON)
                        ? button
                        : method.invoke(rig, args)));
        // As a killed process can leave it.
        rig.output(file.pin("chipSupply"), true);
        Path out = scratch.resolve("out");

        try (Program station = pi.launch(
                "station",
                "--rig",
                path.toString(),
                "--out",
                out.toString(),
                "--port",
                "0",
                "--plan",
                "full-scale",
                "--unmarked")) {
            until(station, () -> station.printed().contains("station is at") && reads.get() > 5);
            assertThat(rig.safe()).isTrue();

            pressed.set(true);
            until(station, () -> devices.isHigh(PASS_LAMP) || station.printed().contains("UNMARKED"));
            assertThat(devices.isHigh(PASS_LAMP)).as(station.printed()).isTrue();
            assertThat(devices.isHigh(FAIL_LAMP)).isFalse();
            assertThat(rig.safe()).isTrue();
            assertThat(Ran.record(out).simulated()).isFalse();

            station.process().destroy();
            assertThat(station.finish().status()).isEqualTo(143);
        }
        assertThat(devices.isHigh(PASS_LAMP)).isFalse();
        assertThat(devices.complaints()).isEmpty();
    }

    private static void until(Program station, Callable<Boolean> condition) throws IOException {
        await().atMost(Program.PATIENCE)
                .until(() -> condition.call() || !station.process().isAlive());
        assertThat(station.process().isAlive()).as(station.printed()).isTrue();
    }
}
