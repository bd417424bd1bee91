package org.hilbench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hilbench.characterization.Characterization;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.input.InputException;
import org.hilbench.junit.Plans;
import org.hilbench.lot.Certificates;
import org.hilbench.lot.Lot;
import org.hilbench.lot.LotReports;
import org.hilbench.lot.Rebuild;
import org.hilbench.lot.Selection;
import org.hilbench.publish.Publisher;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Text;
import org.hilbench.store.Archive;
import org.hilbench.store.Index;
import org.hilbench.store.StoredAttempt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench report}. */
@Command(
        name = "report",
        description = "Recover interrupted runs, rebuild reports from records, and write the lot report.")
final class ReportCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The results folder. Default: reports.")
    Path out = Path.of("reports");

    @Mixin
    SelectionOptions options = new SelectionOptions();

    @Option(
            names = "--all",
            description = "Rebuild the index and each unit's reports, not only what is missing or stale.")
    boolean all;

    @Option(
            names = "--pdf",
            paramLabel = "SERIAL",
            description = "Write only this serial's certificate, or a sheet that says why it has none.")
    @Nullable
    String pdf;

    @Option(
            names = "--database",
            paramLabel = "URL",
            arity = "0..1",
            description =
                    "Read from the central database, not the folder. Default URL: $" + DatabaseOption.VARIABLE + ".")
    @Nullable
    String database;

    /** What to tell the user. It is gathered first, as the work runs again if the index proves damaged. */
    private record Summary(List<String> lines, List<String> unreadable, List<String> failures) {}

    static ResultsFolder existing(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + " is not a folder. Name the results folder with --out.");
        }
        return new ResultsFolder(folder);
    }

    @Override
    public Integer call() throws IOException {
        CommandLine console = command.commandLine();
        Selection selection = pdf == null ? options.selection() : options.selection(pdf);
        Summary summary = database == null
                ? fromFolder(existing(out), selection, console)
                : DatabaseOption.require(database).read(archive -> report(archive, selection, List.of()));
        summary.lines.forEach(console.getOut()::println);
        summary.unreadable.forEach(console.getErr()::println);
        summary.failures.forEach(failure -> console.getErr().println("ERROR: " + failure));
        if (!summary.failures.isEmpty()) {
            return ExitStatus.ERROR;
        }
        return summary.unreadable.isEmpty() ? ExitStatus.PASS : ExitStatus.USAGE;
    }

    private Summary fromFolder(ResultsFolder results, Selection selection, CommandLine console) throws IOException {
        Publisher publisher = new Publisher(results, console.getErr()::println);
        List<String> journals = publisher.recover(record -> console.getOut()
                .println("Recovered attempt " + record.attempt() + " on " + Text.line(record.serial()) + ": "
                        + UnitFolder.endingWith(results, record).standing().word() + "."));
        Index index = new Index(results);
        if (all) {
            index.drop();
        }
        return index.read(
                console.getErr()::println,
                (archive, problems) -> report(
                        archive,
                        selection,
                        Stream.concat(journals.stream(), problems.stream()).toList()));
    }

    private Summary report(Archive archive, Selection selection, List<String> unreadable) throws IOException {
        ResultsFolder results = new ResultsFolder(out);
        Summary summary = new Summary(new ArrayList<>(), unreadable, new ArrayList<>());
        Certificates certificates = new Certificates(results, database == null, Plans::endOfLineSteps);
        if (!unreadable.isEmpty()) {
            certificates.reviewUnread(archive).forEach(command.commandLine().getErr()::println);
        }
        if (pdf != null) {
            summary.lines.addAll(certificates.write(archive, selection));
            if (database == null && System.getenv(DatabaseOption.VARIABLE) != null) {
                summary.lines.add(
                        "Warning: this sheet knows only this folder's attempts. Give --database to count those of the other stations.");
            }
            return summary;
        }
        List<LotReports.Written> lots = new LotReports(results, selection, database != null).write(archive, unreadable);
        if (lots.isEmpty()) {
            summary.lines.add(
                    selection.describe().isEmpty()
                            ? "There are no records to report on."
                            : "No attempt matches " + selection.describe() + ".");
            return summary;
        }
        for (LotReports.Written written : lots) {
            describe(written, summary);
        }
        List<Lot> reported = lots.stream().map(LotReports.Written::lot).toList();
        summary.lines.addAll(certificates.review(reported));
        if (database == null) {
            Rebuild rebuild = Rebuild.of(results, reported, all, options.serial != null);
            summary.failures.addAll(rebuild.failures());
            Characterization.update(results, rebuild.units(), summary.failures::add);
            if (rebuild.attempts() > 0) {
                summary.lines.add("Rebuilt the reports of " + Text.count(rebuild.attempts(), "attempt") + ".");
            }
        }
        if (options.serial == null) {
            summary.lines.add("Lot report: " + out.resolve(LotReports.OVERVIEW));
        }
        return summary;
    }

    private void describe(LotReports.Written written, Summary summary) {
        Lot lot = written.lot();
        String outcome = lot.hasYield()
                ? Text.count(lot.yields().units(), "unit") + ", first-pass yield "
                        + lot.yields().firstPassPercent() + ", final yield "
                        + lot.yields().finalPercent()
                : lot.count(Verdict.PASS) + " PASS and " + lot.count(Verdict.FAIL) + " FAIL, in no yield";
        summary.lines.add(lot.key().title() + (lot.key().simulated() ? ", SIMULATED" : "") + ": "
                + outcome
                + "; apart from those, " + Text.count(lot.count(Verdict.ERROR), "error") + " and "
                + Text.count(lot.count(Verdict.ABORTED), "abort"));
        if (options.serial != null) {
            for (StoredAttempt each : lot.attempts()) {
                Standing standing = lot.counted(each.id()).standing();
                summary.lines.add(Text.line("  " + each.serial() + " attempt " + each.attempt() + " at "
                        + each.station() + ", " + each.started().truncatedTo(ChronoUnit.SECONDS) + ": "
                        + standing.mark() + (standing.reason().isEmpty() ? "" : ", " + standing.reason())));
            }
        }
        if (written.failures().isEmpty()) {
            summary.lines.add("  " + written.page());
            summary.lines.add("  " + written.stdf());
        }
        summary.failures.addAll(written.failures());
    }
}
