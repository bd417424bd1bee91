package org.hilbench.characterization;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.UnitKey;
import org.hilbench.input.IoErrors;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.ReportFile;
import org.hilbench.report.csv.MeasurementsCsv;

/** Writes a part's typical characteristics, from the sweeps in a results folder: one page, and its data as CSV. */
public final class Characterization {

    /** As many as can be told apart by colour. */
    static final int MOST_UNITS = 8;

    private static final String FOLDER = "characterization";

    private final Map<String, Standing> standings = new HashMap<>();
    private static final long MOST_SEARCHED_BYTES = 8 << 20;

    private final UnitRecord like;
    private final Set<String> steps;
    private final Consumer<String> warnings;

    private Characterization(UnitRecord like, Set<String> steps, Consumer<String> warnings) {
        this.like = like;
        this.steps = steps;
        this.warnings = warnings;
    }

    /**
     * Overlays the units last tested that are of this record's part, and simulated only if it is. Of each unit it takes
     * the latest run of each step, but none that ended in ERROR, whose values say nothing of the part.
     *
     * @param steps the ids of the steps to show
     * @return the files, or none if there is nothing to show
     */
    public static List<Path> write(ResultsFolder results, UnitRecord like, Set<String> steps, Consumer<String> warnings)
            throws IOException {
        Characterization page = new Characterization(like, steps, warnings);
        List<UnitRecord> records = page.collect(results);
        if (records.isEmpty()) {
            return List.of();
        }
        Function<UnitRecord, Standing> standings = record -> Objects.requireNonNull(page.standings.get(record.id()));
        Path html = file(results, like, ".html");
        Path csv = file(results, like, ".csv");
        ReportFile.write(csv, like, (record, out) -> MeasurementsCsv.write(records, standings, out));
        ReportFile.write(
                html,
                like,
                (record, out) ->
                        out.write(CharacterizationHtml.render(records, standings, String.valueOf(csv.getFileName()))
                                .getBytes(StandardCharsets.UTF_8)));
        return List.of(html, csv);
    }

    private static Path file(ResultsFolder results, UnitRecord like, String ending) {
        return results.root()
                .resolve(FOLDER)
                .resolve(ResultsFolder.fileName(like.part())
                        + (like.setup().desk().isPresent() ? "-desk" : "")
                        + (like.simulated() ? "-simulated" : "")
                        + ending);
    }

    /** Writes each page again that shows one of these units, with the steps that it had. */
    public static void update(ResultsFolder results, Set<UnitKey> units, Consumer<String> warnings) {
        try {
            for (Path csv : units.isEmpty()
                    ? List.<Path>of()
                    : ResultsFolder.children(results.root().resolve(FOLDER))) {
                if (csv.toString().endsWith(".csv")) {
                    update(results, csv, units, warnings);
                }
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            warnings.accept("The characterization page is out of date: "
                    + (e instanceof IOException io ? IoErrors.describe(io) : e)
                    + ". The next bench characterize writes it again.");
        }
    }

    private static void update(ResultsFolder results, Path csv, Set<UnitKey> units, Consumer<String> warnings)
            throws IOException {
        Set<String> steps = new HashSet<>();
        Map<String, Integer> attempts = new HashMap<>();
        try (CSVParser rows = CSVFormat.RFC4180.builder().setHeader().get().parse(Files.newBufferedReader(csv))) {
            for (CSVRecord row : rows) {
                steps.add(row.get("step"));
                attempts.put(row.get("serial"), Integer.valueOf(row.get("attempt")));
            }
        }
        for (UnitKey unit : units) {
            Integer attempt = attempts.get(MeasurementsCsv.guarded(unit.serial()));
            if (attempt != null) {
                UnitRecord like = RecordJson.readHead(
                        results.folderOf(unit.serial(), attempt).resolve(ResultsFolder.RECORD));
                if (file(results, like, ".csv").equals(csv)) {
                    write(results, like, steps, warnings);
                    return;
                }
            }
        }
    }

    private List<UnitRecord> collect(ResultsFolder results) throws IOException {
        Map<Path, List<Path>> bySerial = new HashMap<>();
        Map<Path, FileTime> written = new HashMap<>();
        for (Path file : results.recordFiles()) {
            Path serial = file.resolveSibling("..").normalize();
            bySerial.computeIfAbsent(serial, key -> new ArrayList<>()).add(0, file);
            written.put(serial, Files.getLastModifiedTime(file));
        }
        List<UnitRecord> records = new ArrayList<>();
        int units = 0;
        for (Map.Entry<Path, FileTime> serial : written.entrySet().stream()
                .sorted(Map.Entry.<Path, FileTime>comparingByValue().reversed())
                .toList()) {
            List<UnitRecord> ofUnit = ofUnit(results, bySerial.getOrDefault(serial.getKey(), List.of()));
            if (!ofUnit.isEmpty() && ++units > MOST_UNITS) {
                warnings.accept("The characterization shows only the last " + MOST_UNITS
                        + " units. Each unit's own measurements.csv has the others' data.");
                break;
            }
            records.addAll(ofUnit);
        }
        records.sort(Comparator.comparing(UnitRecord::serial).thenComparing(UnitRecord::attempt));
        return records;
    }

    /** The attempts, given latest first, each cut down to the steps that no later one has. */
    private List<UnitRecord> ofUnit(ResultsFolder results, List<Path> attempts) {
        Set<String> missing = new HashSet<>(steps);
        List<UnitRecord> records = new ArrayList<>();
        for (Path file : attempts) {
            read(file, missing).ifPresent(record -> {
                List<StepRecord> kept = record.steps().stream()
                        .filter(step -> missing.contains(step.id()) && step.verdict() != Verdict.ERROR)
                        .filter(step -> !step.measurements().isEmpty()
                                || !step.observations().isEmpty())
                        .toList();
                if (!kept.isEmpty()) {
                    kept.forEach(step -> missing.remove(step.id()));
                    UnitHistory history = UnitFolder.around(results, record);
                    standings.put(record.id(), history.standingOf(history.entry(record.id())));
                    records.add(record.withSteps(kept, record.rigSeconds(), record.notes()));
                }
            });
        }
        return records;
    }

    private static boolean mentions(String json, Set<String> steps) {
        return steps.stream().anyMatch(id -> json.contains('"' + id + '"'));
    }

    private Optional<UnitRecord> read(Path file, Set<String> wanted) {
        try {
            // The folder may hold thousands of end-of-line records, and searching one is far cheaper than parsing it.
            if (wanted.isEmpty()
                    || (Files.size(file) < MOST_SEARCHED_BYTES && !mentions(Files.readString(file), wanted))) {
                return Optional.empty();
            }
            return Optional.of(RecordJson.read(file))
                    .filter(record -> record.part().equals(like.part())
                            && record.simulated() == like.simulated()
                            && record.setup().desk().equals(like.setup().desk()));
        } catch (IOException e) {
            warnings.accept(file + " is left out of the characterization: " + IoErrors.describe(e) + ".");
            return Optional.empty();
        }
    }
}
