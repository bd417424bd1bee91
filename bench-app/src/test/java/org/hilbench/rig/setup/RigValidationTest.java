package org.hilbench.rig.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hilbench.input.InputException;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigValidationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"rIrefOhms\": 600|\"rIrefOhms\": 599|chip.rIrefOhms (line 6): 599 Ω is under the datasheet's minimum. Use 600 Ω or more.",
                "rIrefOhms|rIrefOhm|Did you mean \"rIrefOhms\"?",
                "\"XLAT\": 14|\"XLAT\": 4|GPIO 4 is already used by pins.BLANK",
                "\"XLAT\": 14|\"XLAT\": 10|GPIO 10 is already used by spi",
                "\"XLAT\": 14|\"XLAT\": 2|GPIO 2 is already used by meters.i2c",
                "\"XLAT\": 14,||pins.XLAT: missing",
                "\"loadRail\": 27|\"loadRail\": 5|while it boots",
                "\"0x41\"|64|address 0x40 is used twice",
                ", \"0x4F\"||15 meters for 16 outputs",
                "\"shuntOhms\": 1.5|\"shuntOhms\": 2|past the meter's range of 81.84 mA",
                "\"loadVolts\": 1.12|\"loadVolts\": 3.2|dissipation is 4.63 W, past the 2.00 W",
                "\"ambientCelsius\": 25|\"ambientCelsius\": 105|past the 0.71 W",
                "\"loadVolts\": 1.12|\"loadVolts\": 0.7|limits hold at 1 V",
                "\"loadVolts\": 1.12|\"loadVolts\": 18|Use 17 V or less",
                "\"chipVolts\": 3.3|\"chipVolts\": 6|Use 3 V to 5.5 V",
                "\"loadLimitAmps\": 2|\"loadLimitAmps\": 1|one chip can draw 1.44 A",
                "\"hertz\": 1000000|\"hertz\": 31000000|f_SCLK",
                "\"spi\", \"gpio\"|\"i2c\"|spi, gpio",
                "\"TLC5922\"|\"TLC5923\"|Did you mean \"TLC5922\"?",
                "INA228|ADS1115|Known: INA219, INA226, INA228."
            })
    void namesTheKeyAndTheCure(String good, String bad, String message) {
        Path rig = Rigs.copy("tlc5922", folder, good, bad == null ? "" : bad);
        assertThatThrownBy(() -> RigSetup.load(rig))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void reportsEveryFaultAtOnceAndPowersNothing() {
        Path rig = Rigs.copy(
                "tlc5922",
                folder,
                "\"rIrefOhms\": 600",
                "\"rIrefOhms\": 590",
                "\"XLAT\": 14",
                "\"XLAT\": 4, \"MODE\": 6",
                "ambientCelsius",
                "ambient");
        Ran ran = Ran.simulate(rig, folder.resolve("out"));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("chip.rIrefOhms", "pins.XLAT", "duplicate key", "ambient (line 8): unknown key");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Property(seed = "5922", tries = 400)
    void aMutatedFileGivesARigOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = Files.readString(Rigs.all().get(random.nextInt(Rigs.all().size())));
        List<String> junk = List.of(
                "",
                "0",
                "-1",
                "1e400",
                "99999999999",
                "null",
                "true",
                "[]",
                "{}",
                "\"\"",
                "\"x\"",
                "[null]",
                "0.5",
                ",",
                "\\");
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            List<MatchResult> tokens = Pattern.compile("\"[^\"]*\"|[\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*}")
                    .matcher(text)
                    .results()
                    .toList();
            List<MatchResult> numbers =
                    Pattern.compile("(?<=: )[\\d.]+").matcher(text).results().toList();
            var spots = random.nextBoolean() || numbers.isEmpty() ? tokens : numbers;
            var spot = spots.get(random.nextInt(spots.size()));
            text = text.substring(0, spot.start()) + junk.get(random.nextInt(junk.size())) + text.substring(spot.end());
        }
        Path file = Files.writeString(Files.createTempFile("mutated", ".json"), text);
        try {
            assertThat(RigSetup.load(file).components()).isNotEmpty();
        } catch (InputException refused) {
            assertThat(refused).hasMessageContaining(file.toString()).hasMessageNotContaining("Exception");
        } finally {
            Files.delete(file);
        }
    }
}
