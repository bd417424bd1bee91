package org.hilbench.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Limits;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.SoakSettings;
import org.hilbench.fixture.Resolution;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Plans;
import org.hilbench.junit.Step;
import org.hilbench.port.RigFault;
import org.hilbench.publish.Publisher;
import org.hilbench.qualification.Qualification;
import org.hilbench.qualify.Conclusion;
import org.hilbench.qualify.Findings;
import org.hilbench.qualify.HostTrials;
import org.hilbench.qualify.KnownGood;
import org.hilbench.qualify.PartTrials;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench qualify}. */
@Command(
        name = "qualify",
        sortOptions = false,
        description = "Measure what the bench assumes of a rig, with known-good parts.",
        footer = "%nPut the first part in before you start. Exit status: 0 if the rig is sound, and else 3.")
final class QualifyCommand implements Callable<Integer> {
    private static final int REPEATS = 10;
    private static final int LEAST_REPEATS = 3;

    /** A long chain is repeated only for about this long, which keeps its first part under five minutes. */
    private static final double REPEAT_SECONDS = 120;

    private static final int MOST_PARTS = 200;

    @Option(names = "--rig", required = true, paramLabel = "FILE", description = "The rig file.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Option(
            names = "--parts",
            paramLabel = "N",
            description = "How many known-good parts to test (default: 1). It takes " + Qualification.PARTS_TO_ARM
                    + " to arm a tight limit.")
    int count = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The results folder (default: reports).")
    Path out = Path.of("reports");

    @Mixin
    LockOptions lock = new LockOptions();

    @Mixin
    SimOptions simulator = new SimOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    private final Findings findings = new Findings();
    private final List<KnownGood> parts = new ArrayList<>();
    private double hostSeconds;

    @Override
    public Integer call() throws IOException {
        if (count < 1 || count > MOST_PARTS) {
            throw new InputException("--parts takes a number from 1 to " + MOST_PARTS + ".");
        }
        RigSetup setup = RigSetup.load(rig).withCalibration(null);
        simulator.validate(setup);
        Job test = job(setup, Step.END_OF_LINE);
        List<Job> trials = Plans.stepIds(Step.QUALIFY, setup).isEmpty() ? List.of() : List.of(job(setup, Step.QUALIFY));
        Path folder = newFolder();
        Bar bar = new Bar(err());
        try {
            bar.show(0, "the host");
            if (measureHost(setup)) {
                testParts(trials, test, new ResultsFolder(folder), bar);
                PartTrials.judge(parts, findings);
            }
        } finally {
            bar.wipe();
        }
        double mostSeconds = hostSeconds
                + parts.stream()
                        .mapToDouble(part -> seconds(part.trials()) + seconds(part.tests()))
                        .max()
                        .orElse(0);
        Conclusion done = Conclusion.of(setup, simulator.sim, parts.size(), findings, mostSeconds);
        publish(done, folder);
        return done.file().sound() ? ExitStatus.PASS : ExitStatus.ERROR;
    }

    /** Makes a job that ignores the qualification which the rig file cites, since this one is to replace it. */
    private static Job job(RigSetup setup, String plan) {
        return new Job(
                setup,
                Plans.resolve(plan, setup, setup.part().suites()),
                Limits.BUILT_IN,
                SoakSettings.DEFAULT,
                Map.of(),
                null,
                null);
    }

    /** Each qualification has a folder of its own: records cite its file, and its parts belong in no lot's yield. */
    private Path newFolder() throws IOException {
        String stem =
                rig.getFileName().toString().replaceFirst("(?i)\\.json$", "") + "-" + LocalDate.now(ZoneOffset.UTC);
        Path parent = Files.createDirectories(out.resolve("qualifications"));
        return Files.createDirectory(Stream.iterate(1, n -> n + 1)
                .map(n -> parent.resolve(stem + (n == 1 ? "" : "-" + n)))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow());
    }

