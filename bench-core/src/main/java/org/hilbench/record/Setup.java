package org.hilbench.record;

import jakarta.json.bind.annotation.JsonbCreator;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbench.measure.DecisionRule;
import org.jspecify.annotations.Nullable;

/**
 * What a unit was tested with.
 *
 * @param rigSettings the rig's figures that a reader of the report needs, such as {@code rIrefOhms}
 * @param waived the NOT_VERIFIED items that the plan accepts, as {@code step/measurement}
 * @param guardBand in expanded uncertainties
 * @param scope absent from the records of the first release
 * @param grades how the limit file sorts passing units, if it does
 * @param instruments those that were opened; absent from the first release's records, and if the process was killed
 * @param site the number of the socket on its line, if one was given
 * @param golden the golden unit that watches over the rig, if one does
 * @param alsoVoids in a golden check, the good checks before the last whose attempts a miss makes void as well
 * @param clock what was known of the station's clock; absent from the records of the first two releases
 * @param leds the LEDs of an assembled board; absent for any other unit
 */
@JsonbPropertyOrder({
    "software",
    "rig",
    "rigSettings",
    "plan",
    "waived",
    "guardBand",
    "limits",
    "calibration",
    "scope",
    "grades",
    "instruments",
    "site",
    "golden",
    "alsoVoids",
    "clock",
    "leds"
})
public record Setup(
        String software,
        Source rig,
        Map<String, String> rigSettings,
        Source plan,
        List<String> waived,
        double guardBand,
        @Nullable Source limits,
        @Nullable Source calibration,
        @Nullable Scope scope,
        @Nullable Grades grades,
        @Nullable List<Instrument> instruments,
        @Nullable Integer site,
        @Nullable Golden golden,
        @Nullable List<Golden> alsoVoids,
        @Nullable Clock clock,
        @Nullable List<Led> leds) {
    /** The plan and the purpose of an attempt on a golden unit, which checks the rig. */
    public static final String GOLDEN = "golden";

    /** The built-in plans that hold a part's whole end-of-line test. */
    public static final List<String> WHOLE_PLANS = List.of("end-of-line", "nightly");

    @JsonbCreator
    public Setup {
        // Each attempt of a lot has the same list, which may be long.
        leds = leds == null ? null : Shared.of(List.copyOf(leds));
    }

    /** One with no scope. */
    public Setup(
            String software,
            Source rig,
            Map<String, String> rigSettings,
            Source plan,
            List<String> waived,
            double guardBand,
            @Nullable Source limits,
            @Nullable Source calibration) {
        this(
                software,
                rig,
                rigSettings,
                plan,
                waived,
                guardBand,
                limits,
                calibration,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /**
     * One LED of a board, with the output that drives it.
     *
     * @param chip its chip's place in the component's chain; absent for a single chip
     * @param at its column and its row on the map, if the rig file gives them
     */
    @JsonbPropertyOrder({"name", "component", "chip", "channel", "at"})
    public record Led(
            String name,
            String component,
            @Nullable Integer chip,
            int channel,
            @Nullable List<Integer> at) {}

    /** What was known of a station's clock during an attempt. */
    public enum Clock {
        /** The system said that it was synchronized. */
        NTP,
        /** It agreed with the central database's. */
        DATABASE,
        /** It differed from the central database's. */
        WRONG,
        UNKNOWN;

        public boolean right() {
            return this == NTP || this == DATABASE;
        }
    }

    /**
     * One of the rig's instruments, with what it says of itself.
     *
     * @param name its key in the rig file
     */
    @JsonbPropertyOrder({"name", "type", "model", "serial", "firmware"})
    public record Instrument(
            String name,
            String type,
            String model,
            @Nullable String serial,
            @Nullable String firmware) {
        /** Returns words such as {@code Keysight 34461A, serial MY123, firmware 3.03}. */
        public String describe() {
            return model
                    + (serial == null ? "" : ", serial " + serial)
                    + (firmware == null ? "" : ", firmware " + firmware);
        }
    }

    /** Returns this setup with its instruments, which are known only once they have been opened. */
    public Setup withInstruments(List<Instrument> opened) {
        return with(scope, opened, clock);
    }

    public Setup withClock(Clock known) {
        return with(scope, instruments, known);
    }

    private Setup with(@Nullable Scope newScope, @Nullable List<Instrument> opened, @Nullable Clock known) {
        return new Setup(
                software,
                rig,
                rigSettings,
                plan,
                waived,
                guardBand,
                limits,
                calibration,
                newScope,
                grades,
                opened,
                site,
                golden,
                alsoVoids,
                known,
                leds);
    }

    /**
     * Something that the test was read from.
     *
     * @param sha256 of the file's bytes; absent for what is built in
     */
    public record Source(String name, @Nullable String sha256) {
        /** Such as {@code limits.json, SHA-256 fcbc...}. */
        public String describe() {
            return name + (sha256 == null ? "" : ", SHA-256 " + sha256);
        }
    }

    /**
     * How an attempt compares with the part's whole end-of-line test.
     *
     * @param certifies whether a pass is fit for a certificate
     * @param leftOut the steps and transports of that test which this rig has and the plan lacks
     * @param widened each {@code step/measurement}, in lower case, whose limits the limit file made wider
     *     than the built-in ones
     * @param purpose what an attempt that is no test of the unit was for, such as {@code trim}; absent for a test
     * @param outputs what a desk rig measures; absent for a full fixture
     */
    public record Scope(
            boolean certifies,
            List<String> leftOut,
            List<String> widened,
            @Nullable String purpose,
            @Nullable Outputs outputs) {
        public Scope {
            leftOut = List.copyOf(leftOut);
            widened = List.copyOf(widened);
        }
    }

    /**
     * The outputs of a desk rig, which lacks a meter on some of them or lacks a switch.
     *
     * @param metered those that have a meter, counted through the chain, in rising order
     * @param all how many the chain has
     */
    @JsonbPropertyOrder({"metered", "all"})
    public record Outputs(List<Integer> metered, int all) {
        public Outputs {
            metered = List.copyOf(metered);
        }

        /** Returns words such as {@code 4 of 16 outputs}. */
        public String describe() {
            return metered.size() + " of " + all + " outputs";
        }
    }

    /** Returns what was measured, if the rig was a desk rig. */
    public Optional<Outputs> desk() {
        return Optional.ofNullable(scope).map(Scope::outputs);
    }

    /** Returns this setup with its scope's widened limits, which are known only once the steps have run. */
    public Setup withWidened(List<String> widened) {
        Scope ended = scope == null
                ? null
                : new Scope(scope.certifies(), scope.leftOut(), widened, scope.purpose(), scope.outputs());
        return with(ended, instruments, clock);
    }

    /** Whether a pass is known to be fit for a certificate. With no scope, that is known only of the built-in plans. */
    public boolean certifies() {
        return scope != null ? scope.certifies() : plan.sha256() == null && WHOLE_PLANS.contains(plan.name());
    }

    /** Whether the limits of this {@code step/measurement} may have been wider than the built-in ones. */
    public boolean mayWiden(String check) {
        return limits != null && (scope == null || scope.widened().contains(check.toLowerCase(Locale.ROOT)));
    }

    /** Whether no limit was wider than the built-in one, and the guard band no narrower. */
    public boolean keepsToBuiltInLimits() {
        return limits == null
                || (scope != null && scope.widened().isEmpty() && guardBand >= DecisionRule.DEFAULT.guardBand());
    }

    /** Whether the attempt tests its unit. One with another purpose counts in no yield, and uses up no try. */
    public boolean testsTheUnit() {
        return scope == null || scope.purpose() == null;
    }

    /** Whether the attempt is a golden check. */
    public boolean checksTheRig() {
        return scope != null && GOLDEN.equals(scope.purpose());
    }

    /** Returns the good checks whose attempts become void if this golden check misses. */
    public List<Golden> voidedByAMiss() {
        return Stream.concat(
                        Stream.ofNullable(golden), Stream.ofNullable(alsoVoids).flatMap(List::stream))
                .toList();
    }

    /**
     * The rig's last good check before the attempt, and the golden unit that it was made with. A check that misses has
     * the same value as the attempts that it makes void.
     *
     * @param lastGood the id of that check's record; absent until there has been one
     * @param lastGoodAttempt its number, or 0
     */
    @JsonbPropertyOrder({"serial", "lastGood", "lastGoodAttempt"})
    public record Golden(String serial, @Nullable String lastGood, int lastGoodAttempt) {}
}
