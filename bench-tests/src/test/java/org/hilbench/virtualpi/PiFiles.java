package org.hilbench.virtualpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.rig.RigFile;

/** The files by which a program knows a Pi 4, under a folder that stands for {@code /}. */
record PiFiles(Path root) {
    static final int PWM_CHANNELS = 2;

    /** A Pi just booted, with the overlays that this rig needs but without strict_gpiod. */
    void boot(RigFile rig) {
        List.of("/dev", "/sys", "/proc").forEach(this::remove);
        write("/proc/cpuinfo", "Revision\t: c03114\n");
        write("/proc/device-tree/model", "Raspberry Pi 4 Model B Rev 1.4\0");
        write("/sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs", "Y\n");
        write("/dev/gpiochip0", "");
        write("/sys/bus/gpio/devices/gpiochip0/dev", "254:0\n");
        Stream.of(rig.meters().i2c(), rig.i2c()).filter(Objects::nonNull).forEach(i2c -> {
            write("/dev/i2c-" + i2c.bus(), "");
            i2cClock(i2c.bus(), i2c.hertz());
        });
        if (rig.spi() != null) {
            write("/dev/spidev" + rig.spi().bus() + "." + rig.spi().chipSelect(), "");
        }
        if (rig.pwm() != null) {
            write("/sys/class/pwm/pwmchip" + rig.pwm().chip() + "/export", "");
            write("/sys/class/pwm/pwmchip" + rig.pwm().chip() + "/npwm", PWM_CHANNELS + "\n");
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
