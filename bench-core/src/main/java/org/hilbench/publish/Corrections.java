package org.hilbench.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hilbench.history.Entry;
import org.hilbench.history.GoldenChecks;
import org.hilbench.history.GoldenWatch;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.VoidUnits;
import org.hilbench.input.IoErrors;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.CertificateFile;
import org.hilbench.report.page.Text;

/** Corrects what was written and told about earlier attempts, once a new record has changed what they count as. */
final class Corrections {
    /** A unit that is tested every night has too many attempts to rewrite between two tests. {@code bench report} does that. */
    private static final int MOST_AT_ONCE = 20;

    private final ResultsFolder results;
    private final Listeners listeners;
    private final Consumer<String> warnings;
    private final Consumer<UnitHistory> changed;

    /** {@code changed} hears of each unit whose earlier attempts have a new standing. */
    Corrections(ResultsFolder results, Listeners listeners, Consumer<String> warnings, Consumer<UnitHistory> changed) {
        this.results = results;
        this.listeners = listeners;
        this.warnings = warnings;
        this.changed = changed;
    }

    /** Withdraws the certificates that the record speaks against, and returns the serials that it has made void. */
    List<String> withdraw(UnitRecord record, UnitHistory history) {
        List<String> voided = List.of();
        if (record.missedGoldenCheck()) {
            try {
                GoldenChecks.noteMiss(results, record.setup());
                voided = GoldenWatch.of(results, record).voidedBy(record.setup());
            } catch (IOException e) {
                warnings.accept("Cannot find the units that this check has made void: " + IoErrors.describe(e)
                        + ". Run bench report.");
            }
        }
        if (record.finished() == null && !voided.isEmpty()) {
            // The record of a check that ended in order names them itself.
            warnings.accept(Text.line("An interrupted golden check had missed. After a good check, test again: "
                    + String.join(", ", voided) + "."));
        }
        if (!record.simulated()) {
            Entry entry = history.entry(record.id());
            if (entry.countsAgainst()) {
                Standing standing = history.standingOf(entry);
                withdraw(
                        record.serial(),
                        "Attempt " + record.attempt() + " counts as " + standing.word() + ": " + standing.reason());
            }
            voided.forEach(serial -> withdraw(serial, "It was tested before a golden check that missed."));
        }
        return voided;
    }

    private void withdraw(String serial, String why) {
        CertificateFile certificate = new CertificateFile(results, serial);
        try {
            certificate.withdraw(why).ifPresent(warnings);
        } catch (IOException e) {
            warnings.accept(certificate.path() + " is void, and was not withdrawn: " + IoErrors.describe(e) + ".");
        }
    }

    /** Corrects the attempts that came before this one on its unit. */
    void after(UnitRecord record, UnitHistory history) throws IOException {
        correct(history.through(each -> each.attempt() < record.attempt()), history);
    }

    /** Corrects the attempts on a serial that a missed check has made void, and those that rested on them. */
    void voiding(UnitRecord check, String serial) throws IOException {
        Set<Setup.Golden> voided = new HashSet<>(check.setup().voidedByAMiss());
        List<Path> files = results.recordFiles(serial);
        for (int i = files.size() - 1; i >= 0; i--) {
            UnitRecord record;
            try {
                record = RecordJson.read(files.get(i));
            } catch (IOException unreadable) {
                continue;
            }
            if (voided.contains(record.setup().golden()) && !record.setup().checksTheRig()) {
                // A check may miss again and again while the rig is being mended.
                if (!VoidUnits.lists(results, serial, record.attempt())) {
                    correct(UnitFolder.around(results, record, voided), UnitFolder.around(results, record));
                }
                return;
            }
        }
    }

    private void correct(UnitHistory before, UnitHistory now) throws IOException {
        String serial = now.unit().serial();
        List<Entry> earlier = before.entries();
        boolean any = false;
        for (int i = 0; i < earlier.size(); i++) {
            Entry then = earlier.get(i);
            Entry entry = now.entries().get(i);
            if (!then.id().equals(entry.id())
                    || (i < earlier.size() - MOST_AT_ONCE && then.suspect() == entry.suspect())) {
                continue;
            }
            Standing was = before.standingOf(then);
            Standing is = now.standingOf(entry);
            if (was.verdict() != is.verdict()
                    || then.suspect() != entry.suspect()
                    || before.certifiable(then, List.of()) != now.certifiable(entry, List.of())) {
                listeners.correct(serial, entry.attempt());
            }
            if (!was.equals(is)) {
                rewrite(results.folderOf(serial, entry.attempt()), now);
                any = true;
            }
        }
        if (any) {
            changed.accept(now);
        }
        VoidUnits.update(results, now);
    }

    private void rewrite(Path folder, UnitHistory history) {
        try {
            if (!UnitReports.awaitRequest(folder)) {
                UnitReports.write(RecordJson.read(folder.resolve(ResultsFolder.RECORD)), history, folder)
                        .forEach(problem -> warnings.accept(folder + ": " + problem));
            }
        } catch (IOException e) {
            warnings.accept("The reports in " + folder + " are out of date: " + IoErrors.describe(e) + ".");
        }
    }
}
