package org.hilbench.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;

/**
 * The tests of one step, in order. Units that ran the same tests share one list, and store only their values.
 *
 * @param id a hash of the tests, so that stations agree on it without asking each other
 */
public record TestList(long id, List<TestItem> tests) {
    static TestList of(List<TestItem> tests) {
        MessageDigest hash = sha256();
        for (TestItem test : tests) {
            StringBuilder text = new StringBuilder();
            text.append(test.name())
                    .append('\0')
                    .append(test.chip())
                    .append('\0')
                    .append(test.channel());
            text.append(test.conditions()).append(test.unit()).append('\0').append(test.limitSource());
            for (Double figure : Arrays.asList(test.nominal(), test.low(), test.high())) {
                // As bits, since Java versions differ in how they print a double.
                text.append('\0').append(Double.doubleToLongBits(figure == null ? Double.NaN : figure));
            }
            hash.update(text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
        }
        return new TestList(ByteBuffer.wrap(hash.digest()).getLong(), tests);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
