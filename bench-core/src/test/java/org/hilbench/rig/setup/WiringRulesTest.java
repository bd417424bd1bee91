package org.hilbench.rig.setup;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbench.input.InputException;
import org.hilbench.junit.LampRig;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that hold for any part, with or without a fixture. */
class WiringRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            "lamp": 4   | "lamp": 4, "other": 4         | GPIO 4 is already used by pins.lamp
            "lamp": 4}  | "lamp": 10}, "spi": {"bus": 0, "hertz": 10000} | GPIO 10 is already used by spi
            "lamp": 4   | ''                            | pins.lamp: missing
            "lamp": 4   | "lmap": 4                     | Did you mean "lamp"?
            ["gpio"]    | ["i2c"]                       | the LAMP has: gpio
            ["gpio"]    | ["gpio", "gpio"]              | gpio is used twice
            "LAMP"      | "LAMB"                        | Did you mean "LAMP"?
            """)
    void namesTheKeyAndTheCure(String good, String bad, String message, @TempDir Path folder) throws IOException {
        Path rig = LampRig.rig(folder);
        Files.writeString(rig, Files.readString(rig).replace(good, bad));
        assertThatThrownBy(() -> LampRig.installed(folder, () -> RigSetup.load(rig)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
