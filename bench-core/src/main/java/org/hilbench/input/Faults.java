package org.hilbench.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * Collects what is wrong with one file, so that the user hears of it all at once. The bench hands one to each
 * {@code validate} method, and refuses the file if anything was added.
 *
 * <pre>{@code
 * if (rig.meters().filterSeconds() > 0.001) {
 *     faults.add("meters.filterSeconds", "too slow to follow blinking. Use 0.001 or less.");
 * }
 * }</pre>
 */
public final class Faults {
    private static final int MOST_SHOWN = 50;

    private final String file;
    private final String prefix;
    private final Set<String> shared;
    private final Map<String, Long> lines;
    private final Set<String> found;

    /** Starts an empty list for the file that messages call by this name. */
    public Faults(String file) {
        this(file, "", Set.of(), new HashMap<>(), new LinkedHashSet<>());
    }

    private Faults(String file, String prefix, Set<String> shared, Map<String, Long> lines, Set<String> found) {
        this.shared = shared;
        this.file = file;
        this.prefix = prefix;
        this.lines = lines;
        this.found = found;
    }

    /** Returns a view of these faults whose keys count from one section of the file. */
    @API(status = API.Status.INTERNAL)
    public Faults under(String section) {
        return under(section, Set.of());
    }

    /** Does the same, but leaves the keys of these sections at the top of the file. */
    @API(status = API.Status.INTERNAL)
    public Faults under(String section, Set<String> atTop) {
        return new Faults(file, prefix + section + ".", atTop, lines, found);
    }

    /**
     * Notes a fault.
     *
     * @param key the path of the key at fault, such as {@code meters.shuntOhms} or {@code overrides[2].low}
     * @param message the cause and the cure, as sentences
     */
    public void add(String key, String message) {
        String path = shared.contains(key.split("\\.", 2)[0]) ? key : prefix + key;
        Long line = lines.get(path.toLowerCase(Locale.ROOT));
        found.add(path + (line == null ? "" : " (line " + line + ")") + ": " + message);
    }

    /** Throws an {@link InputException} that lists the faults, if there are any. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw toException();
        }
    }

    InputException toException() {
        return new InputException(file + " has " + (found.size() == 1 ? "1 fault:" : found.size() + " faults:")
                + found.stream().limit(MOST_SHOWN).map(fault -> "\n  " + fault).collect(Collectors.joining()));
    }

    void locate(String key, long line) {
        lines.put(key.toLowerCase(Locale.ROOT), line);
    }
}
