package org.hilbench.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.attempt.Shutdown;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.junit.BenchProperties;
import org.hilbench.port.RigFault;
import org.hilbench.record.Software;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code bench}. */
@Command(
        name = "bench",
        description = "Tests LED driver chips on a rig, or on its simulator.",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeOnExecutionException = ExitStatus.ERROR,
        footer = "%nExit status: 0 PASS, 1 FAIL, 2 bad usage or input, 3 ERROR, 130 or 143 aborted.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            WiringCommand.class,
            CheckCommand.class,
            QualifyCommand.class,
            CharacterizeCommand.class,
            CoverageCommand.class,
            StationCommand.class,
            CalibrateCommand.class,
            ReportCommand.class,
            AnalyzeCommand.class,
            SyncCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces.")
    boolean verbose;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            description = "Jars and class folders with parts of your own, written as for java -cp.")
    String classpath = "";

    private Main() {}

    public static void main(String[] args) {
        Shutdown.ownProcess();
        Launcher launcher = new Launcher();
        launcher.follow();
        int status = ExitStatus.ERROR;
        try {
            BenchProperties.warnIfGivenToCommand(System.err::println);
            status = run(utf8(System.out), utf8(System.err), args);
        } catch (Throwable e) {
            System.err.println("ERROR: " + e);
        } finally {
            launcher.vouchFor(status);
            System.exit(status);
        }
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine bench = commandLine(main, List.of(args))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(parsed -> main.execute(parsed, err))
                .setParameterExceptionHandler(Main::badUsage)
                .setExecutionExceptionHandler((e, command, parsed) -> main.failed(e, err));
        bench.getCommandSpec().version(Software.name());
        try {
            return bench.execute(args);
        } catch (Error e) {
            // Left to the JVM these would exit with 1, which blames the part.
            return main.failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's options takes time, so those that are not asked for get only their line in the help. */
    private static CommandLine commandLine(Main main, List<String> args) {
        CommandLine bench = new CommandLine(main);
        for (Class<?> type : COMMANDS) {
            Command command = type.getAnnotation(Command.class);
            CommandSpec line = CommandSpec.create();
            line.usageMessage().description(command.description());
            bench.addSubcommand(
                    command.name(), args.contains(command.name()) || args.contains("completion") ? type : line);
        }
        return bench;
    }

    /** Runs the command with the user's classes in reach of every service look-up. */
    private int execute(CommandLine.ParseResult parsed, PrintWriter err) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try {
            Thread.currentThread().setContextClassLoader(UserClasses.loader(classpath, before));
            return new CommandLine.RunLast().execute(parsed);
        } catch (InputException e) {
            return failed(e, err);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static PrintWriter utf8(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    private static int badUsage(ParameterException e, String[] args) {
        PrintWriter err = e.getCommandLine().getErr();
        err.println(e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.USAGE;
    }

    private int failed(Throwable e, PrintWriter err) {
        if (e instanceof InputException) {
            err.println(e.getMessage());
        } else if (e instanceof RigFault) {
            err.println("ERROR: " + e.getMessage());
        } else if (e instanceof IOException io) {
            err.println("ERROR: " + IoErrors.describe(io));
        } else {
            err.println("ERROR: " + e + (verbose ? "" : ". Run again with --verbose for the stack trace."));
        }
        // A rig that then could not be made safe matters as much as the first fault.
        Stream.of(e.getSuppressed())
                .filter(RigFault.class::isInstance)
                .forEach(also -> err.println("ERROR: " + also.getMessage()));
        if (verbose) {
            e.printStackTrace(err);
        }
        return e instanceof InputException ? ExitStatus.USAGE : ExitStatus.ERROR;
    }
}
