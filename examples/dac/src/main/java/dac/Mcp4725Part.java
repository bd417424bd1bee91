package dac;

import java.util.List;
import org.hilbench.input.*;
import org.hilbench.rig.*;

/** Makes the MCP4725 known to the bench. */
public final class Mcp4725Part implements Part {
    /** The keys under {@code chip} in the rig file. The part number and the A0 pin together set the address. */
    public record Settings(
            @Default("\"0x60\"") @Range(min = 0x60, max = 0x67) int address) {}

    public String name() {
        return "MCP4725";
    }

    public Class<Settings> settings() {
        return Settings.class;
    }

    public Spec spec(RigFile rig) {
        return () -> Ratings.builder().chipVolts(2.7, 5.5).build();
    }

    public List<Class<?>> suites() {
        return List.of(DacSuite.class);
    }
}
