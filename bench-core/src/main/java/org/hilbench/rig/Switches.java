package org.hilbench.rig;

import java.util.ArrayList;
import java.util.List;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;

/** The rig's own pins: what powers, isolates and routes. Every output is safe when low. */
final class Switches {
    static final List<String> LOW_IS_SAFE = List.of("chipSupply", "loadRail", "buffers", "testLoad");
    static final List<String> OPTIONAL =
            List.of("selector", "lid", "leakageRange", "startButton", "passLamp", "failLamp");

    final DigitalOut loadRail;
    final DigitalOut testLoad;
    final DigitalOut buffers;
    final DigitalOut chipSupply;
    final DigitalOut leakageRange;
    final DigitalIn chipSupplyGood;
    final DigitalIn lidClosed;
    private final DigitalOut selector;

    /** Claims them in the order of the safe state, which undoes whatever a killed process left on. */
    Switches(RigFile rig, Board board) {
        loadRail = board.output(rig.pin("loadRail"), false);
        testLoad = board.output(rig.pin("testLoad"), false);
        buffers = board.output(rig.pin("buffers"), false);
        chipSupply = board.output(rig.pin("chipSupply"), false);
        selector =
                rig.findPin("selector").map(gpio -> board.output(gpio, false)).orElse(high -> {});
        leakageRange = rig.findPin("leakageRange")
                .map(gpio -> board.output(gpio, false))
                .orElse(high -> {});
        chipSupplyGood = board.input(rig.pin("chipSupplyGood"));
        lidClosed = rig.findPin("lid").map(board::input).orElse(() -> true);
    }

    static List<String> required(RigFile rig) {
        List<String> signals = new ArrayList<>(LOW_IS_SAFE);
        signals.add("chipSupplyGood");
        if (rig.transports().stream().map(Transport::bitBanged).distinct().count() > 1) {
            signals.add("selector");
        }
        if (rig.lab().leakageRange() != null) {
            signals.add("leakageRange");
        }
        return signals;
    }

    void select(Transport transport) {
        selector.set(transport.bitBanged());
    }
}
