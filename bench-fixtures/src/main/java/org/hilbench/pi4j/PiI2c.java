package org.hilbench.pi4j;

import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/** One {@code /dev/i2c-N}. */
final class PiI2c implements I2cBus {
    private static final int ENXIO = 6;
    private static final int EBUSY = 16;
    private static final int EREMOTEIO = 121;

    private final int bus;
    private final String path;
    private final BusLock lock;
    private final Map<Integer, I2C> devices = new HashMap<>();
    private @Nullable Context context;

    PiI2c(Host host, int bus, String overlay) {
        this.bus = bus;
        path = "/dev/i2c-" + bus;
        host.require(
                path,
                "i2c",
                host.exists("/sys/bus/i2c/devices/i2c-" + bus)
                        ? "Run 'sudo modprobe i2c-dev', and add i2c-dev to /etc/modules."
                        : Overlays.add(overlay));
        lock = new BusLock("I2C bus " + bus, this::release);
        try {
            DeviceFile.prepareErrors();
        } catch (LinkageError e) {
            throw Failures.of("Cannot open " + path, e, Failures.SEE_KERNEL_LOG);
        }
    }

    @Override
    public void write(int address, byte... data) {
        transfer(address, data, device -> data.length == 0 ? addressOnly(address) : device.write(data, 0, data.length));
    }

    @Override
    public byte[] read(int address, int length) {
        byte[] in = new byte[length];
        return transfer(address, in, device -> device.read(in, 0, length));
    }

    @Override
    public byte[] readRegister(int address, int register, int length) {
        byte[] in = new byte[length];
        return transfer(address, in, device -> device.readRegister(register, in, 0, length));
    }

    private int addressOnly(int address) {
        try (DeviceFile file = new DeviceFile(path)) {
            file.i2cAddressOnly(address);
            return 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] transfer(int address, byte[] bytes, Function<I2C, Integer> call) {
        return lock.transfer(() -> {
            int count;
            try {
                count = call.apply(devices.computeIfAbsent(address, this::open));
            } catch (RuntimeException e) {
                throw translate(address, e);
            }
            if (count != bytes.length) {
                throw new RigFault(name(address) + " moved " + count + " of " + bytes.length + " bytes. "
                        + Failures.SEE_KERNEL_LOG);
            }
            return bytes;
        });
    }

    private I2C open(int address) {
        if (context == null) {
            context = Contexts.of(LinuxFsI2CProvider.newInstance());
        }
        return context.i2c()
                .create(I2C.newConfigBuilder(context)
                        .id("i2c-" + address)
                        .bus(bus)
                        .device(address)
                        .build());
    }

    private RuntimeException translate(int address, RuntimeException e) {
        // A plain read or write reports no errno, only its text.
        String reason = Failures.reason(e);
        if (reason.equals(DeviceFile.describe(EREMOTEIO)) || reason.equals(DeviceFile.describe(ENXIO))) {
            return new I2cNack(address);
        }
        // Pi4J remembers an address as selected even if that failed, and would send the next bytes to the one before.
        release();
        return Failures.of(
                name(address) + " failed",
                e,
                reason.equals(DeviceFile.describe(EBUSY))
                        ? "A kernel driver holds that address: remove its overlay from " + Overlays.CONFIG + "."
                        : "Check that SDA and SCL have pull-ups and that nothing holds them low.");
    }

    private String name(int address) {
        return String.format(Locale.ROOT, "The transfer with 0x%02X on I2C bus %d", address, bus);
    }

    private void release() {
        devices.clear();
        Context open = context;
        context = null;
        if (open != null) {
            open.shutdown();
        }
    }

    void close() {
        lock.close();
    }
}
