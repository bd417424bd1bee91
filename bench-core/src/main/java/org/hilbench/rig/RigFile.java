package org.hilbench.rig;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbCreator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.input.Default;
import org.hilbench.input.Faults;
import org.hilbench.input.InputException;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Names;
import org.hilbench.input.Range;
import org.jspecify.annotations.Nullable;

/**
 * What a rig file says. One file serves the hardware and the simulator. The bench validates it before it powers
 * anything, and hands it to the part, its driver and its model, and to any step that declares a parameter of this type.
 *
 * <pre>{@code
 * double vcc = rig.supplies().chipVolts();
 * DigitalOut xlat = board.output(rig.pin("XLAT"), false);
 * double ohms = rig.chip(Settings.class).rIrefOhms();
 * }</pre>
 *
 * <p>The {@link Default} and {@link Range} of each component give its value where the file has none, and its bounds.
 *
 * @param format the version of the file's format; see {@link #FORMAT}
 * @param name what tells this rig from every other: its lock, its calibration and its records go by it
 * @param part the {@link Part#name()} of the part that the rig tests or, with {@code components}, the product's name
 * @param chip the keys that only this part knows; read them with {@link #chip(Class)}
 * @param chips how many chips are cascaded
 * @param transports the ways to the part that are wired; a step runs on the first unless it asks for each
 * @param ambientCelsius the temperature around the part, by which its package's rating is derated
 * @param supplies the chip supply and the load rail
 * @param pins BCM numbers, by the name of the signal
 * @param spi the part's SPI controller, or null if the file gives none
 * @param i2c the part's bus, or null if the file gives none; the meters have their own
 * @param pwm the hardware PWMs, or null if the file gives none
 * @param meters the meters on the outputs; use {@link #findMeters()} where a rig may have none
 * @param calibration the path of a calibration file, relative to this one, or null
 * @param qualification the path of the file that {@code bench qualify} wrote for this rig, relative to this one, or
 *     null
 * @param lab the lab equipment, which a step reaches through {@link Lab}
 * @param instruments the type and the settings of each, by its name; a step gets an instrument as a parameter
 * @param components the chips of a unit that has several, by their names. Each one's part, driver and model get a file
 *     of their own, which has that component's keys at its top
 * @param railMeter the one meter through which an assembled board is tested, or null
 * @param programsInSimulation the programs that a step may run in a simulation, named as the step names them
 */
