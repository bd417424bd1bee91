package org.hilbench.rig;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.hilbench.input.Default;
import org.hilbench.input.Range;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a rig file's {@code components}: a chip, or a chain of chips of one part. Its keys mean what they do at the
 * top of a file with one part.
 *
 * @param loadOhms the resistor in series with each metered output, where that differs from {@code supplies.loadOhms}
 * @param leds the LEDs that are soldered to its outputs
 * @param checkByEye whether the operator looks at those LEDs for shorts and bridges
 */
@API(status = API.Status.INTERNAL)
public record ComponentFile(
        String part,
        @Default("{}") JsonObject chip,
        @Default("1") @Range(min = 1, max = 64) int chips,
        List<Transport> transports,
        @Default("{}") @Range(min = 0, max = 27) Map<String, Integer> pins,
        RigFile.@Nullable Spi spi,
        RigFile.@Nullable I2c i2c,
        RigFile.@Nullable Pwm pwm,
        RigFile.@Nullable Meters meters,
        @Nullable @Range(min = 0, max = 1e6) Double loadOhms,
        @Default("[]") List<Led> leds,
        @Default("false") boolean checkByEye) {
    /**
     * An LED, or a string of them, between the LEDs' rail and one output.
     *
     * @param name as the board's drawing has it, such as {@code D7 green}
     * @param output counted through the chain, from the chip nearest the host
     * @param forwardVolts the lowest and the highest forward voltage at the current that it is tested with
     * @param ohms its series resistor, or 0 if it has none
     * @param at its column and its row on the map of the board, if the file gives them
     * @param leastLux the least light that it adds at the rig's light sensor, if there is one
     * @param inSeries how many LEDs a string has, or null for a single one
     */
    public record Led(
            String name,
            @Range(min = 0) int output,
            @Range(min = 0.5, max = 12) List<Double> forwardVolts,
            @Default("0") @Range(min = 0, max = 1e6) double ohms,
            @Default("5") @Range(min = 0, max = 20) double ohmsTolerancePercent,
            @Nullable @Range(min = 0, max = 999) List<Integer> at,
            @Default("1") @Range(min = 0.1, max = 1e4) double leastLux,
            @Nullable @Range(min = 1, max = 10) Integer inSeries) {
        /** Returns the share of its forward voltage and of its light that is left when one of its LEDs is shorted. */
        public double leftByShort() {
            return inSeries == null ? 0 : 1 - 1.0 / inSeries;
        }
    }
}
