package org.hilbench.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.input.IoErrors;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;

/** Reads the history of a serial from its records in a results folder, with no index. */
public record UnitFolder(ResultsFolder results, String serial) {
    /** A unit on a line never has so many attempts. One that has is tested night after night. */
    private static final int MANY_ATTEMPTS = 10;

    /**
     * An attempt whose record is not to be had.
     *
     * @param empty whether its folder is there and empty, as it is while the attempt is under way
     */
    public record Lost(int attempt, String sentence, boolean empty) {}

    /**
     * Reads every record of this part. Throws if one is damaged, or is gone from among its reports, since it may be a
     * FAIL.
     */
    public UnitHistory read(String part, boolean simulated) throws IOException {
        UnitKey unit = new UnitKey(serial, part, simulated);
        UnitHistory.Builder history = new UnitHistory.Builder(unit, good -> GoldenChecks.missedAfter(results, good));
        for (Path folder : results.attemptFolders(serial)) {
            Path file = folder.resolve(ResultsFolder.RECORD);
            if (Files.exists(file) || ResultsFolder.lacksItsRecord(folder)) {
                addWhole(history, unit, file);
            }
        }
        return history.build();
    }

    /**
     * Returns the history that ends with this attempt, which need not be on disk yet. It skips what it cannot read. Of a
     * long history it reads only the steps that can bear on a failure, so that years of passing nights cost little.
     */
    public static UnitHistory endingWith(ResultsFolder results, UnitRecord record) {
        return around(results, record, record.attempt(), Set.of());
    }

    /** Returns the whole history of this attempt's unit, later attempts included. It reads as {@link #endingWith} does. */
    public static UnitHistory around(ResultsFolder results, UnitRecord record) {
        return around(results, record, Set.of());
    }

    /** Returns that history as it was before a miss voided the attempts that followed these good checks. */
    public static UnitHistory around(ResultsFolder results, UnitRecord record, Set<Setup.Golden> trusted) {
        int last = record.attempt();
        while (Files.isDirectory(results.folderOf(record.serial(), last + 1))) {
            last++;
        }
        return around(results, record, last, trusted);
    }

    private static UnitHistory around(ResultsFolder results, UnitRecord record, int last, Set<Setup.Golden> trusted) {
        UnitKey unit = UnitKey.of(record);
        Map<Setup.Golden, Boolean> missed = new HashMap<>();
        trusted.forEach(good -> missed.put(good, false));
        UnitHistory.Builder history = new UnitHistory.Builder(
                unit, good -> missed.computeIfAbsent(good, each -> GoldenChecks.missedAfter(results, each)));
        for (int attempt : numbersUpTo(last, results, record)) {
            if (attempt == record.attempt()) {
                history.add(record);
                continue;
            }
            Path file = results.folderOf(record.serial(), attempt).resolve(ResultsFolder.RECORD);
            try {
                UnitRecord head = RecordJson.readHead(file);
                if (UnitKey.of(head).equals(unit) && !(last > MANY_ATTEMPTS && history.addOnTrust(head))) {
                    addWhole(history, unit, file);
                }
            } catch (IOException unreadable) {
                // No attempt may fail for another one's record. The station and bench report name it.
            }
        }
        return history.build();
    }

    private static SortedSet<Integer> numbersUpTo(int last, ResultsFolder results, UnitRecord record) {
        TreeSet<Integer> numbers = new TreeSet<>(Set.of(record.attempt()));
        try {
            results.attemptFolders(record.serial()).forEach(folder -> numbers.add(ResultsFolder.number(folder)));
        } catch (IOException unreadable) {
            // As for a record that cannot be read.
        }
        return numbers.headSet(last, true);
    }

    /** Returns the serial's attempts other than those with these numbers, which were read. */
    public List<Lost> lost(Set<Integer> read) throws IOException {
        List<Path> folders = results.attemptFolders(serial);
        // The last number of a gap stands for all of it, since a stray folder can make one of millions.
        List<Integer> numbers = folders.stream()
                .map(ResultsFolder::number)
                .flatMap(number -> Stream.of(number, number - 1))
                .filter(number -> number >= 1)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<Lost> lost = new ArrayList<>();
        for (int attempt : numbers) {
            if (!read.contains(attempt)) {
                Path folder = results.folderOf(serial, attempt);
                Path file = folder.resolve(ResultsFolder.RECORD);
                boolean empty =
                        Files.isDirectory(folder) && !Files.exists(file) && !ResultsFolder.lacksItsRecord(folder);
                String state = Files.exists(file) ? "cannot be used" : empty ? "is lost or not written yet" : "is lost";
                lost.add(new Lost(attempt, "The record " + file + " " + state + ", and it may be a FAIL.", empty));
            }
        }
        return lost;
    }

    /** Returns the attempts that a history lacks because their records are damaged or gone, the latest first. */
    public List<Lost> unread(UnitHistory history) throws IOException {
        return lost(history.entries().stream().map(Entry::attempt).collect(Collectors.toSet())).stream()
                .filter(each -> !each.empty() && Files.isDirectory(results.folderOf(serial, each.attempt())))
                .filter(each -> GoldenChecks.head(
                                results.folderOf(serial, each.attempt()).resolve(ResultsFolder.RECORD))
                        .filter(head -> !UnitKey.of(head).equals(history.unit()))
                        .isEmpty())
                .toList();
    }

    /** Returns another serial of this part that has attempts here, and differs from this one only in letter case. */
    public Optional<String> twin(String part, boolean simulated) throws IOException {
        for (Path file : results.recordFilesInAnyCase(serial)) {
            UnitRecord head = GoldenChecks.head(file).orElse(null);
            if (head != null
                    && head.serial().equalsIgnoreCase(serial)
                    && !head.serial().equals(serial)
                    && UnitKey.of(head).equals(new UnitKey(head.serial(), part, simulated))) {
                return Optional.of(head.serial());
            }
        }
        return Optional.empty();
    }

    private static void addWhole(UnitHistory.Builder history, UnitKey unit, Path file) throws IOException {
        try {
            UnitRecord record = RecordJson.read(file);
            if (UnitKey.of(record).equals(unit)) {
                history.add(record);
            }
        } catch (NoSuchFileException e) {
            throw new IOException(file + " is lost", e);
        } catch (IOException e) {
            throw new IOException(file + ": " + IoErrors.describe(e), e);
        } catch (RuntimeException e) {
            throw new IOException(file + ": it is not a whole record", e);
        }
    }
}
