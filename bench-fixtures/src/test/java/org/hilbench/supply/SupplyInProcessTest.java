package org.hilbench.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.hilbench.fixture.SupplyConnector;
import org.hilbench.input.InputException;
import org.hilbench.port.LineTransport;
import org.hilbench.port.PowerSupply;
import org.hilbench.port.RigFault;
import org.hilbench.sim.supply.Quirks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupplyInProcessTest {
    private final SupplyBench bench = new SupplyBench("SPD3303X");
    private final SupplyConnector connector =
            new ScpiSupplies().via((host, port) -> bench.instrument.connect(bench::nanos));

    @Test
    void theSiglentLosesAHurriedLine() throws IOException {
        try (LineTransport lines = bench.instrument.connect(bench::nanos)) {
            lines.send("CH1:VOLT 1");
            lines.send("*IDN?");
            assertThatThrownBy(lines::receive).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void theDriverPausesForTheSiglentOnTheRigsClock() {
        try (PowerSupply supply = connector.connect("SPD3303X", "psu", 5025, 1, bench)) {
            long before = bench.nanos();
            supply.set(1.12, 2);
            // Four lines, of which two are queries.
            assertThat(bench.nanos() - before).isEqualTo(1_220_000_000);
            supply.output(true);
            assertThat(bench.volts(1)).isEqualTo(1.12);
        }
        assertThat(bench.volts(1)).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "SPD3303, psu, 5025, 1, Did you mean \"SPD3303X\"",
        "SPD3303X, ' ', 5025, 1, host is empty",
        "SPD3303X, psu, 70000, 1, listens on 5025",
        "SPD3303X, psu, 5025, 3, from 1 to 2",
        "SPD3303X, psu, 5025, 0, from 1 to 2"
    })
    void badInputNamesItsCure(String family, String host, int port, int channel, String cure) {
        assertThatThrownBy(() -> connector.connect(family, host, port, channel, bench))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cure);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesAnImpossibleSetting(double bad) {
        try (PowerSupply supply = connector.connect("SPD3303X", "psu", 5025, 1, bench)) {
            assertThatThrownBy(() -> supply.set(bad, 1)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> supply.set(1, bad)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DP800    | :OUTP:TRAC CH1,ON      | tracking",
                "DP800    | :OUTP:TRAC CH2,ON      | tracking",
                "DP800    | :SYST:ONOFFS ON        | switching on and off together",
                "SPD3303X | OUTP:TRACK 1           | in series or in parallel",
                "SPD3303X | OUTP:TRACK 2           | in series or in parallel",
                "E36300   | OUTP:TRAC ON           | tracking",
                "E36300   | OUTP:PAIR SER          | in series or in parallel",
                "E36300   | OUTP:PAIR PAR          | in series or in parallel",
                "E36300   | OUTP:COUP:CHAN CH1,CH2 | switching on and off together",
                "E36300   | OUTP:COUP:CHAN ALL     | switching on and off together"
            })
    void refusesCoupledChannelsFromTheStartAndLater(String family, String coupling, String cause) {
        for (boolean otherSpelling : new boolean[] {false, true}) {
            SupplyBench coupled = new SupplyBench(family, new Quirks(false, false, false, otherSpelling));
            try (PowerSupply supply = connect(coupled, family, 2)) {
                supply.set(3.3, 1);
                coupled.execute(coupling);
                assertThatThrownBy(() -> supply.output(true)).hasMessageContainingAll(cause, "independent");
                assertThatThrownBy(supply::requireIndependent).hasMessageContaining(cause);
            }
            assertThatThrownBy(() -> connect(coupled, family, 2)).hasMessageContaining(cause);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DP800 | :OUTP:TRAC CH1,ON | 3",
                "E36300 | OUTP:PAIR SER | 1",
                "E36300 | OUTP:COUP:CHAN CH2,CH3 | 1"
            })
    void aCouplingOfTheOtherChannelsIsNotRefused(String family, String coupling, int channel) {
        SupplyBench coupled = new SupplyBench(family);
        coupled.execute(coupling);
        try (PowerSupply supply = connect(coupled, family, channel)) {
            supply.protect(5.7);
            supply.set(3.3, 1);
            supply.output(true);
            assertThat(coupled.volts(channel)).isEqualTo(3.3);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"DP800 | :SOUR2:VOLT 17", "E36300 | VOLT 17,(@2)"})
    void theInstrumentsOwnProtectionEndsAnOverVoltage(String family, String knob) {
        SupplyBench guarded = new SupplyBench(family);
        try (PowerSupply supply = connect(guarded, family, 2)) {
            supply.protect(5.7);
            supply.set(5.5, 1);
            supply.output(true);
            assertThat(guarded.volts(2)).isEqualTo(5.5);
            guarded.execute(knob);
            assertThat(guarded.volts(2)).isZero();
        }
    }

    private static PowerSupply connect(SupplyBench to, String family, int channel) {
        return new ScpiSupplies()
                .via((host, port) -> to.instrument.connect(to::nanos))
                .connect(family, "psu", 5025, channel, to);
    }

    @Test
    void anUnknownHostIsNamed() {
        SupplyConnector lost = connector.via((host, port) -> {
            throw new UnknownHostException(host);
        });
        assertThatThrownBy(() -> lost.connect("DP800", "psu", 5555, 1, bench))
                .isInstanceOf(RigFault.class)
                .hasMessageContainingAll("psu:5555", "host name is unknown");
    }
}
