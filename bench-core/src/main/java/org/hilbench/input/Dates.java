package org.hilbench.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Reads a date that was typed as text. */
@API(status = API.Status.INTERNAL)
public final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");

    private Dates() {}

    /**
     * Takes a date with the year first.
     *
     * @throws InputException for any other order, in which day and month are ambiguous
     */
    public static LocalDate parse(String typed) {
        String text = Names.strip(typed);
        Matcher date = YEAR_FIRST.matcher(text);
        if (!date.matches()) {
            throw new InputException(
                    "\"" + text + "\" is ambiguous or no date. Write the year first, as in 2026-03-04.");
        }
        try {
            return LocalDate.of(
                    Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        } catch (DateTimeException e) {
            throw new InputException(
                    "\"" + text + "\" is not in the calendar. Write year, month, day, as in 2026-03-04.");
        }
    }
}