public record RigFile(
        @Range(min = 1) int format,
        String name,
        String part,
        @Default("{}") JsonObject chip,
        @Default("1") @Range(min = 1, max = 64) int chips,
        @Default("[]") List<Transport> transports,
        @Default("25") @Range(min = -55, max = 150) double ambientCelsius,
        Supplies supplies,
        @Default("{}") @Range(min = 0, max = 27) Map<String, Integer> pins,
        @Nullable Spi spi,
        @Nullable I2c i2c,
        @Nullable Pwm pwm,
        @Nullable Meters meters,
        @Nullable String calibration,
        @Nullable String qualification,
        @API(status = API.Status.INTERNAL) @Default("{}") LabFile lab,
        @Default("{}") JsonObject instruments,
        @API(status = API.Status.INTERNAL) @Default("{}") Map<String, ComponentFile> components,
        @API(status = API.Status.INTERNAL) @Nullable RailMeterFile railMeter,
        @API(status = API.Status.INTERNAL) @Default("[]") List<String> programsInSimulation) {

    /** The version of the format that this program reads. */
    public static final int FORMAT = 1;

    /** The constructor that a rig file is read through. */
    @JsonbCreator
    public RigFile {}

    /** A rig for one part. */
    public RigFile(
            int format,
            String name,
            String part,
            JsonObject chip,
            int chips,
            List<Transport> transports,
            double ambientCelsius,
            Supplies supplies,
            Map<String, Integer> pins,
            @Nullable Spi spi,
            @Nullable I2c i2c,
            @Nullable Pwm pwm,
            @Nullable Meters meters,
            @Nullable String calibration,
            @Nullable String qualification,
            LabFile lab,
            JsonObject instruments) {
        this(
                format,
                name,
                part,
                chip,
                chips,
                transports,
                ambientCelsius,
                supplies,
                pins,
                spi,
                i2c,
                pwm,
                meters,
                calibration,
                qualification,
                lab,
                instruments,
                Map.of(),
                null,
                List.of());
    }

    /** A rig that cites no qualification and has no {@code instruments}. */
    public RigFile(
            int format,
            String name,
            String part,
            JsonObject chip,
            int chips,
            List<Transport> transports,
            double ambientCelsius,
            Supplies supplies,
            Map<String, Integer> pins,
            @Nullable Spi spi,
            @Nullable I2c i2c,
            @Nullable Pwm pwm,
            Meters meters,
            @Nullable String calibration,
            LabFile lab) {
        this(
                format,
                name,
                part,
                chip,
                chips,
                transports,
                ambientCelsius,
                supplies,
                pins,
                spi,
                i2c,
                pwm,
                meters,
                calibration,
                null,
                lab,
                JsonValue.EMPTY_JSON_OBJECT);
    }

    /**
     * The chip supply and the load rail. On a rig with no load rail, its voltage and its limit are 0.
     *
     * @param chipVolts the part's VCC
     * @param loadVolts the voltage of the rail that feeds the outputs
     * @param loadLimitAmps the most that the load rail can feed
     * @param loadOhms the resistor in series with each output, apart from the shunt
     * @param settleSeconds the time from switching a supply on until it is steady
     * @param dischargeSeconds the time from switching the chip supply off until it is under 0.2 V
     * @param railOhms the load rail's switch, leads and return together, if the file states them
     * @param railFarads the capacitance behind the load rail's switch
     * @param railDischargeOhms what drains that capacitance while the switch is open, if anything does
     */
    public record Supplies(
            @Range(min = 0.1, max = 60) double chipVolts,
            @Default("0") @Range(min = 0.1, max = 60) double loadVolts,
            @Default("0") @Range(min = 0.001, max = 100) double loadLimitAmps,
            @Default("0") @Range(min = 0, max = 1e6) double loadOhms,
            @Default("0.002") @Range(min = 0, max = 5) double settleSeconds,
            @Default("0.005") @Range(min = 0, max = 1) double dischargeSeconds,
            @Nullable @Range(min = 0, max = 100) Double railOhms,
            @Default("0") @Range(min = 0, max = 0.1) double railFarads,
            @Nullable @Range(min = 0.1, max = 1e6) Double railDischargeOhms) {

        /** The constructor that a rig file is read through. */
        @JsonbCreator
        public Supplies {}

        /** Supplies that say nothing of the load rail's resistance, capacitance or discharge. */
        public Supplies(
                double chipVolts,
                double loadVolts,
                double loadLimitAmps,
                double loadOhms,
                double settleSeconds,
                double dischargeSeconds) {
            this(chipVolts, loadVolts, loadLimitAmps, loadOhms, settleSeconds, dischargeSeconds, null, 0, null);
        }
    }

    /**
     * The host's SPI controller.
     *
     * @param bus the B of {@code /dev/spidevB.C}
     * @param chipSelect the C of that name
     * @param hertz the frequency of SCLK
     */
    public record Spi(
            @Range(min = 0, max = 6) int bus,
            @Default("0") @Range(min = 0, max = 2) int chipSelect,
            @Range(min = 10_000, max = 125_000_000) int hertz) {}

    /**
     * One of the host's I2C controllers.
     *
     * @param bus the N of {@code /dev/i2c-N}
     * @param hertz the frequency of SCL as the device tree sets it, since Linux has no call for that
     * @param gpios SDA and SCL, where the overlay moves them from the Pi 4's default pins
     */
    public record I2c(
            @Range(min = 0, max = 99) int bus,

            @Default("400000") @Range(min = 10_000, max = 1_000_000)
            int hertz,

            @Nullable @Range(min = 0, max = 27) List<Integer> gpios) {}

    /**
     * The host's hardware PWMs.
     *
     * @param chip the N of {@code /sys/class/pwm/pwmchipN}
     * @param outputs the channel and pin of each, by the name of its signal
     */
    public record Pwm(
            @Default("0") @Range(min = 0, max = 99) int chip, Map<String, PwmOutput> outputs) {}

    /**
     * One PWM channel, and the pin that the overlay gives it.
     *
     * @param channel the channel's number within its {@code pwmchip}
     * @param gpio the pin's BCM number
     */
    public record PwmOutput(
            @Range(min = 0, max = 3) int channel,
            @Range(min = 0, max = 27) int gpio) {}

    /**
     * A shunt and a meter on each output that is connected.
     *
     * @param type the {@link MeterType#name()} of the meters, such as {@code INA226}
     * @param i2c the bus that the meters are on
     * @param addresses the 7-bit addresses of the meters on one bus segment, in the order of their outputs
     * @param switches the addresses of any TCA9548As. Each of their ports in turn has a segment with all of
     *     {@code addresses}
     * @param shuntOhms the nominal resistance of each shunt
     * @param shuntTolerancePercent how far a shunt may be from that, 1 standing for ±1%
     * @param filterSeconds the time constant of the RC filter before each meter
     * @param testLoadOhms the resistor that the {@code testLoad} pin switches from each output to ground, or 0 if there
     *     is none
     * @param testLoadTolerancePercent how far a test load may be from its nominal resistance
     * @param channels the output of each meter in turn, counted through the chain; null if every output has one
     */
    public record Meters(
            String type,
            I2c i2c,
            @Range(min = 0x08, max = 0x77) List<Integer> addresses,
            @Default("[]") @Range(min = 0x70, max = 0x77) List<Integer> switches,
            @Range(min = 0.001, max = 1e6) double shuntOhms,
            @Range(min = 0, max = 10) double shuntTolerancePercent,
            @Default("0") @Range(min = 0, max = 0.1) double filterSeconds,
            @Default("0") @Range(min = 1, max = 1e6) double testLoadOhms,
            @Default("0.1") @Range(min = 0, max = 10) double testLoadTolerancePercent,
            @Nullable @Range(min = 0) List<Integer> channels) {
        /** The constructor that a rig file is read through. */
        @JsonbCreator
        public Meters {}

        /** Meters on every output. */
        public Meters(
                String type,
                I2c i2c,
                List<Integer> addresses,
                List<Integer> switches,
                double shuntOhms,
                double shuntTolerancePercent,
                double filterSeconds,
                double testLoadOhms,
                double testLoadTolerancePercent) {
            this(
                    type,
                    i2c,
                    addresses,
                    switches,
                    shuntOhms,
                    shuntTolerancePercent,
                    filterSeconds,
                    testLoadOhms,
                    testLoadTolerancePercent,
                    null);
        }

        /** Returns the output that a meter is on, given the meter's place among the addresses. */
        public int outputOf(int meter) {
            return channels == null ? meter : channels.get(meter);
        }
    }

    /**
     * Returns the meters of a part that validation has required them for.
     *
     * @throws InputException if the rig has none; see {@link #findMeters()}
     */
    @Override
    public Meters meters() {
        return findMeters().orElseThrow(() -> new InputException("The rig " + name + " has no meters. Add them."));
    }

    /** Returns the meters, if the rig has any. */
    public Optional<Meters> findMeters() {
        return Optional.ofNullable(meters);
    }

    /** Returns the output of each meter in turn, counted through the chain, for a part with this many outputs per chip. */
    public List<Integer> metered(int outputs) {
        if (meters == null) {
            return List.of();
        }
        return meters.channels() != null
                ? meters.channels()
                : IntStream.range(0, chips * outputs).boxed().toList();
    }

    /**
     * Returns the part's own keys, bound to a public record with their defaults and ranges applied. Keys that the
     * record lacks are ignored, so a spec and a model can each read what they need.
     *
     * @throws InputException if a key of the record is missing or has a wrong value
     */
    public <T extends Record> T chip(Class<T> settings) {
        return chip(settings, 0);
    }

    /**
     * Returns the keys of one chip of a chain, 0 being nearest the host. Where the file has a list for a key that takes one
     * value, such as {@code "rIrefOhms": [2000, 2700]}, that chip's value is picked. {@link #chip(Class)} picks the first.
     */
    public <T extends Record> T chip(Class<T> settings, int place) {
        Faults faults = new Faults("The rig " + name);
        Optional<T> bound = JsonFile.section(Views.keysOfChip(chip, settings, place), settings, "chip", faults, false);
        faults.throwIfAny();
        return bound.orElseThrow();
    }

    /** Returns the resistance between the load rail and each output: the load resistor and the shunt. */
    public double seriesOhms() {
        return supplies.loadOhms() + (meters == null ? 0 : meters.shuntOhms());
    }

    /** Returns the voltage that is left at an output that draws this current. */
    public double outputVolts(double amps) {
        return supplies.loadVolts() - amps * seriesOhms();
    }

    /** Returns the BCM number of a signal, if the rig has it. */
    public Optional<Integer> findPin(String signal) {
        return Names.match(signal, pins.keySet()).map(pins::get);
    }

    /**
     * Returns the BCM number of a signal that validation has required.
     *
     * @throws InputException if the rig has no such signal
     */
    public int pin(String signal) {
        return findPin(signal)
                .orElseThrow(() -> new InputException("The rig " + name + " has no pins." + signal + ". Add it."));
    }

    /** Returns the hardware PWM of a signal, if the rig has it. */
    public Optional<PwmOutput> findPwm(String signal) {
        return pwm == null
                ? Optional.empty()
                : Names.match(signal, pwm.outputs().keySet()).map(pwm.outputs()::get);
    }
}
