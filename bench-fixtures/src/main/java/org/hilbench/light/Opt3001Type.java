package org.hilbench.light;

import java.util.List;
import java.util.Map;
import org.hilbench.input.Default;
import org.hilbench.input.Range;
import org.hilbench.instrument.InstrumentType;
import org.hilbench.instrument.LightSensor;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.I2cBus;
import org.hilbench.rig.RigFile;

/** The instrument type {@code opt3001}: an ambient light sensor on I2C. */
public final class Opt3001Type implements InstrumentType<Opt3001Type.Settings> {
    /**
     * The keys of a sensor in the rig file.
     *
     * @param address 0x44 to 0x47, for ADDR tied to GND, VDD, SDA or SCL
     * @param testPoint what it sees in a simulated rig
     */
    public record Settings(
            RigFile.I2c i2c,
            @Default("68") @Range(min = 0x44, max = 0x47) int address,
            @Default("\"LIGHT\"") String testPoint) {}

    @Override
    public String name() {
        return "opt3001";
    }

    @Override
    public Class<Settings> settings() {
        return Settings.class;
    }

    @Override
    public Class<LightSensor> role(Settings settings) {
        return LightSensor.class;
    }

    @Override
    public Map<RigFile.I2c, List<Integer>> i2cAddresses(Settings settings) {
        return Map.of(settings.i2c(), List.of(settings.address()));
    }

    @Override
    public LightSensor open(Settings settings, Board board) {
        return open(settings, board.i2c(settings.i2c().bus()), board.clock());
    }

    /** Returns the driver of a sensor on this bus, which may be a simulated one. */
    public static LightSensor open(Settings settings, I2cBus bus, Clock clock) {
        return new Opt3001(bus, settings.address(), clock);
    }
}
