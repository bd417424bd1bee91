package org.hilbench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.fixture.Circuit;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.LabInputs;
import org.hilbench.fixture.LeakageZero;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.Obstacles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Sweeps;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Takes and finds the zero of a rig's leakage range, which is kept in the results folder. */
final class Zeroing {

    private final RigSetup setup;
    private final BenchOptions options;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean simulated;
    private final Path file;

    Zeroing(RigSetup setup, BenchOptions options, PrintWriter out, PrintWriter err) {
        this.setup = setup;
        this.options = options;
        this.out = out;
        this.err = err;
        this.simulated = options.simulator.sim;
        this.file = options.out
                .resolve("zeros")
                .resolve(ResultsFolder.fileName(setup.file().name()) + (simulated ? ".simulated" : "") + ".json");
    }

    /** Loads a job. A plan that measures leakage gets the zero that {@code bench characterize --zero} has stored. */
    static Job load(Path rig, String plan, BenchOptions options, CommandLine command) {
        Job job = options.load(rig, plan);
        if (!isWantedBy(job)) {
            return job;
        }
        try {
            Optional<LeakageZero> zero = new Zeroing(job.rig(), options, command.getOut(), command.getErr()).find();
            return options.load(
                    CircuitSetup.withLab(job.rig(), new LabInputs(Sweeps.BUILT_IN, zero.orElse(null))), plan);
        } catch (IOException e) {
            throw new RigFault("The leakage range's zero was not saved: " + IoErrors.describe(e) + ".", e);
        }
    }

    /** The stored zero, if it is valid. The simulator, which can empty its own socket, takes a new one if it is not. */
    Optional<LeakageZero> find() throws IOException {
        if (setup.file().lab().leakageRange() == null
                || setup.part().leakageVolts().isEmpty()) {
            return Optional.empty();
        }
        LeakageZero stored = read();
        if (stored != null) {
            Optional<String> unfit = stored.unfitFor(SocketSetup.of(setup), simulated, Instant.now());
            if (unfit.isEmpty()) {
                return Optional.of(stored);
            }
            err.println(Terminal.printable("The zero in " + file + " is not used: " + unfit.get() + "."));
        }
        return simulated ? Optional.of(take()) : Optional.empty();
    }

    private @Nullable LeakageZero read() throws IOException {
        if (!Files.exists(file)) {
            return null;
        }
        String why = file + " is not a file.";
        try {
            if (Files.isRegularFile(file)) {
                return LeakageZero.read(file);
            }
        } catch (InputException damaged) {
            why = damaged.getMessage();
        }
        err.println(Terminal.printable(
                "The zero is not used: " + why + " It is kept as " + ResultsFolder.setAside(file) + "."));
        return null;
    }

    /** Measures the empty socket and stores the result. */
    LeakageZero take() throws IOException {
        if (setup.file().lab().leakageRange() == null) {
            throw new InputException(setup.path() + " has no lab.leakageRange, so there is nothing to zero.");
        }
        LeakageZero zero = measure(setup, simulated, options.lock, err);
        Obstacles.clear(options.results()).forEach(sentence -> err.println(Terminal.printable(sentence)));
        Files.createDirectories(options.out.resolve("zeros"));
        DurableFiles.write(file, zero.toJson().getBytes(StandardCharsets.UTF_8));
        out.println(Terminal.printable(
                "Zeroed the " + (simulated ? "SIMULATED " : "") + "leakage range: the empty socket leaks up to "
                        + Quantities.format(Collections.max(zero.amps()), Unit.AMPERE) + " at "
                        + Quantities.format(zero.volts(), Unit.VOLT) + ". Saved as " + file + "."));
        return zero;
    }

    /** Measures the empty socket. */
    static LeakageZero measure(RigSetup setup, boolean simulated, LockOptions lock, PrintWriter err) {
        Insertion.Simulated empty =
                simulated ? new Insertion.Simulated(1, null, List.of(Simulator.EMPTY_SOCKET), false, null) : null;
        return Bench.whilePowered(
                setup,
                empty,
                lock.patience(),
                err::println,
                rig -> Circuit.of(rig).zeroLeakage(simulated));
    }

    /** Whether the job's plan has lost a step for want of a zero alone. */
    static boolean isWantedBy(Job job) {
        return job.rig().file().lab().leakageRange() != null
                && job.rig()
                        .fixture()
                        .lacks(job.rig().only(), Equipment.LEAKAGE_RANGE)
                        .filter(zero -> job.plan().notes().stream().anyMatch(note -> note.contains(zero)))
                        .isPresent();
    }
}
