package org.hilbench.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * A text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
 *
 * @param text with {@code \n} for every line end
 * @param sha256 of the bytes on disk
 */
@API(status = API.Status.INTERNAL)
public record TextFile(Path path, String text, String sha256) {
    private static final int MEBIBYTE = 1 << 20;

    /** What other code pages and UTF-8 look like as Windows-1252. Western words have at most three accents in a row. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[^\\p{ASCII}]{4}|\\uFFFD|[ÂÃ][\\u00A0-\\u00BF]");

    /**
     * Reads a file of at most {@code maxMebibytes}.
     *
     * @throws InputException if it is unreadable, too large or not text
     */
    public static TextFile read(Path path, int maxMebibytes) {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder. Name a file.");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(maxMebibytes * MEBIBYTE + 1);
        } catch (IOException e) {
            throw new InputException("Cannot read " + path + ": " + IoErrors.describe(e) + ". Check the path.");
        }
        if (bytes.length > maxMebibytes * MEBIBYTE) {
            throw new InputException(path + " is larger than " + maxMebibytes
                    + " MiB, the limit for this kind of file. Check that it is the right file.");
        }
        String text = Normalizer.normalize(decode(path, bytes), Normalizer.Form.NFC);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(path + " is not a text file. Save it as UTF-8 text.");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        return new TextFile(path, text.substring(start).replace("\r\n", "\n").replace('\r', '\n'), sha256(bytes));
    }

    /** The SHA-256 of some bytes, in hex. */
    public static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }

    private static String decode(Path path, byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (mark == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (mark == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            String western = new String(bytes, Charset.forName("windows-1252"));
            Matcher foreign = NOT_WESTERN.matcher(western);
            if (foreign.find() && western.indexOf('\0') < 0) {
                long line = western.substring(0, foreign.end()).lines().count();
                throw new InputException(path + ", line " + line
                        + ": the text is neither UTF-8 nor Windows-1252. Save the file as UTF-8.");
            }
            return western;
        }
    }
}
