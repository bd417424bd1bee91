package org.hilbench.rig;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.hilbench.input.Default;
import org.hilbench.input.Range;
import org.jspecify.annotations.Nullable;

/**
 * The {@code railMeter} of a rig file: the one current meter through which an assembled board is tested. It is either a
 * meter chip with a shunt, or an instrument.
 *
 * @param type the {@link MeterType#name()} of a meter chip
 * @param instrument the name of an ammeter among the rig file's instruments
 * @param feeds what the measured current feeds
 * @param testLoadOhms the resistor that the pin {@code testLoad} switches across the rail, behind the meter; 0 if there is
 *     none
 * @param otherAmps the most that the board draws from the rail besides its LEDs and their drivers
 */
@API(status = API.Status.INTERNAL)
public record RailMeterFile(
        @Nullable String type,
        RigFile.@Nullable I2c i2c,
        @Default("64") @Range(min = 0x08, max = 0x77) int address,
        @Default("0") @Range(min = 0.001, max = 100) double shuntOhms,
        @Default("1") @Range(min = 0, max = 10) double shuntTolerancePercent,
        @Nullable String instrument,
        @Default("\"leds\"") Feeds feeds,
        @Default("0") @Range(min = 1, max = 1e6) double testLoadOhms,
        @Default("0") @Range(min = 0, max = 100) double otherAmps) {
    /** What lies behind the meter. */
    public enum Feeds {
        /** The LEDs alone. The chips have a supply of their own. */
        LEDS,
        /** The whole board, so that the chips' own current is in each reading. */
        BOARD
    }

    /** Returns the meter chip as a bank of one, or none if the meter is an instrument. */
    public Optional<RigFile.Meters> chip() {
        return type == null || i2c == null
                ? Optional.empty()
                : Optional.of(new RigFile.Meters(
                        type, i2c, List.of(address), List.of(), shuntOhms, shuntTolerancePercent, 0, 0, 0));
    }
}
