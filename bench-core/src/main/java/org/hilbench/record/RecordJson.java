package org.hilbench.record;

import jakarta.json.bind.JsonbBuilder;
import jakarta.json.stream.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.yasson.YassonJsonb;

/** Reads and writes records as JSON. A file is never held in memory as text, which is larger than its record. */
public final class RecordJson {
    private static final YassonJsonb JSONB = (YassonJsonb) JsonbBuilder.create();

    private static final String STEPS = ",\"steps\":[";
    private static final int HEAD_BYTES = 1 << 14;

    private RecordJson() {}

    /** Thrown for a record of a later release. */
    static final class TooNew extends IOException {
        TooNew(int format) {
            super("its format " + format + " is newer than this program's " + UnitRecord.NEWEST_FORMAT
                    + ": upgrade HIL Bench");
        }
    }

    /** The record on one line. */
    public static String write(UnitRecord record) {
        StringWriter text = new StringWriter();
        try {
            write(record, new IdentityHashMap<>(), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /**
     * The steps come last, so that they can be set in as text, and a reader can stop before them.
     *
     * @param written the JSON of those steps for which the caller has it
     */
    static void write(UnitRecord record, Map<StepRecord, String> written, Writer out) throws IOException {
        String head = JSONB.toJson(record.withoutSteps());
        // The grade follows from the setup and the steps, so it is written for other programs and never read back.
        String grade = record.grade();
        out.write(head, 0, head.length() - (STEPS + "]}").length());
        out.write((grade == null ? "" : ",\"grade\":" + JSONB.toJson(grade)) + STEPS);
        String comma = "";
        for (StepRecord step : record.steps()) {
            out.write(comma);
            comma = ",";
            String json = written.get(step);
            if (json == null) {
                StepJson.write(step, out);
            } else {
                out.write(json);
            }
        }
        out.write("]}");
    }

    /** Parses a record. Throws if the text is none, is one of a later release, or is too large for this process. */
    public static UnitRecord parse(String json) throws IOException {
        return parse(new StringReader(json));
    }

    /** Parses a record from a stream, which it closes. */
    public static UnitRecord parse(Reader json) throws IOException {
        try (RecordReader reader = new RecordReader(json, Size.NONE)) {
            RecordReader.Parts parts = reader.record();
            UnitRecord head;
            try (JsonParser parser = RecordReader.PARSERS.createParser(new StringReader(parts.head()))) {
                head = JSONB.fromJson(parser, UnitRecord.class);
            }
            requireKnown(head.format());
            if (!isWhole(head)) {
                throw new IOException("it is not a whole record");
            }
            return head.withStoredSteps(parts.steps());
        } catch (RuntimeException e) {
            throw unreadable(e);
        }
    }

    /** Returns what the stream threw, if the parser has wrapped that, or else says that the JSON is no record. */
    static IOException unreadable(RuntimeException e) {
        if (e.getCause() instanceof IOException io) {
            return io;
        }
        String why = String.valueOf(e.getMessage());
        return new IOException("it is not a whole record (" + why.substring(0, Math.min(200, why.length())) + ")", e);
    }

    /** Reads a {@code record.json}. */
    public static UnitRecord read(Path file) throws IOException {
        return LargeRecords.share(file, () -> {
            try (Reader json = Files.newBufferedReader(regular(file))) {
                return parse(json);
            }
        });
    }

    /** Reads a {@code record.json} up to its steps, which come last and are nearly all of it. */
    public static UnitRecord readHead(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(regular(file))) {
            start = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
        }
        int steps = start.indexOf(STEPS);
        return steps < 0 ? read(file).withoutSteps() : parse(start.substring(0, steps) + STEPS + "]}");
    }

    static void requireKnown(int format) throws IOException {
        if (format > UnitRecord.NEWEST_FORMAT) {
            throw new TooNew(format);
        }
    }

    /** Refuses a folder, and a pipe, whose opening would wait for ever. */
    private static Path regular(Path file) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw new IOException("it is not a file");
        }
        return file;
    }

    private static boolean isWhole(UnitRecord head) {
        Setup setup = head.setup();
        return head.attempt() > 0
                && Stream.of(
                                head.id(),
                                head.serial(),
                                head.part(),
                                head.verdict(),
                                head.started(),
                                head.station(),
                                setup)
                        .allMatch(Objects::nonNull)
                && Stream.of(setup.software(), setup.rig(), setup.rigSettings(), setup.plan(), setup.waived())
                        .allMatch(Objects::nonNull)
                && Stream.of(setup.rig().name(), setup.plan().name()).allMatch(Objects::nonNull);
    }
}
