package org.hilbench.suite.board;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.hilbench.input.InputException;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is wrong in a board's file is refused, with its key and its cure. */
class BoardRulesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            INA226 | "loadVolts": 5 | "loadVolts": 4.4 | U1.leds[1].forwardVolts | D2 green leaves 0.78 V on its output, which needs 0.85 V. Raise supplies.loadVolts to 4.5 V
            INA226 | "loadVolts": 5 | "loadVolts": 3.8 | U3.leds[0].forwardVolts | leaves 0.21 V across its resistor
            INA226 | "loadVolts": 5 | "loadVolts": 13 | supplies.loadVolts | from 3.3 to 12 V
            INA226 | "loadVolts": 5, | `` | supplies.loadVolts | missing
            INA226 | , "loadLimitAmps": 0.6 | `` | supplies.loadLimitAmps | missing
            no-test-load | "loadLimitAmps": 0.6 | "loadLimitAmps": 0.03 | supplies.loadLimitAmps | D1 red (U1 chip 0 OUT0) can take
            no-test-load | "shuntOhms": 0.1 | "shuntOhms": 3 | railMeter.shuntOhms | a smaller shunt
            INA226 | "chipVolts": 3.3 | "chipVolts": 5 | supplies.chipVolts | on the Pi's GPIOs
            INA226 | "chipVolts": 3.3 | "loadOhms": 9, "chipVolts": 3.3 | supplies.loadOhms | each LED's resistor
            INA226 | "D2 green" | "d1 RED" | U1.leds[1].name | used twice
            INA226 | "D2 green" | "D2\\ngreen" | U1.leds[1].name | 1 to 40 characters
            INA226 | "output": 31 | "output": 32 | U1.leds[31].output | 0 to 31
            INA226 | "output": 31 | "output": 30 | U1.leds[31].output | D31 red is on this output too
            INA226 | [1.8, 2.4] | [2.4, 1.8] | U1.leds[0].forwardVolts | the lowest and then the highest
            INA226 | [1.8, 2.4] | [2] | U1.leds[0].forwardVolts | the lowest and then the highest
            12V | [1.8, 2.4] | [5.4, 7.2] | U1.leds[0].inSeries | suggests a string
            12V | [1.8, 2.4], "at" | [9, 9.9], "inSeries": 3, "ohms": 100, "at" | U1.leds[0].forwardVolts | V. Use a smaller resistor or a lower
            INA226 | "shuntOhms": 0.1 | "shuntOhms": 100 | railMeter.shuntOhms | 0.1 for 100 mΩ
            INA226 | "feeds" | "otherAmps": 20, "feeds" | railMeter.otherAmps | 0.02 for 20 mA
            INA226 | "RESET": 25 | "RESET": 4 | U3.pins.RESET | already used by components.U1.pins.BLANK
            INA226 | [1, 0] | [0, 0] | U1.leds[1].at | D1 red is at this place too
            INA226 | [1, 0] | [1] | U1.leds[1].at | a column and a row
            INA226 | "ohms": 270, | `` | U3.leds[1].ohms | does not limit the current
            INA226 | "ohms": 270 | "ohms": 47 | U3.leds[1].ohms | Use 70 Ω or more
            12V | "name": "led-board", | "name": "led-board", "ambientCelsius": 140, | U1.leds[0].ohms | alone could put
            INA226 | "INA226" | "INA225" | railMeter.type | INA226
            INA226 | "type": "INA226", | `` | railMeter | either the type
            INA226 | "shuntOhms": 0.1, | `` | railMeter.shuntOhms | missing
            INA226 | "0x40" | "0x30" | railMeter.address | from 0x40 to 0x4F
            INA226 | 400000 | 1000000 | railMeter.i2c.hertz | too fast
            INA226 | "testLoadOhms": 100 | "otherAmps": 0 | railMeter.testLoadOhms | needs both
            INA226 | "testLoadOhms": 100 | "testLoadOhms": 10 | railMeter.testLoadOhms | Use 21 Ω or more
            INA226 | "testLoadOhms": 100 | "testLoadOhms": 100000 | railMeter.testLoadOhms | too little
            INA226 | "leds", | "board", | pins.loadRail | only the switch pins.chipSupply
            multimeter | "amps" | "volts" | railMeter.instrument | no ammeter
            """)
    void refuses(String variant, String old, String edit, String key, String words) {
        Path rig = Boards.variant(variant, folder, old, edit);
        assertThatThrownBy(() -> RigSetup.load(rig))
                .isInstanceOf(InputException.class)
                .hasMessageFindingMatch(Pattern.quote(key) + "( \\(line \\d+\\))?: [^\\n]*" + Pattern.quote(words));
    }

    @Test
    void refusesARailMeterOnARigForOnePart() {
        Path rig = Rigs.copy(
                "tlc5922", folder, "\"format\": 1,", "\"format\": 1, \"railMeter\": { \"instrument\": \"dmm\" },");
        assertThatThrownBy(() -> RigSetup.load(rig)).hasMessageContaining("belongs to a board");
    }
}
