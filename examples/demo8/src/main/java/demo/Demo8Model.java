package demo;

import java.util.List;
import org.hilbench.sim.analog.Gate;
import org.hilbench.sim.analog.Sink;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.SerialChip;
import org.hilbench.sim.part.SerialHarness;
import org.hilbench.sim.part.Surroundings;

/** The model: what the silicon does with the edges on its pins. */
public final class Demo8Model implements PartModel {
    /** What the rig sets on the part. */
    public record Wiring(double rIrefOhms) {}

    @Override
    public String part() {
        return "DEMO8";
    }

    @Override
    public int outputs() {
        return 8;
    }

    @Override
    public Harness build(Surroundings around) {
        return new SerialHarness(around, List.of("XLAT", "BLANK"), 10_000_000, chip -> new Die(around, chip));
    }

    private static final class Die implements SerialChip {
        private final Surroundings around;
        private final int chip;
        private final Sink sink;
        private int shifted;
        private int latched;
        private boolean blank;

        Die(Surroundings around, int chip) {
            double volts = around.random(chip, "gain").nextDouble(19, 21);
            this.around = around;
            this.chip = chip;
            this.sink = new Sink(volts / around.rig().chip(Wiring.class).rIrefOhms(), 0.01, 10);
        }

        @Override
        public void power(boolean on) {
            latched = 0;
            control("BLANK", true);
        }

        @Override
        public void control(String pin, boolean high) {
            blank = pin.equals("BLANK") ? high : blank;
            latched = pin.equals("XLAT") && high ? shifted : latched;
            for (int output = 0; output < 8; output++) {
                boolean on = !blank && ((latched >> output) & 1) == 1;
                around.outputs().set(8 * chip + output, sink, on ? Gate.ON : Gate.OFF);
            }
        }

        @Override
        public void clock(boolean sin) {
            shifted = (shifted << 1) | (sin ? 1 : 0);
        }

        @Override
        public boolean sout() {
            return (shifted & 0x80) != 0;
        }
    }
}
