package org.hilbench.defect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.stream.Stream;

/** An analogue defect at one size. The size is rounded to six digits, so that its text says all of it. */
public record SizedDefect(DefectSite site, double size) {
    public SizedDefect {
        if (size != 0) {
            double scale = Math.pow(10, 5 - Math.floor(Math.log10(Math.abs(size))));
            size = Math.rint(size * scale) / scale;
        }
    }

    /** The name of the key that has the size. */
    public String key() {
        return Objects.requireNonNull(site.sweep()).key();
    }

    /** As {@code --inject} takes it. */
    public String text(String... pairs) {
        String number = BigDecimal.valueOf(size)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
        return site.text(
                Stream.concat(Stream.of(key() + "=" + number), Stream.of(pairs)).toArray(String[]::new));
    }
}
