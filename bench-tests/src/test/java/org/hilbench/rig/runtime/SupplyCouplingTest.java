package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hilbench.fixture.Circuit;
import org.hilbench.port.Board;
import org.hilbench.port.LineTransport;
import org.hilbench.port.RigFault;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Lab;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.sim.SimulatedBoard;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A supply whose channels are tied together never puts the load rail's 17 V on VCC. */
class SupplyCouplingTest {
    private static final int SEEDS = 6;

    @TempDir
    Path folder;

    static List<Object[]> couplings() {
        return List.of(
                new Object[] {"DP800", 1, ":OUTP:TRAC CH1,ON"},
                new Object[] {"SPD3303X", 1, "OUTP:TRACK 1"},
                new Object[] {"SPD3303X", 1, "OUTP:TRACK 2"},
                new Object[] {"E36300", 2, "OUTP:TRAC ON"},
                new Object[] {"E36300", 2, "OUTP:PAIR PAR"});
    }

    @ParameterizedTest
    @MethodSource("couplings")
    void aCouplingThatIsNotReportedIsFoundBeforeTheChipIsPowered(String family, int loadChannel, String coupling) {
        RigSetup setup = setup(family, loadChannel);
        for (int seed = 0; seed < SEEDS; seed++) {
            Desk desk = new Desk(setup, seed, true);
            desk.onThePanel(coupling);
            try (Rig rig = desk.open()) {
                assertThatThrownBy(rig::powerUp).isInstanceOf(RigFault.class).hasMessageContaining("independent");
            }
            assertThat(desk.board.breaches()).isEmpty();
            assertThat(desk.board.safe()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("couplings")
    void aCouplingThatBeginsInMidRunIsFoundBeforeTheRailPassesTheRatingOfVcc(
            String family, int loadChannel, String coupling) {
        RigSetup setup = setup(family, loadChannel);
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Desk desk = new Desk(setup, seed / 2, seed % 2 == 0);
            try (Rig rig = desk.open()) {
                rig.powerUp();
                Lab lab = lab(rig, setup);
                desk.onThePanel(coupling);

                assertThatThrownBy(() -> lab.setLoadRail(17, 0)).hasMessageContaining("independent");
                assertThat(desk.board.level(setup.file().pin("chipSupply"))).contains(false);
            }
            assertThat(desk.board.breaches()).isEmpty();
            assertThat(desk.board.safe()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"DP800, 1", "SPD3303X, 1", "E36300, 2"})
    void independentChannelsServeUnderEveryQuirk(String family, int loadChannel) {
        RigSetup setup = setup(family, loadChannel);
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Desk desk = new Desk(setup, seed, false);
            try (Rig rig = desk.open()) {
                rig.powerUp();
                Lab lab = lab(rig, setup);
                lab.setLoadRail(17, 0);
                assertThat(lab.setChipSupply(5.5).value()).isEqualTo(5.5);
                assertThat(rig.selfTest()).isEmpty();
            }
            assertThat(desk.board.breaches()).isEmpty();
            assertThat(desk.board.safe()).isTrue();
        }
    }

    @Test
    void aTurnedKnobIsFoundBeforeTheNextStep() {
        RigSetup setup = setup("DP800", 1);
        Desk desk = new Desk(setup, 1, false);
        try (Rig rig = desk.open()) {
            rig.powerUp();
            desk.onThePanel(":SOUR2:VOLT 4");

            assertThatThrownBy(() -> lab(rig, setup)).hasMessageContainingAll("Channel 2", "4 V, not 3.3 V");
            assertThat(desk.board.level(setup.file().pin("chipSupply"))).contains(false);
        }
    }

    @Test
    void aTurnedKnobIsFoundBeforeAStepClosesASwitchItself() {
        RigSetup setup = setup("DP800", 1);
        Desk desk = new Desk(setup, 1, false);
        try (Rig rig = desk.open()) {
            rig.powerUp();
            desk.onThePanel(":SOUR2:VOLT 4");

            assertThatThrownBy(Circuit.of(rig).control()::powerCycle)
                    .hasMessageContainingAll("Channel 2", "4 V, not 3.3 V");
            assertThat(desk.board.level(setup.file().pin("chipSupply"))).contains(false);
        }
    }

    private RigSetup setup(String family, int loadChannel) {
        return RigSetup.load(Rigs.copy(
                "tlc59208f-lab",
                folder,
                "DP800",
                family,
                "\"loadChannel\": 1, \"chipChannel\": 2",
                "\"loadChannel\": " + loadChannel + ", \"chipChannel\": " + (loadChannel + 1)));
    }

    private static Lab lab(Rig rig, RigSetup setup) {
        return rig.lease(setup.file().transports().get(0), setup.wholeChain()).start().stream()
                .filter(Lab.class::isInstance)
                .map(Lab.class::cast)
                .findFirst()
                .orElseThrow();
    }

    /** A simulated rig whose supply has a front panel, and may deny that its channels are coupled. */
    private static final class Desk {
        final SimulatedBoard board;
        private final RigSetup setup;
        private final boolean denies;

        Desk(RigSetup setup, int seed, boolean denies) {
            this.setup = setup;
            this.denies = denies;
            this.board = new RigSimulator().open(setup.file(), new Simulation(seed, 1, List.of()), false, null);
        }

        void onThePanel(String line) {
            try (LineTransport panel = board.dial("simulated", 1)) {
                board.clock().sleep(Duration.ofSeconds(1));
                panel.send(line);
                board.clock().sleep(Duration.ofSeconds(1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        Rig open() {
            return Rig.open(setup, (Board) Proxy.newProxyInstance(
                    Board.class.getClassLoader(), new Class<?>[] {Board.class}, (proxy, method, args) -> {
                        try {
                            Object result = method.invoke(board, args);
                            return denies && result instanceof LineTransport link ? new Denying(link) : result;
                        } catch (InvocationTargetException e) {
                            throw e.getCause();
                        }
                    }));
        }
    }

    private static final class Denying implements LineTransport {
        private final LineTransport link;
        private String asked = "";

        Denying(LineTransport link) {
            this.link = link;
        }

        @Override
        public void send(String line) throws IOException {
            asked = line;
            link.send(line);
        }

        @Override
        public String receive() throws IOException {
            String reply = link.receive();
            if (asked.equals("SYST:STAT?")) {
                return "0x" + Integer.toHexString((Integer.decode(reply) & ~0xC) | 0x4);
            }
            return asked.contains("TRAC?") || asked.contains("PAIR?") ? "OFF" : reply;
        }

        @Override
        public void close() throws IOException {
            link.close();
        }
    }
}
