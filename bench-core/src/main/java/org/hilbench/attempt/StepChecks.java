package org.hilbench.attempt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Outcome;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;
import org.hilbench.qualification.Qualification;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.Shared;
import org.hilbench.record.TextValue;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Overload;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** The checks of one step: each becomes a measurement in its log. */
final class StepChecks implements Checks {
    private static final Limit TRUE = new Limit(1.0, 1.0, 1.0, Unit.NONE, LimitSource.ASSUMED);

    private final Plan.Run run;
    private final Judge judge;
    private final StepLog log;
    private final @Nullable String unconfirmedBecause;

    private final @Nullable String explanation;

    StepChecks(Plan.Run run, Judge judge, StepLog log, @Nullable String unconfirmedBecause) {
        this(run, judge, log, unconfirmedBecause, null);
    }

    private StepChecks(
            Plan.Run run, Judge judge, StepLog log, @Nullable String unconfirmedBecause, @Nullable String explanation) {
        this.explanation = explanation;
        this.run = run;
        this.judge = judge;
        this.log = log;
        this.unconfirmedBecause = unconfirmedBecause;
    }

    @Override
    public Outcome channel(String name, int channel, Reading reading, Limit limit, Condition... conditions) {
        return judge(ofChannel(name, channel, reading, conditions), reading, limit, null);
    }

    @Override
    public void chip(String name, int chip, Reading reading, Limit limit, Condition... conditions) {
        judge(take(name, inChain(chip), null, reading, conditions), reading, limit, null);
    }

    @Override
    public void value(String name, Reading reading, Limit limit, Condition... conditions) {
        judge(take(name, null, null, reading, conditions), reading, limit, null);
    }

    @Override
    public void equal(String name, long actual, long expected, LimitSource source, Condition... conditions) {
        if (Math.max(actual, expected) > 1L << 53 || Math.min(actual, expected) < -(1L << 53)) {
            throw new IllegalArgumentException(
                    "A record holds whole numbers of up to 53 bits. Check " + name + " in parts.");
        }
        Reading reading = Reading.exact((double) actual, Unit.NONE);
        String hex = actual == expected || Math.max(actual, expected) < 10
                ? null
                : String.format(Locale.ROOT, "0x%02X instead of 0x%02X", actual, expected);
        judge(
                take(name, null, null, reading, conditions),
                reading,
                Limit.around((double) expected, 0, Unit.NONE, source),
                hex);
    }

    @Override
    public void equal(String name, String actual, String expected, LimitSource source, Condition... conditions) {
        TextValue text = new TextValue(kept(name, actual), kept(name, expected), null);
        judgeText(name, text, actual.equals(expected), source, conditions);
    }

    @Override
    public void matches(String name, String actual, String regex, Condition... conditions) {
        TextValue text = new TextValue(kept(name, actual), null, kept(name, regex));
        judgeText(name, text, Pattern.matches(regex, actual), LimitSource.ASSUMED, conditions);
    }

    @Override
    public void passes(String name, Executable assertions, Condition... conditions) {
        String failure = null;
        try {
            assertions.execute();
        } catch (AssertionError e) {
            if (!Causes.blamesPart(e)) {
                throw e;
            }
            failure = Causes.describe(e);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable checked) {
            throw new IllegalStateException(checked);
        }
        Reading held = Reading.exact(failure == null ? 1 : 0, Unit.NONE);
        judge(take(name, null, null, held, conditions), held, TRUE, failure);
    }

    @Override
    public void notVerified(String name, Limit limit, String reason, Condition... conditions) {
        add(
                take(name, null, null, Reading.exact(Double.NaN, limit.unit()), conditions),
                limit,
                Outcome.NOT_VERIFIED,
                kept(name, reason));
    }

    @Override
    public Checks unconfirmed(String reason) {
        return new StepChecks(run, judge, log, Causes.cut(reason, MAX_TEXT_LENGTH), explanation);
    }

    @Override
    public Checks explaining(String sentence) {
        return new StepChecks(run, judge, log, unconfirmedBecause, kept("an explanation", sentence));
    }

    @Override
    public Checks untilQualified() {
        return unconfirmed(Qualification.WAITING);
    }

    @Override
    public boolean qualified(String behaviour) {
        return judge.qualification()
                .filter(cited -> cited.file().confirms().contains(behaviour))
                .isPresent();
    }

    @Override
    public boolean provenOnAnotherTransport(String what) {
        Optional<Transport> other = judge.provenOn(run);
        other.ifPresent(transport ->
                note("Checked on " + transport.id() + " alone, as the transport plays no part: " + what + "."));
        return other.isPresent();
    }

    @Override
    public void observe(String name, int channel, Reading reading, Condition... conditions) {
        log.add(ofChannel(name, channel, reading, conditions));
    }

    @Override
    public void observe(String name, Reading reading, Condition... conditions) {
        log.add(take(name, null, null, reading, conditions));
    }

    @Override
    public void observe(String name, String text, Condition... conditions) {
        log.add(takeText(name, null, new TextValue(kept(name, text), null, null), conditions));
    }

