package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbench.record.ResultsFolder;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No damage to a station's shift file lifts its stop or loses its lot. */
class ShiftFileTest {
    private static final String KEY = "tlc5922-reference left simulated /rig.json";

    @TempDir
    Path out;

    private final List<String> warnings = new ArrayList<>();
    private Path file;
    private Path spare;

    private ShiftFile open() {
        return new ShiftFile(new ResultsFolder(out), KEY, 1, warnings::add);
    }

    @BeforeEach
    void stopTheStation() {
        file = out.resolve("stations").resolve(ResultsFolder.fileName(KEY) + ".json");
        spare = out.resolve("stations-spare").resolve(file.getFileName());
        Ran.simulate(Rigs.copy("tlc5922", out), out, (Object[])
                "--plan full-scale --inject open:channel=3 --station left --operator A7 --lot L1".split(" ", -1));
        ShiftFile shift = open();
        assertThat(shift.get().stop()).isNull();
        shift.set(shift.get().with("A7", "L1"));
        shift.set(shift.get().after(Ran.record(out), 1));
    }

    private void assertStopped(String why) {
        Shift shift = open().get();
        assertThat(shift.stop()).contains(why);
        assertThat(List.of(shift.operator(), shift.lot())).containsExactly("A7", "L1");
    }

    @Test
    void aFileThatIsCutAnywhereOrZeroedOrMissingKeepsBoth() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertStopped("1 unit in a row failed full-scale/");
        }
        Files.write(file, new byte[whole.length]);
        assertStopped("1 unit in a row failed full-scale/");
        Files.delete(file);
        assertStopped("1 unit in a row failed full-scale/");
        assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("Cannot read"));
    }

    @Test
    void withoutASpareTheStationStopsAndTakesTheLotFromItsLastRecord() throws IOException {
        Ran.simulate(Rigs.copy("tlc5922", out), out, "--plan", "full-scale", "--station", "right", "--lot", "L2");
        Files.writeString(file, "");
        Files.delete(spare);
        assertStopped("file was damaged");
        Files.delete(file);
        Files.writeString(spare, "");
        assertStopped("file was damaged");
    }

    @Test
    void aStopThatWasClearedDoesNotComeBack() throws IOException {
        ShiftFile shift = open();
        shift.set(shift.get().cleared());
        Files.writeString(file, "");
        assertThat(open().get().stop()).isNull();
    }
}
