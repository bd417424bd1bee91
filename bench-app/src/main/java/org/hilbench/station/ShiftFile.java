package org.hilbench.station;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a station's shift on disk. A spare copy holds what must outlive damage to the file: the stop, the failures that
 * lead to one, the operator and the lot. It is written only when those change, so a power cut seldom meets both.
 */
final class ShiftFile {
    static final Jsonb JSONB = JsonbBuilder.create();

    private final Path file;
    private final Path spare;
    private final Consumer<String> warnings;
    private Shift shift;
    private @Nullable Shift spared;

    /** Reads the shift, and counts an attempt that the last process did not live to count. */
    ShiftFile(ResultsFolder results, String key, int stopAfter, Consumer<String> warnings) {
        this.file = results.root().resolve("stations").resolve(ResultsFolder.fileName(key) + ".json");
        this.spare = results.root().resolve("stations-spare").resolve(file.getFileName());
        this.warnings = warnings;
        this.shift = read(file).orElseGet(() -> restore(results, key));
        Shift.UnderWay open = shift.underWay();
        if (open != null) {
            try {
                Path record = results.folderOf(open.serial(), open.attempt()).resolve(ResultsFolder.RECORD);
                shift = shift.after(RecordJson.read(record), stopAfter);
            } catch (IOException e) {
                warnings.accept("The shift's counts leave out " + open.serial() + ": " + IoErrors.describe(e) + ".");
                shift = shift.beginning(null);
            }
        }
    }

    /** Returns the shift in this file, or none if the file is missing or damaged. */
    private static Optional<Shift> read(Path file) {
        Shift saved;
        try {
            // A shift takes a few kilobytes, and a file far larger than that could exhaust the heap.
            saved = Objects.requireNonNull(
                    JSONB.fromJson(Files.size(file) < 4 << 20 ? Files.readString(file) : "", Shift.class));
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
        if (saved.format() > Shift.FORMAT) {
            throw new InputException(
                    file + " is from a later release. Upgrade HIL Bench, or delete the file to begin a new shift.");
        }
        return Optional.of(saved);
    }

    private Shift restore(ResultsFolder results, String key) {
        Shift fresh = Shift.first();
        if (!Files.exists(file) && !Files.exists(spare)) {
            return fresh;
        }
        Optional<Shift> copy = read(spare);
        if (copy.isPresent()) {
            warnings.accept(
                    "Cannot read " + file + ", so a new shift begins. The operator, the lot and any stop stay.");
            return copy.get().next().beginning(null);
        }
        String stop =
                "The shift's file was damaged, and may have held a stop. Check the socket, the operator and the lot.";
        warnings.accept("Cannot read " + file + ". " + stop);
        Optional<UnitRecord> last = lastRecord(results, key);
        return new Shift(
                fresh.format(),
                fresh.started(),
                last.map(UnitRecord::operator).orElse(null),
                last.map(UnitRecord::lot).orElse(null),
                fresh.counts(),
                fresh.streaks(),
                fresh.streakUnits(),
                stop,
                fresh.recent(),
                null,
                null);
    }

    /** The record that this station saved last, which names its operator and its lot. */
    private static Optional<UnitRecord> lastRecord(ResultsFolder results, String key) {
        try {
            return results.recordFiles().stream()
                    .map(record -> Map.entry(record, record.toFile().lastModified()))
                    .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
                    .flatMap(entry -> readRecord(entry.getKey()).stream())
                    .filter(record -> {
                        String own = record.setup().rig().name() + " " + record.station();
                        return record.simulated() ? key.startsWith(own + " simulated ") : key.equals(own);
                    })
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static Optional<UnitRecord> readRecord(Path record) {
        try {
            return Optional.of(RecordJson.readHead(record));
        } catch (IOException | InputException damagedToo) {
            return Optional.empty();
        }
    }

    Shift get() {
        return shift;
    }

    void set(Shift changed) {
        shift = changed;
        // The spare comes first, so that it is never behind the file.
        if ((spared == null || !lasting(spared).equals(lasting(changed))) && write(spare, changed)) {
            spared = changed;
        }
        write(file, changed);
    }

    private static List<?> lasting(Shift shift) {
        return Arrays.asList(shift.stop(), shift.streaks(), shift.streakUnits(), shift.operator(), shift.lot());
    }

    private boolean write(Path to, Shift changed) {
        try {
            DurableFiles.write(to, (JSONB.toJson(changed) + "\n").getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (IOException e) {
            warnings.accept("The shift's counts were not saved: " + IoErrors.describe(e) + ".");
            return false;
        }
    }
}
