package org.hilbench.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.report.page.Text;

/** The place of a serial's certificate in a results folder. It is here, apart from the PDF's writer, because any run that fails a unit must withdraw it. */
public record CertificateFile(ResultsFolder results, String serial) {
    /** Starts the title of a sheet that certifies, and of no other. */
    public static final String TITLE = "Test certificate";

    private static final String FOLDER = "certificates";

    /** Far more than a sheet of one page has. A larger file is not the bench's. */
    private static final long MOST_BYTES = 8 << 20;

    public Path path() {
        return results.root().resolve(FOLDER).resolve(ResultsFolder.fileName(serial) + ".pdf");
    }

    /** Whether the file is there and certifies. A PDF keeps its title uncompressed, in one of two encodings. */
    public boolean certifies() throws IOException {
        return certifies(path());
    }

    private static boolean certifies(Path pdf) throws IOException {
        if (!Files.isRegularFile(pdf) || Files.size(pdf) > MOST_BYTES) {
            return false;
        }
        String bytes = Files.readString(pdf, StandardCharsets.ISO_8859_1).replace("\0", "");
        return bytes.contains("(" + TITLE + ", ") || bytes.contains("(\u00FE\u00FF" + TITLE + ", ");
    }

    /** Replaces the certificate, if there is one, with a note on why. Returns a sentence that says so. */
    public Optional<String> withdraw(String why) throws IOException {
        return withdraw(path(), serial, why);
    }

    /**
     * Withdraws the certificates of units that are known only by their folders, as their records cannot be read.
     *
     * @param unread is given the folder of a unit's last attempt, and says whether its result is unknown
     * @return a sentence for each
     */
    public static List<String> withdrawUnread(ResultsFolder results, Predicate<Path> unread) throws IOException {
        List<String> sentences = new ArrayList<>();
        for (Path pdf : ResultsFolder.children(results.root().resolve(FOLDER))) {
            String name = String.valueOf(pdf.getFileName()).replaceFirst("\\.pdf$", "");
            List<Path> attempts =
                    ResultsFolder.attemptsIn(results.root().resolve("units").resolve(name));
            Path last = attempts.isEmpty() ? null : attempts.get(attempts.size() - 1);
            if (last != null && unread.test(last)) {
                withdraw(
                                pdf,
                                name,
                                last + " has no record that can be read, and it may be a FAIL. Test the unit again.")
                        .ifPresent(sentences::add);
            }
        }
        return sentences;
    }

    private static Optional<String> withdraw(Path pdf, String serial, String why) throws IOException {
        if (!certifies(pdf)) {
            return Optional.empty();
        }
        String sentence = Text.line("The certificate of " + serial + " is withdrawn. " + why);
        Files.deleteIfExists(pdf);
        DurableFiles.write(noteOn(pdf), (sentence + "\n").getBytes(StandardCharsets.UTF_8));
        return Optional.of(sentence);
    }

    /** Removes the note of a withdrawal, once the unit has been certified anew. */
    public void reinstate() throws IOException {
        Files.deleteIfExists(noteOn(path()));
    }

    private static Path noteOn(Path pdf) {
        return pdf.resolveSibling(String.valueOf(pdf.getFileName()).replaceFirst("\\.pdf$", "") + ".withdrawn.txt");
    }
}
