package org.hilbench.instrument;

import java.util.List;
import java.util.Map;
import org.hilbench.input.Faults;
import org.hilbench.port.Board;
import org.hilbench.rig.RigFile;

/**
 * A kind of instrument that a rig file can name. It is found by {@link java.util.ServiceLoader}, so list the class in
 * {@code META-INF/services/org.hilbench.instrument.InstrumentType}.
 *
 * <pre>{@code
 * "instruments": { "oven": { "type": "heater", "gpio": 17 } }
 * }</pre>
 *
 * <pre>{@code
 * public final class HeaterType implements InstrumentType<HeaterType.Pins> {
 *     public record Pins(int gpio) {}
 *
 *     public String name() { return "heater"; }
 *     public Class<Pins> settings() { return Pins.class; }
 *     public Class<Heater> role(Pins pins) { return Heater.class; }
 *     public Map<String, Integer> gpios(Pins pins) { return Map.of("gpio", pins.gpio()); }
 *     public Heater open(Pins pins, Board board) { return new GpioHeater(board.output(pins.gpio(), false)); }
 * }
 * }</pre>
 *
 * <p>{@code RelayType} in the project {@code examples/dac} is a whole instrument, with its model.
 *
 * @param <S> a public record with the keys that the entry may have besides {@code type}. A key is required unless it is
 *     nullable or has a {@link org.hilbench.input.Default}, and a {@link org.hilbench.input.Range} bounds a number
 */
public interface InstrumentType<S extends Record> {
    /** Returns the name that the entry's {@code type} gives. */
    String name();

    /** Returns the record that the entry is validated against and bound to. */
    Class<S> settings();

    /**
     * Returns the interface by which a step asks for an instrument with these settings. It must be an interface, since
     * the step gets a proxy that notices the instrument's faults.
     */
    Class<? extends Instrument> role(S settings);

    /** Returns the GPIOs that the instrument uses, by the key that gives each, so that no pin is used twice. */
    default Map<String, Integer> gpios(S settings) {
        return Map.of();
    }

    /** Adds what else is wrong with the settings. Give each key as it stands in the entry, such as {@code host}. */
    default void validate(S settings, Faults faults) {}

    /**
     * Adds what is wrong with the rest of the rig for this instrument, such as a supply that is too high for it. Give each
     * key from the top of the file, such as {@code supplies.chipVolts}.
     */
    default void checkRig(S settings, RigFile rig, Faults faults) {}

    /** Returns the I2C addresses that the instrument has on each of the host's buses, so that none is used twice. */
    default Map<RigFile.I2c, List<Integer>> i2cAddresses(S settings) {
        return Map.of();
    }

    /** Connects to the real instrument, and leaves it harmless. The bench never calls this under {@code --sim}.
     *
     * @param board the host's pins, buses and clock
     * @return an object that implements {@link #role}
     */
    Instrument open(S settings, Board board);
}
