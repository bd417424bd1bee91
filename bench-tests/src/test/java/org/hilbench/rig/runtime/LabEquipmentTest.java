package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.awaitility.Awaitility;
import org.hilbench.fixture.Circuit;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.LabInputs;
import org.hilbench.fixture.LeakageZero;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.port.Acquisition;
import org.hilbench.port.Board;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.LineTransport;
import org.hilbench.port.RigFault;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Lab;
import org.hilbench.rig.Sweeps;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.sim.meter.SimulatedMeters;
import org.hilbench.testing.Rigs;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lab equipment through a rig's life, on a simulated board whose wiring a test can break. */
class LabEquipmentTest {

    private static final int RANGE_GPIO = 26;

    private final RigSetup setup = RigSetup.load(Rigs.shipped("tlc5922-lab"));
    private final SimulatedBoard simulated = simulate(List.of());
    private final List<String> sent = new CopyOnWriteArrayList<>();
    private final CountDownLatch hanging = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);
    private volatile boolean hang;
    private boolean relayStuck;

    @Test
    void aPointPastTheRatingsIsRefusedBeforeAnythingIsSent() {
        try (Rig rig = powered(setup)) {
            Lab lab = parameter(start(rig), Lab.class);
            sent.clear();

            // In a socket: (2.0 W - 3.3 V x 65 mA) / (90 mA x (3.12 V - 90 mA x 1.5 Ohm)) = 6.6
            assertThat(lab.mostOutputsOn(3.12)).isEqualTo(6);
            assertThatThrownBy(() -> lab.setLoadRail(3.12, 16))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContaining("4.30 W");
            assertThatThrownBy(() -> lab.setLoadRail(17.1, 0)).hasMessageContaining("17 V");
            assertThatThrownBy(() -> lab.setLoadRail(Double.NaN, 0)).hasMessageContaining("refused");
            assertThatThrownBy(() -> lab.setChipSupply(5.6)).hasMessageContaining("3 V to 5.5 V");
            assertThat(sent).isEmpty();
        }
    }

    @Test
    void theCurrentLimitSavesThePackageFromAStepThatLightsMoreThanItSaid() {
        try (Rig rig = powered(setup)) {
            List<Object> step = start(rig);
            lightAll(step);

            assertThatThrownBy(() -> parameter(step, Lab.class).setLoadRail(5, 1))
                    .hasMessageContaining("current limit");
            assertThat(simulated.breaches()).isEmpty();
        }
    }

    @Test
    void theSimulatorReportsAnOverloadThatBypassesTheGuard() throws IOException {
        try (Rig rig = powered(setup);
                LineTransport direct = simulated.dial("simulated", 1)) {
            lightAll(start(rig));

            assertThatThrownBy(() -> direct.send(":SOUR1:VOLT 3.500")).hasMessageContaining("The package dissipated");
        }
    }

    @Test
    void eachStepStartsAtTheRigFilesVoltagesAndTheSafeStateHasTheSupplyOff() {
        try (Rig rig = powered(setup)) {
            Lab lab = parameter(start(rig), Lab.class);
            lab.setLoadRail(3, 0);
            lab.setChipSupply(5);

            CurrentMeter meter = parameter(start(rig), CurrentMeter.class);
            assertThat(meter.read(Acquisition.STEADY.withVolts()).volts(0).value())
                    .isCloseTo(1.12, within(0.01));
            assertThat(sent.stream().filter(line -> line.startsWith(":SOUR2:VOLT")))
                    .last()
                    .asString()
                    .endsWith("3.300");
            lab.setLoadRail(3, 0);
            assertThat(rig.selfTest()).isEmpty();
        }
        assertThat(simulated.safe()).isTrue();
        assertThat(simulated.breaches()).isEmpty();
    }

    @Test
    void aHungSocketDoesNotKeepThePinsFromTheSafeState() throws Exception {
        Rig rig = powered(setup);
        Lab lab = parameter(start(rig), Lab.class);
        hang = true;
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            Future<?> step = threads.submit(() -> lab.setLoadRail(2, 0));
            hanging.await();
            Future<?> abort = threads.submit(rig::close);

            Awaitility.await()
                    .atMost(Duration.ofSeconds(60))
                    .until(() ->
                            !simulated.level(setup.file().pin("chipSupply")).orElseThrow());
            assertThat(simulated.level(setup.file().pin("loadRail"))).contains(false);
            assertThat(abort).isNotDone();
            released.countDown();
            abort.get();
            assertThatThrownBy(step::get).hasCauseInstanceOf(RigFault.class);
            assertThat(simulated.safe()).isTrue();
        } finally {
            released.countDown();
            threads.shutdown();
        }
    }

    @Test
    void aRangeRelayThatDoesNotSwitchIsAFaultOfTheRig() {
        relayStuck = true;
        try (Rig rig = powered(withZero(zero()))) {
            Lab lab = parameter(start(rig), Lab.class);

            assertThatThrownBy(() -> lab.leakage(15))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContaining("did not go into the leakage range");
        }
    }

    @Test
    void aZeroThatIsTooHighCannotHideALeak() {
        LeakageZero zero = zero();
        LeakageZero high = new LeakageZero(
                1,
                zero.rig(),
                zero.rigSha256(),
                true,
                zero.taken(),
                15,
                zero.noiseAmps(),
                Collections.nCopies(16, 0.3e-6));
        try (Rig rig = powered(withZero(high))) {
            Lab lab = parameter(start(rig), Lab.class);

            assertThatThrownBy(() -> lab.leakage(15))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContaining("--zero");
        }
    }

    @Test
    void aZeroThatHasLapsedSinceItWasLoadedIsNotUsed() {
        LeakageZero zero = zero();
        String taken = Instant.now().minus(Duration.ofDays(31)).toString();
        try (Rig rig = powered(withZero(
                new LeakageZero(1, zero.rig(), zero.rigSha256(), true, taken, 15, zero.noiseAmps(), zero.amps())))) {
            Lab lab = parameter(start(rig), Lab.class);

            assertThatThrownBy(() -> lab.leakage(15))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContainingAll("more than 30 days old", "--zero");
        }
    }

    @Test
    void aSocketWithAPartInItIsNotZeroed() {
        try (Rig rig = powered(setup)) {
            assertThatThrownBy(() -> Circuit.of(rig).zeroLeakage(true)).hasMessageContaining("not empty");
        }
    }

    @Test
    void anIna226MeasuresLeakageOnlyIfItHasNoInputBias(@TempDir Path folder) {
        Set<Boolean> kinds = new HashSet<>();
        // The name of a simulated rig decides which kind it has.
        for (String name : List.of("a", "b", "c", "d")) {
            RigSetup ina226 = RigSetup.load(
                    Rigs.copy("tlc59208f-lab", folder, "INA228", "INA226", "\"tlc59208f-lab\"", '"' + name + '"'));
            Simulation empty = new Simulation(1, 1, List.of(Simulator.EMPTY_SOCKET));
            try (Rig rig = Rig.open(ina226, new RigSimulator().open(ina226.file(), empty, false, null))) {
                rig.powerUp();
                boolean biased = SimulatedMeters.biasAmps("INA226", name.hashCode(), 0) > 0;
                kinds.add(biased);
                if (biased) {
                    assertThatThrownBy(() -> Circuit.of(rig).zeroLeakage(true)).hasMessageContaining("input bias");
                } else {
                    assertThat(Circuit.of(rig).zeroLeakage(true).noiseAmps()).isLessThan(1e-9);
                }
            }
        }
        assertThat(kinds).hasSize(2);
    }

    @Test
    void aZeroServesOnlyItsOwnRigForItsOwnTime() {
        LeakageZero zero = zero();
        Instant taken = Instant.parse(zero.taken());

        assertThat(zero.unfitFor(SocketSetup.of(setup), true, taken.plus(Duration.ofDays(30))))
                .isEmpty();
        assertThat(zero.unfitFor(SocketSetup.of(setup), true, taken.plus(Duration.ofDays(31))))
                .contains("it is more than 30 days old");
        assertThat(zero.unfitFor(SocketSetup.of(setup), false, taken)).contains("it is simulated");
        assertThat(zero.unfitFor(SocketSetup.of(RigSetup.load(Rigs.shipped("tlc5941-lab"))), true, taken))
                .contains("the rig file has changed since");
    }

    private SimulatedBoard simulate(List<String> defects) {
        return new RigSimulator().open(setup.file(), new Simulation(1, 1, defects), false, null);
    }

    private LeakageZero zero() {
        try (Rig rig = Rig.open(setup, simulate(List.of(Simulator.EMPTY_SOCKET)))) {
            rig.powerUp();
            return Circuit.of(rig).zeroLeakage(true);
        }
    }

    private RigSetup withZero(LeakageZero zero) {
        return CircuitSetup.withLab(setup, new LabInputs(Sweeps.BUILT_IN, zero));
    }

    private Rig powered(RigSetup with) {
        Board watched = (Board) Proxy.newProxyInstance(
                Board.class.getClassLoader(), new Class<?>[] {Board.class}, (proxy, method, args) -> {
                    if (method.getName().equals("dial")) {
                        return new Watched(simulated.dial("simulated", 1));
                    }
                    if (relayStuck && method.getName().equals("output") && args[0].equals(RANGE_GPIO)) {
                        return (DigitalOut) high -> {};
                    }
                    try {
                        return method.invoke(simulated, args);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        Rig rig = Rig.open(with, watched);
        rig.powerUp();
        return rig;
    }

    private List<Object> start(Rig rig) {
        return rig.lease(Transport.SPI, setup.wholeChain()).start();
    }

    private static void lightAll(List<Object> step) {
        parameter(step, Tlc5922.class).setDotCorrection(127);
        parameter(step, Tlc5922.class).enableAll();
    }

    private static <T> T parameter(List<Object> step, Class<T> type) {
        return step.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private final class Watched implements LineTransport {
        private final LineTransport link;

        Watched(LineTransport link) {
            this.link = link;
        }

        @Override
        public void send(String line) throws IOException {
            sent.add(line);
            link.send(line);
        }

        @Override
        public String receive() throws IOException {
            if (hang) {
                hang = false;
                hanging.countDown();
                try {
                    released.await();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                throw new SocketTimeoutException();
            }
            return link.receive();
        }

        @Override
        public void close() throws IOException {
            link.close();
        }
    }
}
