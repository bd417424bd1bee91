package org.hilbench.dmm;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hilbench.dmm.ScpiDmm.Function;
import org.hilbench.instrument.Ammeter;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.Voltmeter;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.port.Clock;
import org.hilbench.port.LineTransport;
import org.hilbench.scpi.ScpiLink;

/** A connected multimeter. It is either a voltmeter or an ammeter, and never both. */
abstract class Multimeter implements Instrument {
    /** Both models read a fifth past a range's name. SCPI writes an overload as 9.9E37, which is past that too. */
    private static final double OVER_RANGE = 1.2;

    private static final double RECTANGULAR = Math.sqrt(3);

    private final DmmFamily family;
    private final Function function;
    private final DmmFamily.Span span;
    private final ScpiDmm.Terminals terminals;
    private final ScpiLink link;
    private final Clock clock;

    private static final class ForVolts extends Multimeter implements Voltmeter {
        ForVolts(ScpiDmm.Settings settings, ScpiLink link, Clock clock) {
            super(settings, link, clock);
        }

        @Override
        public Reading volts() {
            return read();
        }
    }

    private static final class ForAmps extends Multimeter implements Ammeter {
        ForAmps(ScpiDmm.Settings settings, ScpiLink link, Clock clock) {
            super(settings, link, clock);
        }

        @Override
        public Reading amps() {
            return read();
        }
    }

    private Multimeter(ScpiDmm.Settings settings, ScpiLink link, Clock clock) {
        this.family = settings.model();
        this.function = settings.function();
        this.span = family.spans(function).stream()
                .filter(each -> each.fullScale() >= settings.range())
                .findFirst()
                .orElseThrow();
        this.terminals = settings.terminals();
        this.link = link;
        this.clock = clock;
    }

    static Multimeter open(ScpiDmm.Settings settings, LineTransport.Dialer dialer, Clock clock) {
        int port = Objects.requireNonNullElse(settings.port(), settings.model().usualPort());
        ScpiLink link = new ScpiLink(settings.model(), settings.host(), port, dialer, clock);
        Multimeter meter = settings.function() == Function.VOLTS
                ? new ForVolts(settings, link, clock)
                : new ForAmps(settings, link, clock);
        try {
            // SCPI's -100s, -200s and -400s are an earlier program's slips. Any other error is the instrument's own.
            meter.requireNone(link.connect().stream()
                    .filter(error -> !error.matches("-[124]\\d\\d\\b.*"))
                    .toList());
            meter.family.setUp(meter.function, meter.span).forEach(link::command);
        } catch (RuntimeException e) {
            link.disconnect();
            throw e;
        }
        return meter;
    }

    @Override
    public Identity identity() {
        String[] fields = link.identity().split("\\s*,\\s*", 4);
        return new Identity(
                fields[0] + " " + fields[1],
                fields.length > 2 ? fields[2] : null,
                fields.length > 3 ? fields[3] : null);
    }

    /** Takes no reading, since a bad part could overload it. The instrument's own self-test needs its leads removed. */
    @Override
    public synchronized void selfTest() {
        requireSet();
        requireNone(link.errors());
    }

    /** A multimeter that measures volts or amperes drives nothing. */
    @Override
    public void makeSafe() {}

    @Override
    public void close() {
        link.disconnect();
    }

    final synchronized Reading read() {
        requireSet();
        clock.sleep(family.staleness());
        double value = link.ask(family.reading(function));
        requireTerminals();
        requireNone(link.errors());
        if (!(Math.abs(value) < OVER_RANGE * span.fullScale())) {
            throw link.fault("is overloaded in its " + range()
                    + " range. Check what its leads are on, or raise its range" + " in the rig file.");
        }
        // The term of the range is mostly offset. Half as much is assumed to be left in a difference of two readings.
        double ofRange = span.fullScale() * span.percentOfRange() / 100 / RECTANGULAR;
        return new Reading(
                value, function.unit, ofRange / 2, ofRange, span.percentOfReading() / 100 / RECTANGULAR, false);
    }

    /** The other terminals are open, and would read as a dead part. */
    private void requireTerminals() {
        if (!family.usesTerminals(terminals).map(link::ask).orElse(true)) {
            throw link.fault("is not set to its " + terminals.name().toLowerCase(Locale.ROOT)
                    + " terminals. Press its Front/Rear button, or give \"terminals\" in the rig file.");
        }
    }

    private void requireSet() {
        requireTerminals();
        if (!family.stillSet(function, span).stream().allMatch(link::ask)) {
            throw link.fault("is no longer in its " + range() + " DC range. Keep hands off its panel, and check that no"
                    + " other program is connected.");
        }
    }

    private void requireNone(List<String> errors) {
        if (!errors.isEmpty()) {
            throw link.fault("reports " + String.join("; ", errors) + ". Look that up in its manual, and check that no"
                    + " other program is connected.");
        }
    }

    private String range() {
        return Quantities.format(span.fullScale(), function.unit);
    }
}
