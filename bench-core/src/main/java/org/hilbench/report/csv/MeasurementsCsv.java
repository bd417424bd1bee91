package org.hilbench.report.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.hilbench.history.Standing;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.TextValue;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.page.Text;
import org.jspecify.annotations.Nullable;

/** Writes {@code measurements.csv}: one row per measurement, observation or attachment, and one column per condition. */
public final class MeasurementsCsv {
    private static final int FORMAT = 1;

    /** All text is quoted, since some spreadsheets also split at a semicolon. */
    private static final CSVFormat CSV =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

    /** What starts a formula, and the full-width forms that some locales take for the same. */
    private static final String FORMULA = "=+-@＝＋－＠";

    private static final List<String> BEFORE = List.of(
            "format",
            "serial",
            "part",
            "attempt",
            "simulated",
            "unit_verdict",
            "step",
            "transport",
            "chips",
            "step_verdict",
            "kind",
            "name",
            "chip",
            "channel");
    private static final List<String> AFTER =
            List.of("value", "unit", "nominal", "low", "high", "limit_source", "uncertainty", "verdict", "note");

    /** Only the file of a desk rig has this column, which says how many outputs it measured. */
    private static final String DESK = "desk_rig";

    /** Only a file with a text or an attachment has these columns, so that all others keep the first release's layout. */
    private static final List<String> TEXT = List.of("text", "expected_text", "pattern", "sha256");

    /** Only the file of an attempt that no longer counts as recorded has this column, which says what it counts as. */
    private static final String STANDING = "standing";

    private final OutputStream out;
    private final Set<String> conditions = new TreeSet<>();
    private final StringBuilder row = new StringBuilder();
    private boolean hasText;
    private boolean hasDesk;
    private boolean hasStanding;
    private @Nullable String desk;
    private String standing = "";

    private MeasurementsCsv(OutputStream out) {
        this.out = out;
    }

    public static void write(List<UnitRecord> records, Function<UnitRecord, Standing> standings, OutputStream out)
            throws IOException {
        MeasurementsCsv csv = new MeasurementsCsv(out);
        csv.hasStanding = records.stream().map(standings).anyMatch(Standing::corrects);
        csv.hasDesk = records.stream().anyMatch(record -> record.setup().desk().isPresent());
        for (StepRecord step :
                records.stream().flatMap(record -> record.steps().stream()).toList()) {
            step.measurements().forEach(csv::addColumns);
            step.observations().forEach(csv::addColumns);
            csv.hasText |= !step.attachments().isEmpty();
        }
        csv.header();
        for (UnitRecord stored : records) {
            Standing now = standings.apply(stored);
            UnitRecord record = now.shown(stored);
            csv.standing = now.word();
            for (StepRecord step : record.steps()) {
                csv.rows(record, step);
            }
        }
    }

    private void addColumns(Measurand measurand) {
        conditions.addAll(measurand.conditions().keySet());
        hasText |= measurand.text() != null;
    }

    private void header() throws IOException {
        // Excel needs the byte-order mark to see UTF-8. A reader that keeps it spoils only the name of the version.
        row.append('\uFEFF').append(BEFORE.get(0));
        cells(BEFORE.subList(1, BEFORE.size()).toArray());
        if (hasDesk) {
            cells(DESK);
        }
        for (String condition : conditions) {
            boolean taken = BEFORE.contains(condition)
                    || (hasDesk && condition.equals(DESK))
                    || (hasStanding && condition.equals(STANDING))
                    || AFTER.contains(condition)
                    || (hasText && TEXT.contains(condition))
                    || condition.startsWith("condition_");
            cells(taken ? "condition_" + condition : condition);
        }
        cells(AFTER.toArray());
        if (hasText) {
            cells(TEXT.toArray());
        }
        endRowWith(STANDING);
    }

    private void rows(UnitRecord record, StepRecord step) throws IOException {
        desk = record.setup().desk().map(Setup.Outputs::describe).orElse(null);
        row.append(FORMAT);
        cells(record.serial(), record.part(), record.attempt(), record.simulated(), record.verdict());
        cells(step.id(), step.transport(), step.chips(), step.verdict());
        String start = row.toString();
        row.setLength(0);
        for (Measurement each : step.measurements()) {
            measurand(start, "measurement", each);
            cells(each.value(), each.unit(), each.nominal(), each.low(), each.high(), each.limitSource());
            cells(each.uncertainty(), each.verdict(), each.note());
            endRow(each.text());
        }
        for (Observation each : step.observations()) {
            measurand(start, "observation", each);
            cells(each.value(), each.unit(), null, null, null, null, each.uncertainty(), null, null);
            endRow(each.text());
        }
        for (Attachment each : step.attachments()) {
            row.append(start);
            cells("attachment", each.name(), null, null);
            row.append(",".repeat(conditions.size()));
            cells(each.bytes(), "B", null, null, null, null, null, null, null, each.file(), null, null, each.sha256());
            endRowWith(standing);
        }
    }

    private void measurand(String start, String kind, Measurand measurand) throws IOException {
        row.append(start);
        cells(kind, measurand.name(), measurand.chip(), measurand.channel());
        if (hasDesk) {
            cells(desk);
        }
        for (String condition : conditions) {
            cells(measurand.conditions().get(condition));
        }
    }

    private void cells(@Nullable Object... values) throws IOException {
        for (Object value : values) {
            if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
                row.append(',');
            } else {
                CSV.print(value instanceof Number ? value : guarded(value.toString()), row, false);
            }
        }
    }

    private void endRow(@Nullable TextValue text) throws IOException {
        if (text != null) {
            cells(text.found(), text.expected(), text.pattern(), null);
        } else if (hasText) {
            row.append(",".repeat(TEXT.size()));
        }
        endRowWith(standing);
    }

    private void endRowWith(String standingCell) throws IOException {
        if (hasStanding) {
            cells(standingCell);
        }
        out.write(row.append("\r\n").toString().getBytes(StandardCharsets.UTF_8));
        row.setLength(0);
    }

    /** Returns a text as its cell holds it: on one line, and such that no spreadsheet takes it for a formula. */
    public static String guarded(String text) {
        String line = Text.line(text);
        String bare = line.stripLeading();
        return !bare.isEmpty() && FORMULA.indexOf(bare.charAt(0)) >= 0 ? "'" + line : line;
    }
}
