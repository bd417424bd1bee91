package org.hilbench.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.Question;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.measure.Outcome;
import org.hilbench.publish.UnitReports;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** Shows an attempt in the terminal. Users' text is shown as text: control characters never reach the terminal. */
final class Terminal implements Progress {
    private static final int MOST_LISTED = 8;

    private final PrintWriter out;
    private final ResultsFolder results;
    private final Detail detail;
    private @Nullable Attempt attempt;

    /** How much of an attempt is shown. */
    enum Detail {
        /** Each step as it ends. */
        STEPS,
        /** A few lines for a unit that passes, and the steps of any other. */
        SUMMARY,
        /** One line, as suits a lot. */
        LINE
    }

    Terminal(PrintWriter out, ResultsFolder results, Detail detail) {
        this.out = out;
        this.results = results;
        this.detail = detail;
    }

    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n]]", "?");
    }

    /** What was thrown during the last attempt, if that made it an ERROR. */
    Optional<Throwable> error() {
        return Optional.ofNullable(attempt).flatMap(Attempt::error);
    }

    @Override
    public void started(Attempt begun, UnitRecord record) {
        attempt = begun;
        if (detail == Detail.STEPS) {
            printHeading(record);
        }
    }

    @Override
    public void stepEnded(StepRecord step) {
        if (detail == Detail.STEPS) {
            printStep(step);
        }
    }

    @Override
    public boolean asked(Question question) {
        if (attended()) {
            Prompt.ask(question, out);
        }
        return attended();
    }

    /** Whether the standard streams are a terminal. From Java 22 on, having a console does not show that. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean attended() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    private void printHeading(UnitRecord record) {
        print(name(record) + ", attempt " + record.attempt() + ", plan "
                + record.setup().plan().name());
    }

    private void printStep(StepRecord step) {
        print(String.format(
                Locale.ROOT,
                "  %-7s %-30s %7.1f ms  %s",
                step.verdict(),
                step.label(),
                step.rigSeconds() * 1e3,
                step.name()));
        List<Measurement> rejects = step.rejects();
        rejects.stream().limit(MOST_LISTED).forEach(each -> print("            " + each.describe()));
        if (rejects.size() > MOST_LISTED) {
            print("            and " + (rejects.size() - MOST_LISTED) + " more");
        } else if (rejects.isEmpty() && step.verdict() == Verdict.FAIL) {
            print("            " + step.cause());
        }
        step.notes().forEach(note -> print("            " + note));
    }

    @Override
    public void finished(UnitRecord record) {
        Standing standing = UnitFolder.endingWith(results, record).standing();
        String verdict = String.format(
                Locale.ROOT,
                "%s  %s, %.3f s of rig time",
                standing.word(),
                name(record)
                        + record.setup()
                                .desk()
                                .map(outputs -> ", " + outputs.describe())
                                .orElse("")
                        + (record.grade() == null || standing.corrects() ? "" : ", grade " + record.grade()),
                record.rigSeconds());
        if (detail == Detail.LINE) {
            print(verdict + (standing.reason().isEmpty() ? "" : ". " + standing.reason()));
            return;
        }
        Map<String, Set<String>> waived = waived(record);
        if (detail == Detail.SUMMARY && record.verdict() == Verdict.PASS) {
            print(verdict);
            print("  " + record.steps().size() + " steps and "
                    + record.steps().stream()
                            .mapToInt(step -> step.measurements().size())
                            .sum() + " measurements."
                    + (waived.isEmpty()
                            ? ""
                            : " Not verified, as the plan allows: " + waived.size()
                                    + (waived.size() == 1 ? " parameter." : " parameters.")));
        } else {
            if (detail == Detail.SUMMARY) {
                printHeading(record);
                record.steps().forEach(this::printStep);
            }
            waived.forEach((name, why) ->
                    print("  NOT_VERIFIED, waived by the plan: " + name + " (" + String.join("; ", why) + ")"));
            if (!record.notRun().isEmpty() && !record.steps().isEmpty()) {
                print("  Not run: " + String.join(", ", record.notRun()));
            }
            record.notes().forEach(note -> print("  " + note));
            print(verdict);
        }
        conclude(record, standing);
    }

    private void conclude(UnitRecord record, Standing standing) {
        if (standing.cause() != null) {
            print("  " + standing.cause());
        }
        if (standing.verdict() != Verdict.PASS || !record.setup().certifies()) {
            print("  " + standing.meaning());
        }
        if (!standing.advice().isEmpty()) {
            print("  " + standing.advice());
        }
        Path report = results.folderOf(record).resolve("report.html");
        if (Files.exists(report)) {
            print("  Report: " + report);
        } else if (UnitReports.awaitRequest(results.folderOf(record))) {
            print("  Record: " + report.resolveSibling(ResultsFolder.RECORD)
                    + " (bench report --serial writes its reports)");
        }
    }

    /** Returns why each measurement that a passed step left unverified was left, by its step and name. */
    private static Map<String, Set<String>> waived(UnitRecord record) {
        Map<String, Set<String>> reasons = new LinkedHashMap<>();
        for (StepRecord step : record.steps()) {
            for (Measurement each : step.measurements()) {
                if (step.verdict() == Verdict.PASS && each.verdict() == Outcome.NOT_VERIFIED) {
                    reasons.computeIfAbsent(step.id() + "/" + each.name(), name -> new LinkedHashSet<>())
                            .add(String.valueOf(each.note()));
                }
            }
        }
        return reasons;
    }

    /** Says where the trend page of the last attempt is. */
    void trend(Path page) {
        if (detail != Detail.LINE) {
            print("  Trend:  " + page);
        }
    }

    private static String name(UnitRecord record) {
        return record.part() + " " + record.serial().replace('\n', '?') + (record.simulated() ? " (SIMULATED)" : "");
    }

    private void print(String line) {
        out.println(printable(line));
    }
}
