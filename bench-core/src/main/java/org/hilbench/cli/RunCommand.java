package org.hilbench.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hilbench.attempt.Job;
import org.hilbench.input.InputException;
import org.hilbench.junit.Step;
import org.hilbench.nightly.Baseline;
import org.hilbench.nightly.JobReports;
import org.hilbench.port.RigFault;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.Part;
import org.hilbench.rig.Services;
import org.hilbench.run.Bench;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code bench run}. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Test a unit. With no --rig, test one simulated unit of each chip.")
final class RunCommand implements Callable<Integer> {
    @Option(names = "--rig", paramLabel = "FILE", description = "The rig file. Without --sim this drives the hardware.")
    @Nullable
    Path rig;

    @Option(names = "--serial", paramLabel = "S", description = "The unit's serial; with --units, the start of each.")
    @Nullable
    String serial;

    @Option(
            names = "--plan",
            paramLabel = "P",
            description = "A built-in plan, step ids with commas between, or a plan file (default: end-of-line).")
    String plan = Step.END_OF_LINE;

    @Option(names = "--units", paramLabel = "N", description = "Test a simulated lot of this many units.")
    int units = 1;

    @Mixin
    BenchOptions options = new BenchOptions();

    @Mixin
    NightlyOptions nightly = new NightlyOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @ParentCommand
    @SuppressWarnings("NullAway.Init")
    Main main;

    @Override
    public Integer call() {
        options.simulator.sim |= rig == null;
        PrintWriter err = command.commandLine().getErr();
        JobReports reports = new JobReports(
                options.results(),
                nightly.summary,
                nightly.publish,
                sentence -> err.println(Terminal.printable(sentence)));
        reports.prepare();
        try {
            return run(reports);
        } catch (InputException | RigFault e) {
            reports.writeNoRun(String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private int run(JobReports reports) {
        List<Path> rigs = rig != null ? List.of(rig) : exampleRigs();
        validate(units > 1 || rigs.size() > 1);
        Baseline baseline = nightly.baseline(options.out, serial != null || options.simulator.sim);
        List<Job> jobs = rigs.stream()
                .map(file -> options.load(file, plan).withSoak(nightly.soak()))
                .map(job -> baseline == null ? job : job.withReview(baseline))
                .toList();
        PrintWriter out = command.commandLine().getOut();
        if (rig == null) {
            out.println("No --rig was given, so these units are SIMULATED.\n");
        }
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        for (Job job : jobs) {
            if (!test(job, counts, record -> reports.write(record, baseline))) {
                return ExitStatus.USAGE;
            }
            out.print(jobs.size() > 1 ? "\n" : "");
        }
        if (units > 1 || jobs.size() > 1) {
            String tally = counts.entrySet().stream()
                    .map(each -> each.getValue() + " " + each.getKey())
                    .collect(Collectors.joining(", "));
            out.println(tally + " (SIMULATED). The reports are in " + options.out.toAbsolutePath() + ".");
        }
        return ExitStatus.of(counts.keySet().stream().reduce(Verdict.PASS, Verdict::and));
    }

    private void validate(boolean several) {
        if (units < 1 || (units > 1 && !options.simulator.sim)) {
            throw new InputException(
                    "--units takes 1 or more, and needs --sim. A real lot is tested unit by unit, or with bench station.");
        }
        if (options.simulator.trace != null && several) {
            throw new InputException(
                    "--trace holds the pins of one unit. Name one rig with --rig, and leave out --units.");
        }
        if (nightly.publish != null && several) {
            throw new InputException(
                    "--publish holds the reports of one unit. Name one rig with --rig, and leave out --units.");
        }
    }

    /** Returns false if a unit showed an input file to be bad. */
    private boolean test(Job job, Map<Verdict, Integer> counts, Function<UnitRecord, Optional<Path>> reports) {
        PrintWriter err = command.commandLine().getErr();
        Terminal terminal = new Terminal(command.commandLine().getOut(), options.results(), units == 1);
        try (Bench bench = options.open(job, err)) {
            for (int index = 0; index < units; index++) {
                UnitRecord record = bench.test(options.insertion(job, serial, index, units), terminal);
                counts.merge(record.verdict(), 1, Integer::sum);
                reports.apply(record)
                        .filter(trend -> units == 1)
                        .ifPresent(trend ->
                                command.commandLine().getOut().println(Terminal.printable("  Trend:  " + trend)));
                terminal.error().filter(thrown -> main.verbose).ifPresent(thrown -> thrown.printStackTrace(err));
                if (terminal.error().filter(InputException.class::isInstance).isPresent()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The shipped rig of each part. */
    private static List<Path> exampleRigs() {
        Path folder = Path.of(System.getProperty("bench.home", "")).resolve("rigs");
        List<Path> rigs = Services.byName(Part.class, Part::name).keySet().stream()
                .sorted(Comparator.comparingInt(String::length))
                .map(part -> folder.resolve(part.toLowerCase(Locale.ROOT) + ".json"))
                .filter(Files::isRegularFile)
                .toList();
        if (rigs.isEmpty()) {
            throw new InputException(
                    "There is no example rig in " + folder.toAbsolutePath() + ". Name a rig file with --rig.");
        }
        return rigs;
    }
}
