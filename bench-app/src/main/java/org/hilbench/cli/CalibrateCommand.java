package org.hilbench.cli;

import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hilbench.fixture.CalibrationFile;
import org.hilbench.fixture.Calibrator;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.InputException;
import org.hilbench.input.Numbers;
import org.hilbench.instrument.Ammeter;
import org.hilbench.instrument.Identity;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Board;
import org.hilbench.record.DurableFiles;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench calibrate}. */
@Command(
        name = "calibrate",
        sortOptions = false,
        description = "Find each meter's zero and gain, and write a dated calibration file.")
final class CalibrateCommand implements Callable<Integer> {
    @Option(names = "--rig", required = true, paramLabel = "FILE", description = "The rig file.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The file to write (default: beside the rig file, with today's date in its name).")
    @Nullable
    Path file;

    @Option(
            names = "--reference",
            split = ",",
            paramLabel = "AMPS",
            description =
                    "The reference's reading in each channel's test load. Without it the bench asks for each in turn.")
    List<String> readings = new ArrayList<>();

    @Option(
            names = "--reference-percent",
            paramLabel = "P",
            description = "The accuracy of typed readings (default: 0.05).")
    double percent = 0.05;

    @Option(
            names = "--ammeter",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "NAME",
            description = "Read the reference from the rig file's ammeter, or from the one of this name.")
    @Nullable
    String ammeter;

    @Option(
            names = "--reference-name",
            paramLabel = "TEXT",
            description = "The reference's make and serial, for the file.")
    @Nullable
    String name;

    @Option(names = "--days", paramLabel = "N", description = "How long the calibration holds (default: 365).")
    int days = 365;

    @Mixin
    LockOptions lock = new LockOptions();

    @Mixin
    SimOptions simulator = new SimOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Override
    public Integer call() throws IOException {
        RigSetup setup = RigSetup.load(rig);
        simulator.validate(setup);
        if (setup.file()
                .findMeters()
                .filter(meters -> meters.testLoadOhms() > 0)
                .isEmpty()) {
            throw new InputException("The rig " + setup.file().name()
                    + " has no meters with test loads, so there is nothing to calibrate.");
        }
        if (setup.desk().isPresent()) {
            throw new InputException(
                    rig
                            + " is a desk rig, and cannot be calibrated: that takes every switch, and a meter on every output.");
        }
        if (ammeter != null
                && (!readings.isEmpty()
                        || command.commandLine().getParseResult().hasMatchedOption("--reference-percent"))) {
            throw new InputException(
                    "--ammeter gives the readings and their accuracy. Leave out --reference and --reference-percent.");
        }
        int channels = setup.wholeChain().channels();
        if (!(percent > 0 && percent <= 5) || days < 0 || days > 3660 || (name != null && name.isBlank())) {
            throw new InputException(
                    "--reference-percent takes a number above 0 and up to 5, --days 0 to 3660, and --reference-name some text.");
        }
        if (!readings.isEmpty() && readings.size() != channels) {
            throw new InputException("--reference has " + readings.size() + " readings for " + channels
                    + " channels. Give one for each, in amperes, with commas between.");
        }
        List<Double> given = readings.stream()
                .map(reading -> Numbers.parse(reading).doubleValue())
                .toList();
        Path target = target();
        PrintWriter err = command.commandLine().getErr();
        CalibrationFile result = Bench.whilePowered(setup, simulator.unit(0), lock.patience(), err::println, open -> {
            Board board = open.host();
            Calibrator.Reference reference = ammeter == null
                    ? typed(given, board)
                    : measured(open.instrument(Ammeter.class, ammeter.isEmpty() ? null : ammeter), board);
            return Calibrator.calibrate(SocketSetup.of(setup), open, reference, simulator.sim, days);
        });
        String json =
                JsonbBuilder.create(new JsonbConfig().withFormatting(true)).toJson(result);
        DurableFiles.write(target, (json.strip() + "\n").getBytes(StandardCharsets.UTF_8));
        print(result, target);
        return ExitStatus.PASS;
    }

