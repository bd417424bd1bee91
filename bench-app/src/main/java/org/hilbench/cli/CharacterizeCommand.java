package org.hilbench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.hilbench.attempt.Job;
import org.hilbench.characterization.Characterization;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.LabInputs;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.junit.Plans;
import org.hilbench.junit.Step;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.Sweeps;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code bench characterize}. */
@Command(
        name = "characterize",
        sortOptions = false,
        description = "Sweep a unit in the lab, and plot it with the others in the results folder.")
final class CharacterizeCommand implements Callable<Integer> {

    @Option(
            names = "--rig",
            required = true,
            paramLabel = "FILE",
            description = "The rig file. Without --sim this drives the hardware.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Option(names = "--serial", paramLabel = "S", description = "The unit's serial; with --units, the start of each.")
    @Nullable
    String serial;

    @Option(names = "--sweep", paramLabel = "FILE", description = "Take ranges and repeats from this file.")
    @Nullable
    Path sweep;

    @Option(
            names = "--plan",
            paramLabel = "P",
            description = "Step ids with commas between, or a plan file (default: characterize).")
    String plan = Step.CHARACTERIZE;

    @Option(names = "--units", paramLabel = "N", description = "Characterize this many simulated units.")
    int units = 1;

    @Option(names = "--zero", description = "Only zero the leakage range. The socket must be empty.")
    boolean zero;

    @Mixin
    BenchOptions options = new BenchOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @ParentCommand
    @SuppressWarnings("NullAway.Init")
    Main main;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        if (units < 1 || (units > 1 && (!options.simulator.sim || options.simulator.trace != null))) {
            throw new InputException("--units takes 1 or more, and more than 1 needs --sim and no --trace."
                    + " Real units are characterized one by one into the same --out.");
        }
        RigSetup setup = RigSetup.load(rig);
        options.simulator.validate(setup);
        Sweeps sweeps = sweep == null
                ? Sweeps.BUILT_IN
                : Sweeps.load(sweep, setup.part().sweeps(setup.file()));
        Zeroing zeroing = new Zeroing(setup, options, out, err);
        if (zero) {
            zeroing.take();
            return ExitStatus.PASS;
        }
        Job job = options.load(
                CircuitSetup.withLab(setup, new LabInputs(sweeps, zeroing.find().orElse(null))), plan);
        return test(job, out, err);
    }

    private int test(Job job, PrintWriter out, PrintWriter err) {
        Terminal terminal =
                new Terminal(out, options.results(), units == 1 ? Terminal.Detail.STEPS : Terminal.Detail.LINE);
        UnitLoop loop = new UnitLoop(options, serial, units, err, main.verbose);
        try (SweepProgress progress =
                new SweepProgress(terminal, err, units * job.plan().runs().size()) {
                    private int finishedUnits;

                    /** Here, since after a signal the JVM lasts only until the attempt has finished. */
                    @Override
                    public void finished(UnitRecord record) {
                        super.finished(record);
                        if (++finishedUnits == units || record.verdict() == Verdict.ABORTED) {
                            close();
                            report(job, record, out, err);
                        }
                    }
                }) {
            loop.test(job, terminal, progress, unit -> {});
        }
        return loop.exitStatus();
    }

    private void report(Job job, UnitRecord last, PrintWriter out, PrintWriter err) {
        Consumer<String> warnings = sentence -> err.println(Terminal.printable(sentence));
        Set<String> steps = new HashSet<>(Plans.stepIds(Step.CHARACTERIZE, job.rig()));
        job.plan().runs().forEach(run -> steps.add(run.id()));
        if (units > 1) {
            last.notes().forEach(out::println);
        }
        try {
            Characterization.write(options.results(), last, steps, warnings)
                    .forEach(file -> out.println(Terminal.printable("Characterization: " + file)));
        } catch (IOException e) {
            warnings.accept(
                    "The characterization report was not written: " + IoErrors.describe(e) + ". The records are safe.");
        }
    }
}
