package org.hilbench.report.junit;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.hilbench.history.Standing;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.CheckSummary;
import org.hilbench.report.ReportFile;
import org.hilbench.report.Wording;
import org.hilbench.report.page.Text;

/** Writes {@code junit.xml}: one test case per step, per item that was not verified and per step that never ran. */
public final class JunitXml {
    private static final int FORMAT = 1;
    private static final int MOST_REJECTS = 100;
    /** The properties come first, and this one before any that may be long. */
    private static final String STANDING = "standing";

    private static final int HEAD_BYTES = 1 << 13;

    private static final String PASSED = "";
    private static final String FAILURE = "failure";
    private static final String ERROR = "error";
    private static final String SKIPPED = "skipped";
    private static final String VERDICT_CASE = "unit verdict";

    private record Case(
            String name, double seconds, String element, String type, String message, String detail, String output) {}

    /**
     * What the names of a unit's test cases are made of. A CI server follows a test from run to run by its class and
     * name, so nothing here may change with the attempt.
     */
    public record Subject(String part, String serial, boolean simulated) {
        String suiteName() {
            return part + " " + serial + mark();
        }

        /** Jenkins splits this at its last dot. GitLab drops a case whose class and name another unit has used. */
        String className() {
            return part + "." + serial.replace('.', '_') + mark();
        }

        private String mark() {
            return simulated ? " (SIMULATED)" : "";
        }
    }

    private record Suite(
            Subject subject,
            double seconds,
            Instant started,
            String station,
            Map<String, String> properties,
            List<Case> cases,
            List<String> output) {}

    private JunitXml() {}

    public static void write(UnitRecord stored, Standing standing, OutputStream out) throws IOException {
        UnitRecord record = standing.shown(stored);
        List<String> output = new ArrayList<>(List.of(standing.word() + ": " + standing.summary()));
        output.addAll(record.notes());
        render(
                out,
                new Suite(
                        new Subject(record.part(), record.serial(), record.simulated()),
                        record.rigSeconds(),
                        record.started(),
                        record.station(),
                        properties(record, standing),
                        cases(record, standing),
                        output));
    }

