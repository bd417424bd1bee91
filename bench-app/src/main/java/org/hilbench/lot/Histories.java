package org.hilbench.lot;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilbench.history.Entry;
import org.hilbench.history.UnitHistory;
import org.hilbench.history.UnitKey;
import org.hilbench.record.Setup;
import org.hilbench.store.Archive;
import org.hilbench.store.Filter;
import org.hilbench.store.StoredAttempt;

/** The whole histories of the units that a filter picks, whatever lots and plans their attempts are in. */
final class Histories {
    private final Map<UnitKey, UnitHistory> units = new LinkedHashMap<>();
    private final Map<String, Entry> entries = new HashMap<>();
    private final List<StoredAttempt> attempts;

    /** Reads them. Call it after the query for the attempts to be looked up, since stations may be adding more. */
    Histories(Archive archive, Filter filter) throws IOException {
        attempts = archive.attemptsOfSerials(filter);
        Map<UnitKey, List<StoredAttempt>> byUnit = attempts.stream()
                .collect(Collectors.groupingBy(StoredAttempt::unit, LinkedHashMap::new, Collectors.toList()));
        Predicate<Setup.Golden> missed = archive.missedGoldenChecks();
        Map<String, StoredAttempt> byId = attempts.stream().collect(Collectors.toMap(StoredAttempt::id, same -> same));
        // Unit by unit, so that the failures of only one are in memory.
        Map<UnitKey, UnitHistory.Builder> open = new HashMap<>();
        archive.outlines(byUnit.values().stream().flatMap(List::stream).toList(), outline -> {
            UnitKey unit = UnitKey.of(outline);
            if (!open.containsKey(unit)) {
                close(open);
            }
            StoredAttempt stored = Objects.requireNonNull(byId.get(outline.id()));
            open.computeIfAbsent(unit, key -> new UnitHistory.Builder(key, missed))
                    .add(outline, stored.origin(), stored.uploaded());
        });
        close(open);
    }

    private void close(Map<UnitKey, UnitHistory.Builder> open) {
        open.forEach((unit, builder) -> {
            UnitHistory history = builder.build();
            units.put(unit, history);
            history.entries().forEach(entry -> entries.put(entry.id(), entry));
        });
        open.clear();
    }

    /** Returns every attempt on the serials, in order. */
    List<StoredAttempt> attempts() {
        return attempts;
    }

    UnitHistory of(UnitKey unit) {
        return Objects.requireNonNull(units.get(unit));
    }

    Entry of(StoredAttempt attempt) {
        return Objects.requireNonNull(entries.get(attempt.id()));
    }
}
