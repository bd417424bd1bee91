package org.hilbench.store;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** A record as rows of the tables that the index and the central database share. */
record Rows(StoredAttempt attempt, String setup, String notRun, String notes, List<StepValues> steps) {
    static final Jsonb JSON = JsonbBuilder.create();

    /** A row takes far more memory in a batch than in a record. */
    private static final int TESTS_PER_BATCH = 1000;

    /** Takes a record apart. Throws if one that was edited by hand lacks something. */
    static Rows of(UnitRecord record, String origin) throws IOException {
        try {
            return new Rows(
                    StoredAttempt.of(record, origin),
                    JSON.toJson(record.setup()),
                    JSON.toJson(record.notRun()),
                    JSON.toJson(record.notes()),
                    record.steps().stream().map(StepValues::of).toList());
        } catch (RuntimeException e) {
            throw new IOException("it is not a whole record", e);
        }
    }

    /** Inserts them, within the caller's transaction. Returns false, and does nothing, if the attempt is there. */
    boolean insert(Handle handle, Dialect dialect) {
        if (!insertAttempt(handle)) {
            return false;
        }
        // In one order for all, or two stations that bring the same new lists could deadlock.
        steps.stream()
                .map(StepValues::list)
                .collect(Collectors.toMap(TestList::id, list -> list, (a, b) -> a, TreeMap::new))
                .values()
                .forEach(list -> insertList(handle, list));
        try (PreparedBatch batch = handle.prepareBatch(
                "INSERT INTO step (attempt_id, position, step, transport, chips, verdict, rig_seconds, test_list,"
                        + " readings, outcomes) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            for (int i = 0; i < steps.size(); i++) {
                StepValues step = steps.get(i);
                batch.bind(0, attempt.id())
                        .bind(1, i + 1)
                        .bind(2, Dialect.text(step.step()))
                        .bind(3, Dialect.text(step.transport()))
                        .bind(4, Dialect.text(step.chips()))
                        .bind(5, step.verdict().name())
                        .bind(6, step.rigSeconds())
                        .bind(7, step.list().id())
                        .bind(8, dialect.readings(step.readings()))
                        .bind(9, step.outcomes())
                        .add();
            }
            batch.execute();
        }
        return true;
    }

    /** The record as far as the rows tell it: see {@link Archive#outlines}. */
    UnitRecord outline(Setup parsedSetup) {
        return new UnitRecord(
                UnitRecord.FORMAT,
                attempt.id(),
                attempt.serial(),
                attempt.part(),
                attempt.attempt(),
                attempt.verdict(),
                attempt.cause(),
                attempt.simulated(),
                attempt.rigSeconds(),
                attempt.started(),
                attempt.finished(),
                attempt.station(),
                attempt.operator(),
                attempt.lot(),
                parsedSetup,
                null,
                strings(notes),
                strings(notRun),
                steps.stream().map(StepValues::outline).toList());
    }

    /** Adds the texts and attachments to the steps that were inserted. */
    void insertExtras(Handle handle, Dialect dialect) {
        String value = dialect == Dialect.SQLITE ? "CAST(? AS text)" : "CAST(convert_from(?, 'UTF8') AS jsonb)";
        for (int i = 0; i < steps.size(); i++) {
            byte[] extras = StepExtras.json(steps.get(i));
            if (extras != null) {
                handle.execute(
                        "UPDATE step SET extras = " + value + " WHERE attempt_id = ? AND position = ?",
                        extras,
                        attempt.id(),
                        i + 1);
            }
        }
    }

    private static List<String> strings(String json) {
        return json.equals("[]") ? List.of() : List.of(JSON.fromJson(json, String[].class));
    }

    private boolean insertAttempt(Handle handle) {
        String sql = """
                INSERT INTO attempt (id, serial, part, origin, attempt, verdict, cause, failed_check, simulated, lot,
                    plan, station, operator, started, finished, rig_seconds, setup, not_run, notes)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING""";
        return handle.createUpdate(sql)
                        .bind(0, attempt.id())
                        .bind(1, Dialect.text(attempt.serial()))
                        .bind(2, Dialect.text(attempt.part()))
                        .bind(3, attempt.origin())
                        .bind(4, attempt.attempt())
                        .bind(5, attempt.verdict().name())
                        .bind(6, Dialect.text(attempt.cause()))
                        .bind(7, Dialect.text(attempt.failedCheck()))
                        .bind(8, attempt.simulated())
                        .bind(9, Dialect.text(attempt.lot()))
                        .bind(10, Dialect.text(attempt.plan()))
                        .bind(11, Dialect.text(attempt.station()))
                        .bind(12, Dialect.text(attempt.operator()))
                        .bind(13, Dialect.text(attempt.started()))
                        .bind(14, Dialect.text(attempt.finished()))
                        .bind(15, attempt.rigSeconds())
                        .bind(16, Dialect.json(setup))
                        .bind(17, Dialect.json(notRun))
                        .bind(18, Dialect.json(notes))
                        .execute()
                == 1;
    }

    private static void insertList(Handle handle, TestList list) {
        if (handle.execute("INSERT INTO test_list VALUES (?) ON CONFLICT DO NOTHING", list.id()) == 0) {
            return;
        }
        try (PreparedBatch batch = handle.prepareBatch("INSERT INTO test VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            for (int i = 0; i < list.tests().size(); i++) {
                TestItem test = list.tests().get(i);
                batch.bind(0, list.id())
                        .bind(1, i + 1)
                        .bind(2, Dialect.text(test.name()))
                        .bind(3, test.chip())
                        .bind(4, test.channel())
                        .bind(5, Dialect.json(JSON.toJson(test.conditions())))
                        .bind(6, Dialect.text(test.unit()))
                        .bind(7, test.nominal())
                        .bind(8, test.low())
                        .bind(9, test.high())
                        .bind(10, Dialect.text(test.limitSource()))
                        .add();
                if (batch.size() == TESTS_PER_BATCH) {
                    batch.execute();
                }
            }
            batch.execute();
        }
    }
}
