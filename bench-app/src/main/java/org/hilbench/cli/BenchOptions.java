package org.hilbench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.characterization.Characterization;
import org.hilbench.junit.Bench;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that tests units and keeps their records. */
final class BenchOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "The results folder (default: reports).")
    Path out = Path.of("reports");

    @Option(
            names = "--record-only",
            description =
                    "Save disk: write a unit's reports only when the station's page or 'bench report --serial' asks for them.")
    boolean recordOnly;

    @Option(names = "--limits", paramLabel = "FILE", description = "Override limits from this file.")
    @Nullable
    Path limits;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "Use this calibration instead of the rig file's.")
    @Nullable
    Path calibration;

    @Option(names = "--lot", paramLabel = "LOT", description = "The lot, for the record.")
    @Nullable
    String lot;

    @Option(names = "--operator", paramLabel = "NAME", description = "The operator, for the record.")
    @Nullable
    String operator;

    @Option(names = "--station", paramLabel = "NAME", description = "The station, for the record (default: host/rig).")
    @Nullable
    String station;

    @Option(names = "--site", paramLabel = "N", description = "The socket's number on its line, 1 to 255.")
    @Nullable
    Integer site;

    @Option(names = "--stop-on-fail", description = "End a unit's test at its first failed step.")
    boolean stopOnFail;

    @Option(
            names = "--answer",
            paramLabel = "NAME=ANSWER",
            description = "Answer a question for the operator beforehand. May be repeated.")
    List<String> answers = new ArrayList<>();

    @Mixin
    DatabaseOption database = new DatabaseOption();

    @Mixin
    LockOptions lock = new LockOptions();

    @Mixin
    SimOptions simulator = new SimOptions();

    Job load(Path rig, String plan) {
        return load(RigSetup.load(rig), plan);
    }

    Job load(RigSetup rig, String plan) {
        Job job = Bench.load(rig.withCalibration(calibration), plan, limits)
                .stoppingOnFail(stopOnFail)
                .withAnswers(answers);
        simulator.validate(job.rig());
        return job;
    }

    ResultsFolder results() {
        return new ResultsFolder(out);
    }

    Bench open(Job job, PrintWriter err) {
        Consumer<String> warnings = sentence -> err.println(Terminal.printable(sentence));
        Publisher publisher = new Publisher(results(), database.open(results(), warnings), recordOnly, warnings);
        publisher.afterCorrections(units -> Characterization.update(results(), units, warnings));
        return Bench.open(job, simulator.sim, publisher, lock.patience(), warnings);
    }

    /** The unit at this place in a lot, counted from 0. In a lot of several, a given serial is the start of each. */
    Insertion insertion(Job job, @Nullable String given, int index, int units) {
        String serial = given == null || units == 1 ? given : String.format(Locale.ROOT, "%s-%04d", given, index + 1);
        Insertion.Simulated simulated = simulator.unit(index);
        return new Insertion(
                serial != null ? serial : Insertion.defaultSerial(job.rig().partName(), simulated),
                station != null ? station : Insertion.defaultStation(job.rig()),
                operator,
                lot,
                simulated,
                site,
                null);
    }
}