    /** Returns whether the rig is fit to test a part at all. */
    private boolean measureHost(RigSetup setup) {
        try {
            if (setup.file().findMeters().isPresent()) {
                new Resolution(SocketSetup.of(setup.forRun(simulator.sim)))
                        .shortfall()
                        .ifPresent(why -> findings.judge("Resolution", false, why, null));
            }
            hostSeconds = Bench.whilePowered(setup, simulator.unit(0), lock.patience(), err()::println, open -> {
                findings.judge("Self-test", true, "It passes.", null);
                HostTrials.run(setup.file(), open.host(), findings);
                return open.seconds();
            });
            return true;
        } catch (RigFault fault) {
            findings.judge(
                    "Self-test", false, String.valueOf(fault.getMessage()), "Mend this first. No part was tested.");
            return false;
        }
    }

    /** Stops at the first part that does not pass, since more parts say nothing until the rig is mended. */
    private void testParts(List<Job> trials, Job test, ResultsFolder results, Bar bar) throws IOException {
        BufferedReader keyboard = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        int steps = count
                        * trials.stream()
                                .mapToInt(job -> job.plan().runs().size())
                                .sum()
                + (count + REPEATS - 1) * test.plan().runs().size();
        Progress progress = new Progress() {
            private int ended;

            @Override
            public void stepStarted(Plan.Run run) {
                bar.show((double) ended++ / steps, "part " + (parts.size() + 1) + ", " + run.id());
            }
        };
        boolean passed = true;
        while (passed && parts.size() < count && (parts.isEmpty() || simulator.sim || nextPart(keyboard, bar))) {
            List<UnitRecord> tried = trials.stream()
                    .flatMap(job -> run(job, 1, results, progress).stream())
                    .toList();
            List<UnitRecord> tested = run(test, parts.isEmpty() ? REPEATS : 1, results, progress);
            parts.add(new KnownGood(tried, tested));
            passed =
                    Stream.concat(tried.stream(), tested.stream()).allMatch(record -> record.verdict() == Verdict.PASS);
        }
        bar.show(1, "");
    }

    private boolean nextPart(BufferedReader keyboard, Bar bar) throws IOException {
        bar.wipe();
        err().println("The rig is safe. Put in known-good part " + (parts.size() + 1) + " of " + count
                + " and press Enter, or type q to finish.");
        String answer = keyboard.readLine();
        return answer != null && !answer.strip().equalsIgnoreCase("q");
    }

    private List<UnitRecord> run(Job job, int times, ResultsFolder results, Progress progress) {
        Consumer<String> warnings = sentence -> err().println(Terminal.printable(sentence));
        Insertion unit = new Insertion(
                String.format(Locale.ROOT, "KNOWN-GOOD-%02d", parts.size() + 1),
                Insertion.defaultStation(job.rig()),
                null,
                null,
                simulator.unit(parts.size()));
        List<UnitRecord> records = new ArrayList<>();
        try (Bench bench =
                Bench.open(job, simulator.sim, new Publisher(results, warnings), lock.patience(), warnings)) {
            boolean again = true;
            while (again) {
                UnitRecord record = bench.test(unit, progress);
                records.add(record);
                again = record.verdict() == Verdict.PASS
                        && records.size() < times
                        && (records.size() < LEAST_REPEATS || seconds(records) < REPEAT_SECONDS);
            }
        }
        return records;
    }

    private void publish(Conclusion done, Path folder) throws IOException {
        Path file = folder.resolve("qualification-" + folder.getFileName() + ".json");
        Path page = folder.resolve("qualification.html");
        DurableFiles.write(file, done.json().getBytes(StandardCharsets.UTF_8));
        DurableFiles.write(page, done.html().getBytes(StandardCharsets.UTF_8));
        List<String> lines = new ArrayList<>(done.lines());
        lines.add(done.verdict() + (simulator.sim ? " (SIMULATED)  " : "  ") + done.summary());
        lines.add("  Page: " + page);
        lines.add(
                done.file().sound()
                        ? "  File: " + file
                                + "\n  To use it, copy it beside the rig file, and add there: \"qualification\": \""
                                + file.getFileName() + "\""
                        : "  This is the rig's fault, and says nothing against a part.");
        lines.forEach(line -> command.commandLine().getOut().println(Terminal.printable(line)));
    }

    private static double seconds(List<UnitRecord> records) {
        return records.stream().mapToDouble(UnitRecord::rigSeconds).sum();
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}
