package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Kills real processes in the middle of a lot, and holds what they had shown against what is on disk. */
@EnabledOnOs(OS.LINUX)
class KillsIT {
    private static final int KILLS = Integer.getInteger("bench.kills", Needs.CI ? 100 : 4);
    private static final int LINES = 2;
    private static final Pattern SHOWN =
            Pattern.compile("^(PASS|FAIL|ERROR|ABORTED)  TLC5922 (\\S+) ", Pattern.MULTILINE);

    private final Map<String, Verdict> shown = new ConcurrentHashMap<>();

    /** The attempts that a kill fell inside, with the number of steps that their journals then held. */
    private final Map<String, Integer> interrupted = new ConcurrentHashMap<>();

    @TempDir
    Path scratch;

    @Test
    void noUnitThatWasShownAVerdictIsLostAndNoPassIsFalse() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(LINES);
        List<UnitRecord> records = new ArrayList<>();
        try {
            List<Callable<List<UnitRecord>>> lines = IntStream.range(0, LINES)
                    .<Callable<List<UnitRecord>>>mapToObj(line -> () -> killAgainAndAgain(line))
                    .toList();
            for (Future<List<UnitRecord>> line : threads.invokeAll(lines)) {
                records.addAll(line.get());
            }
        } finally {
            threads.shutdownNow();
        }

        Map<String, UnitRecord> bySerial = records.stream().collect(Collectors.toMap(UnitRecord::serial, each -> each));
        assertThat(shown.values()).hasSizeGreaterThanOrEqualTo(KILLS).containsOnly(Verdict.PASS, Verdict.FAIL);
        assertThat(interrupted).hasSize(KILLS);
        assertThat(bySerial.keySet()).containsAll(shown.keySet()).containsAll(interrupted.keySet());
        shown.forEach((serial, verdict) ->
                assertThat(bySerial.get(serial).verdict()).as(serial).isEqualTo(verdict));
        interrupted.forEach((serial, steps) ->
                assertThat(bySerial.get(serial).steps()).as(serial).hasSize(steps));
        assertThat(records).filteredOn(each -> each.verdict() == Verdict.PASS).allSatisfy(pass -> {
            assertThat(pass.serial()).startsWith("GOOD");
            assertThat(pass.steps()).hasSize(4).allMatch(step -> step.verdict() == Verdict.PASS);
        });
        Map<Integer, Long> aborted = records.stream()
                .filter(each -> each.verdict() == Verdict.ABORTED)
                .collect(Collectors.groupingBy(each -> each.steps().size(), TreeMap::new, Collectors.counting()));
        // A few kills may well all fall in the longest step.
        if (Needs.CI) {
            assertThat(aborted).as("the kills fell in different steps").hasSizeGreaterThan(1);
        }
        System.out.println(KILLS + " kills, " + shown.size() + " verdicts shown, " + records.size()
                + " records. ABORTED, by the steps that had ended: " + aborted);
    }

    /** Each run recovers what the last one left. A kill that falls between two attempts does not count. */
    private List<UnitRecord> killAgainAndAgain(int line) throws IOException, InterruptedException {
        Random random = new Random(line);
        Path rig = Rigs.copy("tlc5922", scratch);
        Path out = scratch.resolve("out" + line);
        for (int run = 0, inside = 0; inside < KILLS / LINES; run++) {
            assertThat(run).as("runs needed").isLessThan(KILLS * 2);
            // Only the last two steps can see this defect, so an early end must not pass for a good part.
            boolean bad = run % 2 == 1;
            List<Object> args = new ArrayList<>(List.of("run", "--sim", "--rig", rig, "--out", out, "--units", 9999));
            args.addAll(
                    List.of("--plan", "shift-chain,full-scale", "--serial", (bad ? "BAD" : "GOOD") + line + "-" + run));
            args.addAll(bad ? List.of("--inject", "open:channel=3") : List.of());
            try (BenchProcess bench = BenchProcess.start(scratch, args.toArray())) {
                bench.awaitOutput(SHOWN.pattern());
                // A moment between two attempts is drawn again, since each process takes long to start.
                int draws = 0;
                do {
                    TimeUnit.MICROSECONDS.sleep(random.nextInt(200_000));
                } while (out.resolve("journals").toFile().list().length == 0 && ++draws < 20);
                bench.kill();
                assertThat(bench.status()).as(bench.output()).isEqualTo(137);
                SHOWN.matcher(bench.output())
                        .results()
                        .forEach(each -> shown.put(each.group(2), Verdict.valueOf(each.group(1))));
            }
            inside += noteJournal(out) ? 1 : 0;
        }
        Ran last = Ran.simulate(rig, out, "--plan", "shift-chain,full-scale", "--serial", "GOOD-last" + line);
        assertThat(last.status()).as(last.err()).isZero();
        assertThat(out.resolve("journals")).isEmptyDirectory();
        for (Path record : new ResultsFolder(out).recordFiles()) {
            assertThat(record.resolveSibling("report.html")).isNotEmptyFile();
        }
        return Ran.records(out);
    }

    private boolean noteJournal(Path out) throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("journals"))) {
            List<Path> journals =
                    files.filter(file -> file.toString().endsWith(".jsonl")).toList();
            assertThat(journals).hasSizeLessThan(2);
            for (Path journal : journals) {
                String[] lines = new String(Files.readAllBytes(journal), StandardCharsets.UTF_8).split("\n", -1);
                interrupted.put(RecordJson.parse(lines[0]).serial(), lines.length - 2);
            }
            return !journals.isEmpty();
        }
    }
}
