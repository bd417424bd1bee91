package org.hilbench.sim.part;

import java.util.function.Function;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.I2cBus;
import org.hilbench.port.RigFault;
import org.hilbench.sim.wire.I2cTarget;
import org.jspecify.annotations.Nullable;

/**
 * The wiring of one chip on I2C, which sees the same edges from the controller as from the GPIOs. While it is isolated,
 * its SCL and SDA are pulled up to the chip supply and its RESET down. It applies the defects {@code dead},
 * {@code holds-bus} and, on the host's side of the buffers, {@code bus-stuck}; {@code broken-wire} is that of RESET.
 *
 * <p>Most models pass an {@link I2cTarget}, as in {@code new I2cHarness(around, die)}. The harness wires the rig file's
 * pins {@code RESET} and, for {@code gpio-i2c}, {@code sclDrive}, {@code sdaDrive}, {@code sclSense} and
 * {@code sdaSense}.
 */
public final class I2cHarness implements Harness {
    private final Surroundings around;
    private final I2cChip chip;
    private final I2cDecoder witness;
    private final DigitalOut tracedScl;
    private final DigitalOut tracedSda;
    private final DigitalOut tracedReset;
    private final boolean dead;
    private final boolean chipHoldsBus;
    private final boolean hostStuck;
    private final boolean resetBroken;
    private boolean powered;
    private boolean connected;
    private boolean bitBanged;
    private boolean gpioScl = true;
    private boolean gpioSda = true;
    private boolean gpioReset;
    private boolean controllerScl = true;
    private boolean controllerSda = true;
    private boolean hostSda = true;

    /** A device that does nothing but answer. */
    private record Witness(@Nullable Integer own) implements I2cTarget {
        @Override
        public boolean start(int address, boolean read) {
            return own != null && own == address;
        }

        @Override
        public boolean write(int data) {
            return true;
        }

        @Override
        public int read() {
            return 0xFF;
        }

        @Override
        public void stop() {}
    }

    /**
     * Wires a chip that is modelled edge by edge.
     *
     * @param witnessAddress that of the rig's own device on the host's side of the buffers, if it has one
     * @param chip is given what to call when it lets go of SDA by itself
     */
    public I2cHarness(Surroundings around, @Nullable Integer witnessAddress, Function<Runnable, I2cChip> chip) {
        this.around = around;
        tracedScl = around.trace().signal("SCL");
        tracedSda = around.trace().signal("SDA");
        tracedReset = around.trace().signal("RESET");
        dead = has("dead");
        chipHoldsBus = has("holds-bus");
        hostStuck = has("bus-stuck");
        resetBroken = has("broken-wire");
        witness = new I2cDecoder(new Witness(witnessAddress), around.clock(), breach -> {});
        this.chip = chip.apply(this::updateBus);
    }

    /** Wires a chip that is modelled byte by byte, and has no RESET pin and no state that a loss of power clears. */
    public I2cHarness(Surroundings around, I2cTarget chip) {
        this(around, null, released -> new ByteChip(new I2cDecoder(chip, around.clock(), around.breach())));
    }

    private record ByteChip(I2cDecoder bus) implements I2cChip {
        @Override
        public void power(boolean on) {
            bus.abandon();
        }

        @Override
        public void resetPin(boolean high) {}

        @Override
        public void lines(boolean scl, boolean sda) {
            bus.lines(scl, sda);
        }

        @Override
        public boolean pullsSda() {
            return bus.pullsSda();
        }
    }

    private boolean has(String kind) {
        return around.defects().stream().anyMatch(defect -> defect.is(kind));
    }

    @Override
    public void switched(boolean nowPowered, boolean nowConnected, boolean nowBitBanged) {
        if (nowPowered != powered && !dead) {
            chip.power(nowPowered);
        }
        powered = nowPowered;
        connected = nowConnected;
        bitBanged = nowBitBanged;
        updateReset();
    }

    @Override
    public boolean quiet() {
        return !(connected && gpioReset && !resetBroken);
    }

    @Override
    public DigitalOut output(String signal) {
        return switch (signal) {
            case "SCLDRIVE" ->
                high -> {
                    gpioScl = high;
                    updateBus();
                };
            case "SDADRIVE" ->
                high -> {
                    gpioSda = high;
                    updateBus();
                };
            case "RESET" ->
                high -> {
                    gpioReset = high;
                    updateReset();
                };
            default -> throw new RigFault(signal + " is no input of the part.");
        };
    }

    @Override
    public DigitalIn input(String signal) {
        return switch (signal) {
            case "SCLSENSE" -> () -> gpioScl;
            case "SDASENSE" -> () -> bitBanged ? hostSda : gpioSda;
            default -> throw new RigFault(signal + " is no output of the part.");
        };
    }

    @Override
    public I2cBus i2c(int hertz) {
        return new EdgeController(around.clock(), hertz, this::drive);
    }

    /** Takes the controller's two outputs, and returns the level of SDA. */
    boolean drive(boolean scl, boolean sda) {
        if (scl != controllerScl || sda != controllerSda) {
            controllerScl = scl;
            controllerSda = sda;
            updateBus();
        }
        return bitBanged ? sda : hostSda;
    }

    private void updateReset() {
        tracedReset.set(!quiet());
        if (powered && !dead) {
            // A board that does not wire RESET to the host ties it high.
            chip.resetPin(!quiet()
                    || (!around.rig().components().isEmpty()
                            && around.rig().findPin("RESET").isEmpty()));
        }
        updateBus();
    }

    private void updateBus() {
        boolean scl = bitBanged ? gpioScl : controllerScl;
        boolean masterSda = (bitBanged ? gpioSda : controllerSda) && !hostStuck;
        witness.lines(scl, masterSda);
        boolean sda = masterSda && !witness.pullsSda();
        boolean chipScl = scl || !connected;
        boolean chipSda = sda || !connected;
        boolean pulled = false;
        if (powered && !dead) {
            chip.lines(chipScl, chipSda);
            pulled = chipHoldsBus || chip.pullsSda();
        }
        hostSda = sda && !(connected && pulled);
        tracedScl.set(powered && chipScl);
        tracedSda.set(powered && chipSda && !pulled);
    }
}
