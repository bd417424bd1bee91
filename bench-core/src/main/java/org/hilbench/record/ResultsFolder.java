package org.hilbench.record;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.input.TextFile;

/**
 * The folder given as {@code --out}. Each attempt has {@code units/SERIAL/ATTEMPT/} to itself; attempts under way have a
 * journal in {@code journals/}. Any number of processes may share it.
 */
public record ResultsFolder(Path root) {
    /** The name of the record in an attempt's folder. */
    public static final String RECORD = "record.json";

    /** The ending of a file that has been set aside. */
    static final String SET_ASIDE = ".damaged";

    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");
    private static final Pattern NUMBER = Pattern.compile("\\d{3,9}");

    /** A file name for a serial or a lot: itself if it is plain, else its plain characters and a hash of the whole. */
    public static String fileName(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        String plain = text.replaceAll("[^A-Za-z0-9]", "_");
        String hash = TextFile.sha256(text.getBytes(StandardCharsets.UTF_8));
        return plain.substring(0, Math.min(40, plain.length())) + "~" + hash.substring(0, 16);
    }

    /** The folder of this record and its reports. */
    public Path folderOf(UnitRecord record) {
        return folderOf(record.serial(), record.attempt());
    }

    public Path folderOf(String serial, int attempt) {
        return folderNamed(fileName(serial), attempt);
    }

    /** Returns an attempt's folder, given the {@link #fileName} of its serial. */
    public Path folderNamed(String name, int attempt) {
        return root.resolve("units").resolve(name).resolve(String.format(Locale.ROOT, "%03d", attempt));
    }

    /** Takes the serial's next attempt number. Making the folder is what takes it, so no two callers get the same. */
    public int claimAttempt(String serial) throws IOException {
        DurableFiles.createFolders(folderOf(serial));
        List<Path> earlier = attemptsIn(folderOf(serial));
        int attempt = earlier.isEmpty() ? 1 : number(earlier.get(earlier.size() - 1)) + 1;
        while (true) {
            try {
                DurableFiles.syncEntry(Files.createDirectory(folderOf(serial, attempt)));
                return attempt;
            } catch (FileAlreadyExistsException taken) {
                attempt++;
            }
        }
    }

    /** The record files of one serial, first attempt first. */
    public List<Path> recordFiles(String serial) throws IOException {
        return recordFilesIn(folderOf(serial));
    }

    /** Every record file, by serial and then by attempt. */
    public List<Path> recordFiles() throws IOException {
        return recordsAmong(attemptFolders());
    }

    /** The record files of each serial that may differ from this one only in letter case, and of a few others. */
    public List<Path> recordFilesInAnyCase(String serial) throws IOException {
        String name = fileName(serial);
        int hash = name.indexOf('~');
        int plain = hash < 0 ? name.length() : hash;
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(root.resolve("units"))) {
            try (DirectoryStream<Path> units = Files.newDirectoryStream(root.resolve("units"))) {
                for (Path unit : units) {
                    String other = unit.getFileName().toString();
                    if (other.length() == name.length() && other.regionMatches(true, 0, name, 0, plain)) {
                        files.addAll(recordFilesIn(unit));
                    }
                }
            }
        }
        return files;
    }

    /** The folders of one serial's attempts, first attempt first, whether they hold a record or not. */
    public List<Path> attemptFolders(String serial) throws IOException {
        return attemptsIn(folderOf(serial));
    }

    /** The folder of every attempt, by serial and then by attempt. */
    public List<Path> attemptFolders() throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path serial : children(root.resolve("units"))) {
            folders.addAll(attemptsIn(serial));
        }
        return folders;
    }

    /** Whether an attempt's folder has reports and no record. The reports are written after it, so it is lost. */
    public static boolean lacksItsRecord(Path attempt) throws IOException {
        return children(attempt).stream()
                        .anyMatch(file -> !file.getFileName().toString().startsWith("."))
                && !Files.exists(attempt.resolve(RECORD));
    }

    /** Puts the record on disk. It is there, whole, when this returns. */
    public void save(UnitRecord record) throws IOException {
        save(record, new IdentityHashMap<>());
    }

    /** Saves a record, given the JSON of some of its steps. */
    void save(UnitRecord record, Map<StepRecord, String> written) throws IOException {
        Path file = folderOf(record).resolve(RECORD);
        DurableFiles.write(file, out -> {
            RecordJson.write(record, written, out);
            out.write('\n');
        });
        LargeRecords.share(file, () -> record);
    }

    /** Gives a file that cannot be used a name that nothing reads and no other file has, and returns that. */
    public static Path setAside(Path file) throws IOException {
        for (int copy = 1; ; copy++) {
            try {
                return Files.move(
                        file, file.resolveSibling(file.getFileName() + (copy == 1 ? "" : "." + copy) + SET_ASIDE));
            } catch (FileAlreadyExistsException taken) {
                // An earlier one has that name.
            }
        }
    }

    /**
     * Moves an attempt's attachments to its saved record. Until then they wait among the journals, because an attempt's
     * folder that has files and no record is taken for one whose record is lost.
     */
    void placeAttachments(UnitRecord saved) throws IOException {
        Path waiting = waitingAttachments(saved.id());
        if (Files.isDirectory(waiting)) {
            DurableFiles.syncEntry(
                    Files.move(waiting, folderOf(saved).resolve(Attachment.FOLDER), StandardCopyOption.ATOMIC_MOVE));
        }
    }

    Path waitingAttachments(String id) {
        return journals().resolve(fileName(id) + "." + Attachment.FOLDER);
    }

    Path journals() {
        return root.resolve("journals");
    }

    /** Returns what a folder holds, by name; nothing if it is missing. */
    public static List<Path> children(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** Returns the folder of a serial's attempts. */
    public Path folderOf(String serial) {
        return root.resolve("units").resolve(fileName(serial));
    }

    private static List<Path> recordFilesIn(Path serial) throws IOException {
        return recordsAmong(attemptsIn(serial));
    }

    private static List<Path> recordsAmong(List<Path> attempts) {
        return attempts.stream()
                .map(folder -> folder.resolve(RECORD))
                .filter(Files::isRegularFile)
                .toList();
    }

    /** Returns the folders of the attempts in one serial's folder, first attempt first. */
    public static List<Path> attemptsIn(Path serial) throws IOException {
        return children(serial).stream()
                .filter(folder ->
                        NUMBER.matcher(folder.getFileName().toString()).matches())
                .sorted(Comparator.comparingInt(ResultsFolder::number))
                .toList();
    }

    /** The number of the attempt that has this folder. */
    public static int number(Path attempt) {
        return Integer.parseInt(attempt.getFileName().toString());
    }
}
