package org.hilbench.coverage;

import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.List;
import java.util.Map;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What a plan catches. All of it is simulated. This is the JSON that {@code bench coverage} writes.
 *
 * @param sample how many units of each sort were run; none for a full run
 * @param injected bad units: each a defect at a site and a size
 * @param falseRejects good units that did not pass, and defects that change no behaviour and did not
 * @param unseen the defects that passed because the rig's circuit hides them. They are not among {@code injected}.
 * @param rigFaults runs with a fault of the rig
 * @param misjudged the runs with a fault of the rig whose verdict is wrong
 * @param datasheet what the datasheet promises, and how far the plan holds parts to it
 * @param socketFaults the faults of the rig that one unit cannot tell from a defect, which {@code rigFaults} leaves out
 * @param socketMisjudged the runs with such a fault whose verdict is wrong
 * @param steps the ids of the plan's steps
 * @param notes what weakens this measure
 */
@JsonbPropertyOrder({
    "format",
    "simulated",
    "part",
    "rig",
    "plan",
    "limitFile",
    "seed",
    "sample",
    "injected",
    "caught",
    "escapes",
    "goodUnits",
    "falseRejects",
    "rejected",
    "rigFaults",
    "misjudged",
    "datasheet",
    "socketFaults",
    "socketMisjudged",
    "notes",
    "steps",
    "kinds",
    "rigFaultKinds",
    "band",
    "unresolved",
    "inert",
    "unseen",
    "limits"
})
public record Coverage(
        int format,
        boolean simulated,
        String part,
        String rig,
        String plan,
        @Nullable String limitFile,
        long seed,
        @Nullable Integer sample,
        int injected,
        int caught,
        List<Finding> escapes,
        int goodUnits,
        int falseRejects,
        List<Finding> rejected,
        int rigFaults,
        List<Finding> misjudged,
        List<Promise> datasheet,
        List<RigFaultKind> socketFaults,
        List<Finding> socketMisjudged,
        List<String> notes,
        List<String> steps,
        List<Kind> kinds,
        List<RigFaultKind> rigFaultKinds,
        List<Rate> band,
        List<Unresolved> unresolved,
        List<Inert> inert,
        List<Inert> unseen,
        List<Reach> limits) {
    /** The version of the format. */
    public static final int FORMAT = 1;

    /**
     * A unit with the wrong verdict.
     *
     * @param defect as {@code --inject} takes it; none for a good unit
     * @param command tests that unit again
     * @param caughtBy the longer plan that catches an escape, if one was tried and does
     */
    public record Finding(
            @Nullable String defect,
            Verdict verdict,
            @Nullable String cause,
            String command,
            @Nullable String caughtBy) {}

    /**
     * One thing that the datasheet promises. Values are in base units.
     *
     * @param limited whether it is a limit, and not a behaviour
     * @param measuredBy the plan's measurement that judges it, if there is one
     * @param verified whether it is judged, and no part outside it passed
     * @param outside the units that were tried just outside it
     * @param passed how many of those passed
     * @param passes in words, which parts pass, where a behaviour is recorded but not judged
     * @param guardShare the fraction of its tolerance in which the guard band rejects good parts
     */
    public record Promise(
            String name,
            boolean limited,
            @Nullable String unit,
            @Nullable Double low,
            @Nullable Double high,
            @Nullable String measuredBy,
            boolean verified,
            int outside,
            int passed,
            @Nullable Passed worst,
            @Nullable String passes,
            @Nullable Double guardShare) {}

    /**
     * The part furthest outside a limit that passed.
     *
     * @param furthestTried whether it is the worst that the model has, so that worse ones may pass too
     * @param command tests that unit again
     */
    public record Passed(double value, boolean furthestTried, String command) {}

    /**
     * One kind of defect of the part.
     *
     * @param byStep how many of them each step failed
     * @param onlyByStep how many of them each step alone failed
     */
    public record Kind(
            String kind, int injected, int caught, Map<String, Integer> byStep, Map<String, Integer> onlyByStep) {}

    /** One kind of fault of the rig, and the verdicts that it gave under good units and under bad ones. */
    public record RigFaultKind(String kind, Map<String, Integer> onGood, Map<String, Integer> onBad, int misjudged) {}

    /** How many units were rejected that truly lie {@code marginU} inside the limit, or outside if that is negative. */
    public record Rate(String kind, String side, int marginU, int units, int rejected) {}

    /**
     * A defect that is just past the datasheet's limit, and too small for the rig to resolve.
     *
     * @param smallestCaught of the smallest size caught at each of the {@code sitesSearched}, the largest; none if even
     *     the far size passes
     */
    public record Unresolved(
            String kind, String key, double size, @Nullable Double smallestCaught, int sitesSearched) {}

    /** A defect that changes no behaviour, or none that the rig can see. */
    public record Inert(String defect, String reason) {}

    /** A built-in limit, the rig's U at each end, and the true extremes among the good units. In base units. */
    public record Reach(
            String measurement,
            String unit,
            String source,
            boolean verified,
            @Nullable Double low,
            @Nullable Double lowU,
            @Nullable Double high,
            @Nullable Double highU,
            @Nullable Double lowestGood,
            @Nullable Double highestGood) {}

    /** Whether every verdict that the plan's own limits decide was right, and there was a good unit to get wrong. */
    public boolean clean() {
        return escapes.isEmpty() && falseRejects == 0 && misjudged.isEmpty() && goodUnits > 0;
    }
}
