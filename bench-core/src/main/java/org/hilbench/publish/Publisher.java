package org.hilbench.publish;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hilbench.attempt.Destination;
import org.hilbench.history.Entry;
import org.hilbench.history.GoldenWatch;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.UnitKey;
import org.hilbench.input.IoErrors;
import org.hilbench.record.Journal;
import org.hilbench.record.Obstacles;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.CertificateFile;
import org.hilbench.report.Wording;
import org.hilbench.report.page.Text;

/** Hands a saved record to the database, the reports and the listeners. A failure here is a warning, never a verdict. */
public final class Publisher implements Destination, AutoCloseable {
    private final ResultsFolder results;
    private final Subscriber subscriber;
    private final boolean recordOnly;
    private final Listeners listeners;
    private final Consumer<String> warnings;
    private final Corrections corrections;
    private final Set<UnitKey> corrected = ConcurrentHashMap.newKeySet();
    private volatile Consumer<Set<UnitKey>> afterCorrections = units -> {};

    /** Takes each saved record further. It must neither block nor throw. */
    public interface Subscriber extends AutoCloseable {
        void add(UnitRecord saved);

        /** Returns how the station's clock compares with the central database's. This alone may wait a moment. */
        default Setup.Clock clock() {
            return Setup.Clock.UNKNOWN;
        }

        @Override
        default void close() {}
    }

    /** Makes a publisher that has no database. */
    public Publisher(ResultsFolder results, Consumer<String> warnings) {
        this(results, saved -> {}, warnings);
    }

    public Publisher(ResultsFolder results, Subscriber subscriber, Consumer<String> warnings) {
        this(results, subscriber, false, warnings);
    }

    /** Makes a publisher that, with {@code recordOnly}, leaves each unit's reports until someone asks for them. */
    public Publisher(ResultsFolder results, Subscriber subscriber, boolean recordOnly, Consumer<String> warnings) {
        this.recordOnly = recordOnly;
        this.subscriber = subscriber;
        this.listeners = new Listeners(results, warnings);
        this.results = results;
        this.warnings = warnings;
        this.corrections = new Corrections(results, listeners, warnings, history -> corrected.add(history.unit()));
    }

    /** Has a page that shows several units brought up to date whenever a record changes the standing of some. */
    public void afterCorrections(Consumer<Set<UnitKey>> update) {
        afterCorrections = update;
    }

    @Override
    public Setup.Clock clock() {
        Setup.Clock compared = subscriber.clock();
        return compared == Setup.Clock.UNKNOWN && Ntp.isSynchronized() ? Setup.Clock.NTP : compared;
    }

    @Override
    public ResultsFolder results() {
        return results;
    }

    public Listeners listeners() {
        return listeners;
    }

    /** Prepares for testing: starts the deliveries to the listeners, and recovers interrupted runs. */
    public void start() {
        Obstacles.clear(results).forEach(warnings);
        listeners.start();
        recover();
    }

    /** Turns the attempts whose process died into ABORTED records, and publishes them. */
    public void recover() {
        try {
            recover(record -> warn("Recovered attempt " + record.attempt() + " on " + record.serial()
                            + " from an interrupted run: "
                            + UnitFolder.endingWith(results, record).standing().word() + "."))
                    .forEach(warnings);
        } catch (IOException e) {
            warn("Could not look for interrupted runs: " + IoErrors.describe(e) + ".");
        }
    }

    /**
     * Does the same, and hands over each record once it is published.
     *
     * @return a sentence for each file that could not be used, and for each certificate that this has cost
     */
    public List<String> recover(Consumer<UnitRecord> recovered) throws IOException {
        List<String> problems = new ArrayList<>(Obstacles.clear(results));
        problems.addAll(Journal.recover(results, record -> {
            publish(record);
            recovered.accept(record);
        }));
        if (!problems.isEmpty()) {
            // A journal that cannot be read may not even name its unit, but its attempt has left an empty folder.
            problems.addAll(CertificateFile.withdrawUnread(
                    results, attempt -> !Files.exists(attempt.resolve(ResultsFolder.RECORD))));
        }
        return problems;
    }

    @Override
    public void close() {
        try (listeners) {
            subscriber.close();
        }
    }

    @Override
    public void publish(UnitRecord record) {
        subscriber.add(record);
        UnitHistory history = UnitFolder.around(results, record);
        Entry entry = history.entry(record.id());
        warnOf(history, entry);
        List<String> voided = corrections.withdraw(record, history);
        watch(record);
        Path folder = results.folderOf(record);
        (recordOnly ? UnitReports.defer(folder) : UnitReports.write(record, history, folder)).forEach(warnings);
        try {
            listeners.add(record);
            corrections.after(record, history);
            for (String serial : voided) {
                corrections.voiding(record, serial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot queue the record for the listeners: " + IoErrors.describe(e), e);
        }
        Set<UnitKey> units = Set.copyOf(corrected);
        corrected.clear();
        if (!units.isEmpty()) {
            afterCorrections.accept(units);
        }
    }

    private void warnOf(UnitHistory history, Entry entry) {
        String serial = history.unit().serial();
        Standing standing = history.standingOf(entry);
        // The exit status and a build tool go by the record, and would show no sign of this.
        if (standing.corrects() && entry.stated() == Verdict.PASS) {
            warn(Text.line(serial + " counts as " + standing.word() + ". " + standing.reason()));
        }
        if (entry.stated() == Verdict.PASS
                && entry.attempt() > 1
                && !entry.setup().certifies()
                && entry.setup().testsTheUnit()) {
            try {
                new UnitFolder(results, serial)
                        .unread(history).stream()
                                .limit(1)
                                .forEach(lost -> warn(Text.line(
                                        lost.sentence() + " Only a pass of the whole test clears " + serial + ".")));
            } catch (IOException e) {
                warn("Cannot read the other attempts on " + Text.line(serial) + ": " + IoErrors.describe(e) + ".");
            }
        }
        history.entries().stream()
                .filter(each -> each.attempt() == entry.attempt() - 1
                        && each.started().isAfter(entry.started().plusSeconds(60)))
                .forEach(each -> warn(Text.line("This station's clock is wrong, or was: it says "
                        + Wording.time(entry.started())
                        + ", and the attempt before this one on " + serial + " is dated " + Wording.time(each.started())
                        + ". Set the clock by NTP.")));
    }

    private void watch(UnitRecord record) {
        Setup.Golden golden = record.setup().golden();
        GoldenWatch watch = GoldenWatch.of(results, record);
        try {
            if (golden != null) {
                watch.enter(record, golden);
            }
        } catch (IOException e) {
            warn(watch.file() + " is out of date: " + IoErrors.describe(e)
                    + ". If a golden check misses, run bench report.");
        }
    }

    @Override
    public void warn(String sentence) {
        warnings.accept(sentence);
    }
}
