package org.hilbench.port;

import java.util.function.Supplier;
import org.apiguardian.api.API;

/** An I2C bus whose every transfer goes through a function, which may time it, guard it or reword its failure. */
@API(status = API.Status.INTERNAL)
public record InterceptedI2c(I2cBus bus, Around around) implements I2cBus {
    /** Makes a transfer, and returns the bytes that it gives. */
    public interface Around {
        byte[] apply(Supplier<byte[]> transfer);
    }

    @Override
    public void write(int address, byte... data) {
        around.apply(() -> {
            bus.write(address, data);
            return data;
        });
    }

    @Override
    public byte[] read(int address, int length) {
        return around.apply(() -> bus.read(address, length));
    }

    @Override
    public byte[] readRegister(int address, int register, int length) {
        return around.apply(() -> bus.readRegister(address, register, length));
    }
}
