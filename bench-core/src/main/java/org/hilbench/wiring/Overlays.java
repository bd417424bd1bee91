package org.hilbench.wiring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hilbench.pi.Overlay;
import org.hilbench.pi.Pi;
import org.hilbench.rig.LabFile;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;

/** The overlays that give one model of Pi the buses of one rig. */
public record Overlays(RigFile rig, Pi pi) {
    /** Returns the rig's I2C buses, by their keys in the rig file. A bus that several keys name comes once. */
    public Map<String, RigFile.I2c> i2cBuses() {
        Map<String, RigFile.I2c> buses = new LinkedHashMap<>();
        RailMeterFile railMeter = rig.railMeter();
        if (railMeter != null && railMeter.i2c() != null) {
            buses.put("railMeter.i2c", railMeter.i2c());
        }
        Views.ofComponents(rig).forEach((name, file) -> {
            String at = name.isEmpty() ? "" : "components." + name + ".";
            file.findMeters().ifPresent(meters -> buses.put(at + "meters.i2c", meters.i2c()));
            if (file.i2c() != null) {
                buses.put(at + "i2c", file.i2c());
            }
        });
        LabFile.ChipMeter chipMeter = rig.lab().chipMeter();
        if (chipMeter != null) {
            buses.put("lab.chipMeter.i2c", chipMeter.i2c());
        }
        Set<Integer> seen = new HashSet<>();
        buses.values().removeIf(each -> !seen.add(each.bus()));
        return buses;
    }

    /** Returns the overlay of an I2C bus, which the rig file need not name. */
    public Overlay i2c(int bus) {
        return i2c(i2cBuses().values().stream()
                .filter(i2c -> i2c.bus() == bus)
                .findFirst()
                .orElse(new RigFile.I2c(bus, 100_000, null)));
    }

    public Overlay i2c(RigFile.I2c i2c) {
        return pi.i2c(i2c.bus(), i2c.gpios(), i2c.hertz());
    }

    public Overlay spi(int bus, int chipSelect) {
        List<Integer> wanted = new ArrayList<>();
        Views.ofComponents(rig)
                .values()
                .forEach(file -> wanted.addAll(file.pins().values()));
        i2cBuses().values().forEach(i2c -> wanted.addAll(i2c(i2c).gpios()));
        return pi.spi(bus, chipSelect, wanted);
    }

    public Overlay pwm() {
        SortedMap<Integer, Integer> gpios = new TreeMap<>();
        Views.ofComponents(rig).values().stream()
                .flatMap(file -> Stream.ofNullable(file.pwm()))
                .flatMap(pwm -> pwm.outputs().values().stream())
                .forEach(output -> gpios.put(output.channel(), output.gpio()));
        return pi.pwm(gpios);
    }
}
