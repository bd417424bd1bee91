package org.hilbench.pi4j;

import com.pi4j.library.linuxfs.LinuxFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** A device node, for the few calls that Pi4J's providers cannot make. */
final class DeviceFile extends LinuxFile {
    private static final long I2C_SLAVE = 0x0703;
    private static final long I2C_RDWR = 0x0707;
    private static final long SPI_IOC_RD_MODE = 0x8001_6B01L;
    private static final long SPI_IOC_WR_MODE = 0x4001_6B01L;
    private static final int SPI_CS_HIGH = 0x04;
    private static final int SPI_NO_CS = 0x40;

    DeviceFile(String path) throws IOException {
        super(path, "rw");
    }

    /** The C library's words for an errno, in the language that Java's own exceptions will use. */
    static String describe(int errno) {
        return strerror(errno);
    }

    /** Pi4J reads errno only after the call that failed. Loading and linking the code for that could overwrite it. */
    static void prepareErrors() {
        describe(new LinuxFileException().getCode());
    }

    /** Sends an address and no data. Java would skip a write of no bytes, and so invent an ACK. */
    void i2cAddressOnly(int address) throws IOException {
        ioctl(I2C_SLAVE, address);
        // One struct i2c_msg. Pi4J points its buf, at offset 8, to the spare byte at offset 16.
        ByteBuffer message = ByteBuffer.allocate(17).order(ByteOrder.nativeOrder());
        message.putShort(0, (short) address);
        ioctl(I2C_RDWR, message, IntBuffer.wrap(new int[] {8, 16}));
    }

    /** Pi4J can only set mode bits, and the device keeps those that an earlier program left. */
    void spiModeZero() throws IOException {
        ByteBuffer mode = ByteBuffer.allocate(1);
        ioctl(SPI_IOC_RD_MODE, mode, IntBuffer.allocate(0));
        mode.put(0, (byte) (mode.get(0) & (SPI_CS_HIGH | SPI_NO_CS)));
        ioctl(SPI_IOC_WR_MODE, mode, IntBuffer.allocate(0));
    }
}
