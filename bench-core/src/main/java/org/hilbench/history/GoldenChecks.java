package org.hilbench.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hilbench.record.DurableFiles;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** Reads what one golden unit's records say of one rig. */
public record GoldenChecks(GoldenWatch watch, String serial) {
    /**
     * How the rig stands.
     *
     * @param lastGood this unit's last good check, without its steps
     * @param objection a sentence on why no unit may be tested before a good check
     * @param stamp the rig's last good check with any golden unit, which the next attempt records
     */
    public record Standing(
            String serial,
            @Nullable UnitRecord lastGood,
            @Nullable String objection,
            Setup.Golden stamp) {}

    /** Tells whether the settings of a rig file mean the same as those in a record. */
    public interface SameRig {
        Predicate<Setup> as(Map<String, String> settings);
    }

    /** Reads back from the latest check to the last good one. */
    public Standing standing() throws IOException {
        List<Path> folders = watch.results().attemptFolders(serial);
        String objection = null;
        Setup.Golden beforeMiss = null;
        for (int i = folders.size() - 1; i >= 0; i--) {
            Path file = folders.get(i).resolve(ResultsFolder.RECORD);
            try {
                UnitRecord head = RecordJson.readHead(file);
                if (isGood(head)) {
                    return new Standing(serial, head, objection, beforeMiss == null ? stampOf(head) : beforeMiss);
                }
                if (beforeMiss == null
                        && watch.covers(head)
                        && RecordJson.read(file).missedGoldenCheck()) {
                    objection = Objects.requireNonNullElse(objection, "The last golden check missed.");
                    beforeMiss = head.setup().golden();
                }
            } catch (IOException unreadable) {
                if (objection == null && (Files.exists(file) || ResultsFolder.lacksItsRecord(folders.get(i)))) {
                    objection = "The golden check " + file + " cannot be read.";
                }
            }
        }
        return new Standing(
                serial,
                null,
                Objects.requireNonNullElse(objection, "The rig has had no good golden check."),
                Objects.requireNonNullElse(beforeMiss, new Setup.Golden(serial, null, 0)));
    }

    private static Setup.Golden stampOf(UnitRecord good) {
        return new Setup.Golden(good.serial(), good.id(), good.attempt());
    }

    /**
     * Returns the check that later ones are compared with: the first good one under the same settings of the rig. Were it
     * the last, the rig could drift any distance in small steps.
     */
    public Optional<UnitRecord> reference(Predicate<Setup> sameRig) throws IOException {
        for (Path file : watch.results().recordFiles(serial)) {
            try {
                UnitRecord head = RecordJson.readHead(file);
                if (isGood(head) && head.part().equals(watch.part()) && sameRig.test(head.setup())) {
                    return Optional.of(RecordJson.read(file));
                }
            } catch (IOException unreadable) {
                // The next good check serves, as it agreed with this one.
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the good checks whose attempts become void if this unit misses now, starting with the rig's last.
     *
     * <p>A miss shows that the rig has changed since this unit's last good check. Another unit's good check in between
     * clears the attempts before it only if it was compared with a reference from before that time.
     */
    public List<Setup.Golden> voidedByAMiss(SameRig sameRig) throws IOException {
        Setup.Golden last;
        try {
            last = watch.checks().orElse(this).standing().stamp();
        } catch (IOException damaged) {
            last = standing().stamp();
        }
        UnitRecord own = standing().lastGood();
        Set<Setup.Golden> voided = new LinkedHashSet<>(List.of(last));
        if (own == null) {
            return List.copyOf(voided);
        }
        Map<String, UnitRecord> between = goodChecksAfter(own, last);
        Set<List<Object>> tried = new HashSet<>();
        for (UnitRecord check : between.values()) {
            Map<String, String> settings = check.setup().rigSettings();
            if (tried.add(List.of(check.serial(), settings))
                    && new GoldenChecks(watch, check.serial())
                            .reference(sameRig.as(settings))
                            .filter(reference -> !between.containsKey(reference.id()))
                            .isPresent()) {
                return List.copyOf(voided);
            }
            Optional.ofNullable(check.setup().golden())
                    .filter(each -> each.lastGood() != null)
                    .ifPresent(voided::add);
        }
        voided.add(stampOf(own));
        return List.copyOf(voided);
    }

    /** Follows the rig's good checks back from the last, and returns those that came after this one, by their ids. */
    private Map<String, UnitRecord> goodChecksAfter(UnitRecord own, Setup.Golden last) {
        Map<String, UnitRecord> checks = new LinkedHashMap<>();
        for (Setup.Golden at = last; at != null && !at.equals(stampOf(own)); ) {
            UnitRecord check = head(watch.results()
                            .folderOf(at.serial(), at.lastGoodAttempt())
                            .resolve(ResultsFolder.RECORD))
                    .orElse(null);
            // An earlier release's check names the one before it with the same unit, and so may lead past this one.
            if (check == null
                    || (check.setup().clock() == null && check.started().isBefore(own.started()))
                    || checks.put(check.id(), check) != null) {
                break;
            }
            at = check.setup().golden();
        }
        return checks;
    }

    private boolean isGood(UnitRecord head) {
        return head.setup().checksTheRig() && head.verdict() == Verdict.PASS && watch.covers(head);
    }

    static Optional<UnitRecord> head(Path file) {
        try {
            return Optional.of(RecordJson.readHead(file));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Leaves an empty file for each good check that a missed one voids. It outlasts the loss of the missed check's record. */
    public static void noteMiss(ResultsFolder results, Setup missed) throws IOException {
        for (Setup.Golden good : missed.voidedByAMiss()) {
            if (good.lastGood() != null && !isNoted(results, good)) {
                DurableFiles.write(missNote(results, good), new byte[0]);
            }
        }
    }

    /** Whether {@link #noteMiss} has left a file for this good check. */
    public static boolean isNoted(ResultsFolder results, Setup.Golden good) {
        return Files.exists(missNote(results, good));
    }

    private static Path missNote(ResultsFolder results, Setup.Golden good) {
        return results.root().resolve("golden/missed").resolve(ResultsFolder.fileName(String.valueOf(good.lastGood())));
    }

    /** Whether a missed check has made this attempt void. */
    public static boolean isVoid(ResultsFolder results, UnitRecord head) {
        Setup.Golden golden = head.setup().golden();
        return golden != null && !head.setup().checksTheRig() && missedAfter(results, golden);
    }

    /** Whether a missed check has voided the attempts that followed this good one. It skips what it cannot read. */
    public static boolean missedAfter(ResultsFolder results, Setup.Golden good) {
        if (isNoted(results, good)) {
            return true;
        }
        List<Path> folders;
        try {
            folders = results.attemptFolders(good.serial());
        } catch (IOException unreadable) {
            return false;
        }
        for (Path folder : folders) {
            try {
                Path file = folder.resolve(ResultsFolder.RECORD);
                UnitRecord head =
                        ResultsFolder.number(folder) > good.lastGoodAttempt() ? RecordJson.readHead(file) : null;
                if (head != null
                        && head.setup().checksTheRig()
                        && good.equals(head.setup().golden())) {
                    if (head.verdict() == Verdict.PASS) {
                        return false;
                    }
                    if (RecordJson.read(file).missedGoldenCheck()) {
                        return true;
                    }
                }
            } catch (IOException unreadable) {
                // The rig's standing and bench report name the record.
            }
        }
        return false;
    }
}
