package org.hilbench.input;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Reads a number that was typed as text, the same in every locale. */
@API(status = API.Status.INTERNAL)
public final class Numbers {
    private static final Pattern HEX = Pattern.compile("0[xX]([0-9a-fA-F]{1,15})");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}([.,]\\d{0,40})?|[.,]\\d{1,40})([eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private Numbers() {}

    /**
     * Takes {@code 64}, {@code 0x40}, {@code 1.5}, {@code 1,5} and {@code 15e-1}.
     *
     * @throws InputException for anything else, and for {@code 1,500}, which may be 1.5 or 1500
     */
    public static BigDecimal parse(String typed) {
        String text = Names.strip(typed).replace('\u2212', '-');
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return BigDecimal.valueOf(Long.parseLong(hex.group(1), 16));
        }
        if (GROUPED.matcher(text).matches()) {
            throw new InputException("\"" + text + "\" is ambiguous. Write " + text.replace(",", "") + " or "
                    + text.replace(',', '.') + ".");
        }
        if (!DECIMAL.matcher(text).matches()) {
            throw new InputException("\"" + text
                    + "\" is not a number. Write it like 1500, 1.5 or 0x40, with no unit and no thousands separator.");
        }
        return new BigDecimal(text.replace(',', '.'));
    }
}
