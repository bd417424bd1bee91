package org.hilbench.attempt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilbench.port.RigFault;
import org.hilbench.record.StepRecord;
import org.hilbench.record.Verdict;

/** The steps of one attempt that did not run, because a step that they wait for did not pass. */
final class HeldBack {
    private final Plan plan;
    private final Map<Plan.Run, String> reasons = new LinkedHashMap<>();

    HeldBack(Plan plan) {
        this.plan = plan;
    }

    /**
     * Holds a step back if it may not run after those that have ended, and returns a sentence that says why.
     *
     * @throws RigFault if a step that it waits for was passed over, as when an IDE runs one step
     */
    Optional<String> consider(Plan.Run run, List<StepRecord> ended) {
        for (String id : run.after()) {
            List<StepRecord> ran =
                    ended.stream().filter(step -> step.id().equals(id)).toList();
            boolean missed = ran.stream().anyMatch(step -> step.verdict() != Verdict.PASS);
            if (missed || ids().contains(id)) {
                String why = "The step " + run.id() + " did not run, because " + id + " did not "
                        + (missed ? "pass." : "run.");
                reasons.put(run, why);
                return Optional.of(why);
            }
            if (ran.size() < plan.runsOf(id).size()) {
                throw new RigFault("The step " + run.id() + " must run after " + id + ", which has not run. To run"
                        + " it with only the steps that it needs, run its suite with bench.plan=" + run.id() + ".");
            }
        }
        return Optional.empty();
    }

    Set<String> ids() {
        return reasons.keySet().stream().map(Plan.Run::id).collect(Collectors.toSet());
    }

    /** Returns those of these labels of steps that were not held back. */
    List<String> others(List<String> labels) {
        return labels.stream()
                .filter(label ->
                        reasons.keySet().stream().noneMatch(run -> run.label().equals(label)))
                .toList();
    }
}
