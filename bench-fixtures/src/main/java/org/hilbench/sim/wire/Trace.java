package org.hilbench.sim.wire;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/**
 * Writes the part's pins as a Value Change Dump, which PulseView and GTKWave open. The shipped harnesses trace their
 * own pins, so only another harness needs {@link #signal}.
 */
public final class Trace implements AutoCloseable {
    private String prefix = "";
    /** Fine enough for a 30 MHz clock. Viewers take a sample per unit, so a finer one would only slow them. */
    private static final long UNIT_NANOS = 10;

    private final PrintWriter out;
    private final boolean enabled;
    private final Clock clock;
    private final List<String> names = new ArrayList<>();
    private final BitSet levels = new BitSet();
    private long written = -1;

    /**
     * Starts a trace in this file, with times from this clock. With a null file it writes nothing.
     *
     * @throws InputException if the file cannot be created
     */
    public Trace(@Nullable Path file, Clock clock) {
        this.clock = clock;
        this.enabled = file != null;
        try {
            out = new PrintWriter(
                    file == null ? Writer.nullWriter() : Files.newBufferedWriter(file, StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write the trace: " + IoErrors.describe(e) + ". Name a file in a folder that exists.");
        }
    }

    /**
     * Declares a signal, which starts low, and returns the pin on which to set its level. Declare all signals before
     * the first one changes.
     */
    public DigitalOut signal(String name) {
        return add(prefix + name);
    }

    /** Puts a component's name before those of the signals that are added from now on. */
    @API(status = API.Status.INTERNAL)
    public void nameAfter(String component) {
        prefix = component.isEmpty() ? "" : component + "_";
    }

    private DigitalOut add(String name) {
        int index = names.size();
        names.add(name);
        return enabled ? high -> change(index, high) : high -> {};
    }

    private void change(int index, boolean high) {
        if (levels.get(index) != high) {
            stamp(clock.nanos() / UNIT_NANOS);
            levels.set(index, high);
            out.print((high ? "1" : "0") + code(index) + "\n");
        }
    }

    private void stamp(long time) {
        if (written < 0) {
            out.print("$comment SIMULATED $end\n$timescale " + UNIT_NANOS + " ns $end\n$scope module dut $end\n");
            IntStream.range(0, names.size())
                    .forEach(i -> out.print("$var wire 1 " + code(i) + " " + names.get(i) + " $end\n"));
            out.print("$upscope $end\n$enddefinitions $end\n#0\n");
            IntStream.range(0, names.size()).forEach(i -> out.print("0" + code(i) + "\n"));
            written = 0;
        }
        if (time > written) {
            out.print("#" + time + "\n");
            written = time;
        }
    }

    private static char code(int index) {
        return (char) ('A' + index);
    }

    @Override
    public void close() {
        stamp(clock.nanos() / UNIT_NANOS + 1);
        out.close();
        if (out.checkError()) {
            throw new RigFault("The trace could not be written in full. Check the free space.");
        }
    }
}
