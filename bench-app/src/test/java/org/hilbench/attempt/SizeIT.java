package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hilbench.history.UnitHistory;
import org.hilbench.junit.AddedSuite;
import org.hilbench.listener.RecordListener;
import org.hilbench.listener.SavedRecord;
import org.hilbench.record.Journal;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.store.Database;
import org.hilbench.store.Postgres;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Extras;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the limits of an attempt's size to the heap of the station's service, which each process here has. */
class SizeIT {
    private static final Path RIG = Rigs.shipped("tlc5922");

    @TempDir
    Path scratch;

    /** Stands for a factory's listener, which makes the bench read each record once more. */
    public static final class Heard implements RecordListener {
        @Override
        public void saved(SavedRecord record) {
            System.out.println("Heard of attempt " + record.attempt() + ": " + record.verdict());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    texts      | 4,000,000 characters of text | ERROR
    miss-first | 4,000,000 characters of text | FAIL
    """)
    void aStepPastALimitEndsTheAttemptAndKeepsItsRecord(String step, String limit, Verdict counts) throws IOException {
        String output = run(3, "--plan", step);

        UnitRecord record = Ran.record(out());
        assertThat(output).contains(step + " [spi]: ").contains(limit);
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.steps())
                .filteredOn(each -> each.id().equals(step))
                .extracting(StepRecord::verdict)
                .containsExactly(counts);
        assertThat(UnitHistory.of(List.of(record)).latest().status()).isEqualTo(counts);
        assertThat(bench(0, "report", "--all", "--out", out())).contains("Rebuilt the reports of 1 attempt");
    }

    @OnlyInCi
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    values     | 100,000 values and notes     | ERROR
    notes      | 100,000 values and notes     | ERROR
    names      | 5,000 names of values        | ERROR
    conditions | 200,000 conditions           | ERROR
    columns    | 100 names of conditions      | ERROR
    files      | in 1,000 files               | ERROR
    swallows   | 4,000,000 characters of text | FAIL
    round      | 4,000,000 characters of text | FAIL
    """)
    void soDoesOnePastEachOtherLimit(String step, String limit, Verdict counts) throws IOException {
        aStepPastALimitEndsTheAttemptAndKeepsItsRecord(step, limit, counts);
    }

    @Test
    void anAssertionOnTenMegabytesKeepsItsFail() throws IOException {
        run(1, "--plan", "dump,soft-dump,long");

        UnitRecord record = Ran.record(out());
        assertThat(record.steps())
                .extracting(StepRecord::id, StepRecord::verdict)
                .containsExactlyInAnyOrder(
                        tuple("dump", Verdict.FAIL), tuple("soft-dump", Verdict.FAIL), tuple("long", Verdict.PASS));
        // JUnit's message is "expected: <", one text, "> but was: <", the other, and ">".
        assertThat(record.cause())
                .contains("expected: <xxx", "... (20000024 characters)")
                .hasSizeLessThan(5_000);
    }

    @OnlyInCi
    @Test
    void attemptsAtTheLimitsAreSavedReportedHeardAndUploaded(@TempDir Path server) throws Exception {
        Postgres postgres = new Postgres(server);
        postgres.start();
        try {
            String url = postgres.url("postgres");
            Extras.offer(scratch, RecordListener.class, Heard.class);
            // The second unit runs while the first is being uploaded, and the retest reads the earlier record.
            String output = run(0, "--plan", "most", "--units", 2, "--database", url)
                    + run(0, "--plan", "most", "--database", url)
                    + bench(0, "sync", "--out", out(), "--database", url, "--classpath", scratch.resolve("classes"));

            assertThat(output).contains("Heard of attempt 2: PASS");
            assertThat(postgres.sql("postgres", "SELECT sum(cardinality(readings)) FROM step GROUP BY attempt_id"))
                    .containsExactly("100000", "100000", "100000");
            assertThat(postgres.sql("postgres", "SELECT md5(json::text) FROM record"))
                    .hasSize(3);
            bench(0, "report", "--all", "--out", out());
            bench(0, "report", "--out", out(), "--pdf", "SIM-TLC5922-1");
            bench(0, "report", "--out", scratch.resolve("central"), "--database", url);
            bench(0, "report", "--out", scratch.resolve("central"), "--database", url, "--pdf", "SIM-TLC5922-1");
        } finally {
            postgres.crash();
        }
    }

    @OnlyInCi
    @ParameterizedTest
    @CsvSource({"run, tlc5941-chain, nightly", "characterize, tlc5941-lab, characterize"})
    void theLargestShippedPlansFit(String command, String rig, String plan) {
        bench(0, command, "--sim", "--rig", Rigs.copy(rig, scratch), "--plan", plan, "--out", out());
        bench(0, "report", "--all", "--out", out());
    }

