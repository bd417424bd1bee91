package org.hilbench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.Setup;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.page.Text;
import org.jspecify.annotations.Nullable;

/** The sentences and figures that several reports print, so that all of them say the same. */
public final class Wording {
    public static final String SIMULATED = "SIMULATED: this result comes from a model. No real part was tested.";
    public static final String NONE = "–";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Wording() {}

    public static String time(@Nullable Instant time) {
        return time == null ? "not recorded" : TIME.format(time);
    }

    /** The scale in which a measurement's value and limits can be compared at a glance. */
    public static Quantities.Scale scale(Measurement measurement) {
        double size = Math.max(size(measurement.low()), size(measurement.high()));
        return Quantities.scale(size == 0 ? size(measurement.value()) : size, measurement.unit());
    }

    /** With no digit finer than the second of its uncertainty. */
    public static String value(Measurement measurement, Quantities.Scale scale) {
        if (measurement.text() != null) {
            return Text.line(measurement.text().quoted());
        }
        Double value = measurement.value();
        double uncertainty = measurement.uncertainty();
        if (value == null || !Double.isFinite(value)) {
            return "no value";
        }
        if (uncertainty <= 0 || !Double.isFinite(uncertainty)) {
            return scale.format(value);
        }
        double digit = Math.pow(10, Math.floor(Math.log10(uncertainty)) - 1);
        return scale.format(Math.rint(value / digit) * digit);
    }

    /** Such as {@code 34.95 to 45.68 mA}, {@code at most 1 µA} or {@code exactly 255}. */
    public static String limits(Measurement measurement, Quantities.Scale scale) {
        if (measurement.text() != null) {
            return Text.line(measurement.text().expectation());
        }
        Double low = measurement.low();
        Double high = measurement.high();
        if (low == null) {
            return high == null ? NONE : "at most " + scale.format(high);
        }
        if (high == null) {
            return "at least " + scale.format(low);
        }
        return low.equals(high) ? "exactly " + scale.format(low) : scale.number(low) + " to " + scale.format(high);
    }

    /** To two digits, as JCGM 100 advises. */
    public static String uncertainty(double uncertainty, Quantities.Scale scale) {
        if (uncertainty == 0 || !Double.isFinite(uncertainty)) {
            return NONE;
        }
        return "±"
                + scale.format(BigDecimal.valueOf(uncertainty)
                        .round(new MathContext(2))
                        .doubleValue());
    }

    /** Such as {@code OUT7 at DC=64}. */
    public static String place(Measurand measurand) {
        String pin = measurand.pin();
        String stimulus = measurand.conditions().isEmpty() ? "" : measurand.stimulus();
        return pin.isEmpty() || stimulus.isEmpty() ? pin + stimulus : pin + " at " + stimulus;
    }

    /** Returns a line that names an attachment's file, size and hash. */
    public static String attached(Attachment attachment) {
        return "Attached: " + attachment.file() + ", " + attachment.sizeAndHash();
    }

    /** What an auditor asks for, in reading order. */
    public static Map<String, String> audit(UnitRecord record) {
        Setup setup = record.setup();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Record", record.id());
        facts.put("Started", time(record.started()));
        facts.put("Finished", time(record.finished()));
        if (setup.clock() != null) {
            facts.put(
                    "Clock",
                    switch (setup.clock()) {
                        case NTP -> "set by NTP";
                        case DATABASE -> "agreed with the database's";
                        case WRONG -> "differed from the database's";
                        case UNKNOWN -> "not known to be right";
                    });
        }
        facts.put("Station", record.station() + (setup.site() == null ? "" : ", site " + setup.site()));
        facts.put("Operator", Objects.requireNonNullElse(record.operator(), "not given"));
        facts.put("Lot", Objects.requireNonNullElse(record.lot(), "not given"));
        facts.put("Software", setup.software());
        facts.put("Rig file", source(setup.rig()));
        facts.put("Rig settings", pairs(setup.rigSettings()));
        Objects.requireNonNullElse(setup.instruments(), List.<Setup.Instrument>of())
                .forEach(each -> facts.put("Instrument " + each.name(), each.describe()));
        facts.put("Plan", source(setup.plan()));
        facts.put("Limit overrides", source(setup.limits()));
        facts.put("Calibration", source(setup.calibration()));
        Setup.Golden golden = setup.golden();
        if (golden != null && golden.lastGood() != null) {
            facts.put("Last good golden check", golden.serial() + ", attempt " + golden.lastGoodAttempt());
        }
        facts.put("Guard band", Quantities.format(setup.guardBand(), "") + " × the expanded uncertainty (k = 2)");
        Simulation simulation = record.simulation();
        if (simulation != null) {
            facts.put("Simulator", "seed " + simulation.seed() + ", noise seed " + simulation.noiseSeed());
            facts.put(
                    "Injected defects",
                    simulation.defects().isEmpty() ? "none" : String.join("; ", simulation.defects()));
        }
        facts.replaceAll((name, value) -> Text.line(value));
        return facts;
    }

    private static String pairs(Map<String, String> settings) {
        return settings.isEmpty()
                ? "none"
                : new TreeMap<>(settings)
                        .entrySet().stream()
                                .map(each -> each.getKey() + " = " + each.getValue())
                                .collect(Collectors.joining(", "));
    }

    private static String source(Setup.@Nullable Source source) {
        return source == null ? "none" : source.describe();
    }

    private static double size(@Nullable Double value) {
        return value == null ? 0 : Math.abs(value);
    }
}
