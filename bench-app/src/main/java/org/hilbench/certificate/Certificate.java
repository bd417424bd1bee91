package org.hilbench.certificate;

import com.lowagie.text.Document;
import com.lowagie.text.DocumentException;
import com.lowagie.text.PageSize;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilbench.history.Certification;
import org.hilbench.history.Entry;
import org.hilbench.history.Standing;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.CertificateFile;
import org.hilbench.report.CheckSummary;
import org.hilbench.report.LedMap;
import org.hilbench.report.ReportFile;
import org.hilbench.report.UnitTables;
import org.hilbench.report.Wording;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;

/**
 * Writes a one-page PDF about one attempt and the unit's others. Unless the unit's history grants a certificate, the
 * sheet says that it certifies nothing.
 */
public final class Certificate {
    private static final int FORMAT = 1;
    private static final int MOST_ATTEMPTS = 6;
    private static final int MOST_LISTED = 3;

    private Certificate() {}

    /** Writes the file, whole or not at all, given the record of the attempt that the decision names. */
    public static void write(UnitRecord record, Certification decision, Path file) throws IOException {
        ReportFile.write(file, record, (same, out) -> render(record, decision, out));
    }

    private static void render(UnitRecord stored, Certification decision, OutputStream out) throws IOException {
        Standing standing = decision.history().standingOf(decision.attempt());
        UnitRecord record = standing.shown(stored);
        String title = decision.granted() ? CertificateFile.TITLE : "Test result: not a certificate";
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        try (Document document = new Document(PageSize.A4)) {
            PdfWriter writer = PdfWriter.getInstance(document, pdf);
            document.addTitle((record.simulated() ? "SIMULATED " : "") + title + ", " + Text.line(record.serial()));
            document.addCreator(record.setup().software() + ", certificate format " + FORMAT);
            document.open();
            PdfSheet sheet = new PdfSheet(writer.getDirectContent());
            if (record.simulated()) {
                sheet.mark("SIMULATED", Wording.SIMULATED);
            }
            sheet.title(title, standing);
            sheet.facts(identity(record), 10, 4);
            sheet.paragraph(statement(record, decision, standing), 6);
            if (standing.cause() != null) {
                sheet.paragraph("Cause: " + standing.cause(), 4);
            }
            scope(sheet, record, decision);
            otherAttempts(sheet, decision);
            body(sheet, record);
        } catch (DocumentException e) {
            throw new IOException(e);
        }
        pdf.writeTo(out);
    }

    private static void scope(PdfSheet sheet, UnitRecord record, Certification decision) {
        if (!decision.leftOut().isEmpty()) {
            sheet.heading("Left out of the end-of-line test by the plan");
            sheet.paragraph(String.join(", ", decision.leftOut()), 4);
        }
        Setup.Source limits = record.setup().limits();
        Setup.Scope scope = record.setup().scope();
        if (limits != null) {
            sheet.heading("Limits changed by " + limits.name());
            sheet.paragraph(
                    (scope == null || scope.widened().isEmpty()
                                    ? ""
                                    : "Wider than built in: " + String.join(", ", scope.widened()) + ". ")
                            + "The checks below give the limits that applied.",
                    3);
        }
    }

    /** Those that count against the unit come first, since the page may not hold them all. */
    private static void otherAttempts(PdfSheet sheet, Certification decision) {
        List<Entry> others = decision.history().entries().stream()
                .filter(each -> !each.id().equals(decision.attempt().id()))
                .sorted(Comparator.comparing(each -> !each.countsAgainst()))
                .toList();
        if (others.isEmpty()) {
            return;
        }
        sheet.heading("Other attempts on this unit: " + others.size());
        for (Entry each : others.subList(0, Math.min(MOST_ATTEMPTS, others.size()))) {
            Setup.Source limits = each.setup().limits();
            sheet.paragraph(
                    "Attempt " + each.attempt() + ": " + (each.suspect() ? "VOID" : each.status())
                            + (each.failedCheck() == null || each.suspect() ? "" : " " + each.failedCheck())
                            + (each.suspect()
                                    ? " (" + each.stated() + ", void by a golden check)"
                                    : each.doubtful() ? " after a miss that was not confirmed" : "")
                            + ", " + Wording.time(each.started()) + ", plan "
                            + each.setup().plan().name()
                            + (limits == null ? "" : ", limits " + limits.name()) + ", at " + each.station(),
                    1);
        }
        if (others.size() > MOST_ATTEMPTS) {
            sheet.paragraph("and " + (others.size() - MOST_ATTEMPTS) + " more: see the lot report", 1);
        }
    }

