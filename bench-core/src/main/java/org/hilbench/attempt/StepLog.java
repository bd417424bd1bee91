package org.hilbench.attempt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Outcome;
import org.hilbench.port.RigFault;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.Size;
import org.hilbench.record.StepRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;

/** What a step has recorded. The step's thread writes it, and after a time-out or an abort another reads it meanwhile. */
final class StepLog {
    /** The most characters that are kept of a note. */
    private static final int LONGEST_NOTE = 100_000;

    private static final int MOST_ATTACHMENTS = 1_000;

    private final String step;
    private final Allowance allowance;
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Observation> observations = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Place, Integer> repeats = new HashMap<>();

    private final Set<Attachment> attachments = new LinkedHashSet<>();
    private volatile BiConsumer<Attachment, byte[]> fileStore = (attachment, content) -> {};
    private final Map<String, Integer> questions = new HashMap<>();
    private volatile DoubleConsumer follower = share -> {};
    private int savedMeasurements;
    private int savedObservations;
    private boolean missed;
    private boolean limited = true;

    private record Place(
            String name, @Nullable Integer chip, @Nullable Integer channel, Map<String, Object> conditions) {}

    /** Starts the log of the step with this id, which draws on its attempt's allowance. */
    StepLog(String step, Allowance allowance) {
        this.step = step;
        this.allowance = allowance;
    }

    /** Returns a log for a part of this step, whose values count only once they are added to this one. */
    StepLog scratch() {
        return new StepLog(step, new Allowance());
    }

    /** Ends the attempt's allowance if a scratch log has run out of its own, and so has left values out. */
    void heed(StepLog scratch) {
        allowance.heed(scratch.allowance);
    }

    /** Returns the cause for the record, if the attempt may record no more. */
    Optional<String> full() {
        return allowance.usedUp();
    }

    /** Throws if the attempt may record no more. */
    synchronized void requireRoom() {
        Optional<String> full = full();
        if (limited && full.isPresent()) {
            throw new RigFault(full.get());
        }
    }

    /** Takes whatever comes from now on. The test code has ended, and the bench adds only a few things of its own. */
    synchronized void liftLimits() {
        limited = false;
    }

    /** The conditions as a map. A second value under the same conditions gets {@code repeat=2}, so that each has its own label. */
    synchronized Map<String, Object> distinct(
            String name, @Nullable Integer chip, @Nullable Integer channel, Condition... conditions) {
        Map<String, Object> map = new HashMap<>();
        for (Condition condition : conditions) {
            map.put(
                    Causes.cut(condition.name(), Checks.MAX_TEXT_LENGTH),
                    condition.value() instanceof String word
                            ? Causes.cut(word, Checks.MAX_TEXT_LENGTH)
                            : condition.value());
        }
        // In the form that records keep them in, so that the value and its place share one copy.
        Map<String, Object> kept = new Observation(name, chip, channel, map, null, "", 0).conditions();
        int repeat = full().isPresent() ? 1 : repeats.merge(new Place(name, chip, channel, kept), 1, Integer::sum);
        if (repeat == 1) {
            return kept;
        }
        map.put("repeat", repeat);
        return map;
    }

    /** Adds a measurement. The step's first miss is kept even past the limits, so that its failure counts. */
    synchronized void add(Measurement measurement) {
        boolean firstMiss = !missed && measurement.verdict().rejects();
        if (!firstMiss) {
            requireRoom();
        }
        missed |= firstMiss;
        measurements.add(measurement);
        allowance.count(step, measurement);
    }

    synchronized void add(Observation observation) {
        requireRoom();
        observations.add(observation);
        allowance.count(step, observation);
    }

    synchronized void note(String sentence) {
        requireRoom();
        String kept = Causes.cut(sentence, LONGEST_NOTE);
        if (notes.add(kept)) {
            allowance.count(Size.ofNote(kept));
        }
    }

    void storeFilesWith(BiConsumer<Attachment, byte[]> store) {
        fileStore = store;
    }

    /** Stores a file and then lists it. The disk is written without this log's lock, which an abort needs. */
    void attach(Attachment attachment, byte[] content) {
        requireRoom();
        if (!hasRoomFor(attachment)) {
            throw new IllegalArgumentException(
                    attachment.name() + " does not fit: the attachments of one step may have "
                            + (Checks.MAX_ATTACHED_BYTES >> 20) + " MiB in all, in "
                            + Size.words(MOST_ATTACHMENTS, "files") + ". Compress it, or attach a part of it.");
        }
        fileStore.accept(attachment, content);
        synchronized (this) {
            if (attachments.add(attachment)) {
                allowance.count(Size.of(attachment));
            }
        }
    }

    synchronized boolean hasRoomFor(Attachment attachment) {
        return attachments.contains(attachment)
                || (attachments.size() < MOST_ATTACHMENTS
                        && attachments.stream().mapToLong(Attachment::bytes).sum() + attachment.bytes()
                                <= Checks.MAX_ATTACHED_BYTES);
    }

    /** Notes a question, and returns the label for its answer, which is numbered if the name has been used. */
    synchronized String asked(String name, String question) {
        int times = questions.merge(name, 1, Integer::sum);
        String label = times == 1 ? name : name + " (" + times + ")";
        note("Question " + label + ": " + question);
        return label;
    }

    void follow(DoubleConsumer listener) {
        follower = listener;
    }

    /** Not synchronized: the follower takes the attempt's lock, under which an abort reads this log. */
    void advance(double share) {
        follower.accept(share);
    }

    /** What was recorded since the last call, as it stands if the process dies. */
    synchronized StepRecord sinceLastSaved(Plan.Run run, double seconds) {
        StepLog part = scratch();
        part.notes.addAll(notes);
        part.attachments.addAll(attachments);
        part.measurements.addAll(measurements.subList(savedMeasurements, measurements.size()));
        part.observations.addAll(observations.subList(savedObservations, observations.size()));
        savedMeasurements = measurements.size();
        savedObservations = observations.size();
        return part.toRecord(run, Verdict.ABORTED, "The process died during this step.", seconds);
    }

    synchronized List<Measurement> measurements() {
        return List.copyOf(measurements);
    }

    /** The step's record. Unless the verdict is FAIL no miss is laid to the part, since the rig is not known to be sound. */
    synchronized StepRecord toRecord(Plan.Run run, Verdict verdict, @Nullable String cause, double seconds) {
        List<Measurement> judged = measurements.stream()
                .map(each -> each.verdict().rejects() && verdict != Verdict.FAIL ? withdrawn(each, verdict) : each)
                .toList();
        return new StepRecord(
                run.id(),
                run.name(),
                run.transport().id(),
                run.bank().label(),
                verdict,
                cause,
                seconds,
                List.copyOf(notes),
                judged,
                observations,
                List.copyOf(attachments));
    }

    private static Measurement withdrawn(Measurement m, Verdict verdict) {
        return new Measurement(
                m.name(),
                m.chip(),
                m.channel(),
                m.conditions(),
                m.value(),
                m.unit(),
                m.nominal(),
                m.low(),
                m.high(),
                m.limitSource(),
                m.uncertainty(),
                Outcome.NOT_VERIFIED,
                "not judged, as the step ended in " + verdict,
                m.text());
    }
}
