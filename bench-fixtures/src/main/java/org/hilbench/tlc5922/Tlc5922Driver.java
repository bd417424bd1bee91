package org.hilbench.tlc5922;

import java.util.function.Function;
import org.apiguardian.api.API;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.SpiBus;
import org.hilbench.rig.Bank;
import org.hilbench.serial.SerialDriver;

/** Connects {@link Tlc5922} to a rig. */
@API(status = API.Status.INTERNAL)
public final class Tlc5922Driver extends SerialDriver {
    public Tlc5922Driver() {
        super("TLC5922", 16, "XLAT", "MODE");
    }

    @Override
    protected Tlc5922 start(SpiBus bus, Function<String, DigitalOut> pin, Bank bank) {
        // The contents after power-up are unknown, so both registers are written before BLANK goes low.
        Tlc5922 chip = new Tlc5922(bus, pin.apply("MODE"), pin.apply("XLAT"), pin.apply("BLANK"), bank);
        chip.enable(channel -> false);
        chip.setDotCorrection(0);
        chip.blank(false);
        return chip;
    }
}
