package org.hilbench.station;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbench.attempt.Insertion;
import org.hilbench.input.InputException;

/** Turns what a scanner or a keyboard sent into the text that was meant. */
final class Scans {
    private static final String UNSEEN = "[\\p{Cc}\\p{Cf}\\p{Z}]";
    private static final Pattern ENDS = Pattern.compile("\\A" + UNSEEN + "+|" + UNSEEN + "+\\z");

    /** ISO/IEC 15424: it tells the kind of barcode, so the same serial on two labels would differ by it. */
    private static final Pattern AIM_PREFIX = Pattern.compile("\\A\\][A-Za-z][0-9A-Za-z]");

    private static final Pattern MISREAD = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFD}]");

    /** What the page sends for a key that stands for different characters on different makes of scanner. */
    private static final String UNKNOWN_KEY = "\u001a";

    private Scans() {}

    /**
     * Drops what the scanner added, and keeps what is on the label. The result may be empty.
     *
     * @throws InputException if the scan is too long, or holds a character that no label means
     */
    static String clean(String scan) {
        String text = trim(AIM_PREFIX.matcher(trim(scan.replace("\0", ""))).replaceFirst(""));
        // Separators end fields of varying length: without them, two different labels could read the same.
        text = text.replace("\u001c", "<FS>")
                .replace("\u001d", "<GS>")
                .replace("\u001e", "<RS>")
                .replace("\u001f", "<US>");
        if (text.contains(UNKNOWN_KEY)) {
            throw new InputException("The scan was garbled by a function or cursor key. Have the scanner set to send"
                    + " control characters with Ctrl or as Alt codes.");
        }
        Matcher odd = MISREAD.matcher(text);
        if (odd.find()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The scan was garbled (character U+%04X). Scan again.",
                    odd.group().codePointAt(0)));
        }
        text = Normalizer.normalize(text, Normalizer.Form.NFC);
        if (text.length() > Insertion.MAX_LENGTH) {
            throw new InputException(
                    "The scan has more than " + Insertion.MAX_LENGTH + " characters. Scan the right label.");
        }
        return text;
    }

    private static String trim(String text) {
        return ENDS.matcher(text).replaceAll("");
    }
}
