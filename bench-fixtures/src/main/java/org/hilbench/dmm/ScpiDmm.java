package org.hilbench.dmm;

import java.util.Locale;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.Range;
import org.hilbench.instrument.Ammeter;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.InstrumentType;
import org.hilbench.instrument.Voltmeter;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.LineTransport;
import org.jspecify.annotations.Nullable;

/** The instrument type {@code scpi-dmm}: a bench multimeter on the network, set to one function and one range. */
public final class ScpiDmm implements InstrumentType<ScpiDmm.Settings> {
    /** What the leads are plugged in for. A step cannot change it, so leads in the current jacks never meet a voltage. */
    public enum Function {
        VOLTS(Unit.VOLT, "VOLT"),
        AMPS(Unit.AMPERE, "CURR");

        final Unit unit;
        final String keyword;

        Function(Unit unit, String keyword) {
            this.unit = unit;
            this.keyword = keyword;
        }
    }

    /** The jacks that the leads are in. A button on the 34461A chooses between them, and no command can. */
    public enum Terminals {
        FRONT,
        REAR
    }

    /**
     * The keys of a multimeter in the rig file.
     *
     * @param port none for the model's usual one
     * @param range the most that it must read, in volts or amperes. It is set to its smallest range that holds this
     * @param testPoint what its leads are on in a simulated rig
     * @param terminals where its leads are plugged in
     */
    public record Settings(
            DmmFamily model,
            String host,
            @Nullable @Range(min = 1, max = 65_535) Integer port,
            Function function,
            @Range(min = 1e-9, max = 1000) double range,
            @Nullable String testPoint,
            @Default("\"front\"") Terminals terminals) {}

    @Override
    public String name() {
        return "scpi-dmm";
    }

    @Override
    public Class<Settings> settings() {
        return Settings.class;
    }

    @Override
    public Class<? extends Instrument> role(Settings settings) {
        return settings.function() == Function.VOLTS ? Voltmeter.class : Ammeter.class;
    }

    @Override
    public void validate(Settings settings, Faults faults) {
        if (!settings.host().matches("[\\w.-]+|[\\p{XDigit}:.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
            faults.add("host", "Give the multimeter's name or IP address alone. A port goes under the key \"port\".");
        }
        if (settings.terminals() == Terminals.REAR
                && settings.model().usesTerminals(Terminals.REAR).isEmpty()) {
            faults.add("terminals", "The " + settings.model().title() + " has no rear terminals. Remove this key.");
        }
        double most = settings.model().largestRange(settings.function());
        if (settings.range() > most) {
            faults.add(
                    "range",
                    "The " + settings.model().title() + " reads at most "
                            + Quantities.format(most, settings.function().unit) + ". Give the range in "
                            + settings.function().name().toLowerCase(Locale.ROOT) + ".");
        }
    }

    @Override
    public Instrument open(Settings settings, Board board) {
        return open(settings, board::dial, board.clock());
    }

    /** Connects to a multimeter, real or simulated, and sets it up. */
    public static Instrument open(Settings settings, LineTransport.Dialer dialer, Clock clock) {
        return Multimeter.open(settings, dialer, clock);
    }
}
