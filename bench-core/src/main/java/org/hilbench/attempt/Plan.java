package org.hilbench.attempt;

import java.time.Duration;
import java.util.List;
import org.hilbench.input.Names;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/**
 * What must run for a unit to pass.
 *
 * @param waived the NOT_VERIFIED items that do not stand in the way, as {@code step/measurement}
 * @param notes what the part's suites could verify and this rig leaves out
 * @param leftOut the steps and transports of the end-of-line test that this rig has and the plan lacks
 * @param certifies whether a pass is fit for a certificate
 * @param stopOnFail whether the first failed step ends the attempt
 * @param purpose what the plan is for, if that is not to test the unit
 */
public record Plan(
        Setup.Source source,
        List<Class<?>> suites,
        List<Run> runs,
        List<String> waived,
        List<String> notes,
        List<String> leftOut,
        boolean certifies,
        @Nullable String purpose,
        boolean stopOnFail) {

    /**
     * One step on one transport and one bank.
     *
     * @param id the step's, after its component's name and a dot if the unit has several
     * @param component the name of the component that it tests; empty if the rig has one part, or it tests the whole unit
     * @param suite the class that has the step; null for one of the bench's own
     * @param after the ids of the plan's steps that must have passed before it runs
     */
    public record Run(
            String id,
            String name,
            Transport transport,
            Bank bank,
            Duration timeout,
            String component,
            @Nullable Class<?> suite,
            List<String> after,
            boolean endsTestOnFailure) {
        /** Returns a step of the bench's own, on the whole unit. */
        static Run ofUnit(RigSetup rig, String id, String name, Duration timeout) {
            return new Run(id, name, rig.usualTransport(), rig.wholeChain(), timeout, "", null, List.of(), false);
        }

        /** Returns the id that the suite gives the step. */
        public String step() {
            return id.substring(id.indexOf('.') + 1);
        }

        public String label() {
            return StepRecord.label(id, transport.id(), bank.label());
        }
    }

    /** Returns this plan, but ending at its first failed step. */
    public Plan stoppingOnFail() {
        return new Plan(source, suites, runs, waived, notes, leftOut, certifies, purpose, true);
    }

    public List<Run> runsOf(String id) {
        return runs.stream().filter(run -> run.id().equals(id)).toList();
    }

    boolean waives(String step, String measurement) {
        return Names.match(step + "/" + measurement, waived).isPresent();
    }
}
