package org.hilbench.record;

import jakarta.json.bind.annotation.JsonbCreator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One step on one transport.
 *
 * @param chips the chips of a chain that were lit, such as {@code 0-7}, when the supply cannot feed all at once
 * @param cause why the verdict is not PASS, in one sentence
 */
public record StepRecord(
        String id,
        String name,
        String transport,
        @Nullable String chips,
        Verdict verdict,
        @Nullable String cause,
        double rigSeconds,
        List<String> notes,
        List<Measurement> measurements,
        List<Observation> observations,
        List<Attachment> attachments) {
    @JsonbCreator
    public StepRecord {
        notes = List.copyOf(notes);
        measurements = List.copyOf(measurements);
        observations = List.copyOf(observations);
        // A step with no attachment is stored without the key.
        attachments = attachments == null ? List.of() : List.copyOf(attachments);
    }

    /** Makes the record of a step that attached no file. */
    public StepRecord(
            String id,
            String name,
            String transport,
            @Nullable String chips,
            Verdict verdict,
            @Nullable String cause,
            double rigSeconds,
            List<String> notes,
            List<Measurement> measurements,
            List<Observation> observations) {
        this(id, name, transport, chips, verdict, cause, rigSeconds, notes, measurements, observations, List.of());
    }

    /** Such as {@code full-scale [spi]}. Unique within a record. */
    public static String label(String id, String transport, @Nullable String chips) {
        String bank = chips == null ? "" : (chips.contains("-") ? ", chips " : ", chip ") + chips;
        return id + " [" + transport + bank + "]";
    }

    /** Returns a step's name, after its component's if it has one, as in {@code U1: The chain shifts}. */
    public static String title(String id, String name) {
        int dot = id.indexOf('.');
        return dot < 0 ? name : id.substring(0, dot).toUpperCase(Locale.ROOT) + ": " + name;
    }

    public String label() {
        return label(id, transport, chips);
    }

    public StepRecord withVerdict(Verdict newVerdict, @Nullable String newCause) {
        return new StepRecord(
                id,
                name,
                transport,
                chips,
                newVerdict,
                newCause,
                rigSeconds,
                notes,
                measurements,
                observations,
                attachments);
    }

    /** The measurements that reject the unit. They blame the part only if this step's verdict is FAIL. */
    public List<Measurement> rejects() {
        return measurements.stream().filter(each -> each.verdict().rejects()).toList();
    }
}
