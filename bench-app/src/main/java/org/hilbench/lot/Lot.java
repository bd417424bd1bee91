package org.hilbench.lot;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.analysis.Yield;
import org.hilbench.history.Entry;
import org.hilbench.history.LotShare;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.UnitKey;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Verdict;
import org.hilbench.report.page.Text;
import org.hilbench.store.Archive;
import org.hilbench.store.StoredAttempt;
import org.jspecify.annotations.Nullable;

/** Attempts that may share a statistic, each as its unit's history has it count. */
public final class Lot {
    private final Key key;
    private final List<StoredAttempt> attempts;
    private final Histories histories;
    private final Map<String, LotShare.Counted> counted = new HashMap<>();
    private final Yield yield;
    private final List<Entry> failures = new ArrayList<>();
    private final List<StoredAttempt> outside;

    /** What the attempts have in common. */
    public record Key(@Nullable String lot, String part, String plan, boolean simulated) {
        static Key of(StoredAttempt attempt) {
            return new Key(attempt.lot(), attempt.part(), attempt.plan(), attempt.simulated());
        }

        /** Such as {@code Lot L7, TLC5922, plan production}. */
        public String title() {
            return Text.line((lot == null ? "No lot" : "Lot " + lot) + ", " + part + ", plan " + plan);
        }

        String fileName() {
            return (lot == null ? "_no-lot" : ResultsFolder.fileName(lot)) + "." + ResultsFolder.fileName(part) + "."
                    + ResultsFolder.fileName(plan) + (simulated ? ".simulated" : "");
        }
    }

    private Lot(Key key, List<StoredAttempt> attempts, Histories histories, Selection selection) {
        this.key = key;
        this.attempts = attempts;
        this.histories = histories;
        List<LotShare> shares = new ArrayList<>();
        Set<String> bearing = new HashSet<>();
        for (UnitKey unit :
                attempts.stream().map(StoredAttempt::unit).distinct().toList()) {
            // Attempts before the selected days count, or a retest would be a first pass.
            UnitHistory history = histories.of(unit).through(entry -> !selection.endsBefore(entry.started()));
            LotShare share = history.in(key.lot(), key.plan());
            shares.add(share);
            share.attempts().forEach(each -> counted.put(each.entry().id(), each));
            Optional<Entry> failure = blame(history, share);
            failure.ifPresent(failures::add);
            for (Entry each : history.entries()) {
                if (failure.isPresent() && share.first() != null && each.counts() && !counted.containsKey(each.id())) {
                    bearing.add(each.id());
                    counted.put(each.id(), new LotShare.Counted(each, history.standingOf(each), false));
                }
            }
        }
        this.outside = histories.attempts().stream()
                .filter(each -> bearing.contains(each.id()))
                .toList();
        this.yield = Yield.of(shares);
    }

    /** Returns a unit's first failure in this lot, or else the one elsewhere that costs it a place in a yield here. */
    private static Optional<Entry> blame(UnitHistory history, LotShare share) {
        boolean lost = share.first() == Verdict.FAIL || share.last() == Verdict.FAIL;
        return Stream.concat(
                        share.attempts().stream().map(LotShare.Counted::entry),
                        history.entries().stream().filter(each -> lost && each.counts()))
                .filter(each -> each.finding() == Verdict.FAIL)
                .findFirst();
    }

    /** Returns one failure of each unit that has failed here, or that a failure elsewhere has taken out of a yield. */
    List<Entry> failures() {
        return failures;
    }

    /** Returns those units' verdicts in other lots and plans. */
    List<StoredAttempt> outside() {
        return outside;
    }

    /** The lots that have a selected attempt, oldest first. */
    static List<Lot> of(Archive archive, Selection selection) throws IOException {
        List<StoredAttempt> selected = selection.attempts(archive);
        Histories histories = new Histories(archive, selection.filter());
        return selected.stream()
                .collect(Collectors.groupingBy(Key::of, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Lot(group.getKey(), group.getValue(), histories, selection))
                .toList();
    }

    public Key key() {
        return key;
    }

    /** Returns the selected attempts, in order. */
    public List<StoredAttempt> attempts() {
        return attempts;
    }

    public Yield yields() {
        return yield;
    }

    /** Returns how the attempt with this id counts. */
    public LotShare.Counted counted(String id) {
        return Objects.requireNonNull(counted.get(id));
    }

    /** How many attempts count as this verdict. */
    public long count(Verdict verdict) {
        return attempts.stream()
                .filter(each -> counted(each.id()).status() == verdict)
                .count();
    }

    Histories histories() {
        return histories;
    }

    /** Each unit's first attempt of those that qualify. Retests would give the doubtful units more weight. */
    List<StoredAttempt> firstOfEachUnit(Predicate<Entry> qualifies) {
        Set<String> seen = new HashSet<>();
        return attempts.stream()
                .filter(each -> qualifies.test(histories.of(each)))
                .filter(each -> seen.add(each.serial()))
                .toList();
    }

    /** Whether its attempts test their units. A lot of trims has no yield. */
    public boolean hasYield() {
        return attempts.stream().anyMatch(each -> histories.of(each).setup().testsTheUnit());
    }
}
