package org.hilbench.station;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.Question;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitHistory;
import org.hilbench.record.StepRecord;
import org.jspecify.annotations.Nullable;

/** One scan, and what has come of it so far. Guarded by its station. */
final class Turn {
    final String serial;
    final List<String> defects;
    final Map<String, Line> steps = new LinkedHashMap<>();
    Phase phase;
    boolean first;
    long endedNanos;

    @Nullable
    String cause;

    @Nullable
    String retest;

    @Nullable
    String grade;

    /** What the attempt counts as, once it has a record. */
    @Nullable
    Standing standing;

    /** The map of a board's LEDs as a picture, if any of them failed. */
    String map = "";

    /** What the station adds to the standing's advice. */
    String action = "";

    /** Why a later scan was ignored. */
    @Nullable
    String ignored;

    @Nullable
    Attempt attempt;

    @Nullable
    Question question;

    @Nullable
    String abortedBecause;

    /** A step as the page lists it. Its state is a verdict, WAITING or RUNNING. */
    record Line(String name, String transport, String state) {}

    Turn(String serial, List<String> defects, Phase phase) {
        this.serial = serial;
        this.defects = defects;
        this.phase = phase;
    }

    static Turn none() {
        return new Turn("", List.of(), Phase.READY);
    }

    static Turn refused(String serial, @Nullable String why) {
        Turn turn = new Turn(serial, List.of(), Phase.REFUSED);
        turn.cause = why;
        return turn;
    }

    void show(Plan.Run run, String state) {
        steps.put(
                run.label(),
                new Line(StepRecord.title(run.id(), run.name()), run.transport().id(), state));
    }

    void show(StepRecord step) {
        steps.put(
                step.label(),
                new Line(
                        StepRecord.title(step.id(), step.name()),
                        step.transport(),
                        step.verdict().name()));
    }

    /** Ends with the standing of the history's latest attempt. */
    void end(UnitHistory history, String added) {
        Standing now = history.standing();
        standing = now;
        action = added;
        grade = history.latest().grade();
        boolean checked = history.latest().setup().checksTheRig() && now.status() == Standing.Status.PASSED;
        end(checked ? Phase.CHECKED : Phase.of(now.verdict()), now.reason());
    }

    void end(Phase verdict, @Nullable String why) {
        phase = verdict;
        cause = why;
        attempt = null;
        endedNanos = System.nanoTime();
    }

    /** Whether this unit got a verdict less than this long ago. */
    boolean endedWithin(Duration time) {
        return Set.of(Phase.PASS, Phase.CHECKED, Phase.FAIL, Phase.ERROR, Phase.ABORTED)
                        .contains(phase)
                && System.nanoTime() - endedNanos < time.toNanos();
    }

    Optional<Question> openQuestion() {
        return Optional.ofNullable(question).filter(asked -> asked.open() && phase == Phase.TESTING);
    }

    Map<String, Object> describe() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("serial", serial);
        json.put("phase", phase.name());
        json.put("cause", Objects.requireNonNullElse(cause, ""));
        // The screen is small, so it has the meaning only where the word would surprise.
        json.put("meaning", standing != null && standing.corrects() ? standing.meaning() : "");
        json.put("advice", standing == null ? "" : standing.advice());
        json.put("action", action);
        json.put("map", map);
        json.put("grade", Objects.requireNonNullElse(grade, ""));
        json.put("retest", Objects.requireNonNullElse(retest, ""));
        json.put("ignored", Objects.requireNonNullElse(ignored, ""));
        json.put(
                "steps",
                steps.values().stream()
                        .map(step -> Map.of("name", step.name(), "transport", step.transport(), "state", step.state()))
                        .toList());
        openQuestion()
                .ifPresent(open -> json.put(
                        "question",
                        Map.of(
                                "id",
                                open.id(),
                                "kind",
                                open.answers().kind().name(),
                                "choices",
                                open.answers().choices(),
                                "message",
                                open.message(),
                                "secondsLeft",
                                open.timeLeft().toSeconds(),
                                "picture",
                                open.picture() != null)));
        return json;
    }
}
