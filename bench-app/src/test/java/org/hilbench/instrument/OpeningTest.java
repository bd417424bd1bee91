package org.hilbench.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.hilbench.instrument.Thermostat.BROKEN;
import static org.hilbench.instrument.Thermostat.EVENTS;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.LineTransport;
import org.hilbench.port.RigFault;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.ForwardingBoard;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.testkit.engine.EngineTestKit;

/** A killed process may have left any instrument on, so whoever opens the rig next makes safe all that can be reached. */
class OpeningTest {
    private static final String THREE = InstrumentsTest.TWO + ", 'side': {'type': 'heater', 'gpio': 6}";

    @TempDir
    Path folder;

    @BeforeEach
    @AfterEach
    void reset() {
        EVENTS.clear();
        BROKEN.clear();
    }

    private RigSetup setup() throws IOException {
        return RigSetup.load(Thermostat.rig(folder, THREE));
    }

    private <T> T withThermostat(Callable<T> work) throws Exception {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {Thermostat.install(folder).toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.call();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static SimulatedBoard simulate(RigSetup setup) {
        return (SimulatedBoard)
                Services.the(Simulator.class).open(setup.file(), new Simulation(1, 1, List.of()), false, null);
    }

    private static void assertOnlyTheMiddleOneIsSafe(String said) {
        assertThat(EVENTS).containsSubsequence("open 5", "safe 5", "close 5").containsOnlyOnce("open 17", "open 6");
        assertThat(said)
                .containsSubsequence("top (heater) failed", "it is still on", "side (heater) failed", "it is still on")
                .doesNotContain("base (heater)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check", "station"})
    void everyCommandGoesOnPastOneThatDoesNotOpenAndNamesEach(String command) throws Exception {
        BROKEN.addAll(List.of("open 17", "open 6"));
        List<Object> words = new ArrayList<>(List.of(command, "--sim", "--rig", Thermostat.rig(folder, THREE)));
        if (!command.equals("check")) {
            words.addAll(List.of("--out", folder.resolve("out")));
        }
        if (command.equals("station")) {
            words.addAll(List.of("--port", 0));
        }
        Ran ran = withThermostat(() -> Ran.bench(words.toArray()));
        assertThat(ran.status()).isEqualTo(3);
        assertOnlyTheMiddleOneIsSafe(ran.out() + ran.err());
    }

    @Test
    void soDoesJunit() throws Exception {
        BROKEN.addAll(List.of("open 17", "open 6"));
        withThermostat(() -> EngineTestKit.engine("junit-jupiter")
                .configurationParameters(Map.of(
                        "bench.sim",
                        "true",
                        "bench.rig",
                        Thermostat.rig(folder, THREE).toString(),
                        "bench.out",
                        folder.resolve("out").toString()))
                .selectors(selectClass(Thermostat.Suite.class))
                .execute());
        assertOnlyTheMiddleOneIsSafe(Ran.record(folder.resolve("out")).cause());
    }

    @Test
    void oneThatHangsWhileItOpensKeepsNoOtherOnAndIsMadeSafeOnceItAnswers() throws Exception {
        BROKEN.add("hang at open 17");
        withThermostat(() -> {
            Rig rig = Rig.open(setup(), simulate(setup()));
            FutureTask<?> powerUp = new FutureTask<>(rig::powerUp);
            new Thread(powerUp).start();
            try {
                await().atMost(BenchProcess.PATIENCE).until(Thermostat.HUNG::hasQueuedThreads);
                assertThatThrownBy(rig::close).hasMessageContaining("top (heater) had not finished opening");
                assertThat(EVENTS).contains("safe 5", "safe 6").doesNotContain("safe 17");
            } finally {
                Thermostat.HUNG.release();
            }
            assertThatThrownBy(powerUp::get).hasCauseInstanceOf(RigFault.class);
            return assertThat(EVENTS).endsWith("safe 17", "close 17");
        });
    }

    @Test
    void aPartsDriverThatCannotAttachKeepsNoneOn() throws Exception {
        BROKEN.addAll(List.of("attach", "open 17", "open 6"));
        Throwable thrown = withThermostat(() -> catchThrowable(() -> Rig.open(setup(), simulate(setup()))));
        assertThat(thrown).hasMessageStartingWith("The bus is missing.");
        assertOnlyTheMiddleOneIsSafe(thrown.getMessage());
    }

    /** Returns the board of a lab rig as a killed process leaves it, with its supply on and its switches closed. */
    private static SimulatedBoard leftOn(RigSetup setup) {
        SimulatedBoard board = simulate(setup);
        Rig killed = Rig.open(setup, board);
        killed.powerUp();
        killed.lease(Transport.SPI, setup.wholeChain());
        assertThat(board.safe()).isFalse();
        return board;
    }

    @ParameterizedTest
    @ValueSource(strings = {"*IDN?", ":OUTP:TRAC CH1,ON"})
    void theLabsSupplyGoesOffThoughNothingIsPoweredUp(String sentMeanwhile) throws IOException {
        RigSetup setup = RigSetup.load(Rigs.shipped("tlc5922-lab"));
        SimulatedBoard board = leftOn(setup);
        Rig rig = Rig.open(setup, board);
        try (LineTransport other = board.dial("simulated", 1)) {
            other.send(sentMeanwhile);
        }
        rig.close();
        assertThat(board.safe()).isTrue();
    }

    @Test
    void aPinThatCannotBeClaimedKeepsNeitherTheOtherSwitchesNorTheSupplyOn() {
        RigSetup setup = RigSetup.load(Rigs.shipped("tlc5922-lab"));
        SimulatedBoard board = leftOn(setup);
        Board taken = new ForwardingBoard(board) {
            @Override
            public DigitalOut output(int gpio, boolean initiallyHigh) {
                if (gpio == setup.file().pin("testLoad")) {
                    throw new RigFault("testLoad is in use.");
                }
                return board.output(gpio, initiallyHigh);
            }

            @Override
            public LineTransport dial(String host, int port) throws IOException {
                return board.dial(host, port);
            }
        };
        assertThatThrownBy(() -> Rig.open(setup, taken)).hasMessageStartingWith("testLoad is in use.");
        assertThat(board.safe()).isTrue();
    }

    @Test
    void aSupplyThatCannotBeReachedIsNamed() {
        RigSetup setup = RigSetup.load(Rigs.shipped("tlc5922-lab"));
        Board unplugged = new ForwardingBoard(simulate(setup)) {
            @Override
            public LineTransport dial(String host, int port) throws IOException {
                throw new IOException("no route");
            }
        };
        assertThatThrownBy(Rig.open(setup, unplugged)::close)
                .hasMessageContainingAll("DP800 supply", "no route", "it is still on");
    }
}
