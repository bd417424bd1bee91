package dac;

import java.util.List;
import org.hilbench.port.*;
import org.hilbench.rig.*;

/** The driver of an MCP4725. It uses the fast write, which leaves the EEPROM alone. */
public record Mcp4725(I2cBus bus, int address) {
    void set(int code) {
        try {
            bus.write(address, (byte) (code >> 8), (byte) code);
        } catch (I2cNack e) {
            throw new PartFault("The DAC does not answer at 0x%02X.".formatted(address));
        }
    }

    /** Connects the driver to a rig. The part has no metered outputs and needs no pins. */
    public static final class Driver implements PartDriver {
        public String part() {
            return "MCP4725";
        }

        public int outputs() {
            return 0;
        }

        public List<Transport> transports() {
            return List.of(Transport.I2C);
        }

        public List<String> pins(RigFile rig) {
            return List.of();
        }

        public Socket attach(RigFile rig, Board board) {
            int address = rig.chip(Mcp4725Part.Settings.class).address();
            return Socket.of(
                    (transport, bank) -> new Mcp4725(board.i2c(rig.i2c().bus()), address));
        }
    }
}
