package org.hilbench.virtualpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.pi.Pi;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;
import org.hilbench.wiring.Overlays;

/** The files by which a program knows a Pi, under a folder that stands for {@code /}. */
record PiFiles(Path root) {
    /** A Pi just booted, with those of the rig's overlays that this model has. */
    void boot(PiModel model, RigFile rig) {
        List.of("/dev", "/sys", "/proc").forEach(this::remove);
        write("/proc/cpuinfo", "Revision\t: " + model.revision() + "\n");
        write("/proc/device-tree/model", model.boardName() + "\0");
        write(
                "/sys/module/" + model.pinDriver() + "/parameters/persist_gpio_outputs",
                model.strictGpiod() ? "N\n" : "Y\n");
        for (int chip = 0; chip <= model.gpioChip(); chip++) {
            write("/dev/gpiochip" + chip, "");
            write("/sys/bus/gpio/devices/gpiochip" + chip + "/dev", "254:0\n");
        }
        new Overlays(rig, Pi.PI_4)
                .i2cBuses().values().stream()
                        .filter(i2c -> model.hasI2cBus(i2c.bus()))
                        .forEach(i2c -> {
                            write("/dev/i2c-" + i2c.bus(), "");
                            i2cClock(i2c.bus(), i2c.hertz());
                        });
        Collection<RigFile> components = Views.ofComponents(rig).values();
        components.stream()
                .map(RigFile::spi)
                .filter(Objects::nonNull)
                .forEach(spi -> write("/dev/spidev" + spi.bus() + "." + spi.chipSelect(), ""));
        if (components.stream().anyMatch(each -> each.pwm() != null)) {
            write("/sys/class/pwm/pwmchip" + model.pwmChip() + "/export", "");
            write("/sys/class/pwm/pwmchip" + model.pwmChip() + "/npwm", model.pwmChannels() + "\n");
        }
    }

    void i2cClock(int bus, int hertz) {
        write(
                "/sys/bus/i2c/devices/i2c-" + bus + "/of_node/clock-frequency",
                ByteBuffer.allocate(4).putInt(hertz).array());
    }

    void write(String path, String text) {
        write(path, text.getBytes(StandardCharsets.US_ASCII));
    }

    private void write(String path, byte[] bytes) {
        try {
            Files.createDirectories(resolve(path).getParent());
            Files.write(resolve(path), bytes);
            permit(path, "rw-rw-rw-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As for a user who is not in the file's group. */
    void forbid(String path) {
        permit(path, "rw-rw----");
    }

    private void permit(String path, String permissions) {
        try {
            Files.setPosixFilePermissions(resolve(path), PosixFilePermissions.fromString(permissions));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void remove(String path) {
        if (!Files.exists(resolve(path))) {
            return;
        }
        try (Stream<Path> tree = Files.walk(resolve(path))) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path resolve(String path) {
        return root.resolve(path.substring(1));
    }
}
