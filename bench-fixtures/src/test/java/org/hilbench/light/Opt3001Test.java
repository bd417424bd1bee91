package org.hilbench.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver against scripted registers. The expected values follow from the datasheet's Equation 3. */
class Opt3001Test {
    private final Map<Integer, Integer> registers = new HashMap<>(Map.of(0x01, 0xC090, 0x7E, 0x5449, 0x7F, 0x3001));
    private final List<String> written = new ArrayList<>();
    private final Opt3001 sensor = new Opt3001(
            new I2cBus() {
                @Override
                public void write(int address, byte... data) {
                    written.add(HexFormat.of().formatHex(data));
                }

                @Override
                public byte[] read(int address, int length) {
                    throw new AssertionError("The driver names each register.");
                }

                @Override
                public byte[] readRegister(int address, int register, int length) {
                    Integer value = registers.get(register);
                    if (value == null) {
                        throw new I2cNack(address);
                    }
                    return new byte[] {(byte) (value >> 8), value.byteValue()};
                }
            },
            0x44,
            new VirtualClock(false));

    @ParameterizedTest
    @CsvSource({"0x0001, 0.01", "0x0FFF, 40.95", "0x3456, 88.80", "0x789A, 2818.56", "0xBFFF, 83865.60"})
    void aResultIsItsMantissaTimesTwoToItsExponent(int result, double lux) {
        registers.put(0x00, result);

        assertThat(sensor.lux().value()).isCloseTo(lux, within(1e-6));
        assertThat(written).containsExactly("01c210");
    }

    @ParameterizedTest
    @CsvSource({"0xC210, never finishes", "0xC190, is overloaded", "0xC090, does not answer"})
    void aReadingThatCannotBeTrustedIsAFaultOfTheRig(int configuration, String cause) {
        registers.put(0x01, configuration);

        assertThatThrownBy(sensor::lux).isInstanceOf(RigFault.class).hasMessageContainingAll("0x44", cause);
    }

    @Test
    void anotherChipAtItsAddressFailsTheSelfTest() {
        sensor.selfTest();
        registers.put(0x7F, 0x2260);

        assertThatThrownBy(sensor::selfTest).isInstanceOf(RigFault.class).hasMessageContaining("is no OPT3001");
    }
}
