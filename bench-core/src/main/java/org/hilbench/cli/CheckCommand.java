package org.hilbench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.hilbench.attempt.Insertion;
import org.hilbench.measure.Reading;
import org.hilbench.port.Board;
import org.hilbench.port.RigFault;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Hardware;
import org.hilbench.rig.Rig;
import org.hilbench.rig.RigLock;
import org.hilbench.rig.RigSetup;
import org.hilbench.rig.Services;
import org.hilbench.rig.Simulator;
import org.hilbench.rig.Transport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench check}. */
@Command(name = "check", sortOptions = false, description = "Validate a rig file and self-test the rig.")
final class CheckCommand implements Callable<Integer> {
    @Option(names = "--rig", required = true, paramLabel = "FILE", description = "The rig file.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Mixin
    LockOptions lock = new LockOptions();

    @Mixin
    SimOptions simulator = new SimOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        RigSetup setup = RigSetup.load(rig);
        simulator.validate(setup);
        out.println(Terminal.printable(rig + " is valid: " + setup.file().chips() + " × "
                + setup.part().name() + " on "
                + setup.file().transports().stream().map(Transport::id).collect(Collectors.joining(" and ")) + ", "
                + setup.wholeChain().channels() + " × " + setup.meter().name() + "."));
        if (setup.banks().size() > 1) {
            out.println("The load rail feeds " + setup.banks().get(0).chips() + " chips at once, so each step runs in "
                    + setup.banks().size() + " banks.");
        }
        setup.spec().facts().forEach(out::println);
        RigLock held = RigLock.acquire(
                setup, simulator.sim, lock.patience(), command.commandLine().getErr()::println);
        try (held) {
            selfTest(setup, out);
        }
        out.println("The " + (simulator.sim ? "SIMULATED " : "")
                + "rig passed its self-test: supplies, links, and each meter at zero and against the test load.");
        return ExitStatus.PASS;
    }

    private void selfTest(RigSetup setup, PrintWriter out) {
        Insertion.Simulated unit = simulator.unit(0);
        Board board = unit == null
                ? Services.the(Hardware.class).open(setup.file())
                : Services.the(Simulator.class)
                        .open(
                                setup.file(),
                                new Simulation(unit.seed(), 1, unit.defects()),
                                unit.realtime(),
                                unit.trace());
        try (Rig open = Rig.open(setup, board)) {
            // A signal must not leave the rig powered. Closing it twice does no harm.
            Runtime.getRuntime().addShutdownHook(new Thread(open::close));
            open.advice().forEach(advice -> out.println("Warning: " + advice));
            Map<Integer, Reading> overCurrents = open.powerUp();
            if (!overCurrents.isEmpty()) {
                throw new RigFault(
                        "Channels " + overCurrents.keySet()
                                + " draw an over-current while forced off. Empty the socket; if that does not help, look for a short in the rig.");
            }
        }
    }
}
