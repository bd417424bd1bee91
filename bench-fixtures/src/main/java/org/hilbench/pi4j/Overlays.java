package org.hilbench.pi4j;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.hilbench.rig.RigFile;

/** The lines of {@code config.txt} that give a Pi the buses of a rig. */
final class Overlays {
    static final String CONFIG = "/boot/firmware/config.txt";

    private Overlays() {}

    static String add(String line) {
        return "Add '" + line + "' to " + CONFIG + " and reboot.";
    }

    static List<RigFile.I2c> i2cBuses(RigFile rig) {
        RigFile.I2c part = rig.i2c();
        return part == null ? List.of(rig.meters().i2c()) : List.of(rig.meters().i2c(), part);
    }

    static String i2c(RigFile rig, int bus, boolean pi5) {
        return i2c(
                i2cBuses(rig).stream()
                        .filter(i2c -> i2c.bus() == bus)
                        .findFirst()
                        .orElse(new RigFile.I2c(bus, 100_000, null)),
                pi5);
    }

    static String i2c(RigFile.I2c i2c, boolean pi5) {
        List<Integer> gpios = i2c.gpios();
        if (i2c.bus() == 1 && (gpios == null || gpios.equals(List.of(2, 3)))) {
            return "dtparam=i2c_arm=on,i2c_arm_baudrate=" + i2c.hertz();
        }
        return "dtoverlay=i2c" + i2c.bus() + (pi5 ? "-pi5" : "")
                + (gpios == null
                        ? ""
                        : gpios.stream().map(gpio -> "_" + gpio).collect(Collectors.joining("", ",pins", "")))
                + ",baudrate=" + i2c.hertz();
    }

    static String spi(int bus, int chipSelect, boolean pi5) {
        return bus == 0
                ? "dtparam=spi=on"
                : "dtoverlay=spi" + bus + "-" + (chipSelect + 1) + "cs" + (pi5 && bus > 1 ? "-pi5" : "");
    }

    static String pwm(RigFile rig) {
        RigFile.Pwm pwm = rig.pwm();
        List<Integer> gpios = pwm == null
                ? List.of()
                : pwm.outputs().values().stream()
                        .sorted(Comparator.comparingInt(RigFile.PwmOutput::channel))
                        .map(RigFile.PwmOutput::gpio)
                        .toList();
        return switch (gpios.size()) {
            case 0 -> "dtoverlay=pwm";
            case 1 -> "dtoverlay=pwm" + pwmPin("", gpios.get(0));
            default -> "dtoverlay=pwm-2chan" + pwmPin("", gpios.get(0)) + pwmPin("2", gpios.get(1));
        };
    }

    private static String pwmPin(String suffix, int gpio) {
        return ",pin" + suffix + "=" + gpio + ",func" + suffix + "=" + (gpio < 18 ? 4 : 2);
    }
}
