package org.hilbench.coverage;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one unit's record.
 *
 * @param failed the ids of the steps that gave FAIL
 * @param notes of the unit and of its steps
 */
record Trial(Specimen unit, Verdict verdict, @Nullable String cause, List<String> failed, Set<String> notes) {
    static Trial run(Job job, Specimen unit) {
        return of(unit, unit.test(job, Progress.NONE));
    }

    static Trial of(Specimen unit, UnitRecord record) {
        return new Trial(
                unit,
                record.verdict(),
                record.cause(),
                record.steps().stream()
                        .filter(step -> step.verdict() == Verdict.FAIL)
                        .map(StepRecord::id)
                        .distinct()
                        .toList(),
                Stream.concat(record.notes().stream(), record.steps().stream().flatMap(step -> step.notes().stream()))
                        .collect(Collectors.toSet()));
    }

    /** An ERROR says nothing about the part, so it catches nothing. */
    boolean caught() {
        return verdict == Verdict.FAIL;
    }
}
