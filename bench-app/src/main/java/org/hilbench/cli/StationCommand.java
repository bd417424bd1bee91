package org.hilbench.cli;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.station.Access;
import org.hilbench.station.GoldenSchedule;
import org.hilbench.station.Rules;
import org.hilbench.station.Station;
import org.hilbench.station.StationServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench station}. */
@Command(
        name = "station",
        sortOptions = false,
        description = "Serve the operator's page: scan a serial, and the unit is tested.",
        footer = {
            "%nEnvironment:",
            "  BENCH_TOKEN            Needed on any address but loopback.",
            "  BENCH_TECHNICIAN_CODE  If set, it takes this code to clear a stop."
        })
final class StationCommand implements Callable<Integer> {
    private static final Duration TIME_TO_CLOSE = Duration.ofMillis(1500);

    @Option(names = "--rig", required = true, paramLabel = "FILE", description = "The rig file.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Option(
            names = "--plan",
            paramLabel = "P",
            description = "A built-in plan, step ids with commas between, or a plan file (default: end-of-line).")
    String plan = Step.END_OF_LINE;

    @Option(names = "--port", paramLabel = "N", description = "The page's port; 0 for any (default: 8080).")
    int port = 8080;

    @Option(names = "--address", paramLabel = "IP", description = "Where to listen (default: 127.0.0.1).")
    String address = "127.0.0.1";

    @Option(
            names = "--host-name",
            paramLabel = "NAME",
            description = "A name that browsers use for this host. May be repeated.")
    List<String> hostNames = new ArrayList<>();

    @Option(
            names = "--serial-pattern",
            paramLabel = "REGEX",
            description = "Refuse a serial unless this matches all of it.")
    @Nullable
    String serialPattern;

    @Option(names = "--retest-limit", paramLabel = "N", description = "Retests allowed per unit (default: 2).")
    int retestLimit = 2;

    @Option(
            names = "--stop-after",
            paramLabel = "N",
            description = "Stop after N units in a row fail one check; 0 for never (default: 5).")
    int stopAfter = 5;

    @Option(
            names = "--rescan-delay",
            paramLabel = "SECONDS",
            description = "Ignore the same serial for this long after its verdict (default: 2).")
    int rescanSeconds = 2;

    @Option(names = "--unmarked", description = "Let the start button test a unit that has no serial.")
    boolean unmarked;

    @Option(names = "--case-counts", description = "Take serials that differ only in letter case for different units.")
    boolean caseCounts;

    @Mixin
    GoldenOptions golden = new GoldenOptions();

    @Option(names = "--golden-every", paramLabel = "N", description = "Ask for the golden unit after N tests too.")
    int goldenEvery;

    @Option(names = "--golden-minutes", paramLabel = "N", description = "Ask for the golden unit after N minutes too.")
    int goldenMinutes;

    @Mixin
    BenchOptions options = new BenchOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Override
    public Integer call() {
        if (options.simulator.trace != null) {
            throw new InputException("--trace holds the pins of one unit. Use it with bench run.");
        }
        Rules rules = rules();
        Access access = access();
        Job job = Zeroing.load(rig, plan, options, command.commandLine());
        Insertion template = options.insertion(job, null, 0, 1);
        PrintWriter out = command.commandLine().getOut();
        Consumer<String> log = sentence -> out.println(Terminal.printable(sentence));
        CountDownLatch closed = new CountDownLatch(1);
        try (Bench bench = options.open(job, command.commandLine().getErr());
                Station station = Station.open(bench, job.rig(), options.results(), template, rules, log);
                StationServer server = new StationServer(station, access)) {
            CountDownLatch signal = onSignal(closed);
            log.accept("The " + (options.simulator.sim ? "SIMULATED " : "")
                    + job.rig().partName() + " station is at " + server.url()
                    + (access.token() == null ? "" : "?token=TOKEN"));
            log.accept("Results go to " + options.out.toAbsolutePath() + ". Ctrl-C stops it.");
            signal.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            closed.countDown();
        }
        return ExitStatus.PASS;
    }

    /** The latch opens at a signal, and the JVM then stays a moment for the lamps to go out. */
    private static CountDownLatch onSignal(CountDownLatch closed) {
        CountDownLatch signal = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            signal.countDown();
            try {
                closed.await(TIME_TO_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        return signal;
    }

    private Rules rules() {
        if (retestLimit < 0 || stopAfter < 0 || rescanSeconds < 0) {
            throw new InputException("--retest-limit, --stop-after and --rescan-delay take 0 or more.");
        }
        try {
            return new Rules(
                    serialPattern == null ? null : Pattern.compile(serialPattern),
                    retestLimit,
                    stopAfter,
                    Duration.ofSeconds(rescanSeconds),
                    unmarked,
                    secret("BENCH_TECHNICIAN_CODE"),
                    caseCounts,
                    schedule());
        } catch (PatternSyntaxException e) {
            throw new InputException("--serial-pattern is no regular expression: " + e.getDescription()
                    + ". An example is 'SN-[0-9]{6}'.");
        }
    }

    private @Nullable GoldenSchedule schedule() {
        if (goldenEvery < 0 || goldenMinutes < 0) {
            throw new InputException("--golden-every and --golden-minutes take 0 or more.");
        }
        if (golden.serial == null && (goldenEvery > 0 || goldenMinutes > 0 || golden.tolerance != null)) {
            throw new InputException("Name the golden unit with --golden SERIAL.");
        }
        return golden.serial == null
                ? null
                : new GoldenSchedule(
                        golden.serial.strip(), golden.tolerance, goldenEvery, Duration.ofMinutes(goldenMinutes));
    }

    private Access access() {
        try {
            return new Access(InetAddress.getByName(address), port, hostNames, secret("BENCH_TOKEN"));
        } catch (UnknownHostException e) {
            throw new InputException(
                    "--address " + address + " is unknown. Give one of this host's IP addresses, or 0.0.0.0 for all.");
        }
    }

    private static @Nullable String secret(String variable) {
        String value = System.getenv(variable);
        return value == null || value.isBlank() ? null : value.strip();
    }
}