    private static void body(PdfSheet sheet, UnitRecord record) {
        List<String> notChecked = LedMap.notChecked(record);
        Optional<LedMap> leds = LedMap.of(record);
        if (leds.isPresent() || !notChecked.isEmpty()) {
            // These come before the other notes, which may be cut short.
            sheet.heading("LEDs");
            leds.ifPresent(map -> sheet.paragraph(map.summary(), 2));
            notChecked.forEach(note -> sheet.paragraph(note, 3));
        }
        List<CheckSummary> open = CheckSummary.acrossTransports(record, CheckSummary::notVerified);
        if (!open.isEmpty()) {
            sheet.heading("Not verified: " + Text.count(open.size(), "item") + " that this rig cannot judge");
            sheet.paragraph(
                    open.stream()
                            .map(check -> check.path() + ", "
                                    + Wording.limits(check.worst(), Wording.scale(check.worst())) + " ("
                                    + check.waiver(record) + ")")
                            .collect(Collectors.joining("; ")),
                    5);
        }
        if (!record.notRun().isEmpty()) {
            sheet.heading("Not run: " + Text.count(record.notRun().size(), "step"));
            sheet.paragraph(String.join(", ", record.notRun()), 2);
        }
        List<String> notes = record.notes().stream()
                .filter(note -> !notChecked.contains(note))
                .toList();
        if (!notes.isEmpty()) {
            // They name what the rig or the plan left out, such as a transport.
            sheet.heading("Notes");
            sheet.paragraph(String.join(" ", notes), 5);
        }
        textsAndFiles(sheet, record);
        Map<String, String> audit = Wording.audit(record);
        audit.keySet().removeAll(identity(record).keySet());
        sheet.footer("Traceability", audit);
        Table checks = UnitTables.checks(record);
        if (!checks.rows().isEmpty()) {
            sheet.heading("Checks, each with its worst reading");
            // What did not pass comes first, and then a board's LEDs, since the page may not hold every row.
            Set<String> ofLeds = CheckSummary.acrossTransports(record, CheckSummary::judged).stream()
                    .filter(check -> check.worst().isOfBoardsLed())
                    .map(CheckSummary::path)
                    .collect(Collectors.toSet());
            List<Table.Row> rows = new ArrayList<>(checks.rows());
            rows.sort(Comparator.comparing((Table.Row row) ->
                            row.cells().get(row.cells().size() - 1).equals("PASS"))
                    .thenComparing(row -> !ofLeds.contains(row.cells().get(0))));
            sheet.table(new Table(checks.columns(), rows, ""), "more: see " + ReportFile.HTML);
        }
    }

    private static void textsAndFiles(PdfSheet sheet, UnitRecord record) {
        list(
                sheet,
                "Recorded, not judged",
                UnitTables.observedTexts(record).stream()
                        .map(each -> each.getKey() + ": " + each.getValue())
                        .toList());
        list(
                sheet,
                "Attachments",
                record.steps().stream()
                        .flatMap(step -> step.attachments().stream())
                        .distinct()
                        .map(each -> each.name() + ", " + each.sizeAndHash())
                        .toList());
    }

    private static void list(PdfSheet sheet, String heading, List<String> items) {
        if (!items.isEmpty()) {
            sheet.heading(heading
                    + (items.size() > MOST_LISTED
                            ? ": " + MOST_LISTED + " of the " + items.size() + " in " + ReportFile.HTML
                            : ""));
            items.stream().limit(MOST_LISTED).forEach(item -> sheet.paragraph(item, 2));
        }
    }

    private static Map<String, String> identity(UnitRecord record) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Serial", record.serial());
        facts.put("Part", record.part());
        facts.put("Lot", Objects.requireNonNullElse(record.lot(), "not given"));
        facts.put("Started", Wording.time(record.started()));
        facts.put("Attempt", Integer.toString(record.attempt()));
        return facts;
    }

    private static String statement(UnitRecord record, Certification decision, Standing standing) {
        if (decision.granted()) {
            return "This unit was tested to the plan named below, and met the limits that were checked. "
                    + standing.meaning();
        }
        return standing.summary() + " This sheet does not certify "
                + (record.simulated() ? "any real part. " : "the unit as good. ") + decision.objection();
    }
}
