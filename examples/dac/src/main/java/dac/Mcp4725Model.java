package dac;

import java.util.List;
import org.hilbench.sim.part.*;
import org.hilbench.sim.wire.*;

/** The model: it takes fast writes, and shows its output and its supply as test points. */
public final class Mcp4725Model implements PartModel {
    public String part() {
        return "MCP4725";
    }

    public int outputs() {
        return 0;
    }

    public List<DefectKind> defects() {
        return List.of(new DefectKind("dac-bit", DefectKey.whole("bit", 11), DefectKey.STUCK));
    }

    public Harness build(Surroundings around) {
        boolean fed = around.defects().stream().noneMatch(defect -> defect.is("no-chip-supply"));
        double vdd = fed ? around.rig().supplies().chipVolts() : 0;
        double gain = around.random(0, "gain").nextDouble(0.995, 1);
        Die die = new Die(
                around.rig().chip(Mcp4725Part.Settings.class).address(),
                around.defects().stream().filter(defect -> defect.is("dac-bit")).toList());
        around.testPoints().provide("VDD", () -> vdd);
        around.testPoints().provide("VOUT", () -> 0.001 + gain * vdd * die.code / 4096);
        return new I2cHarness(around, die);
    }

    private static final class Die implements I2cTarget {
        private final int ownAddress;
        private final List<Defect> stuckBits;
        private int first;
        private int code;

        Die(int ownAddress, List<Defect> stuckBits) {
            this.ownAddress = ownAddress;
            this.stuckBits = stuckBits;
        }

        public int read() {
            return 0xFF;
        }

        public void stop() {}

        public boolean start(int address, boolean read) {
            first = -1;
            return address == ownAddress;
        }

        public boolean write(int data) {
            if (first >= 0) {
                code = 256 * (first % 16) + data;
                stuckBits.forEach(at -> code = code & ~(1 << at.whole("bit")) | at.whole("stuck") << at.whole("bit"));
            }
            first = first < 0 ? data : -1;
            return true;
        }
    }
}
