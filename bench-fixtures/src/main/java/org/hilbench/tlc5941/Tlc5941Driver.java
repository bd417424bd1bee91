package org.hilbench.tlc5941;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.input.Faults;
import org.hilbench.input.Names;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.rig.Bank;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Transport;
import org.hilbench.serial.SerialLinks;
import org.hilbench.serial.SinkWiring;
import org.hilbench.wiring.Wired;

/** Connects {@link Tlc5941} to a rig. */
@API(status = API.Status.INTERNAL)
public final class Tlc5941Driver implements PartDriver, Wired {
    private static final List<String> PWMS = List.of("GSCLK", "BLANK");

    @Override
    public String part() {
        return "TLC5941";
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
        List<String> pins = new ArrayList<>(List.of("BLANK", "XLAT", "MODE", "GSCLK"));
        if (rig.components().isEmpty()) {
            pins.add("XERR");
        }
        if (needsPwms(rig)) {
            pins.add(GrayscaleClocks.SELECTOR);
        }
        return SerialLinks.pins(rig, pins.toArray(String[]::new));
    }

    /** A component has both PWMs and their selector, or none of the three. */
    private static boolean needsPwms(RigFile rig) {
        return rig.components().isEmpty()
                || rig.pwm() != null
                || rig.findPin(GrayscaleClocks.SELECTOR).isPresent();
    }

    @Override
    public List<String> optionalPins() {
        return Stream.concat(SerialLinks.GPIO_PINS.stream(), Stream.of("XERR", GrayscaleClocks.SELECTOR))
                .toList();
    }

    @Override
    public void validate(RigFile rig, Faults faults) {
        PWMS.stream()
                .filter(signal -> needsPwms(rig) && rig.findPwm(signal).isEmpty())
                .forEach(signal -> faults.add(
                        "pwm.outputs." + signal,
                        "missing. Add the channel and the gpio of the hardware PWM that carries it."));
        Stream.ofNullable(rig.pwm())
                .flatMap(pwm -> pwm.outputs().keySet().stream().sorted())
                .filter(signal -> Names.match(signal, PWMS).isEmpty())
                .forEach(signal -> faults.add("pwm.outputs." + signal, "unknown key. " + Names.suggest(signal, PWMS)));
    }

    @Override
    public Socket attach(RigFile rig, Board board) {
        GrayscaleClocks clocks = GrayscaleClocks.claim(rig, board);
        DigitalOut xlat = board.output(rig.pin("XLAT"), false);
        DigitalOut mode = board.output(rig.pin("MODE"), false);
        DigitalIn xerr = rig.findPin("XERR").map(board::input).orElse(null);
        SerialLinks links = new SerialLinks(rig, board);
        return new Socket() {
            @Override
            public void quiet() {
                clocks.stop();
            }

            @Override
            public void checkLink(Transport transport) {
                links.checkLoopback(transport);
                // The clocks are the same on every transport.
                if (xerr != null && transport == rig.transports().get(0)) {
                    clocks.checkLoopback(xerr);
                }
            }

            @Override
            public Tlc5941 start(Transport transport, Bank bank) {
                // The contents and the mode after power-up are random, and this order is safe from any of them.
                Tlc5941 chip = new Tlc5941(links.bus(transport), mode, xlat, xerr, clocks, bank);
                chip.setGrayscale(0);
                chip.setDotCorrection(0);
                chip.setGrayscale(0);
                return chip;
            }
        };
    }

    @Override
    public Map<String, String> ends(RigFile rig) {
        if (!needsPwms(rig)) {
            return Map.of();
        }
        return Map.of(
                "BLANK",
                "the clock selector's side 0",
                "GSCLK",
                "the clock selector's side 0",
                "BLANK PWM",
                "the clock selector's side 1",
                "GSCLK PWM",
                "the clock selector's side 1",
                GrayscaleClocks.SELECTOR,
                "the clock selector; high picks the PWMs");
    }

    @Override
    public List<Item> parts(RigFile rig) {
        if (!needsPwms(rig)) {
            return Stream.concat(
                            SinkWiring.parts(rig).stream(),
                            rig
                                    .findPin("XERR")
                                    .map(pin -> new Item(1, "Resistor, 10 kΩ", "From XERR to the part's VCC."))
                                    .stream())
                    .toList();
        }
        return Stream.concat(
                        SinkWiring.parts(rig).stream(),
                        Stream.of(
                                new Item(
                                        1,
                                        "Clock selector, of logic gates",
                                        "The part's BLANK is the BLANK GPIO or (gsSelector and the BLANK PWM). Its GSCLK is the PWM while gsSelector is high, and else the GPIO."),
                                new Item(
                                        2,
                                        "Resistor, 10 kΩ",
                                        "From XERR to the part's VCC, and from gsSelector to GND.")))
                .toList();
    }

    @Override
    public List<String> notes(RigFile rig) {
        List<String> notes = new ArrayList<>(List.of("Tie the part's TEST to its VCC."));
        if (rig.findPin("buffers").isPresent() && rig.findPin("XERR").isPresent()) {
            notes.add(
                    "While buffers is low, the Pi's XERR must carry GSCLK xor BLANK, by which the self-test proves the clocks.");
        }
        notes.addAll(SinkWiring.notes(rig));
        return notes;
    }
}