    @Override
    public void attach(String name, byte[] content) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("An attachment needs a name, such as ripple.png.");
        }
        // A copy, so that the hash holds even if the step fills its buffer anew.
        byte[] copy = content.clone();
        log.attach(Attachment.of(named(name), copy), copy);
    }

    @Override
    public void attach(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            attach(String.valueOf(file.getFileName()), in.readNBytes(MAX_ATTACHED_BYTES + 1));
        } catch (IOException e) {
            throw new RigFault("Cannot attach " + file + ": " + IoErrors.describe(e) + ".", e);
        }
    }

    @Override
    public void note(String sentence) {
        log.note(sentence);
    }

    @Override
    public void progress(int done, int total) {
        log.advance((double) done / total);
    }

    /** Records a current that cut the load rail. No override and no guard band lets it pass. */
    void overCurrent(int channel, Reading amps, double ratingAmps) {
        add(
                ofChannel("over-current", channel, amps),
                Limit.atMost(ratingAmps, Unit.AMPERE, LimitSource.DATASHEET),
                Outcome.FAIL,
                (amps.saturated() ? "past the meter's range; " : "") + "the load rail was cut");
    }

    /** Records the collapse of a supply as a miss, which no override lets pass. */
    void overload(Overload found) {
        add(take(found.name(), null, null, found.reading()), found.limit(), Outcome.FAIL, "the supply collapsed");
    }

    private Outcome judge(Observation taken, Reading reading, Limit builtIn, @Nullable String detail) {
        if (reading.unit() != builtIn.unit()) {
            throw new IllegalArgumentException(
                    taken.label() + " is in " + reading.unit() + ", and its limit in " + builtIn.unit() + ".");
        }
        Limit limit = judge.limitFor(run, taken, builtIn);
        Outcome outcome = judge.rule().decide(reading, limit);
        boolean armed = Qualification.WAITING.equals(unconfirmedBecause)
                && judge.qualification()
                        .filter(cited -> cited.arms(run.id(), taken, builtIn))
                        .isPresent();
        if (unconfirmedBecause != null && !armed) {
            add(taken, limit, Outcome.NOT_VERIFIED, unconfirmedBecause);
            return Outcome.NOT_VERIFIED;
        }
        if (outcome == Outcome.NOT_VERIFIED) {
            add(
                    taken,
                    limit,
                    outcome,
                    "the limit is too fine for this rig's uncertainty of ±"
                            + Quantities.format(taken.uncertainty(), taken.unit()));
        } else {
            add(taken, limit, outcome, reading.saturated() ? "past the meter's range" : detail);
        }
        return outcome;
    }

    private void judgeText(String name, TextValue text, boolean matches, LimitSource source, Condition... conditions) {
        Limit limit = new Limit(1.0, 1.0, 1.0, Unit.NONE, source);
        Observation taken = takeText(name, matches ? 1.0 : 0.0, text, conditions);
        if (!judge.limitFor(run, taken, limit).equals(limit)) {
            throw new InputException(run.id() + "/" + name
                    + " is a check of text, and a limit file can set only numbers. Remove that override.");
        }
        Outcome outcome = matches ? Outcome.PASS : Outcome.FAIL;
        add(taken, limit, unconfirmedBecause == null ? outcome : Outcome.NOT_VERIFIED, unconfirmedBecause);
    }

    private Observation takeText(String name, @Nullable Double value, TextValue text, Condition... conditions) {
        return new Observation(named(name), null, null, log.distinct(name, null, null, conditions), value, "", 0, text);
    }

    /** Refuses a long name. Cut short, it might miss the override that a limit file has for it. */
    private static String named(String name) {
        if (name.length() > MAX_TEXT_LENGTH) {
            throw new IllegalArgumentException("The name " + Causes.cut(name, 40) + " is too long. Give one of at most "
                    + MAX_TEXT_LENGTH + " characters.");
        }
        return Shared.of(name);
    }

    /** Returns as much of a text as the record keeps. */
    private static String kept(String name, @Nullable String text) {
        if (text == null) {
            throw new IllegalArgumentException(
                    "A text of " + name + " is null. If the part gave none, pass an empty one.");
        }
        return Causes.cut(text, MAX_TEXT_LENGTH);
    }

    private void add(Observation taken, Limit limit, Outcome outcome, @Nullable String detail) {
        String note = explanation == null || !outcome.rejects()
                ? detail
                : explanation + (detail == null ? "" : " (" + detail + ")");
        log.add(new Measurement(
                taken.name(),
                taken.chip(),
                taken.channel(),
                taken.conditions(),
                taken.value(),
                taken.unit(),
                limit.nominal(),
                limit.low(),
                limit.high(),
                limit.source().id(),
                taken.uncertainty(),
                outcome,
                note,
                taken.text()));
    }

    private Observation ofChannel(String name, int channel, Reading reading, Condition... conditions) {
        int outputs = run.bank().outputs();
        if (outputs == 0) {
            throw new IllegalArgumentException("The part has no outputs, so " + name
                    + " has no channel. Use Checks.value, or give PartDriver.outputs().");
        }
        return take(name, inChain(Math.floorDiv(channel, outputs)), channel % outputs, reading, conditions);
    }

    private Observation take(
            String name, @Nullable Integer chip, @Nullable Integer channel, Reading reading, Condition... conditions) {
        Double value = Double.isFinite(reading.value()) ? reading.value() : null;
        double uncertainty = Double.isFinite(reading.uncertainty()) ? reading.uncertainty() : 0;
        return new Observation(
                named(name),
                chip,
                channel,
                log.distinct(name, chip, channel, conditions),
                value,
                reading.unit().symbol(),
                uncertainty);
    }

    private @Nullable Integer inChain(int chip) {
        int place = run.bank().firstChip() + Objects.checkIndex(chip, run.bank().chips());
        return run.bank().chainChips() == 1 ? null : place;
    }
}
