package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.record.ResultsFolder;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --record-only} on the command line. {@code StationTest} has the station's side. */
class RecordOnlyTest {
    @TempDir
    Path out;

    private Ran test(String serial, Object... more) {
        List<Object> words = new ArrayList<>(List.of("--plan", "full-scale", "--record-only", "--serial", serial));
        words.addAll(List.of(more));
        return Ran.simulate(Rigs.copy("tlc5922", out), out, words.toArray());
    }

    private String[] filesOf(String serial) {
        return out.resolve("units/" + serial + "/001").toFile().list();
    }

    @Test
    void onlyTheUnitThatIsAskedForGetsReports() throws IOException {
        assertThat(test("A", "--inject", "open:channel=3").out())
                .contains("FAIL", "001/record.json", "bench report --serial");
        assertThat(test("B").status()).isZero();

        assertThat(Ran.bench("report", "--out", out, "--all").status()).isZero();
        assertThat(filesOf("A")).containsExactlyInAnyOrder("record.json", "reports-on-request");
        assertThat(lotPages()).contains("A/001/record.json").doesNotContain("001/report.html");

        assertThat(Ran.bench("report", "--out", out, "--serial", "A").status()).isZero();
        assertThat(filesOf("A"))
                .containsExactlyInAnyOrder("record.json", "report.html", "junit.xml", "measurements.csv", "unit.stdf");
        assertThat(filesOf("B")).containsExactlyInAnyOrder("record.json", "reports-on-request");
        assertThat(lotPages()).contains("A/001/report.html");
    }

    private String lotPages() throws IOException {
        StringBuilder pages = new StringBuilder();
        for (Path file : ResultsFolder.children(out.resolve("lots"))) {
            pages.append(file.toString().endsWith(".html") ? Files.readString(file) : "");
        }
        return pages.toString();
    }

    @Test
    void aLostRecordIsStillNoticed() throws IOException {
        test("A", "--inject", "open:channel=3");
        Files.delete(out.resolve("units/A/001/record.json"));

        assertThat(ResultsFolder.lacksItsRecord(out.resolve("units/A/001"))).isTrue();
    }

    @Test
    void thereIsNothingToPublish() {
        Ran ran = test("A", "--publish", out.resolve("job"));

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("--publish", "--record-only");
    }
}
