package org.hilbench.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.hilbench.fixture.SupplyConnector;
import org.hilbench.port.PowerSupply;
import org.hilbench.port.RigFault;
import org.hilbench.scpi.TcpLines;
import org.hilbench.sim.supply.LoopbackServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SupplyOnLoopbackTest {
    private final SupplyConnector connector =
            ServiceLoader.load(SupplyConnector.class).findFirst().orElseThrow();
    private SupplyBench bench = new SupplyBench("DP800");
    private LoopbackServer server;

    @BeforeEach
    void serve() throws IOException {
        server = LoopbackServer.start(line -> bench.execute(line));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private PowerSupply connect(String family, int channel) {
        return connector.connect(family, server.host(), server.port(), channel, bench);
    }

    private PowerSupply switchedOn(String family) {
        bench = new SupplyBench(family);
        PowerSupply supply = connect(family, 2);
        supply.set(5, 0.5);
        supply.output(true);
        assertThat(bench.volts(2)).isEqualTo(5);
        return supply;
    }

    @ParameterizedTest
    @ValueSource(strings = {"DP800", "SPD3303X", "E36300"})
    void setsMeasuresLimitsAndEndsOff(String family) {
        try (PowerSupply supply = switchedOn(family)) {
            assertThat(supply.identity()).contains("SIMULATED");
            assertThat(supply.volts().value()).isEqualTo(5);
            assertThat(supply.amps().value()).isEqualTo(0.05);
            assertThat(supply.inCurrentLimit()).isFalse();
            supply.set(5, 0.02);
            assertThat(supply.inCurrentLimit()).isTrue();
            assertThat(supply.volts().value()).isCloseTo(2, within(1e-6));
            supply.output(false);
            assertThat(supply.inCurrentLimit()).isFalse();
            supply.output(true);
        }
        assertThat(bench.volts(2)).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DP800    | :SOUR2:CURR 0.500 | :SOUR2:VOLT 5.000 | :OUTP CH2,ON",
                "SPD3303X | CH2:CURR 0.500    | CH2:VOLT 5.000    | OUTP CH2,ON",
                "E36300   | CURR 0.500,(@2)   | VOLT 5.000,(@2)   | OUTP ON,(@2)"
            })
    void followsEachSettingWithAnErrorQuery(String family, String limit, String volts, String on) {
        switchedOn(family).close();
        assertThat(bench.heard)
                .startsWith("*IDN?")
                .containsSequence(limit, "SYST:ERR?", volts, "SYST:ERR?")
                .containsSequence(on, "SYST:ERR?");
    }

    @Test
    void raisesALimitOnlyAfterTheVoltageHasChanged() {
        try (PowerSupply supply = switchedOn("DP800")) {
            supply.set(1, 2);
            assertThat(bench.heard).containsSubsequence(":SOUR2:VOLT 1.000", ":SOUR2:CURR 2.000");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"DP800", "SPD3303X", "E36300"})
    void aRefusedSettingIsAFaultAndBarsSwitchingOn(String family) {
        try (PowerSupply supply = switchedOn(family)) {
            assertThatThrownBy(() -> supply.set(40, 0.5))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContainingAll(family, "40.000", "Data out of range");
            assertThatThrownBy(() -> supply.output(true)).hasMessageContaining("Set the voltage first");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"DP800", "SPD3303X", "E36300"})
    void closeReconnectsToSwitchOff(String family) throws IOException {
        PowerSupply supply = switchedOn(family);
        server.dropConnection();
        supply.close();
        supply.close();
        assertThat(bench.volts(2)).isZero();
        assertThat(server.connections()).isEqualTo(2);
    }

    @Test
    void settingsAreNotTrustedAfterAReconnection() throws IOException {
        try (PowerSupply supply = switchedOn("DP800")) {
            server.dropConnection();
            assertThatThrownBy(supply::volts).isInstanceOf(RigFault.class).hasMessageContaining("lost its connection");
            supply.output(false);
            assertThatThrownBy(() -> supply.output(true)).hasMessageContaining("Set the voltage first");
            assertThat(bench.volts(2)).isZero();
        }
    }

    @Test
    void saysSoWhenTheOutputMayStillBeOn() {
        PowerSupply supply = switchedOn("DP800");
        bench.scripted.put(":OUTP CH2,OFF", Optional.empty());
        assertThatThrownBy(supply::close)
                .isInstanceOf(RigFault.class)
                .hasMessageContainingAll("may still be on", "by hand", "did not switch channel 2 off");
        assertThat(server.connections()).isEqualTo(2);
    }

    @Test
    void leavesAnotherInstrumentAtTheSameAddressAlone() throws IOException {
        PowerSupply supply = switchedOn("DP800");
        server.dropConnection();
        bench.scripted.put("*IDN?", Optional.of("RIGOL TECHNOLOGIES,DP832,OTHER,1"));
        assertThatThrownBy(supply::close).hasMessageContainingAll("may still be on", "fixed address");
        assertThat(bench.heard).endsWith("*IDN?");
    }

    @Test
    void switchesOffOnAnInterruptedThread() {
        PowerSupply supply = switchedOn("SPD3303X");
        Thread.currentThread().interrupt();
        supply.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(bench.volts(2)).isZero();
    }

    @Test
    void twoChannelsShareOneConnection() {
        try (PowerSupply second = switchedOn("SPD3303X")) {
            try (PowerSupply first = connect("spd3303x", 1)) {
                first.set(3.3, 0.1);
                first.output(true);
                assertThat(first.amps().value()).isEqualTo(0.033);
                assertThatThrownBy(() -> connect("SPD3303X", 1)).hasMessageContaining("used twice");
                assertThatThrownBy(() -> connect("E36300", 3)).hasMessageContaining("same family");
            }
            assertThat(bench.volts(1)).isZero();
            assertThat(second.volts().value()).isEqualTo(5);
        }
        assertThat(server.connections()).isEqualTo(1);
    }

    @Test
    void startsFromOffWhateverWasLeftBehind() {
        List.of(":SOUR1:VOLT 9", ":OUTP CH1,ON", ":SOUR2:VOLT 7", ":OUTP CH2,ON", "NONSENSE")
                .forEach(bench::execute);
        try (PowerSupply supply = connect("DP800", 1)) {
            assertThat(supply.volts().value()).isZero();
            assertThat(bench.volts(2)).isEqualTo(7);
            assertThatThrownBy(() -> supply.output(true)).hasMessageContaining("Set the voltage first");
        }
    }

    @Test
    void sendsOnlyTheIdentityQueryToAnotherFamily() {
        assertThatThrownBy(() -> connect("E36300", 1))
                .isInstanceOf(RigFault.class)
                .hasMessageContainingAll("RIGOL TECHNOLOGIES,DP832", "Set the family to DP800");
        assertThat(bench.heard).containsExactly("*IDN?");
        connect("DP800", 1).close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ON", "NaN", "+9.91E+37", "5,0"})
    void aReplyThatIsNoMeasurementIsAFault(String reply) {
        try (PowerSupply supply = switchedOn("DP800")) {
            bench.scripted.put(":MEAS:VOLT? CH2", Optional.of(reply));
            assertThatThrownBy(supply::volts).isInstanceOf(RigFault.class).hasMessageContaining("makes no sense");
        }
        assertThat(bench.volts(2)).isZero();
    }

    @Test
    void aSurplusLineNeverBecomesAMeasurementAfterAFault() {
        try (PowerSupply supply = switchedOn("DP800")) {
            bench.scripted.put(":MEAS:VOLT? CH2", Optional.of("BUSY\n5.000"));
            assertThatThrownBy(supply::volts).hasMessageContaining("BUSY");
            assertThatThrownBy(supply::amps).hasMessageContaining("no longer connected");
        }
    }

    @Test
    void takesCrLfAndRefusesAnEndlessLine() {
        try (PowerSupply supply = switchedOn("DP800")) {
            bench.scripted.put(":MEAS:VOLT? CH2", Optional.of("4.998\r"));
            bench.scripted.put(":MEAS:CURR? CH2", Optional.of("1".repeat(5000)));
            assertThat(supply.volts().value()).isEqualTo(4.998);
            assertThatThrownBy(supply::amps).hasMessageContaining("1024 characters");
        }
    }

    @Test
    void anErrorQueueThatNeverEmptiesIsAFault() {
        bench.scripted.put("SYST:ERR?", Optional.of("-330,\"Self-test failed\""));
        assertThatThrownBy(() -> connect("DP800", 1)).hasMessageContainingAll("without end", "Self-test failed");
    }

    @Test
    void aSilentInstrumentTimesOut() {
        bench.scripted.put("*IDN?", Optional.empty());
        SupplyConnector hasty = connector.via(TcpLines.dialer(Duration.ofMillis(300)));
        assertThatThrownBy(() -> hasty.connect("DP800", server.host(), server.port(), 1, bench))
                .isInstanceOf(RigFault.class)
                .hasMessageContaining("did not answer \"*IDN?\" in time");
    }

    @Test
    void aPortThatDoesNotListenNamesTheUsualOne() throws IOException {
        try (Socket held = new Socket()) {
            held.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            assertThatThrownBy(() -> connector.connect("DP800", server.host(), held.getLocalPort(), 1, bench))
                    .isInstanceOf(RigFault.class)
                    .hasMessageContainingAll("cannot be reached", "usual port is 5555");
        }
    }
}
