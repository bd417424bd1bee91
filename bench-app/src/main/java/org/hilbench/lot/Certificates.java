package org.hilbench.lot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilbench.certificate.Certificate;
import org.hilbench.history.Certification;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitKey;
import org.hilbench.input.InputException;
import org.hilbench.record.ResultsFolder;
import org.hilbench.report.CertificateFile;
import org.hilbench.report.page.Text;
import org.hilbench.store.Archive;
import org.hilbench.store.Filter;
import org.hilbench.store.StoredAttempt;

/**
 * Writes the certificates that units' histories grant, and withdraws those that they no longer do.
 *
 * @param local whether the archive is the folder's own index
 * @param endOfLine gives the steps that a part's end-of-line test has on every rig, or none for an unknown part
 */
public record Certificates(ResultsFolder out, boolean local, Function<String, List<String>> endOfLine) {
    /**
     * Writes {@code certificates/SERIAL.pdf}, of a real unit if the serial has one. A filter picks the unit, and never
     * a part of its history.
     *
     * @return sentences that say what was written
     * @throws InputException if a record that matters is lost or contradicts itself
     */
    public List<String> write(Archive archive, Selection selection) throws IOException {
        UnitKey unit = pick(archive, selection);
        Histories histories = new Histories(archive, new Filter(null, unit.serial(), null));
        List<StoredAttempt> attempts = histories.attempts().stream()
                .filter(each -> each.serial().equals(unit.serial()))
                .toList();
        Certification decision =
                histories.of(unit).certification(lost(unit.serial(), attempts), endOfLine.apply(unit.part()));
        CertificateFile file = new CertificateFile(out, unit.serial());
        String objection = decision.objection();
        Optional<String> withdrawn = objection == null ? Optional.empty() : file.withdraw(objection);
        if (decision.refused()) {
            throw new InputException("No certificate. " + Text.line(Objects.requireNonNull(objection))
                    + (withdrawn.isPresent() ? " The earlier certificate is withdrawn." : ""));
        }
        StoredAttempt shown = attempts.stream()
                .filter(each -> each.id().equals(decision.attempt().id()))
                .findFirst()
                .orElseThrow();
        Certificate.write(archive.record(shown), decision, file.path());
        String written = Text.line(unit.describe()) + ", attempt " + shown.attempt() + ", "
                + decision.history().standingOf(decision.attempt()).word() + ": " + file.path();
        if (objection == null) {
            file.reinstate();
            return List.of(written);
        }
        return List.of(written, withdrawn.orElse("It is no certificate. " + Text.line(objection)));
    }

    /**
     * Withdraws the certificates of these lots' units that are no longer due, as after a failure at another station.
     *
     * @return a sentence for each
     */
    public List<String> review(List<Lot> lots) throws IOException {
        List<String> sentences = new ArrayList<>();
        if (lots.isEmpty()) {
            return sentences;
        }
        Histories histories = lots.get(0).histories();
        Map<String, List<StoredAttempt>> bySerial = histories.attempts().stream()
                .collect(Collectors.groupingBy(StoredAttempt::serial, TreeMap::new, Collectors.toList()));
        Map<String, List<String>> tests = new HashMap<>();
        for (Map.Entry<String, List<StoredAttempt>> serial : bySerial.entrySet()) {
            CertificateFile file = new CertificateFile(out, serial.getKey());
            if (!Files.exists(file.path())) {
                continue;
            }
            // A retest that is under way is no reason to withdraw.
            List<UnitFolder.Lost> lost = lost(serial.getKey(), serial.getValue()).stream()
                    .filter(each -> !each.empty())
                    .toList();
            List<Certification> decisions = serial.getValue().stream()
                    .map(StoredAttempt::unit)
                    .filter(unit -> !unit.simulated())
                    .distinct()
                    .map(unit -> histories.of(unit).certification(lost, tests.computeIfAbsent(unit.part(), endOfLine)))
                    .toList();
            if (!decisions.isEmpty() && decisions.stream().noneMatch(Certification::granted)) {
                file.withdraw(Objects.requireNonNull(decisions.get(0).objection()))
                        .ifPresent(sentences::add);
            }
        }
        return sentences;
    }

    /** Withdraws the certificates of the units that no lot holds, because none of their records can be read. */
    public List<String> reviewUnread(Archive archive) throws IOException {
        Set<Path> known = archive.attempts(Filter.ALL).stream()
                .map(each -> out.folderOf(each.serial()))
                .collect(Collectors.toSet());
        return CertificateFile.withdrawUnread(out, attempt -> !known.contains(attempt.getParent()));
    }

    private List<UnitFolder.Lost> lost(String serial, List<StoredAttempt> attempts) throws IOException {
        return local
                ? new UnitFolder(out, serial)
                        .lost(attempts.stream().map(StoredAttempt::attempt).collect(Collectors.toSet()))
                : List.of();
    }

    private static UnitKey pick(Archive archive, Selection selection) {
        List<UnitKey> units = selection.attempts(archive).stream()
                .map(StoredAttempt::unit)
                .distinct()
                .toList();
        units = preferring(
                units, each -> each.serial().equals(selection.filter().serial()));
        units = preferring(units, each -> !each.simulated());
        if (units.size() != 1) {
            throw new InputException(
                    units.isEmpty()
                            ? "No readable attempt matches " + selection.describe()
                                    + ". 'bench report' lists each lot's serials."
                            : "Several units match: "
                                    + Text.line(units.stream()
                                            .map(UnitKey::describe)
                                            .collect(Collectors.joining(", ")))
                                    + ". Give the exact serial, and --part.");
        }
        return units.get(0);
    }

    private static List<UnitKey> preferring(List<UnitKey> units, Predicate<UnitKey> preferred) {
        return units.stream().anyMatch(preferred)
                ? units.stream().filter(preferred).toList()
                : units;
    }
}
