package org.hilbench.sim;

import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.rig.Transport;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.Surroundings;

/** The rig's own switches and senses, and the order in which they may be switched. Where the rig file has no switch there is a wire. */
final class Fixture {
    /** Assumed: under this the chip is in reset, and the supply monitor stays low. */
    private static final double LEAST_CHIP_VOLTS = 2.5;

    /** Among a component's defects, says that the board's one supply does not reach it, though the rig's own is there. */
    static final String UNPOWERED = "unpowered";

    private final Surroundings around;
    private final Harness harness;
    private final boolean hasChipSupply;
    private final boolean hasLoadSupply;
    private final boolean reached;
    private final boolean routed;
    private boolean chipSupply;
    private boolean loadRail;
    private boolean buffers;
    private boolean testLoad;
    private boolean bitBanged;
    private double chipFeedVolts;
    private double loadFeedVolts;

    Fixture(Surroundings around, Harness harness) {
        this.around = around;
        this.harness = harness;
        chipFeedVolts = around.rig().supplies().chipVolts();
        loadFeedVolts = around.rig().supplies().loadVolts();
        hasChipSupply = around.defects().stream().noneMatch(defect -> defect.is("no-chip-supply"));
        hasLoadSupply = around.defects().stream().noneMatch(defect -> defect.is("no-led-supply"));
        chipSupply = !has("chipSupply");
        buffers = !has("buffers");
        loadRail = !has("loadRail");
        reached = around.defects().stream().noneMatch(defect -> defect.is(UNPOWERED));
        // A part with one transport needs no selector, and is wired to that one.
        routed = has("selector")
                && (around.rig().components().isEmpty()
                        || around.rig().transports().stream()
                                        .map(Transport::bitBanged)
                                        .distinct()
                                        .count()
                                > 1);
        bitBanged = !routed && around.rig().transports().get(0).bitBanged();
        rewire();
        if (loadRail) {
            resupply();
        }
    }

    private boolean has(String signal) {
        return around.rig().findPin(signal).isPresent();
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
                    bitBanged = routed ? high : bitBanged;
                    rewire();
                };
            case "LOADRAIL" ->
                high -> {
                    // A rig that cannot sense the chip supply breaks no rule when that is missing.
                    boolean unaware = !hasChipSupply
                            && !has("chipSupplyGood")
                            && around.rig().railMeter() != null;
                    if (high && !loadRail && !unaware && !(powered() && harness.quiet())) {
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
        boolean dark = has("loadRail")
                ? !loadRail
                : (around.rig().findMeters().isEmpty() && around.rig().railMeter() == null)
                        || !powered()
                        || harness.quiet();
        return dark && !testLoad && !(chipSupply && has("chipSupply")) && !(buffers && has("buffers"));
    }

    /** Sets what the chip supply's switch is fed with. */
    void feedChip(double volts) {
        chipFeedVolts = volts;
        rewire();
    }

    /** Sets what the load rail's switch is fed with. */
    void feedLoad(double volts) {
        loadFeedVolts = volts;
        resupply();
    }

    double chipFeedVolts() {
        return chipFeedVolts;
    }

    double loadFeedVolts() {
        return loadFeedVolts;
    }

    boolean testLoad() {
        return testLoad;
    }

    boolean chipConnected() {
        return chipSupply && hasChipSupply;
    }

    boolean railConnected() {
        return loadRail && hasLoadSupply;
    }

    double chipVolts() {
        return chipConnected() ? chipFeedVolts : 0;
    }

    double railVolts() {
        return railConnected() ? loadFeedVolts : 0;
    }

    private boolean powered() {
        return chipVolts() >= Math.min(LEAST_CHIP_VOLTS, around.rig().supplies().chipVolts());
    }

    private void rewire() {
        // With no sense pin the bench cannot know that a supply which it has switched on is missing.
        if (buffers && !powered() && has("buffers") && (!chipSupply || has("chipSupplyGood"))) {
            around.breach().accept("Signals were driven into an unpowered chip.");
        }
        harness.switched(powered() && reached, buffers, bitBanged);
    }

    private void resupply() {
        if (railConnected()) {
            around.outputs().supply(loadFeedVolts, testLoad);
        } else {
            around.outputs().disconnect(testLoad);
        }
    }
}
