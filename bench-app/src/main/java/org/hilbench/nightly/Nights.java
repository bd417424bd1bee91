package org.hilbench.nightly;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hilbench.history.GoldenChecks;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Text;
import org.hilbench.rig.setup.RigChanges;
import org.hilbench.rig.setup.RigSetup;

/** The earlier runs of one unit on one rig, oldest first. A run's values are read only once they are needed. */
final class Nights {

    /** The settings that only {@code bench characterize} records, and that change what it measures. */
    private static final List<String> LAB_SETTINGS = List.of("sweepFile", "leakageZero");

    private final UnitRecord tonight;
    private final RigChanges changes;
    private final List<UnitRecord> heads = new ArrayList<>();
    private final Map<UnitRecord, Path> files = new HashMap<>();
    private final Map<String, Optional<Night>> loaded = new HashMap<>();
    private final Map<Quantity, Integer> places = new HashMap<>();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private final List<String> unreadable = new ArrayList<>();

    /** The passing runs that only a change of the rig keeps from being tonight's baseline. */
    private final List<UnitRecord> beforeChange = new ArrayList<>();

    /** Starts with no nights, for the unit and the rig of this record. */
    Nights(UnitRecord tonight, RigSetup rig) {
        this.tonight = tonight;
        this.changes = RigChanges.of(tonight.setup().rigSettings(), rig);
    }

    /** Finds the unit's runs in a results folder, from this attempt on. */
    static Nights read(ResultsFolder folder, int firstAttempt, UnitRecord tonight, RigSetup rig) {
        Nights earlier = new Nights(tonight, rig);
        try {
            for (Path file : folder.recordFiles(tonight.serial())) {
                earlier.addFile(folder, file, firstAttempt);
            }
        } catch (IOException e) {
            throw new RigFault("Cannot read the baseline in " + folder.root() + ": " + IoErrors.describe(e) + ".", e);
        }
        return earlier;
    }

    /** Adds a run that is in memory. */
    void add(UnitRecord record) {
        if (admits(record, 1)) {
            Night night = night(record);
            heads.add(night.head());
            loaded.put(record.id(), Optional.of(night));
        }
    }

    /** Returns the head of each run: its record without the steps. */
    List<UnitRecord> heads() {
        return List.copyOf(heads);
    }

    /** Returns that night's values, or none if its record is damaged. */
    Optional<Night> load(UnitRecord head) {
        return loaded.computeIfAbsent(head.id(), id -> {
            Path file = Objects.requireNonNull(files.get(head));
            try {
                return Optional.of(night(RecordJson.read(file)));
            } catch (IOException e) {
                cannotRead(file, e);
                return Optional.empty();
            }
        });
    }

    /** Returns the latest nights and then this run: at most {@code count} in all. */
    List<Night> endingWith(UnitRecord last, int count) {
        return Stream.concat(
                        heads.stream()
                                .skip(Math.max(0, heads.size() - count + 1))
                                .flatMap(head -> load(head).stream()),
                        Stream.of(night(last)))
                .toList();
    }

    /** Returns a sentence on each kind of run under this serial that was left out. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(unreadable);
        leftOut.forEach((why, count) -> notes.add("Left out: " + Text.count(count, "run") + " " + why + "."));
        return notes;
    }

    /** Says which change of the rig has cost the unit a whole baseline, and how to go on, if one has. */
    Optional<String> lostBaseline() {
        if (beforeChange.size() < Reference.LEAST) {
            return Optional.empty();
        }
        UnitRecord last = beforeChange.get(beforeChange.size() - 1);
        List<String> changed = new ArrayList<>(changes.since(last.setup()));
        if (!sameRig(last)) {
            changed.add(
                    0,
                    "the rig was " + last.setup().rig().name() + " and is "
                            + tonight.setup().rig().name());
        }
        return Optional.of("The baseline of " + Text.count(beforeChange.size(), "passing run")
                + " no longer applies, so drift cannot be judged: " + String.join("; ", changed)
                + ". Undo that, or start a new baseline with --baseline-from " + (last.attempt() + 1) + ".");
    }

    private Night night(UnitRecord record) {
        return new Night(record, places);
    }

    private void addFile(ResultsFolder folder, Path file, int firstAttempt) {
        try {
            UnitRecord read = RecordJson.readHead(file);
            UnitRecord head = read.withSteps(List.of(), read.rigSeconds(), List.of());
            if (GoldenChecks.isVoid(folder, head)) {
                leftOut.merge("that a golden check made void", 1, Integer::sum);
            } else if (!head.id().equals(tonight.id()) && admits(head, firstAttempt)) {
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
        } else if (run.attempt() < firstAttempt) {
            why = "before attempt " + firstAttempt;
        } else if (otherLabSettings(run)) {
            why = "of a characterization";
        } else if (!sameRig(run) || !changes.since(run.setup()).isEmpty()) {
            why = sameRig(run) ? "with other rig settings" : "on another rig";
            if (run.verdict() == Verdict.PASS) {
                beforeChange.add(run);
            }
        } else {
            return true;
        }
        leftOut.merge(why, 1, Integer::sum);
        return false;
    }

    private boolean sameRig(UnitRecord run) {
        return run.setup().rig().name().equalsIgnoreCase(tonight.setup().rig().name());
    }

    private boolean otherLabSettings(UnitRecord run) {
        return run.setup().rigSettings().entrySet().stream()
                .filter(setting -> LAB_SETTINGS.contains(setting.getKey()))
                .anyMatch(setting ->
                        !setting.getValue().equals(tonight.setup().rigSettings().get(setting.getKey())));
    }

    private void cannotRead(Path file, IOException e) {
        unreadable.add("Left out: " + file + ", as " + IoErrors.describe(e) + ".");
    }
}
