package org.hilbench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.record.UnitRecord;

/** Rig files for a unit of several components. */
final class Panel {
    /** A chain of two TLC5941s, and two TLC59208Fs on one bus. No output has a meter. */
    static final String BARE = """
            { "format": 1, "name": "panel", "part": "PANEL-7",
              "supplies": { "chipVolts": 3.3, "loadVolts": 5, "loadLimitAmps": 1 },
              "pins": { "loadRail": 27 },
              "components": {
                "U1": { "part": "TLC5941", "chips": 2, "chip": { "rIrefOhms": [2000, 2700] },
                        "transports": ["spi"], "spi": { "bus": 0, "hertz": 1000000 },
                        "pins": { "BLANK": 4, "XLAT": 22, "MODE": 23, "GSCLK": 18 } },
                "U3": { "part": "TLC59208F", "chip": { "a2": "GND", "a1": "GND", "a0": "GND" },
                        "transports": ["i2c"], "i2c": { "bus": 1 }, "pins": { "RESET": 25 } },
                "U4": { "part": "TLC59208F", "chip": { "a2": "GND", "a1": "GND", "a0": "VCC" },
                        "transports": ["i2c"], "i2c": { "bus": 1 } }
              } }""";

    /**
     * Each output has a meter. U3's are on its own bus, at its three Sub Call addresses and at the four that its steps
     * would otherwise move its groups to on a part with a fixed prefix.
     */
    static final String METERED = """
            { "format": 1, "name": "panel", "part": "PANEL-7",
              "supplies": { "chipVolts": 3.3, "loadVolts": 1.1, "loadLimitAmps": 2 },
              "pins": { "chipSupply": 17, "chipSupplyGood": 16, "loadRail": 27, "buffers": 26, "testLoad": 24 },
              "components": {
                "U1": { "part": "TLC5941", "chips": 2, "chip": { "rIrefOhms": [1000, 2000] },
                        "transports": ["spi"], "spi": { "bus": 0, "hertz": 1000000 },
                        "pins": { "BLANK": 14, "XLAT": 22, "MODE": 23, "GSCLK": 18 },
                        "meters": { "type": "INA228", "i2c": { "bus": 1 }, "switches": ["0x70"],
                                    "addresses": ["0x40", "0x41", "0x42", "0x43"],
                                    "shuntOhms": 1.5, "shuntTolerancePercent": 0.1, "testLoadOhms": 100 } },
                "U3": { "part": "TLC59208F", "chip": { "a2": "GND", "a1": "GND", "a0": "GND" }, "loadOhms": 50,
                        "transports": ["i2c"], "i2c": { "bus": 3 }, "pins": { "RESET": 25 },
                        "meters": { "type": "INA228", "i2c": { "bus": 3 }, "filterSeconds": 0.00002,
                                    "addresses": ["0x49", "0x4A", "0x4C", "0x43", "0x45", "0x46", "0x47", "0x40"],
                                    "shuntOhms": 1.5, "shuntTolerancePercent": 0.1, "testLoadOhms": 100 } }
              } }""";

    private Panel() {}

    /** Writes a rig file into a folder, replacing each text with the one after it. */
    static Path write(String rig, Path folder, String... edits) {
        String text = rig;
        for (int i = 0; i < edits.length; i += 2) {
            if (!text.contains(edits[i])) {
                throw new IllegalArgumentException("The rig has no " + edits[i]);
            }
            text = text.replace(edits[i], edits[i + 1]);
        }
        try {
            return Files.writeString(Files.createTempFile(folder, "panel", ".json"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tests a simulated unit without writing its reports. */
    static UnitRecord test(Job job, long seed, String... defects) {
        Insertion.Simulated unit = new Insertion.Simulated(seed, null, List.of(defects), false, null);
        return SuiteLauncher.run(
                Attempt.begin(job, new Insertion("SN", "test", null, null, unit), null, Progress.NONE));
    }

    static Job endOfLine(Path rig) {
        return Bench.load(rig, "end-of-line", null);
    }
}
