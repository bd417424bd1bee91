package org.hilbench.tlc5922;

import java.util.List;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalOut;
import org.hilbench.rig.Bank;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Transport;
import org.hilbench.serial.SerialLinks;

/** Connects {@link Tlc5922} to a rig. */
public final class Tlc5922Driver implements PartDriver {
    @Override
    public String part() {
        return "TLC5922";
    }

    @Override
    public int outputs() {
        return 16;
    }

    @Override
    public List<Transport> transports() {
        return SerialLinks.TRANSPORTS;
    }

    @Override
    public List<String> pins(RigFile rig) {
        return SerialLinks.pins(rig, "BLANK", "XLAT", "MODE");
    }

    @Override
    public List<String> optionalPins() {
        return SerialLinks.GPIO_PINS;
    }

    @Override
    public Socket attach(RigFile rig, Board board) {
        DigitalOut blank = board.output(rig.pin("BLANK"), true);
        DigitalOut xlat = board.output(rig.pin("XLAT"), false);
        DigitalOut mode = board.output(rig.pin("MODE"), false);
        SerialLinks links = new SerialLinks(rig, board);
        return new Socket() {
            @Override
            public void quiet() {
                blank.set(true);
            }

            @Override
            public void checkLink(Transport transport) {
                links.checkLoopback(transport);
            }

            @Override
            public Tlc5922 start(Transport transport, Bank bank) {
                // The contents after power-up are unknown, so both registers are written before BLANK goes low.
                Tlc5922 chip = new Tlc5922(links.bus(transport), mode, xlat, blank, bank);
                chip.enable(channel -> false);
                chip.setDotCorrection(0);
                chip.blank(false);
                return chip;
            }
        };
    }
}
