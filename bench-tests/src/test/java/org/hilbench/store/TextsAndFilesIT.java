package org.hilbench.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.hilbench.measure.Unit;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.TextValue;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.Extras;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Texts, attachments and new units in the central database, and in the hands of the last release. */
@OnlyInCi
class TextsAndFilesIT {
    private static final Map<String, String> LOGIN = Map.of(Database.PASSWORD, Postgres.PASSWORD);

    @TempDir
    Path folder;

    @Test
    void theReleaseJudgesSuchRecordsRightlyAndSharesTheirDatabase(@TempDir Path home) throws Exception {
        Path out = folder.resolve("out");
        Extras.run(folder, "module", "--serial", "A", "--lot", "L");
        Extras.run(folder, "old", "--serial", "B", "--lot", "L");
        assertThat(Ran.records(out)).allMatch(record -> record.format() == 1);
        Ran report = Release.FIRST.bench(folder, Map.of(), "report", "--out", out, "--all");
        assertThat(report.status()).as(report.err()).isZero();
        assertThat(report.out()).contains("first-pass yield 100.0 %", "first-pass yield 0.0 %");
        assertThat(out.resolve("units/A/001/measurements.csv")).content().contains("0.5,\"degC\"");

        Postgres server = new Postgres(home);
        server.start();
        try {
            String url = server.url("postgres");
            Database database = new Database(url, Postgres.PASSWORD);
            assertThat(Release.FIRST
                            .bench(folder, LOGIN, "sync", "--out", out, "--database", url)
                            .status())
                    .isZero();
            assertThat(outlines(database)).hasSize(2);

            Extras.run(folder, "module", "--serial", "C", "--lot", "L");
            assertThat(Upload.everything(new ResultsFolder(out), database, notice -> {
                                throw new AssertionError(notice);
                            })
                            .uploaded())
                    .isOne();
            assertThat(
                            server.sql(
                                    "postgres",
                                    "SELECT concat_ws(' ', name, text, expected_text, pattern) FROM measurement WHERE text IS NOT NULL"))
                    .containsExactlyInAnyOrder("firmware 1.0 1.0", "date-code 2614 \\d{4}", "uid =A1<b>\uFFFD");
            assertThat(server.sql("postgres", "SELECT concat_ws(' ', step, name, file, bytes, sha256) FROM attachment"))
                    .containsExactly("module boot log.txt " + Extras.FILE + " 3 " + Extras.SHA256);
            assertThat(outlines(database)
                            .get(2)
                            .steps()
                            .get(0)
                            .measurements()
                            .get(0)
                            .text())
                    .isEqualTo(new TextValue("1.0", "1.0", null));

            Extras.run(folder, "old", "--serial", "D", "--lot", "L");
            assertThat(Release.FIRST
                            .bench(folder, LOGIN, "sync", "--out", out, "--database", url)
                            .out())
                    .startsWith("Uploaded 1 attempt");
            assertThat(Release.FIRST
                            .bench(folder, LOGIN, "report", "--out", out, "--database", url)
                            .status())
                    .isZero();
        } finally {
            server.crash();
        }
    }

    private static List<UnitRecord> outlines(Database database) throws IOException {
        return database.read(archive -> {
            List<UnitRecord> all = new ArrayList<>();
            archive.outlines(archive.attempts(new Filter(null, null, null)), all::add);
            return all;
        });
    }

    @Test
    void aSwitchOverTheReleasedUnitsStillRuns() throws Exception {
        Path source = Files.writeString(folder.resolve("Names.java"), """
        import org.hilbench.measure.Unit;
        public class Names implements java.util.function.Function<Unit, String> {
            public String apply(Unit unit) {
                return switch (unit) {
                    case AMPERE, VOLT, OHM, SECOND, HERTZ, RATIO, PER_VOLT, LSB -> "quantity";
                    case NONE -> "count " + unit.ordinal();
                };
            }
        }""");
        Path core = ResultsFolder.children(Release.FIRST.lib()).stream()
                .filter(jar -> jar.getFileName().toString().startsWith("bench-core"))
                .findFirst()
                .orElseThrow();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", core.toString(), source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Class<?> names = loader.loadClass("Names");
            assertThat(names.getMethod("apply", Unit.class)
                            .invoke(names.getConstructor().newInstance(), Unit.NONE))
                    .isEqualTo("count 8");
        }
    }
}
