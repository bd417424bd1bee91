package org.hilbench.nightly;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.page.Text;

/** The earlier runs of one unit on one rig, oldest first. A run's values are read only once they are needed. */
final class History {
    private static final String STEPS = ",\"steps\":[";
    private static final int HEAD_BYTES = 1 << 16;

    private final UnitRecord tonight;
    private final List<UnitRecord> heads = new ArrayList<>();
    private final Map<UnitRecord, Path> files = new HashMap<>();
    private final Map<String, Optional<Night>> nights = new HashMap<>();
    private final Map<Quantity, Integer> places = new HashMap<>();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private final List<String> unreadable = new ArrayList<>();

    /** An empty history of the unit and the rig of this record. */
    History(UnitRecord tonight) {
        this.tonight = tonight;
    }

    static History read(ResultsFolder folder, int firstAttempt, UnitRecord tonight) {
        History history = new History(tonight);
        try {
            for (Path file : folder.recordFiles(tonight.serial())) {
                history.addFile(file, firstAttempt);
            }
        } catch (IOException e) {
            throw new RigFault("Cannot read the baseline in " + folder.root() + ": " + IoErrors.describe(e) + ".", e);
        }
        return history;
    }

    /** Adds a run that is in memory. */
    void add(UnitRecord record) {
        if (admits(record, 1)) {
            Night night = night(record);
            heads.add(night.head());
            nights.put(record.id(), Optional.of(night));
        }
    }

    /** The runs, each without its steps. */
    List<UnitRecord> heads() {
        return List.copyOf(heads);
    }

    /** None if its record turns out to be damaged. */
    Optional<Night> load(UnitRecord head) {
        return nights.computeIfAbsent(head.id(), id -> {
            Path file = Objects.requireNonNull(files.get(head));
            try {
                return Optional.of(night(RecordJson.read(file)));
            } catch (IOException e) {
                cannotRead(file, e);
                return Optional.empty();
            }
        });
    }

    /** The last runs, and then this one: at most {@code count} in all. */
    List<Night> endingWith(UnitRecord last, int count) {
        return Stream.concat(
                        heads.stream()
                                .skip(Math.max(0, heads.size() - count + 1))
                                .flatMap(head -> load(head).stream()),
                        Stream.of(night(last)))
                .toList();
    }

    /** A sentence on each kind of run under this serial that is no part of the history. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(unreadable);
        leftOut.forEach((why, count) -> notes.add("Left out: " + Text.count(count, "run") + " " + why + "."));
        return notes;
    }

    private Night night(UnitRecord record) {
        return new Night(record, places);
    }

    private void addFile(Path file, int firstAttempt) {
        try {
            UnitRecord head = head(file);
            if (!head.id().equals(tonight.id()) && admits(head, firstAttempt)) {
                heads.add(head);
                files.put(head, file);
            }
        } catch (IOException e) {
            cannotRead(file, e);
        }
    }

    private boolean admits(UnitRecord run, int firstAttempt) {
        String why;
        if (!run.serial().equals(tonight.serial()) || !run.part().equals(tonight.part())) {
            why = "of another part";
        } else if (run.simulated() != tonight.simulated()) {
            why = run.simulated() ? "on the simulator" : "on hardware";
        } else if (!run.setup().rig().name().equals(tonight.setup().rig().name())) {
            why = "on another rig";
        } else if (!run.setup().rigSettings().equals(tonight.setup().rigSettings())) {
            why = "with other rig settings";
        } else if (run.attempt() < firstAttempt) {
            why = "before attempt " + firstAttempt;
        } else {
            return true;
        }
        leftOut.merge(why, 1, Integer::sum);
        return false;
    }

    private void cannotRead(Path file, IOException e) {
        unreadable.add("Left out: " + file + ", as " + IoErrors.describe(e) + ".");
    }

    /** The steps come last in a record and are nearly all of it, so years of nights can be listed without them. */
    private static UnitRecord head(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
        }
        int steps = start.indexOf(STEPS);
        UnitRecord record =
                steps < 0 ? RecordJson.read(file) : RecordJson.parse(start.substring(0, steps) + STEPS + "]}");
        return record.withSteps(List.of(), record.rigSeconds(), List.of());
    }
}
