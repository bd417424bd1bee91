package demo;

import java.util.function.Function;
import java.util.function.IntPredicate;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.SpiBus;
import org.hilbench.rig.Bank;
import org.hilbench.serial.Frames;
import org.hilbench.serial.SerialDriver;

/** The driver: which bits go on the wire. */
public record Demo8(SpiBus bus, DigitalOut xlat, Bank bank) {
    void enable(IntPredicate on) {
        bus.write(Frames.pack(bank, 1, channel -> on.test(channel) ? 1 : 0));
        xlat.pulse();
    }

    /** Connects the driver to a rig. */
    public static final class Driver extends SerialDriver {
        public Driver() {
            super("DEMO8", 8, "XLAT");
        }

        @Override
        protected Demo8 start(SpiBus bus, Function<String, DigitalOut> pin, Bank bank) {
            Demo8 chip = new Demo8(bus, pin.apply("XLAT"), bank);
            chip.enable(channel -> false);
            pin.apply("BLANK").set(false);
            return chip;
        }
    }
}
