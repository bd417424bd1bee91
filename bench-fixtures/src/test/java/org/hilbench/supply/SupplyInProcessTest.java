package org.hilbench.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.hilbench.input.InputException;
import org.hilbench.port.LineTransport;
import org.hilbench.port.PowerSupply;
import org.hilbench.port.RigFault;
import org.hilbench.rig.SupplyConnector;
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
            assertThat(bench.nanos() - before).isEqualTo(420_000_000);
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
