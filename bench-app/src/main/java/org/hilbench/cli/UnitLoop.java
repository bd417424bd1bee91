package org.hilbench.cli;

import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** Tests one unit, or a simulated lot unit by unit, for a command, and counts the verdicts for its exit status. */
final class UnitLoop {
    private final BenchOptions options;
    private final @Nullable String serial;
    private final int units;
    private final PrintWriter err;
    private final boolean verbose;
    private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    private GoldenOptions golden = new GoldenOptions();
    private boolean badInput;

    UnitLoop(BenchOptions options, @Nullable String serial, int units, PrintWriter err, boolean verbose) {
        this.options = options;
        this.serial = serial;
        this.units = units;
        this.err = err;
        this.verbose = verbose;
    }

    /** Makes the one unit a golden unit, if these options name one. */
    void useGolden(GoldenOptions given) {
        golden = given;
    }

    /**
     * Opens the job's rig and tests the units on it. Once an attempt has shown an input file to be bad, nothing more
     * is tested.
     *
     * @param progress follows each attempt, and passes it on to the terminal
     * @param next hears of each unit before its attempt begins, and of the first before the wait for the rig
     */
    void test(Job job, Terminal terminal, Progress progress, Consumer<Insertion> next) {
        Insertion unit = golden.serial == null
                ? options.insertion(job, serial, 0, units)
                : options.insertion(job, golden.serial, 0, 1).asGolden(golden.tolerance);
        next.accept(unit);
        try (Bench bench = options.open(job, err)) {
            for (int index = 0; index < units && !badInput; index++) {
                if (index > 0) {
                    unit = options.insertion(job, serial, index, units);
                    next.accept(unit);
                }
                counts.merge(bench.test(unit, progress).verdict(), 1, Integer::sum);
                terminal.error().filter(thrown -> verbose).ifPresent(thrown -> thrown.printStackTrace(err));
                badInput = terminal.error()
                        .filter(InputException.class::isInstance)
                        .isPresent();
            }
        }
    }

    boolean badInput() {
        return badInput;
    }

    /** Returns the verdicts so far, such as "38 PASS, 2 FAIL". */
    String tally() {
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }

    int exitStatus() {
        return badInput
                ? ExitStatus.USAGE
                : ExitStatus.of(counts.keySet().stream().reduce(Verdict.PASS, Verdict::and));
    }
}
