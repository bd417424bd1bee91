package org.hilbench.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which golden unit watches over one rig, so that every later run on the rig is held to it. A rig is known by
 * its name. Whether an attempt is void follows from the records: the list of attempts in the rig's file only saves a
 * search.
 *
 * <p>The station, the site and the part serve only to find the file of an earlier release, which was named after them.
 */
public record GoldenWatch(
        ResultsFolder results,
        String rig,
        String station,
        @Nullable Integer site,
        String part,
        boolean simulated) {
    private static final int MOST_SITES = 255;

    /** Returns the watch over the rig that made a record. */
    public static GoldenWatch of(ResultsFolder results, UnitRecord record) {
        return new GoldenWatch(
                results,
                record.setup().rig().name(),
                record.station(),
                record.setup().site(),
                record.part(),
                record.simulated());
    }

    boolean covers(UnitRecord record) {
        return record.simulated() == simulated && record.setup().rig().name().equalsIgnoreCase(rig);
    }

    public Path file() {
        return named(rig.toLowerCase(Locale.ROOT));
    }

    private Path formerFile(@Nullable Integer atSite) {
        return named(String.join(" ", station, rig, part) + (atSite == null ? "" : " site " + atSite));
    }

    private Path named(String name) {
        return folder().resolve(ResultsFolder.fileName(name) + ".txt");
    }

    private Path folder() {
        return results.root().resolve(simulated ? "golden/simulated" : "golden");
    }

    /** Returns the checks by this rig's golden unit, if it has one. Throws if the rig's own file is damaged. */
    public Optional<GoldenChecks> checks() throws IOException {
        adoptFormerFiles();
        return new GoldenFile(file()).serial().map(serial -> new GoldenChecks(this, serial));
    }

    /** Whether the serial is the golden unit of any rig that shares the results folder. */
    public boolean isGolden(String serial) throws IOException {
        return files().stream()
                .anyMatch(file -> file.serialIfWhole().filter(serial::equals).isPresent());
    }

    /** Returns the names of the rigs in this results folder that need a good check before they test a unit. */
    public List<String> stoppedRigs() throws IOException {
        List<String> names = new ArrayList<>();
        for (GoldenFile file : files()) {
            Optional<GoldenChecks> checks = checksIn(file);
            if (checks.isPresent() && checks.get().standing().objection() != null) {
                names.add(checks.get().watch().rig());
            }
        }
        return names;
    }

    /** Returns the serial of each attempt since this good check, which must be the rig's last. */
    public List<String> testedSince(Setup.Golden good) throws IOException {
        return new GoldenFile(file()).testedSince(good);
    }

    /** Returns the serials of the units that a missed check with this setup has made void. */
    public List<String> voidedBy(Setup check) throws IOException {
        Setup.Golden last = check.golden();
        if (last == null || last.lastGood() == null) {
            return List.of();
        }
        if (check.alsoVoids() == null) {
            adoptFormerFiles();
            return testedSince(last).stream().distinct().toList();
        }
        // The rig's file lists only the attempts since its last good check.
        Set<Setup.Golden> voided = new HashSet<>(check.voidedByAMiss());
        Set<String> serials = new LinkedHashSet<>();
        for (Path file : results.recordFiles()) {
            GoldenChecks.head(file)
                    .filter(head -> !head.setup().checksTheRig()
                            && voided.contains(head.setup().golden()))
                    .ifPresent(head -> serials.add(head.serial()));
        }
        return List.copyOf(serials);
    }

    /** Takes note of a saved record that names a golden unit. It may be told twice, as after a crash. */
    public void enter(UnitRecord record, Setup.Golden golden) throws IOException {
        adoptFormerFiles();
        GoldenFile file = new GoldenFile(file());
        if (!record.setup().checksTheRig()) {
            file.add(golden, record);
        } else if (record.verdict() == Verdict.PASS) {
            file.write(record.serial(), List.of());
        } else if (record.missedGoldenCheck() || !Files.exists(file())) {
            // A check with no finding changes nothing, or one with another golden unit would end a stop.
            file.write(record.serial(), file.attempts());
        }
    }

    /** Merges the files that an earlier release kept for this rig. If any of them stops the rig, it stays stopped. */
    private void adoptFormerFiles() throws IOException {
        List<GoldenFile> own = new ArrayList<>();
        for (GoldenFile file : files()) {
            if (!file.path().equals(file()) && isFormer(file)) {
                own.add(file);
            }
        }
        if (own.isEmpty()) {
            return;
        }
        List<GoldenFile> former = List.copyOf(own);
        own.add(0, new GoldenFile(file()));
        GoldenChecks.Standing chosen = null;
        List<String> attempts = new ArrayList<>();
        for (GoldenFile file : own) {
            Optional<String> serial = file.serial();
            if (serial.isPresent() && (chosen == null || chosen.objection() == null)) {
                chosen = new GoldenChecks(this, serial.get()).standing();
            }
            attempts.addAll(file.attempts());
        }
        if (chosen != null) {
            own.get(0).write(chosen.serial(), attempts);
        }
        for (GoldenFile file : former) {
            Files.deleteIfExists(file.path());
        }
    }

    private boolean isFormer(GoldenFile file) throws IOException {
        Optional<GoldenChecks> checks = checksIn(file);
        return checks.isPresent()
                ? checks.get().watch().file().equals(file())
                : IntStream.rangeClosed(0, MOST_SITES)
                        .anyMatch(each -> formerFile(each == 0 ? null : each).equals(file.path()));
    }

    /** Finds whose file this is, from the records of the golden unit that it names. */
    private Optional<GoldenChecks> checksIn(GoldenFile file) throws IOException {
        Optional<String> serial = file.serialIfWhole();
        List<Path> records = serial.isEmpty() ? List.of() : results.recordFiles(serial.get());
        for (int i = records.size() - 1; i >= 0; i--) {
            Optional<GoldenWatch> owner = GoldenChecks.head(records.get(i))
                    .map(head -> of(results, head))
                    .filter(each ->
                            List.of(each.file(), each.formerFile(each.site)).contains(file.path()));
            if (owner.isPresent()) {
                return Optional.of(new GoldenChecks(owner.get(), serial.orElseThrow()));
            }
        }
        return Optional.empty();
    }

    private List<GoldenFile> files() throws IOException {
        return ResultsFolder.children(folder()).stream()
                .filter(path -> path.toString().endsWith(".txt"))
                .map(GoldenFile::new)
                .toList();
    }
}
