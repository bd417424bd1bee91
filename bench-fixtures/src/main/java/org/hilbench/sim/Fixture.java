package org.hilbench.sim;

import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.Surroundings;

/** The rig's own switches and senses, and the order in which they may be switched. */
final class Fixture {
    private final Surroundings around;
    private final Harness harness;
    private final boolean hasChipSupply;
    private final boolean hasLoadSupply;
    private boolean chipSupply;
    private boolean loadRail;
    private boolean buffers;
    private boolean testLoad;
    private boolean bitBanged;

    Fixture(Surroundings around, Harness harness) {
        this.around = around;
        this.harness = harness;
        hasChipSupply = around.defects().stream().noneMatch(defect -> defect.is("no-chip-supply"));
        hasLoadSupply = around.defects().stream().noneMatch(defect -> defect.is("no-led-supply"));
        // A rig with one transport has no selector, and is wired to that one.
        bitBanged = around.rig().findPin("selector").isEmpty()
                && around.rig().transports().get(0).bitBanged();
        rewire();
    }

    DigitalOut output(String signal) {
        return switch (signal) {
            case "CHIPSUPPLY" ->
                high -> {
                    chipSupply = high;
                    rewire();
                };
            case "BUFFERS" ->
                high -> {
                    buffers = high;
                    rewire();
                };
            case "SELECTOR" ->
                high -> {
                    bitBanged = high;
                    rewire();
                };
            case "LOADRAIL" ->
                high -> {
                    if (high && !loadRail && !(powered() && harness.quiet())) {
                        around.breach().accept("The load rail came on before the outputs were forced off.");
                    }
                    loadRail = high;
                    resupply();
                };
            case "TESTLOAD" ->
                high -> {
                    testLoad = high;
                    resupply();
                };
            case "PASSLAMP", "FAILLAMP" -> high -> {};
            default -> harness.output(signal);
        };
    }

    DigitalIn input(String signal) {
        return switch (signal) {
            case "CHIPSUPPLYGOOD" -> this::powered;
            case "LID" -> () -> true;
            case "STARTBUTTON" -> () -> false;
            default -> harness.input(signal);
        };
    }

    boolean safe() {
        return !chipSupply && !loadRail && !buffers && !testLoad;
    }

    private boolean powered() {
        return chipSupply && hasChipSupply;
    }

    private void rewire() {
        if (buffers && !powered()) {
            around.breach().accept("Signals were driven into an unpowered chip.");
        }
        harness.switched(powered(), buffers, bitBanged);
    }

    private void resupply() {
        around.outputs()
                .supply(loadRail && hasLoadSupply ? around.rig().supplies().loadVolts() : 0, testLoad);
    }
}
