package org.hilbench.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hilbench.history.Order;
import org.hilbench.record.Observation;
import org.hilbench.record.Setup;
import org.hilbench.record.Shared;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** Reads attempts and their values, alike from the index and from the central database. For one thread. */
public final class Archive {
    /** Enough attempts to a query to hide the network's delay, and few enough to fit a small heap. */
    private static final int ATTEMPTS_PER_QUERY = 25;

    private static final int VALUES_PER_QUERY = 100_000;
    private static final int CACHED_TESTS = 100_000;

    private final Handle handle;
    private final Dialect dialect;
    private final Records records;
    private final Predicate<Setup.Golden> noted;
    private final Map<Long, TestList> lists = new HashMap<>();
    private int cachedTests;

    /** Finds the whole record of an attempt. */
    interface Records {
        UnitRecord of(StoredAttempt attempt) throws IOException;
    }

    /** Takes one item after another. */
    public interface Sink<T> {
        void accept(T item) throws IOException;
    }

    /** Work that reads an archive. */
    public interface Job<T> {
        T run(Archive archive) throws IOException;
    }

    /** {@code noted} says which good golden checks are known to be followed by a miss, even if its record is lost. */
    Archive(Handle handle, Dialect dialect, Records records, Predicate<Setup.Golden> noted) {
        this.noted = noted;
        this.handle = handle;
        this.dialect = dialect;
        this.records = records;
    }

    /** The attempts that match, in their {@link Order}. */
    public List<StoredAttempt> attempts(Filter filter) {
        Set<String> matching = new HashSet<>();
        return attemptsOfSerials(filter, matching::add).stream()
                .filter(each -> matching.contains(each.id()))
                .toList();
    }

    /** Every attempt on each serial that has one that matches, in their {@link Order}. */
    public List<StoredAttempt> attemptsOfSerials(Filter filter) {
        return attemptsOfSerials(filter, id -> {});
    }

    private List<StoredAttempt> attemptsOfSerials(Filter filter, Consumer<String> matching) {
        Map<String, String> wanted = new TreeMap<>();
        Optional.ofNullable(filter.lot()).ifPresent(lot -> wanted.put("lot", lot));
        Optional.ofNullable(filter.serial()).ifPresent(serial -> wanted.put("serial", serial));
        Optional.ofNullable(filter.part()).ifPresent(part -> wanted.put("part", part));
        String where = wanted.keySet().stream()
                .map(column -> " AND lower(" + column + ") = lower(:" + column + ")")
                .collect(Collectors.joining());
        try (Query query = handle.createQuery(
                "SELECT id, serial, part, origin, attempt, verdict, cause, failed_check, simulated, lot, plan,"
                        + " station, operator, started, finished, rig_seconds, "
                        + (dialect == Dialect.POSTGRESQL
                                ? "uploaded, CASE WHEN setup -> 'clock' IS NULL THEN started ELSE least(started, uploaded) END AS placed"
                                : "started AS uploaded, started AS placed")
                        + ", (true" + where + ") AS matches FROM attempt"
                        + " WHERE serial IN (SELECT serial FROM attempt WHERE true" + where + ")")) {
            Map<String, String> shared = new HashMap<>();
            return Order.of(query.bindMap(wanted)
                    .map((row, context) -> {
                        StoredAttempt attempt = attempt(row, shared);
                        if (row.getBoolean("matches")) {
                            matching.accept(attempt.id());
                        }
                        return attempt;
                    })
                    .list());
        }
    }

    /** Returns a test of whether a good golden check was followed by a miss. */
    public Predicate<Setup.Golden> missedGoldenChecks() {
        return noted.or(recordedMisses()::contains);
    }

    private Set<Setup.Golden> recordedMisses() {
        String sql =
                "SELECT setup FROM attempt a WHERE plan = ? AND EXISTS (SELECT 1 FROM step s WHERE s.attempt_id = a.id AND s.verdict = 'FAIL')";
        try (Query query = handle.select(sql, Setup.GOLDEN)) {
            return query.mapTo(String.class).list().stream()
                    .map(json -> Rows.JSON.fromJson(json, Setup.class))
                    .filter(Setup::checksTheRig)
                    .flatMap(check -> check.voidedByAMiss().stream())
                    .collect(Collectors.toSet());
        }
    }

    /** Hands over the steps of each of these attempts in turn, holding only a few in memory. */
    public void steps(List<StoredAttempt> attempts, BiConsumer<StoredAttempt, List<StepValues>> each)
            throws IOException {
        rows(attempts, rows -> each.accept(rows.attempt(), rows.steps()));
    }

    /**
     * Hands over each attempt as a record, at a small part of the cost of reading it. Such an outline has every value,
     * limit and verdict, but no uncertainties or seeds, and its steps have no names, causes or notes.
     */
    public void outlines(List<StoredAttempt> attempts, Sink<UnitRecord> each) throws IOException {
        Map<String, Setup> setups = new HashMap<>();
        rows(
                attempts,
                rows -> each.accept(rows.outline(
                        setups.computeIfAbsent(rows.setup(), json -> Rows.JSON.fromJson(json, Setup.class)))));
    }

    /** The whole record, which costs far more than its row and its values. */
    public UnitRecord record(StoredAttempt attempt) throws IOException {
        return records.of(attempt);
    }

