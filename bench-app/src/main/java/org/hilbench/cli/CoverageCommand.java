package org.hilbench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.hilbench.attempt.Job;
import org.hilbench.coverage.Campaign;
import org.hilbench.coverage.Coverage;
import org.hilbench.coverage.CoverageReports;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.LabInputs;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Plans;
import org.hilbench.junit.Step;
import org.hilbench.record.DurableFiles;
import org.hilbench.rig.Sweeps;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code bench coverage}. */
@Command(
        name = "coverage",
        sortOptions = false,
        description = "Measure what a plan catches and misses, on simulated units.",
        footer = "%nExit status: 0, or 1 on any escape, false reject or misjudged rig fault."
                + " What the plan leaves of the datasheet and the faults of the socket are only reported.")
final class CoverageCommand implements Callable<Integer> {
    private static final String NIGHTLY = "nightly";
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./,:=+@-]+");

    @Option(names = "--rig", paramLabel = "FILE", required = true, description = "The rig file. No hardware is used.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Option(
            names = "--plan",
            paramLabel = "P",
            description = "The plan to measure, as for bench run (default: end-of-line).")
    String plan = Step.END_OF_LINE;

    @Option(
            names = "--limits",
            paramLabel = "FILE",
            description = "The limits to measure. The built-in ones still say which units are good.")
    @Nullable
    Path limits;

    @Option(names = "--json", description = "Print JSON instead of the tables.")
    boolean json;

    @Option(names = "--sample", paramLabel = "N", description = "Run only N defects, N good units and N rig faults.")
    @Nullable
    Integer sample;

    @Option(names = "--seed", paramLabel = "S", description = "Which units and which sample (default: 1).")
    long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write the HTML and the JSON (default: reports).")
    Path out = Path.of("reports");

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @ParentCommand
    @SuppressWarnings("NullAway.Init")
    Main main;

    @Override
    public Integer call() throws IOException {
        if (sample != null && sample < 1) {
            throw new InputException("--sample takes 1 or more. Leave it out for a full run.");
        }
        RigSetup setup = RigSetup.load(rig).withCalibration(null);
        if (Zeroing.isWantedBy(Bench.load(setup, plan, null))) {
            setup = CircuitSetup.withLab(
                    setup,
                    new LabInputs(
                            Sweeps.BUILT_IN,
                            Zeroing.measure(
                                    setup,
                                    true,
                                    new LockOptions(),
                                    command.commandLine().getErr())));
        }
        Campaign.Request request = request(setup);
        try {
            Files.createDirectories(out);
        } catch (IOException e) {
            throw new InputException(
                    "--out " + out + " cannot be made a folder: " + IoErrors.describe(e) + ". Name another.");
        }
        Coverage coverage;
        Bar bar = new Bar(command.commandLine().getErr());
        try {
            coverage = Campaign.run(
                    request, (stage, done, total) -> bar.show((double) done / total, stage + " " + done + "/" + total));
        } finally {
            bar.wipe();
        }

        PrintWriter stdout = command.commandLine().getOut();
        String document = CoverageReports.json(coverage);
        if (json) {
            stdout.print(document);
        } else {
            CoverageReports.text(coverage).forEach(line -> stdout.println(Terminal.printable(line)));
        }
        String name = "coverage-" + coverage.rig().replaceAll("[^\\w.-]", "_");
        Path page = out.resolve(name + ".html");
        DurableFiles.write(out.resolve(name + ".json"), document.getBytes(StandardCharsets.UTF_8));
        DurableFiles.write(page, CoverageReports.html(coverage).getBytes(StandardCharsets.UTF_8));
        (json ? command.commandLine().getErr() : stdout).println("Report: " + page.toAbsolutePath());
        return coverage.clean() ? ExitStatus.PASS : ExitStatus.FAIL;
    }

    /** The nightly plan is given the escapes of the built-in test alone, since it has what that test has no time for. */
    private Campaign.Request request(RigSetup setup) {
        Job job = Bench.load(setup, plan, limits);
        Job endOfLine = Bench.load(setup, Step.END_OF_LINE, null);
        boolean more = !endOfLine.plan().runs().containsAll(job.plan().runs());
        boolean builtIn = limits == null
                && job.plan().equals(endOfLine.plan())
                && !Plans.stepIds(NIGHTLY, setup).isEmpty();
        return new Campaign.Request(
                job,
                more ? List.of(endOfLine, Bench.load(setup, plan, null)) : List.of(endOfLine),
                builtIn ? Bench.load(setup, NIGHTLY, null) : null,
                seed,
                sample,
                runCommand());
    }

    private String runCommand() {
        return "bench run --rig " + quoted(rig.toString())
                + (main.classpath.isEmpty() ? "" : " --classpath " + quoted(main.classpath))
                + (plan.equals(Step.END_OF_LINE) ? "" : " --plan " + quoted(plan))
                + (limits == null ? "" : " --limits " + quoted(limits.toString()));
    }

    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
