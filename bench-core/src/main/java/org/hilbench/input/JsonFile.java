package org.hilbench.input;

import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.nio.file.Path;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A JSON file that a person wrote, bound to a record. The record is the file's schema: see {@link Default} and {@link
 * Range}. Letter case, stray spaces and numbers in quotes are forgiven; unknown and duplicate keys are faults.
 *
 * @param faults those found so far. Add the faults of meaning, then call {@link Faults#throwIfAny()}
 */
@API(status = API.Status.INTERNAL)
public record JsonFile<T extends Record>(T value, Faults faults, String sha256) {
    private static final int MAX_MEBIBYTES = 1;
    private static final Jsonb JSONB = JsonbBuilder.create();

    /**
     * Reads a file whose {@code format} key is at most {@code format}.
     *
     * @throws InputException if it cannot be bound at all
     */
    public static <T extends Record> JsonFile<T> read(Path path, Class<T> type, int format) {
        TextFile file = TextFile.read(path, MAX_MEBIBYTES);
        Faults faults = new Faults(path.toString());
        JsonValue root = JsonTree.parse(path.toString(), file.text(), faults);
        Integer version = section(root, Version.class, "", new Faults(""), false)
                .map(Version::format)
                .orElse(null);
        if (version != null && version > format) {
            throw new InputException(path + " has format " + version + ", and this program reads up to " + format
                    + ". Upgrade HIL Bench.");
        }
        return new JsonFile<>(
                section(root, type, "", faults, true).orElseThrow(faults::toException), faults, file.sha256());
    }

    /**
     * Binds a part of a file whose type is known only once the rest has been read.
     *
     * @param strict whether keys that the type lacks are faults
     * @return empty if a fault prevents it
     */
    public static <S extends Record> Optional<S> section(
            JsonValue json, Class<S> type, String key, Faults faults, boolean strict) {
        JsonShape shape = new JsonShape(faults, strict);
        JsonValue fitted = shape.fit(json, type, null, key);
        return shape.bindable() ? Optional.of(JSONB.fromJson(fitted.toString(), type)) : Optional.empty();
    }

    /** The one key that every format has. */
    public record Version(int format) {}
}
