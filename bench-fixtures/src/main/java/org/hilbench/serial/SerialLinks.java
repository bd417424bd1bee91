package org.hilbench.serial;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.bitbang.BitBangSpi;
import org.hilbench.port.Board;
import org.hilbench.port.RigFault;
import org.hilbench.port.SpiBus;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;

/** The ways to a chip's SIN, SCLK and SOUT: the SPI controller, GPIOs, or both behind the rig's selector. */
@API(status = API.Status.INTERNAL)
public final class SerialLinks {
    /** The transports of such a chip. */
    public static final List<Transport> TRANSPORTS = List.of(Transport.SPI, Transport.GPIO);

    /** The signals that the {@code gpio} transport needs. */
    public static final List<String> GPIO_PINS = List.of("SIN", "SCLK", "SOUT");

    private final Map<Transport, SpiBus> buses = new EnumMap<>(Transport.class);

    /** Claims the ports of the rig's transports. */
    public SerialLinks(RigFile rig, Board board) {
        if (rig.transports().contains(Transport.SPI)) {
            RigFile.Spi spi = Objects.requireNonNull(rig.spi());
            buses.put(Transport.SPI, board.spi(spi.bus(), spi.chipSelect(), spi.hertz()));
        }
        if (rig.transports().contains(Transport.GPIO)) {
            buses.put(
                    Transport.GPIO,
                    new BitBangSpi(
                            board.output(rig.pin("SCLK"), false),
                            board.output(rig.pin("SIN"), false),
                            board.input(rig.pin("SOUT"))));
        }
    }

    /** The chip's control signals, and those that this rig's transports need besides. */
    public static List<String> pins(RigFile rig, String... controls) {
        return Stream.concat(
                        Stream.of(controls),
                        rig.transports().contains(Transport.GPIO) ? GPIO_PINS.stream() : Stream.empty())
                .toList();
    }

    public SpiBus bus(Transport transport) {
        return Objects.requireNonNull(buses.get(transport));
    }

    /** While the buffers isolate the part, the selector loops SIN back to SOUT. */
    public void checkLoopback(Transport transport) {
        byte[] sent = {(byte) 0xA6, 0x59};
        byte[] echo = bus(transport).transfer(sent);
        if (!Arrays.equals(sent, echo)) {
            throw new RigFault("The " + transport.id() + " loopback returned "
                    + HexFormat.of().formatHex(echo) + " for " + HexFormat.of().formatHex(sent)
                    + ". Check the selector, the buffers and the wires of SIN and SOUT.");
        }
    }
}