    @Test
    void aReleasedJournalPastTheLimitsIsRecoveredWhole() throws IOException {
        run(0, "--plan", "off-state", "--serial", "A");
        journalOfA(10_000);

        assertThat(run(0, "--plan", "off-state", "--serial", "B")).contains("Recovered attempt 2 on A");

        assertThat(RecordJson.read(out().resolve("units/A/002/record.json"))
                        .steps()
                        .get(0)
                        .observations())
                .hasSize(10_000);
        bench(0, "report", "--all", "--out", out());
    }

    @OnlyInCi
    @Test
    void filesLargerThanTheHeapStopNoStationRunOrReport() throws Exception {
        Path rig = Rigs.copy("tlc5922", scratch);
        Object[] station = {"station", "--sim", "--rig", rig, "--out", out(), "--port", 0, "--plan", "off-state"};
        run(0, "--plan", "off-state", "--serial", "A");
        testAtStation("B", station);
        Path journal = journalOfA(140_000);
        Path kept = Path.of(journal + ".damaged");
        long bytes = Files.size(journal);
        List<Path> places = new ArrayList<>(ResultsFolder.children(out().resolve("stations")));
        Stream.of("journals/zeros.jsonl", "units/b/001/record.json", "units/Z/001/record.json", "certificates/A.pdf")
                .map(out()::resolve)
                .forEach(places::add);
        for (Path place : places) {
            Files.createDirectories(place.getParent());
            try (RandomAccessFile sparse = new RandomAccessFile(place.toFile(), "rw")) {
                sparse.writeBytes("{\"format\":1,\"cause\":\""
                        + "x".repeat(place.toString().contains("/Z/") ? 140_000_000 : 0));
                sparse.setLength(200_000_000);
            }
        }

        assertThat(testAtStation("C", station)).contains(kept.toString(), "-Xmx256m", "zeros.jsonl.damaged");
        run(0, "--plan", "off-state", "--serial", "D");
        try (BenchProcess report = BenchProcess.start(scratch, "report", "--out", out())) {
            assertThat(report.status()).as(report.output()).isEqualTo(2);
            assertThat(report.output()).contains("Z/001/record.json is left out", "Lot report");
        }
        assertThat(kept).hasSize(bytes);
        assertThat(UnitHistory.of(List.of(RecordJson.read(out().resolve("units/A/003/record.json"))))
                        .latest()
                        .doubtful())
                .isTrue();

        // This process has the memory to read it.
        Files.move(kept, journal);
        Journal.recover(new ResultsFolder(out()), record -> {});
        assertThat(RecordJson.read(out().resolve("units/A/002/record.json"))
                        .steps()
                        .get(0)
                        .observations())
                .hasSize(140_000);
    }

    private String testAtStation(String serial, Object... args) throws Exception {
        try (BenchProcess station = BenchProcess.start(scratch, args)) {
            StationClient page = StationClient.of(station);
            page.post("scan", "serial=" + serial);
            page.awaitPhase("PASS");
            assertThat(station.output()).doesNotContain("OutOfMemoryError");
            return station.output();
        }
    }

    /** Leaves the journal of a second attempt on A, with one step that has so many texts of 1,000 characters. */
    private Path journalOfA(int texts) throws IOException {
        UnitRecord first = RecordJson.read(out().resolve("units/A/001/record.json"));
        String head =
                RecordJson.write(first.withSteps(List.of(), 0, List.of()).withVerdict(Verdict.ABORTED, "Died.", null));
        Files.createDirectory(out().resolve("units/A/002"));
        Path journal = out().resolve("journals/second.jsonl");
        try (Writer lines = Files.newBufferedWriter(journal)) {
            lines.write(head.replace(first.id(), "second").replace("\"attempt\":1", "\"attempt\":2") + "\n");
            lines.write(
                    "{\"id\":\"log\",\"name\":\"Log\",\"transport\":\"spi\",\"verdict\":\"PASS\",\"rigSeconds\":0,\"notes\":[],\"measurements\":[],\"observations\":[");
            for (int i = 0; i < texts; i++) {
                lines.write(String.format(
                        Locale.ROOT,
                        "%s{\"name\":\"line\",\"conditions\":{\"n\":%d},\"unit\":\"\",\"text\":{\"found\":\"%01000d\"},\"uncertainty\":0}",
                        i == 0 ? "" : ",",
                        i,
                        i));
            }
            lines.write("]}\n");
        }
        return journal;
    }

    private Path out() {
        return scratch.resolve("out");
    }

    private String run(int status, Object... more) throws IOException {
        Path classes = Extras.offer(scratch, AddedSuite.class, Bulky.class);
        return bench(
                status,
                Stream.concat(
                                Stream.of("run", "--sim", "--rig", RIG, "--out", out(), "--classpath", classes),
                                Stream.of(more))
                        .toArray());
    }

    private String bench(int status, Object... args) {
        try (BenchProcess bench =
                BenchProcess.startUnder(List.of("env", Database.PASSWORD + "=" + Postgres.PASSWORD), scratch, args)) {
            int ended = bench.status();
            assertThat(bench.output()).doesNotContain("OutOfMemoryError", "not written", "left out");
            assertThat(ended).as(bench.output()).isEqualTo(status);
            return bench.output();
        }
    }
}
