package org.hilbench.station;

import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Progress;
import org.hilbench.attempt.Question;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;

/** Carries an attempt's progress to its turn, which the station's lock guards. */
record Follower(Station station, Turn turn) implements Progress {
    @Override
    public void admit() {
        station.admit(turn);
    }

    @Override
    public void started(Attempt attempt, UnitRecord record) {
        String abortedBecause;
        synchronized (station) {
            turn.attempt = attempt;
            attempt.plan().runs().forEach(run -> turn.show(run, "WAITING"));
            station.began(turn, record);
            abortedBecause = turn.abortedBecause;
        }
        if (abortedBecause != null) {
            attempt.abort(abortedBecause);
        }
    }

    @Override
    public void stepStarted(Plan.Run run) {
        synchronized (station) {
            turn.show(run, "RUNNING");
        }
    }

    @Override
    public boolean asked(Question question) {
        synchronized (station) {
            turn.question = question;
        }
        return true;
    }

    @Override
    public void stepEnded(StepRecord step) {
        synchronized (station) {
            turn.show(step);
        }
    }

    @Override
    public void finished(UnitRecord record) {
        station.finished(turn, record);
    }
}
