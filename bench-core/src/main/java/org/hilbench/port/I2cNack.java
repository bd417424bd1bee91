package org.hilbench.port;

import java.util.HexFormat;

/** An address or a byte got no ACK. Linux does not tell which. Whose fault that is depends on who was addressed. */
public final class I2cNack extends RuntimeException {
    public I2cNack(int address) {
        super(
                "no ACK from I2C address 0x" + HexFormat.of().withUpperCase().toHexDigits((byte) address),
                null,
                false,
                false);
    }
}
