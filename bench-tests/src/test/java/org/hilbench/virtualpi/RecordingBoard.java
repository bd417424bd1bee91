package org.hilbench.virtualpi;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.PwmOut;
import org.hilbench.port.SpiBus;

/** Writes down what reaches the pins. SPI returns each byte inverted; only 0x40 answers on I2C, counting up from 0xA0. */
final class RecordingBoard implements Board, Clock {
    private static final HexFormat HEX = HexFormat.of();

    final List<String> log = new CopyOnWriteArrayList<>();
    private long nanos;

    @Override
    public DigitalOut output(int gpio, boolean initiallyHigh) {
        DigitalOut out = high -> log.add("gpio " + gpio + (high ? " high" : " low"));
        out.set(initiallyHigh);
        return out;
    }

    /** Odd pins are high. */
    @Override
    public DigitalIn input(int gpio) {
        return () -> gpio % 2 == 1;
    }

    @Override
    public SpiBus spi(int bus, int chipSelect, int hertz) {
        return out -> {
            log.add("spi " + hertz + " Hz " + HEX.formatHex(out));
            byte[] in = new byte[out.length];
            IntStream.range(0, in.length).forEach(i -> in[i] = (byte) ~out[i]);
            return in;
        };
    }

    @Override
    public I2cBus i2c(int bus) {
        return new I2cBus() {
            @Override
            public void write(int address, byte... data) {
                transfer(address, "write " + HEX.formatHex(data), 0);
            }

            @Override
            public byte[] read(int address, int length) {
                return transfer(address, "read", length);
            }

            @Override
            public byte[] readRegister(int address, int register, int length) {
                return transfer(address, "register " + HEX.toHexDigits((byte) register), length);
            }
        };
    }

    private byte[] transfer(int address, String what, int length) {
        if (address != 0x40) {
            throw new I2cNack(address);
        }
        log.add(("i2c " + what).trim());
        byte[] in = new byte[length];
        IntStream.range(0, length).forEach(i -> in[i] = (byte) (0xA0 + i));
        return in;
    }

    @Override
    public PwmOut pwm(int chip, int channel) {
        return new PwmOut() {
            @Override
            public void start(int hertz, double duty) {
                log.add("pwm " + channel + " " + hertz + " Hz " + duty);
            }

            @Override
            public void stop() {
                log.add("pwm " + channel + " stop");
            }
        };
    }

    @Override
    public Clock clock() {
        return this;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void sleep(Duration duration) {
        nanos += duration.toNanos();
    }

    @Override
    public void close() {}
}
