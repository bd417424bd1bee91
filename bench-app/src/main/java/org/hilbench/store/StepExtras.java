package org.hilbench.store;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hilbench.record.Attachment;
import org.hilbench.record.TextValue;
import org.jspecify.annotations.Nullable;

/**
 * A step's texts and attachments, as the JSON of the column {@code step.extras}. Public only so that JSON-B can bind it.
 *
 * @param texts by the position of their test, which counts from 1
 */
public record StepExtras(Map<String, TextValue> texts, List<File> attachments) {
    static final StepExtras NONE = new StepExtras(Map.of(), List.of());

    /** An attachment with its path from the attempt's folder. */
    public record File(String name, String file, long bytes, String sha256) {}

    /**
     * Returns the column's value, which is null for a step that has neither. It is UTF-8, since a string of megabytes
     * would be copied several times on its way to the database.
     */
    static byte @Nullable [] json(StepValues step) {
        if (step.texts().isEmpty() && step.attachments().isEmpty()) {
            return null;
        }
        Map<String, TextValue> texts = new TreeMap<>();
        step.texts()
                .forEach((index, text) -> texts.put(
                        Integer.toString(index + 1),
                        new TextValue(
                                storable(text.found()), Dialect.text(text.expected()), Dialect.text(text.pattern()))));
        List<File> files = step.attachments().stream()
                .map(each -> new File(storable(each.name()), each.file(), each.bytes(), storable(each.sha256())))
                .toList();
        // Gathered in pieces, since a buffer that doubles needs three times the room at its peak.
        List<byte[]> pieces = new ArrayList<>();
        Rows.JSON.toJson(new StepExtras(texts, files), new OutputStream() {
            @Override
            public void write(int one) {
                pieces.add(new byte[] {(byte) one});
            }

            @Override
            public void write(byte[] many, int offset, int length) {
                pieces.add(Arrays.copyOfRange(many, offset, offset + length));
            }
        });
        ByteBuffer json = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(json::put);
        return json.array();
    }

    private static String storable(String text) {
        return Objects.requireNonNull(Dialect.text(text));
    }

    static StepExtras parse(@Nullable String json) {
        return json == null ? NONE : Rows.JSON.fromJson(json, StepExtras.class);
    }

    Map<Integer, TextValue> textsByIndex() {
        Map<Integer, TextValue> byIndex = new TreeMap<>();
        texts.forEach((position, text) -> byIndex.put(Integer.parseInt(position) - 1, text));
        return byIndex;
    }

    List<Attachment> files() {
        return attachments.stream()
                .map(each -> new Attachment(each.name(), each.bytes(), each.sha256()))
                .toList();
    }
}