    /** Chosen before the work starts. Records cite earlier calibrations, so none is ever replaced. */
    private Path target() throws IOException {
        if (file != null) {
            if (Files.exists(file)) {
                throw new InputException(file + " exists, and records may cite it. Name a new file.");
            }
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            return file;
        }
        String stem = rig.getFileName().toString().replaceFirst("(?i)\\.json$", "") + "-calibration-"
                + LocalDate.now(ZoneOffset.UTC);
        return Stream.iterate(1, n -> n + 1)
                .map(n -> rig.resolveSibling(stem + (n == 1 ? "" : "-" + n) + ".json"))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow();
    }

    private Calibrator.Reference typed(List<Double> given, Board board) {
        IntToDoubleFunction amps = given.isEmpty() ? board.referenceMeter().orElseGet(this::prompt) : given::get;
        return new Calibrator.Reference(
                Objects.requireNonNullElse(name, simulator.sim ? "simulated" : "not named"), channel -> {
                    double value = amps.applyAsDouble(channel);
                    return Reading.exact(value, Unit.AMPERE).withErrorUpTo(value * percent / 100);
                });
    }

    /** A person moves the ammeter from one test load to the next. In a simulated rig, asking for its reference does. */
    @SuppressWarnings("ReturnValueIgnored")
    private Calibrator.Reference measured(Ammeter meter, Board board) {
        IntConsumer move = board.referenceMeter()
                .<IntConsumer>map(simulated -> simulated::applyAsDouble)
                .orElseGet(() -> {
                    BufferedReader in = instruct();
                    return channel -> {
                        command.commandLine()
                                .getOut()
                                .printf("Channel %d: press Enter when the ammeter is in. ", channel)
                                .flush();
                        readLine(in);
                    };
                });
        Identity identity = meter.identity();
        String own = identity.model() + (identity.serial() == null ? "" : ", serial " + identity.serial());
        return new Calibrator.Reference(Objects.requireNonNullElse(name, own), channel -> {
            move.accept(channel);
            return meter.amps();
        });
    }

    /** Tells the person at the rig what to do, and returns their keyboard. */
    private BufferedReader instruct() {
        command.commandLine()
                .getOut()
                .println(
                        "The test loads are on. Put the reference ammeter in each channel's test load in turn, and leave it there until the next question.");
        return new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    }

    private IntToDoubleFunction prompt() {
        BufferedReader in = instruct();
        PrintWriter out = command.commandLine().getOut();
        return channel -> {
            while (true) {
                out.print("Channel " + channel + ", in amperes: ");
                out.flush();
                String line = readLine(in);
                try {
                    return Numbers.parse(line).doubleValue();
                } catch (InputException mistyped) {
                    out.println(Terminal.printable(String.valueOf(mistyped.getMessage())));
                }
            }
        };
    }

    private static String readLine(BufferedReader in) {
        try {
            return Optional.ofNullable(in.readLine())
                    .orElseThrow(
                            () -> new InputException(
                                    "The input ended before the last reading. Answer at a terminal, or give the readings with --reference."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void print(CalibrationFile result, Path target) {
        PrintWriter out = command.commandLine().getOut();
        out.println(
                "Channel       Zero   Gain error   U of the gain now" + (result.simulated() ? "   (SIMULATED)" : ""));
        for (int channel = 0; channel < result.channels().size(); channel++) {
            CalibrationFile.Channel each = result.channels().get(channel);
            out.println(String.format(
                    Locale.ROOT,
                    "%7d %+7.2f µA %+10.3f %% %17.3f %%",
                    channel,
                    each.zeroAmps() * 1e6,
                    (1 / each.gain() - 1) * 100,
                    each.gainUncertainty() * 200));
        }
        out.println("Wrote " + target + ", which holds until " + result.expires() + ".");
        out.println("To use it, name it under \"calibration\" in the rig file, or with --calibration.");
    }
}
