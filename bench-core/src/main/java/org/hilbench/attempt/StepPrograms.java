package org.hilbench.attempt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hilbench.check.Programs;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.record.Attachment;

/** Runs the programs of one step, and enters each in the step's log. */
final class StepPrograms {
    private static final Duration USUAL_LIMIT = Duration.ofMinutes(1);
    private static final int QUOTED_CHARACTERS = 200;

    private final Predicate<String> allowed;
    private final Consumer<RigFault> halt;
    private final StepLog log;
    private final Stopwatch clock;
    private final List<ChildProcess> running = new ArrayList<>();
    private boolean ended;

    /**
     * Makes the programs of a step.
     *
     * @param allowed tells whether a program may run, by its name as the step gives it
     * @param halt ends the attempt in ERROR, whatever the step does with the fault
     */
    StepPrograms(Predicate<String> allowed, Consumer<RigFault> halt, StepLog log, Stopwatch clock) {
        this.allowed = allowed;
        this.halt = halt;
        this.log = log;
        this.clock = clock;
    }

    Programs forStep() {
        return new Timed(USUAL_LIMIT);
    }

    /** Kills what still runs, and lets nothing more start. */
    synchronized void end() {
        ended = true;
        running.forEach(ChildProcess::kill);
    }

    private Programs.Result execute(List<String> command, Duration limit) {
        Path program = find(command);
        String name = command.get(0);
        ChildProcess child = start(program, command);
        Optional<Integer> status;
        clock.hold();
        try {
            status = child.await(limit);
        } catch (InterruptedException e) {
            throw fault("The program " + name + " was broken off.");
        } finally {
            child.kill();
            clock.release();
        }
        if (!forget(child)) {
            throw fault("The program " + name + " still ran when its step ended. A step must wait for its threads.");
        }
        byte[] output = child.output();
        Attachment file = Attachment.of(program.getFileName() + ".log", output);
        boolean room = log.hasRoomFor(file);
        if (room && output.length > 0) {
            log.attach(file, output);
        }
        log.note("Ran " + String.join(" ", command) + ", which "
                + status.map(code -> "exited with " + code).orElse("was killed")
                + (room ? "." : ". The step has no room left for its output."));
        String text = new String(output, StandardCharsets.UTF_8);
        if (status.isEmpty()) {
            throw fault("The program " + name + " did not end within "
                    + Quantities.format(limit.toMillis() / 1e3, Unit.SECOND) + ", and was killed." + lastLine(text)
                    + " Check what it waits for, or give it longer with within().");
        }
        return new Programs.Result(status.get(), text);
    }

    private Path find(List<String> command) {
        if (command.isEmpty() || command.stream().anyMatch(word -> word.contains("\0"))) {
            throw fault("A command needs the name of a program, and may have no NUL character.");
        }
        String name = command.get(0);
        if (!allowed.test(name)) {
            throw fault(
                    "A simulation does not run " + name + ", since it could touch a real device. If it cannot, add \""
                            + name + "\" to programsInSimulation in the rig file.");
        }
        return ChildProcess.find(name)
                .orElseThrow(() -> fault("There is no program \"" + name + "\" that may be run. "
                        + (name.contains(" ")
                                ? "Give the program and each of its arguments as a word of its own."
                                : "Install it, or give its path and make it executable.")));
    }

    private ChildProcess start(Path program, List<String> command) {
        // The fault is raised outside this lock, since the attempt holds its own while it calls end().
        try {
            synchronized (this) {
                if (ended) {
                    throw new IOException("its step has ended");
                }
                ChildProcess child = ChildProcess.start(program, command.subList(1, command.size()));
                running.add(child);
                return child;
            }
        } catch (IOException e) {
            throw fault("The program " + command.get(0) + " cannot be started: " + e.getMessage() + ".");
        }
    }

    /** Returns whether the step is still under way. */
    private synchronized boolean forget(ChildProcess child) {
        running.remove(child);
        return !ended;
    }

    private static String lastLine(String output) {
        return output.lines()
                .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
                .filter(line -> !line.isEmpty())
                .reduce((earlier, later) -> later)
                .map(line ->
                        " Its last line was \"" + line.substring(0, Math.min(line.length(), QUOTED_CHARACTERS)) + "\".")
                .orElse("");
    }

    private RigFault fault(String why) {
        RigFault fault = new RigFault(why);
        halt.accept(fault);
        return fault;
    }

    private final class Timed implements Programs {
        private final Duration limit;

        Timed(Duration limit) {
            this.limit = limit;
        }

        @Override
        public String run(String... command) {
            Result result = result(command);
            if (result.status() != 0) {
                throw fault("The program " + command[0] + " exited with " + result.status() + "."
                        + lastLine(result.output()) + " Check its connection to the unit.");
            }
            return result.output();
        }

        @Override
        public Result result(String... command) {
            return execute(List.of(command), limit);
        }

        @Override
        public Programs within(Duration time) {
            return new Timed(time);
        }
    }
}
