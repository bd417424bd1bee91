package org.hilbench.attempt;

import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;

/** Follows an attempt. Calls come one at a time, but not always on the same thread. */
public interface Progress {
    /**
     * Runs while the serial is locked, before the attempt has a number or a record. To refuse the unit, it throws an
     * {@link org.hilbench.input.InputException}.
     */
    default void admit() {}
    /** Follows nothing. */
    Progress NONE = new Progress() {};

    /** The attempt is in the journal. {@link UnitRecord#notRun()} lists every planned step. */
    default void started(Attempt attempt, UnitRecord record) {}

    default void stepStarted(Plan.Run run) {}

    /** The step that is running has done this share of its work. Short steps do not tell. */
    default void stepAdvanced(double share) {}

    /**
     * A step asks the operator. Returns at once, with whether anybody is there to answer. The question is to be shown
     * for as long as it is open.
     */
    default boolean asked(Question question) {
        return false;
    }

    default void stepEnded(StepRecord step) {}

    /** The rig is safe and the record is on disk, unless its verdict is ERROR and says otherwise. */
    default void finished(UnitRecord record) {}
}
