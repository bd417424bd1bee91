package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Header pins are from Raspberry Pi's documentation, and the parts' pins and straps from their datasheets. */
class WiringTest {
    @TempDir
    Path folder;

    private static List<String> lines(Path rig, String pi) {
        Ran ran = Ran.bench("wiring", "--rig", rig, "--pi", pi);
        assertThat(ran.status()).as(ran.err()).isZero();
        return ran.out()
                .lines()
                .map(line -> line.strip().replaceAll(" {2,}", " | "))
                .toList();
    }

    @Test
    void listsWiresStrapsPartsAndConfig() {
        assertThat(lines(Rigs.shipped("tlc5922"), "4"))
                .contains(
                        "SPI0 MOSI | GPIO10 | 19 | the part's SIN (pin 5), through the selector and the buffers",
                        "loadRail | GPIO27 | 13 | the load rail's switch; high is on",
                        "OUT6 (pin 15) | 0x46 | A1 to VS, A0 to SDA",
                        "1 × Resistor, 600 Ω 0.1%",
                        "16 × INA228 with a shunt of 1.5 Ω 0.1%")
                .containsSubsequence(
                        "dtparam=strict_gpiod",
                        "core_freq_min=500",
                        "dtparam=i2c_arm=on,i2c_arm_baudrate=400000",
                        "dtparam=spi=on");
    }

    @Test
    void everyPinOfEveryShippedRigHasItsWire() throws IOException {
        for (Path rig : Rigs.all()) {
            List<String> lines = lines(rig, "4");
            RigSetup.load(rig)
                    .file()
                    .pins()
                    .forEach((signal, gpio) -> assertThat(lines)
                            .filteredOn(line -> line.startsWith(signal + " | GPIO" + gpio + " |"))
                            .hasSize(1));
        }
    }

    @Test
    void aBoardNamesEachComponentAndTheRailMeter() {
        assertThat(lines(Rigs.shipped("led-board"), "4"))
                .contains(
                        "I2C1 SDA | GPIO2 | 3 | U3's SDA (pin 15)",
                        "I2C1 SDA | GPIO2 | 3 | the rail meter's SDA",
                        "SPI0 MOSI | GPIO10 | 19 | U1's SIN",
                        "RESET | GPIO25 | 22 | U3's RESET (pin 13)",
                        "loadRail | GPIO27 | 13 | the load rail's switch; high is on",
                        "The rail | 0x40 | A1 to GND, A0 to GND",
                        "1 × INA226 with a shunt of 100 mΩ 1%",
                        "1 × Resistor, 2.7 kΩ 0.1%",
                        "dtparam=i2c_arm=on,i2c_arm_baudrate=400000",
                        "dtparam=spi=on");
    }

    @Test
    void aSharedResetGoesToEachOfItsChips() {
        Path rig = Rigs.copy("led-board", folder, "\"U3\": {", """
                "U4": { "part": "TLC59208F", "chip": { "a2": "GND", "a1": "GND", "a0": "VCC" }, "transports": ["i2c"],
                  "i2c": { "bus": 1, "hertz": 400000 }, "pins": { "RESET": 25 } },
                "U3": {""");

        assertThat(lines(rig, "4"))
                .contains("RESET | GPIO25 | 22 | U3's RESET (pin 13)", "RESET | GPIO25 | 22 | U4's RESET (pin 13)");
    }

    @Test
    void aBoardOnOneSupplyTakesNoPowerFromTheHeader() {
        Path rig = Rigs.copy(
                "led-board",
                folder,
                "\"feeds\": \"leds\"",
                "\"feeds\": \"board\"",
                "\"loadRail\"",
                "\"buffers\": 26, \"chipSupply\"");

        assertThat(lines(rig, "4"))
                .contains("Switches the board's supply, and discharges it when off.")
                .noneMatch(line -> line.startsWith("VCC |") || line.contains("Chip supply"));
    }

