package org.hilbench.report.page;

import java.util.HexFormat;
import java.util.Locale;

/** Makes any text safe to show. Markup is left to the writer of each format. */
public final class Text {
    private Text() {}

    /** One line, with each character that is invisible or that reorders its neighbours spelt as a Java escape. */
    public static String line(String text) {
        return visible(text, false);
    }

    /** The same, but line feeds stay. */
    public static String lines(String text) {
        return visible(text, true);
    }

    /** One UTF-16 unit as a backslash, a {@code u} and four hex digits. */
    public static String escape(char c) {
        return "\\u" + HexFormat.of().withUpperCase().toHexDigits(c);
    }

    /** A quoted CSS string in which every character but letters and digits is escaped. */
    public static String css(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        line(text)
                .codePoints()
                .forEach(point -> quoted.append(
                        Character.isLetterOrDigit(point)
                                ? Character.toString(point)
                                : "\\" + Integer.toHexString(point) + " "));
        return quoted.append('"').toString();
    }

    /** Such as {@code 1 step} or {@code 2,000 steps}. */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private static String visible(String text, boolean keepLineFeeds) {
        StringBuilder shown = new StringBuilder(0);
        int copied = 0;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            int next = i + Character.charCount(point);
            if (hidden(point) && !(keepLineFeeds && point == '\n')) {
                shown.append(text, copied, i);
                for (char c : Character.toChars(point)) {
                    shown.append(escape(c));
                }
                copied = next;
            }
            i = next;
        }
        return copied == 0 ? text : shown.append(text, copied, text.length()).toString();
    }

    private static boolean hidden(int point) {
        if (point < 0x7F) {
            return point < ' ';
        }
        return switch (Character.getType(point)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> point == 0xFFFE || point == 0xFFFF;
        };
    }
}
