package org.hilbench.store;

import java.time.Instant;
import org.hilbench.history.Order;
import org.hilbench.history.UnitKey;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A record without its steps: a row of the table {@code attempt}.
 *
 * @param origin names the results folder within which {@code attempt} counts; empty in that folder's own index
 * @param failedCheck the first check that failed a FAIL unit, as {@code step/measurement} or {@code step}
 * @param uploaded by the central database's clock; the start, until it is there
 * @param placed the time that orders it among other folders' attempts: its start, or its upload if its record says what
 *     was known of the clock and the start lies after that
 */
public record StoredAttempt(
        String id,
        String serial,
        String part,
        String origin,
        int attempt,
        Verdict verdict,
        @Nullable String cause,
        @Nullable String failedCheck,
        boolean simulated,
        @Nullable String lot,
        String plan,
        String station,
        @Nullable String operator,
        Instant started,
        @Nullable Instant finished,
        double rigSeconds,
        Instant uploaded,
        Instant placed)
        implements Order.Filed {

    static StoredAttempt of(UnitRecord record, String origin) {
        String failedCheck = record.steps().stream()
                .filter(step -> record.verdict() == Verdict.FAIL && step.verdict() == Verdict.FAIL)
                .findFirst()
                .map(step -> step.id()
                        + (step.rejects().isEmpty()
                                ? ""
                                : "/" + step.rejects().get(0).name()))
                .orElse(null);
        return new StoredAttempt(
                record.id(),
                record.serial(),
                record.part(),
                origin,
                record.attempt(),
                record.verdict(),
                record.cause(),
                failedCheck,
                record.simulated(),
                record.lot(),
                record.setup().plan().name(),
                record.station(),
                record.operator(),
                record.started(),
                record.finished(),
                record.rigSeconds(),
                record.started(),
                record.started());
    }

    @Override
    public UnitKey unit() {
        return new UnitKey(serial, part, simulated);
    }
}
