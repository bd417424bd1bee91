package org.hilbench.nightly;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.history.Standing;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;

/** Writes the Markdown for a CI job's page. It starts and ends with an empty line, so that it can be appended to any. */
final class Summary {
    private static final int MOST_ROWS = 30;
    private static final int MOST_CHARACTERS = 600;
    private static final int MOST_DRIFTS = 8;

    private Summary() {}

    /** Returns the summary of tonight's record, which is also the last of the nights. */
    static String of(UnitRecord record, Standing standing, List<Night> nights) {
        List<String> blocks = new ArrayList<>();
        blocks.add("## " + standing.word() + ": " + code(record.part() + " " + record.serial())
                + (record.simulated() ? " (SIMULATED)" : ""));
        blocks.add(lead(standing.verdict()) + " " + standing.summary()
                + (record.simulated() ? " This result comes from a model. No real part was tested." : ""));
        if (record.verdict() == Verdict.PASS && partlyUncompared(record)) {
            blocks.add("**Drift was not compared, or not for every value.** See Drift below.");
        }
        if (standing.cause() != null) {
            blocks.add(code(standing.cause()));
        }
        long passed = record.steps().stream()
                .filter(step -> step.verdict() == Verdict.PASS)
                .count();
        blocks.add("Attempt " + record.attempt() + ", plan "
                + code(record.setup().plan().name()) + ", rig "
                + code(record.setup().rig().name()) + ": " + passed + " of "
                + Text.count(record.steps().size() + record.notRun().size(), "step") + " passed"
                + (record.notRun().isEmpty() ? "." : ", and " + record.notRun().size() + " never ran."));
        Night.soakSeed(record)
                .ifPresent(seed -> blocks.add("Repeat tonight's soak with `--soak-seed " + (long) seed + "`."));
        section(
                blocks,
                "Steps that did not pass",
                record.steps().stream()
                        .filter(step -> step.verdict() != Verdict.PASS)
                        .map(step -> step.verdict() + " " + step.label() + ": " + step.cause())
                        .toList());
        section(blocks, "Drift", driftSentences(record));
        Table flakes = Flakes.of(nights);
        blocks.add("### Flaky and failing steps");
        blocks.add(flakes.rows().isEmpty() ? flakes.footnote() : table(flakes));
        section(blocks, "Not verified", notVerified(record));
        return "\n" + String.join("\n\n", blocks) + "\n\n";
    }

    /** Returns the summary of a run that has no record. */
    static String withoutRecord(Verdict verdict, String heading, String why) {
        return "\n## " + verdict + ": " + heading + "\n\n" + lead(verdict) + " This says nothing about the part.\n\n"
                + code(why) + "\n\n";
    }

    /** Whether a night says anything about the part. */
    static boolean judged(Night night) {
        return night.head().verdict() == Verdict.PASS || night.head().verdict() == Verdict.FAIL;
    }

    /** Describes the drift from the record's own step, so that no report can disagree with the record. */
    static List<String> driftSentences(UnitRecord record) {
        Optional<StepRecord> found = record.steps().stream()
                .filter(step -> step.id().equals(Baseline.STEP))
                .findFirst();
        if (found.isEmpty()) {
            boolean planned = record.notRun().stream().anyMatch(label -> label.startsWith(Baseline.STEP + " ["));
            return List.of("NOT COMPARED: " + (planned ? "the run ended early." : "no --baseline was given."));
        }
        StepRecord step = found.get();
        if (step.verdict() != Verdict.PASS && step.verdict() != Verdict.FAIL) {
            return List.of("NOT JUDGED: " + step.cause());
        }
        List<String> sentences = new ArrayList<>();
        List<Measurement> rejects = step.rejects();
        rejects.stream()
                .limit(MOST_DRIFTS)
                .forEach(each -> sentences.add(
                        (each.pin().isEmpty() ? "The device" : each.pin()) + " drifted: " + each.note() + "."));
        if (rejects.size() > MOST_DRIFTS) {
            sentences.add((rejects.size() - MOST_DRIFTS) + " more drifted.");
        }
        step.measurements().stream()
                .filter(each -> rejects.isEmpty() && each.verdict() == Outcome.PASS)
                .mapToDouble(each -> Objects.requireNonNull(each.value()))
                .max()
                .ifPresent(used -> sentences.add(
                        "No drift: the largest change used " + Math.round(100 * used) + " % of its allowance."));
        sentences.addAll(step.notes());
        return sentences;
    }

    private static boolean partlyUncompared(UnitRecord record) {
        return record.steps().stream()
                .filter(step -> step.id().equals(Baseline.STEP))
                .flatMap(step -> step.measurements().stream())
                .anyMatch(each -> each.verdict() == Outcome.NOT_VERIFIED);
    }

    private static List<String> notVerified(UnitRecord record) {
        Set<String> items = new LinkedHashSet<>();
        record.steps().stream()
                .filter(step -> step.verdict() == Verdict.PASS || step.verdict() == Verdict.FAIL)
                .forEach(step -> step.measurements().stream()
                        .filter(each -> each.verdict() == Outcome.NOT_VERIFIED)
                        .forEach(each -> items.add(step.id() + "/" + each.name() + ": " + each.note())));
        items.addAll(record.notes());
        return List.copyOf(items);
    }

    private static String lead(Verdict verdict) {
        return switch (verdict) {
            case PASS -> "No regression was found.";
            case FAIL -> "**Regression.**";
            case ERROR -> "**The bench is at fault.**";
            case ABORTED -> "**The run was stopped.**";
        };
    }

    private static void section(List<String> blocks, String title, List<String> items) {
        if (!items.isEmpty()) {
            blocks.add("### " + title);
            blocks.add(items.stream()
                            .limit(MOST_ROWS)
                            .map(item -> "- " + code(item))
                            .collect(Collectors.joining("\n"))
                    + rest(items.size()));
        }
    }

    /** Returns a Markdown table. Its cells need no escaping: they hold step ids and counts, never a user's text. */
    private static String table(Table table) {
        List<String> lines = new ArrayList<>();
        lines.add(row(table.columns().stream().map(Table.Column::title)));
        lines.add(row(table.columns().stream().map(column -> column.kind() == Table.Kind.NUMBER ? "--:" : "---")));
        table.rows().stream().limit(MOST_ROWS).forEach(each -> lines.add(row(each.cells().stream())));
        return String.join("\n", lines) + rest(table.rows().size());
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String rest(int count) {
        return count > MOST_ROWS ? "\n\nAnd " + (count - MOST_ROWS) + " more." : "";
    }

    /** Sets text as a code span, since backslashes do not stop GitHub and GitLab from making links of addresses and mentions. */
    static String code(String text) {
        String line = Text.line(text.replace('\n', ' '));
        if (line.codePointCount(0, line.length()) > MOST_CHARACTERS) {
            line = line.substring(0, line.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
        }
        String fence = "`";
        while (line.contains(fence)) {
            fence += "`";
        }
        return fence.length() == 1 ? fence + line + fence : fence + " " + line + " " + fence;
    }
}