    /** Whether a file that {@link #write} made gives this standing. */
    public static boolean gives(Path file, Standing standing) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
        }
        String property = "<property name=\"" + STANDING + "\" value=\"";
        return standing.corrects() ? start.contains(property + standing.word() + "\"") : !start.contains(property);
    }

    /** Returns the report of a run that has no record: one error, and each planned step, by its label, as skipped. */
    public static byte[] withoutRecord(Subject subject, List<String> planned, Verdict verdict, String cause)
            throws IOException {
        List<Case> cases = new ArrayList<>();
        cases.add(new Case(VERDICT_CASE, 0, ERROR, verdict.name(), cause, "This tells nothing about the part.", ""));
        planned.forEach(label -> cases.add(new Case(label, 0, SKIPPED, "NOT_RUN", "The step has no result.", "", "")));
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("format", Integer.toString(FORMAT));
        properties.put("verdict", verdict.name());
        properties.put("cause", cause);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        render(out, new Suite(subject, 0, Instant.now(), "", properties, cases, List.of(verdict + ": " + cause)));
        return out.toByteArray();
    }

    private static void render(OutputStream out, Suite suite) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            suite(xml, suite);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
        text.append('\n').flush();
    }

    private static List<Case> cases(UnitRecord record, Standing standing) {
        List<Case> cases = new ArrayList<>();
        // A failed teardown, say, leaves every step green, and a CI looks only at the cases.
        if (record.verdict() != Verdict.PASS
                && record.steps().stream().noneMatch(step -> step.verdict() == record.verdict())) {
            String cause = Objects.requireNonNullElse(record.cause(), standing.meaning());
            Verdict verdict = record.verdict();
            cases.add(new Case(VERDICT_CASE, 0, element(verdict), verdict.name(), cause, standing.summary(), ""));
        }
        for (StepRecord step : record.steps()) {
            cases.add(caseOf(step));
            for (CheckSummary check : CheckSummary.notVerified(step)) {
                String message = "NOT_VERIFIED, " + check.waiver(record) + ": "
                        + check.worst().describe();
                String name = step.label() + " " + check.worst().name() + " NOT_VERIFIED";
                cases.add(new Case(name, 0, SKIPPED, "NOT_VERIFIED", message, "", ""));
            }
        }
        record.notRun()
                .forEach(label -> cases.add(new Case(label, 0, SKIPPED, "NOT_RUN", "The step never ran.", "", "")));
        return cases;
    }

    private static Case caseOf(StepRecord step) {
        List<String> detail = new ArrayList<>();
        if (step.verdict() == Verdict.FAIL) {
            List<Measurement> rejects = step.rejects();
            rejects.stream().limit(MOST_REJECTS).forEach(each -> detail.add(each.describe()));
            if (rejects.size() > MOST_REJECTS) {
                detail.add("and " + (rejects.size() - MOST_REJECTS) + " more: see " + ReportFile.CSV);
            }
        } else {
            detail.add("This step tells nothing about the part.");
        }
        List<String> output = new ArrayList<>(List.of(step.name()));
        output.addAll(step.notes());
        CheckSummary.judged(step)
                .forEach(check -> output.add(
                        "Worst of " + check.count() + ": " + check.worst().describe()));
        for (Observation each : step.observations()) {
            if (each.text() != null) {
                output.add("Observed: " + each.label() + ": " + each.text().quoted());
            }
        }
        step.attachments().forEach(each -> output.add(Wording.attached(each)));
        String cause = Objects.requireNonNullElse(step.cause(), step.verdict().name());
        detail.remove(cause);
        return new Case(
                step.label(),
                step.rigSeconds(),
                element(step.verdict()),
                step.verdict().name(),
                cause,
                String.join("\n", detail),
                String.join("\n", output));
    }

    private static String element(Verdict verdict) {
        return switch (verdict) {
            case PASS -> PASSED;
            case FAIL -> FAILURE;
            case ERROR, ABORTED -> ERROR;
        };
    }

    private static void suite(XMLStreamWriter xml, Suite suite) throws XMLStreamException {
        List<Case> cases = suite.cases();
        start(xml, 0, "testsuite", "name", suite.subject().suiteName());
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        xml.writeAttribute("failures", count(cases, FAILURE));
        xml.writeAttribute("errors", count(cases, ERROR));
        xml.writeAttribute("skipped", count(cases, SKIPPED));
        xml.writeAttribute("time", seconds(suite.seconds()));
        xml.writeAttribute(
                "timestamp", suite.started().truncatedTo(ChronoUnit.SECONDS).toString());
        xml.writeAttribute("hostname", Text.line(suite.station()));
        start(xml, 1, "properties");
        for (Map.Entry<String, String> property : suite.properties().entrySet()) {
            start(xml, 2, "property", "name", property.getKey(), "value", property.getValue());
            xml.writeEndElement();
        }
        end(xml, 1);
        String className = suite.subject().className();
        for (Case each : cases) {
            start(xml, 1, "testcase", "classname", className, "name", each.name(), "time", seconds(each.seconds()));
            if (!each.element().equals(PASSED)) {
                start(xml, 2, each.element(), "type", each.type(), "message", each.message());
                text(xml, (each.message() + "\n" + each.detail()).strip());
            }
            if (!each.output().isEmpty()) {
                start(xml, 2, "system-out");
                text(xml, each.output());
            }
            end(xml, 1);
        }
        List<String> output = new ArrayList<>(suite.subject().simulated() ? List.of(Wording.SIMULATED) : List.of());
        output.addAll(suite.output());
        start(xml, 1, "system-out");
        text(xml, String.join("\n", output));
        end(xml, 0);
    }

    private static Map<String, String> properties(UnitRecord record, Standing standing) {
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("format", Integer.toString(FORMAT));
        properties.put("id", record.id());
        properties.put("serial", record.serial());
        properties.put("part", record.part());
        properties.put("attempt", Integer.toString(record.attempt()));
        properties.put("verdict", record.verdict().name());
        properties.put(STANDING, standing.corrects() ? standing.word() : "");
        properties.put("cause", Objects.requireNonNullElse(record.cause(), ""));
        properties.put("simulated", Boolean.toString(record.simulated()));
        record.setup().desk().ifPresent(outputs -> properties.put("measured", outputs.describe()));
        properties.put("lot", Objects.requireNonNullElse(record.lot(), ""));
        properties.put("operator", Objects.requireNonNullElse(record.operator(), ""));
        properties.put("software", record.setup().software());
        properties.values().removeIf(String::isEmpty);
        return properties;
    }

    private static void start(XMLStreamWriter xml, int depth, String element, String... attributes)
            throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], Text.line(attributes[i + 1]));
        }
    }

    private static void text(XMLStreamWriter xml, String text) throws XMLStreamException {
        xml.writeCharacters(Text.lines(text));
        xml.writeEndElement();
    }

    private static void end(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static String count(List<Case> cases, String element) {
        return Long.toString(
                cases.stream().filter(each -> each.element().equals(element)).count());
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", Math.max(0, seconds));
    }
}
