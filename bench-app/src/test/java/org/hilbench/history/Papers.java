package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.testing.Ran;

/**
 * Has {@code bench report} write its files, and reads them as their users would.
 *
 * @param database the URL of the central database, or null to report on the folder itself
 */
record Papers(Path out, String database) {
    /** The bits of an STDF part's {@code PART_FLG}. */
    static final int SUPERSEDES = 0x01;

    static final int FAILED = 0x08;
    static final int NO_VERDICT = 0x10;

    /** An STDF part result record. */
    record Part(String serial, int flags, int hardBin) {}

    Ran report(Object... more) {
        Stream<Object> source = database == null ? Stream.of() : Stream.of("--database", database);
        return Ran.bench(Stream.of(Stream.of("report", "--out", out), source, Stream.of(more))
                .flatMap(each -> each)
                .toArray());
    }

    /** Asks for a certificate, and returns "certified", "not certified" or "refused". */
    String certify(String serial) throws IOException {
        Ran ran = report("--pdf", serial);
        if (ran.status() != 0 && ran.err().contains("No certificate")) {
            assertThat(isCertified(serial)).as(ran.err()).isFalse();
            return "refused";
        }
        assertThat(sheet(serial)).as(ran.err()).contains(serial);
        return isCertified(serial) ? "certified" : "not certified";
    }

    boolean isCertified(String serial) throws IOException {
        return sheet(serial).contains("Test certificate");
    }

    /** Returns the text of the serial's PDF, or nothing if there is none. */
    String sheet(String serial) throws IOException {
        Path file = out.resolve("certificates/" + serial + ".pdf");
        if (!Files.exists(file)) {
            return "";
        }
        try (PdfReader pdf = new PdfReader(Files.readAllBytes(file))) {
            return new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s+", " ");
        }
    }

    /** Returns the file of a lot's TLC5922s under a plan, such as its {@code html}. */
    Path lotFile(String lot, String plan, boolean simulated, String ending) throws IOException {
        String name =
                Pattern.quote(lot + ".TLC5922." + (plan.matches("[a-z-]+") ? plan : plan.replaceAll("[^a-z]", "_")))
                        + "(~\\w+)?" + (simulated ? "\\.simulated" : "") + (database == null ? "" : "\\.central")
                        + "\\." + ending;
        try (Stream<Path> files = Files.list(out.resolve("lots"))) {
            List<Path> all = files.toList();
            return all.stream()
                    .filter(file -> file.getFileName().toString().matches(name))
                    .findAny()
                    .orElseThrow(() -> new AssertionError(name + " is not among " + all));
        }
    }

    /** Returns the first-pass and the final yield on a lot's page, as in {@code 1 of 3, 2 of 3}. */
    String yields(String lot, String plan, boolean simulated) throws IOException {
        Matcher tiles = Pattern.compile("(?s)First-pass yield</dt>.*?\\((.*?)\\).*?Final yield</dt>.*?\\((.*?)\\)")
                .matcher(Files.readString(lotFile(lot, plan, simulated, "html")));
        assertThat(tiles.find()).isTrue();
        return tiles.group(1) + ", " + tiles.group(2);
    }

    static List<Part> parts(Path stdf) throws IOException {
        return records(stdf, 5, 20).stream()
                .map(prr -> new Part(text(prr, 17), prr.get(2), prr.getShort(5)))
                .toList();
    }

    /** Returns the bodies of an STDF file's records of one type. */
    static List<ByteBuffer> records(Path stdf, int type, int subtype) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(stdf)).order(ByteOrder.LITTLE_ENDIAN);
        List<ByteBuffer> bodies = new ArrayList<>();
        while (in.hasRemaining()) {
            int at = in.position();
            int length = Short.toUnsignedInt(in.getShort(at));
            if (in.get(at + 2) == type && in.get(at + 3) == subtype) {
                bodies.add(in.slice(at + 4, length).order(ByteOrder.LITTLE_ENDIAN));
            }
            in.position(at + 4 + length);
        }
        return bodies;
    }

    static String text(ByteBuffer body, int at) {
        return StandardCharsets.ISO_8859_1
                .decode(body.slice(at + 1, Byte.toUnsignedInt(body.get(at))))
                .toString();
    }
}