    @Test
    void aComponentWithMetersHasThemUnderItsName() throws IOException {
        Path rig = Files.writeString(folder.resolve("pair.json"), """
                {"format": 1, "name": "pair", "part": "PAIR",
                 "supplies": {"chipVolts": 3.3, "loadVolts": 3.3, "loadLimitAmps": 0.3, "loadOhms": 36},
                 "components": {
                   "U1": {"part": "TLC5922", "chip": {"rIrefOhms": 820}, "transports": ["spi"], "spi": {"bus": 0, "hertz": 1000000},
                          "pins": {"BLANK": 4, "XLAT": 22, "MODE": 27},
                          "meters": {"type": "INA226", "i2c": {"bus": 1}, "addresses": ["0x44"], "channels": [2], "shuntOhms": 0.1, "shuntTolerancePercent": 1}},
                   "U2": {"part": "TLC59208F", "chip": {"a2": "GND", "a1": "GND", "a0": "GND"}, "transports": ["i2c"],
                          "i2c": {"bus": 1}, "pins": {"RESET": 25}}}}""");

        assertThat(lines(rig, "4"))
                .contains(
                        "U1 OUT2 (pin 10) | 0x44 | A1 to VS, A0 to GND",
                        "I2C1 SCL | GPIO3 | 5 | each meter's SCL",
                        "I2C1 SCL | GPIO3 | 5 | U2's SCL (pin 14)",
                        "1 × TLC5922",
                        "1 × TLC59208F");
    }

    @Test
    void aChainNamesEachMetersPortAndItsFilter() {
        assertThat(lines(Rigs.shipped("tlc5941-chain"), "5"))
                .contains(
                        "TCA9548A | 0x72 | A2 to GND, A1 to VCC, A0 to GND",
                        "chip 10 OUT5 | 0x45 on port 2 of 0x71 | A1 to VS, A0 to VS",
                        "336 × Filter: two resistors of 10 Ω, and 10 µF",
                        "dtoverlay=pwm-2chan,pin=12,func=4,pin2=13,func2=4")
                .doesNotContain("core_freq=500", "dtparam=audio=off");
    }

    @Test
    void aFileThatThisPiCannotServeIsRefusedWithTheCure() {
        Ran ran = Ran.bench("wiring", "--rig", Rigs.shipped("tlc59208f"), "--pi", 5);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("i2c: On a Pi 5", "\"bus\": 2, \"gpios\": [4, 5]");
        assertThat(lines(Rigs.copy("tlc59208f", folder, "\"bus\": 3", "\"bus\": 2, \"gpios\": [4, 5]"), "5"))
                .contains("dtoverlay=i2c2-pi5,baudrate=400000")
                .anyMatch(line -> line.startsWith("I2C2 SCL | GPIO5 | 29 | the part's SCL (pin 14)"));
        assertThat(Ran.bench("wiring", "--rig", Rigs.shipped("tlc5922"), "--pi", 3)
                        .err())
                .contains("Give 4 or 5");
    }

    @Test
    void aPinThatAnOverlayTakesIsRefused() {
        Ran ran = Ran.bench("wiring", "--rig", Rigs.edit("tlc5922", folder, rig -> rig.set("/spi/bus", 5)));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("pins.XLAT", "GPIO 14");
    }

    @Test
    void thePageDrawsTheHeaderAndShowsNamesAsText() {
        Path rig = Rigs.edit("tlc5922", folder, edit -> edit.set("/name", "<b>desk"));
        assertThat(Ran.bench("wiring", "--rig", rig, "--out", folder).status()).isZero();
        assertThat(folder.resolve("wiring.html"))
                .content(StandardCharsets.UTF_8)
                .contains(
                        "Wiring of &lt;b&gt;desk",
                        "<tspan class=\"signal\">XLAT</tspan>",
                        "Shunt, 1.5 Ω",
                        "dtparam=spi=on");
    }

    @Test
    void aDeskRigIsFedByTheHeaderAndHasUnderTenKindsOfPart() {
        List<String> lines = lines(Rigs.shipped("desk"), "4");
        assertThat(lines)
                .contains(
                        "VCC | 3V3 | 1 | the part's VCC (pin 32)",
                        "Load rail | 3V3 | 17 | each meter's IN+",
                        "SPI0 MOSI | GPIO10 | 19 | the part's SIN (pin 5)",
                        "OUT2 (pin 10) | 0x44 | A1 to VS, A0 to GND")
                .noneMatch(line -> line.startsWith("OUT4"));
        assertThat(lines)
                .filteredOn(line -> line.contains(" × "))
                .hasSizeLessThan(10)
                .noneMatch(line -> line.contains("switch"));
    }

    @Test
    void anIna219ComesAfterTheLoadSinceItHasNoVbusPin() {
        assertThat(lines(Rigs.copy("desk", folder, "\"INA226\"", "\"INA219\""), "4"))
                .anyMatch(line -> line.contains("goes through the load to the meter's IN+"))
                .noneMatch(line -> line.contains("VBUS"));
    }
}