    private void rows(List<StoredAttempt> attempts, Sink<Rows> each) throws IOException {
        int most = 1;
        for (int from = 0; from < attempts.size(); ) {
            // Only between queries, so that the attempts of one query share their lists however long those are.
            if (cachedTests > CACHED_TESTS) {
                lists.clear();
                cachedTests = 0;
            }
            int count = Math.max(1, Math.min(from == 0 ? 1 : ATTEMPTS_PER_QUERY, VALUES_PER_QUERY / most));
            List<StoredAttempt> some = attempts.subList(from, Math.min(attempts.size(), from + count));
            from += count;
            Map<String, StoredAttempt> byId = some.stream().collect(Collectors.toMap(StoredAttempt::id, same -> same));
            Map<String, List<StepValues>> steps = select(
                            "SELECT * FROM step WHERE attempt_id IN (<ids>) ORDER BY attempt_id, position", byId)
                    .map((row, context) -> Map.entry(row.getString("attempt_id"), step(row)))
                    .collect(Collectors.groupingBy(
                            Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
            Map<StoredAttempt, Rows> found = select(
                            "SELECT id, setup, not_run, notes FROM attempt WHERE id IN (<ids>)", byId)
                    .map((row, context) -> new Rows(
                            Objects.requireNonNull(byId.get(row.getString("id"))),
                            row.getString("setup"),
                            row.getString("not_run"),
                            row.getString("notes"),
                            steps.getOrDefault(row.getString("id"), List.of())))
                    .collect(Collectors.toMap(Rows::attempt, same -> same));
            for (StoredAttempt attempt : some) {
                Rows rows = found.get(attempt);
                if (rows == null) {
                    throw new IOException("The record " + attempt.id() + " was removed while it was read. Try again.");
                }
                most = Math.max(
                        most,
                        rows.steps().stream()
                                .mapToInt(step -> step.outcomes().length())
                                .sum());
                each.accept(rows);
            }
        }
    }

    private Query select(String sql, Map<String, StoredAttempt> byId) {
        return handle.createQuery(sql).bindList("ids", byId.keySet());
    }

    private StoredAttempt attempt(ResultSet row, Map<String, String> shared) throws SQLException {
        UnaryOperator<String> once = text -> shared.computeIfAbsent(text, same -> same);
        return new StoredAttempt(
                row.getString("id"),
                row.getString("serial"),
                once.apply(row.getString("part")),
                once.apply(row.getString("origin")),
                row.getInt("attempt"),
                Verdict.valueOf(row.getString("verdict")),
                row.getString("cause"),
                row.getString("failed_check"),
                row.getBoolean("simulated"),
                once.apply(row.getString("lot")),
                once.apply(row.getString("plan")),
                once.apply(row.getString("station")),
                once.apply(row.getString("operator")),
                Objects.requireNonNull(dialect.time(row, "started")),
                dialect.time(row, "finished"),
                row.getDouble("rig_seconds"),
                Objects.requireNonNull(dialect.time(row, "uploaded")),
                Objects.requireNonNull(dialect.time(row, "placed")));
    }

    private StepValues step(ResultSet row) throws SQLException {
        // A central database that only the first release has written to lacks this column, which is the last.
        boolean revised = row.getMetaData()
                .getColumnName(row.getMetaData().getColumnCount())
                .equals("extras");
        StepExtras extras = StepExtras.parse(revised ? row.getString("extras") : null);
        StepValues step = new StepValues(
                row.getString("step"),
                row.getString("transport"),
                row.getString("chips"),
                Verdict.valueOf(row.getString("verdict")),
                row.getDouble("rig_seconds"),
                list(row.getLong("test_list")),
                dialect.readings(row, "readings"),
                row.getString("outcomes"),
                extras.textsByIndex(),
                extras.files());
        if (step.readings().limit() != step.list().tests().size()) {
            throw new IllegalStateException("The readings of " + step.label() + " do not match its list of tests.");
        }
        return step;
    }

    private TestList list(long id) {
        TestList list = lists.get(id);
        if (list == null) {
            try (Query query = handle.select("SELECT * FROM test WHERE test_list = ? ORDER BY position", id)) {
                list = new TestList(id, query.map((row, context) -> test(row)).list());
            }
            lists.put(id, list);
            cachedTests += list.tests().size();
        }
        return list;
    }

    private static TestItem test(ResultSet row) throws SQLException {
        Map<?, ?> stored = Rows.JSON.fromJson(row.getString("conditions"), Map.class);
        Map<String, Object> conditions = new TreeMap<>();
        stored.forEach((key, value) -> conditions.put(key.toString(), value));
        // In the form that records keep them in, so that the measurements of outlines need no copy of their own.
        Map<String, Object> shared = new Observation("", null, null, conditions, null, "", 0).conditions();
        String source = row.getString("limit_source");
        return new TestItem(
                Shared.of(row.getString("name")),
                (Integer) row.getObject("chip"),
                (Integer) row.getObject("channel"),
                shared,
                Shared.of(row.getString("unit")),
                (Double) row.getObject("nominal"),
                (Double) row.getObject("low"),
                (Double) row.getObject("high"),
                source == null ? null : Shared.of(source));
    }
}
