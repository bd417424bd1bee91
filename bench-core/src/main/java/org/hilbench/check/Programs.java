package org.hilbench.check;

import java.time.Duration;

/**
 * Runs other programs for a step, such as a flasher. A step gets it by declaring a parameter of this type.
 *
 * <pre>{@code
 * programs.within(Duration.ofMinutes(2)).run("openocd", "-f", "board.cfg", "-c", "program fw.elf verify reset exit");
 * }</pre>
 *
 * <p>The first word names the program, by its path or by its name on the {@code PATH}. Each further word reaches it as
 * one argument, since there is no shell. It runs in the bench's working directory and gets no input. The last 1 MiB of
 * its output and its errors is attached to the step. Its time does not count against the step's limit.
 *
 * <p>A program dies with its children when it has ended, when its time is up, and when the step or the bench ends. A
 * program that cannot be started or outlasts its time ends the attempt in ERROR, even if the step catches the fault. So
 * does one in a simulation, unless the rig file lists it under {@code programsInSimulation}.
 */
public interface Programs {
    /**
     * How a program ended.
     *
     * @param status its exit status
     * @param output the last 1 MiB of its output and its errors, read as UTF-8
     */
    record Result(int status, String output) {}

    /**
     * Runs a program that must succeed, and returns its output. Any status but 0 ends the attempt in ERROR, since a
     * flasher fails alike for a dead unit and for a loose probe.
     */
    String run(String... command);

    /** Runs a program whose status the step judges itself, through {@link Checks}. */
    Result result(String... command);

    /** Returns programs that may each take this long. The default is a minute. */
    Programs within(Duration limit);
}
