package org.hilbench.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Matches what someone typed against the known names. */
@API(status = API.Status.INTERNAL)
public final class Names {
    private Names() {}

    /** The known name that differs at most in letter case and surrounding spaces. */
    public static Optional<String> match(String typed, Collection<String> known) {
        String bare = strip(typed);
        return known.stream().filter(bare::equalsIgnoreCase).findFirst();
    }

    /** A sentence that suggests the nearest known name, or else lists them all. */
    public static String suggest(String typed, Collection<String> known) {
        String bare = strip(typed).toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> Math.abs(name.length() - bare.length()) <= name.length())
                .min(Comparator.comparingInt(name -> distance(bare, name.toLowerCase(Locale.ROOT))))
                .filter(name -> distance(bare, name.toLowerCase(Locale.ROOT)) <= Math.max(1, name.length() / 3 + 1))
                .map(name -> "Did you mean \"" + name + "\"?")
                .orElseGet(() -> known.isEmpty() ? "There are none." : "Known: " + String.join(", ", known) + ".");
    }

    /**
     * Returns the known name that this one is most likely a slip for: it has one letter wrong (two in a long name), has the
     * same letters in another order, or begins with that name. Letter case and punctuation do not count.
     */
    public static Optional<String> slipFor(String typed, Collection<String> known) {
        String bare = letters(typed);
        return known.stream()
                .filter(name -> distance(bare, letters(name)) <= (name.length() > 6 ? 2 : 1)
                        || bare.startsWith(letters(name))
                        || Arrays.equals(
                                bare.chars().sorted().toArray(),
                                letters(name).chars().sorted().toArray()))
                .min(Comparator.comparingInt(name -> distance(bare, letters(name))));
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_.\\s]", "");
    }

    /** Without surrounding spaces, the no-break ones included. */
    public static String strip(String text) {
        return text.replace('\u00A0', ' ').strip();
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
